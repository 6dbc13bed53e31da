using ClosedXML.Excel;
using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Formats.Json;

namespace Fermata.Tests.Formats;

public class CostFormatTests : TableTest
{
    private const string Third = "settings: Version;3";
    private const string Work1 = "Id;Duration | a;1h";

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("typed")]
    public void The_samples_of_version_3_say_the_same(string name)
    {
        var file = ProblemFile.Read(Sample(name));
        Assert.Equal(File.ReadAllText(Sample("plan.json")), AsJson(file));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("p.json")]
    [InlineData("p.xlsx")]
    [InlineData("tables/")]
    public void Every_format_keeps_costs_and_preferences(string name)
    {
        var document = ProblemFile.Read(Sample("plan.json")).Document with { TimeCost = 1.125m, Allowance = 2.125m };
        ProblemFormats.Write(PathOf(name), document);
        Assert.Equal(ProblemJsonWriter.ToText(document), AsJson(ProblemFile.Read(PathOf(name))));
    }

    [Fact]
    public void A_problem_becomes_a_file_with_the_same_costs()
    {
        var problem = ProblemFile.Read(Sample("plan.json")).Problem;
        var again = ReadJson(ProblemJsonWriter.ToText(ProblemDocument.From(problem))).Problem;
        Assert.Equal(Costs(problem), Costs(again));
        Assert.Equal([new PeriodSpan(16, 20)], again.Technicians[0].Overtime);

        var undated = new Problem([new Activity("a", 1)], [new Technician("t") { Cost = 60 }], [], new ProblemSettings { PeriodMinutes = 15 });
        Assert.Equal(15, ProblemDocument.From(undated).Technicians[0].Cost);

        static object Costs(Problem each) => (
            (each.Settings.Objective, each.Settings.TimeCost, each.Settings.Allowance, each.Settings.Preferences),
            (each.Technicians[0].Cost, each.Technicians[0].OvertimeCost, each.Equipment[0].Cost),
            (each.Activities[0].Cost, each.Activities[0].Prefer.Single(), each.Activities[1].Modes[1].Cost));
    }

    [Theory]
    [InlineData("'objective': 'makespan', 'allowance': 0, 'preferences': {'lowDose': 1}", 1)]
    [InlineData("'objective': 'cost'", 3)]
    [InlineData("'timeCost': 0", 3)]
    [InlineData("'allowance': 1", 3)]
    [InlineData("'preferences': {'lowDose': 0}", 3)]
    [InlineData("'equipment': [{'id': 'e', 'cost': 1}]", 3)]
    [InlineData("'technicians': [{'id': 't', 'available': [], 'overtime': [[0, 1]]}]", 3)]
    public void The_lowest_version_is_written(string fields, int version) =>
        Assert.Equal(version, ReadJson($"{{{fields}, 'activities': []}}").Document.Version);

    [Theory]
    [InlineData("'preferences': {'lowdose': 2}", "", "Did you mean 'lowDose'")]
    [InlineData("'preferences': {'lowDose': -1}", "", "the weight of lowDose")]
    [InlineData("'allowance': '1%'", "", "'allowance' must be a number")]
    [InlineData("'name': 'p'", ", 'cost': -1", "the cost")]
    [InlineData("'name': 'p'", ", 'prefer': ['nobody']", "unknown technician")]
    [InlineData("'name': 'p'", ", 'colour': 'red'", "unknown field 'colour'")]
    public void Wrong_json_is_refused(string plan, string activity, string error) =>
        Assert.Contains(error, Assert.Single(JsonErrors($"{{'version': 3, {plan}, 'activities': [{{'id': 'a', 'duration': 1{activity}}}]}}")));

    [Theory]
    [InlineData("Cost", "€45", 45)]
    [InlineData("Cost", "45,50 €", 45.5)]
    [InlineData("Cost", "$1,200.50", 1200.5)]
    [InlineData("Cost", "$1,200", 1200)]
    [InlineData("Cost", "1.200,50 EUR", 1200.5)]
    [InlineData("Cost", "1 200", 1200)]
    [InlineData("Cost", "1,200,000", 1200000)]
    [InlineData("Cost", "CHF 1'200.-", 1200)]
    [InlineData("Cost", "Fr.45", 45)]
    [InlineData("Cost", "0.125", 0.125)]
    [InlineData("Cost", "1.20E+03", 1200)]
    [InlineData("Cost", "45/h", 45)]
    [InlineData("Cost", "£45 per hour", 45)]
    [InlineData("Cost", "10/period", 20)]
    [InlineData("Rate (€/h)", "45", 45)]
    public void A_rate_is_read_as_it_is_typed(string heading, string cell, double rate)
    {
        var file = Tables(Work1, "settings: Version;3 | Period minutes;30", $"technicians: Id;{heading} | t;{cell}");
        Assert.Equal((decimal)rate, file.Problem.Technicians[0].Cost);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("Cost", "1.200", "is ambiguous")]
    [InlineData("Cost", "1,200 €", "is ambiguous")]
    [InlineData("Cost", "45k", "must be an amount")]
    [InlineData("Cost", "1e99", "must be an amount")]
    [InlineData("Cost", "40-45", "must be an amount")]
    [InlineData("Cost", "12 50", "must be an amount")]
    [InlineData("Cost", "(45)", "must be an amount")]
    [InlineData("Cost", "50%", "must be an amount")]
    [InlineData("Cost", "-€45", "0 or more")]
    [InlineData("Cost", "360/day", "is per 'day'")]
    [InlineData("Cost (per day)", "360", "is per 'day'")]
    [InlineData("Cost (daily)", "360", "is per 'day'")]
    [InlineData("Cost (k€)", "2", "in whole units")]
    [InlineData("Cost (kEUR)", "2", "in whole units")]
    [InlineData("Cost ($)", "€45", "in one currency")]
    public void A_doubtful_rate_is_refused(string heading, string cell, string error) =>
        Assert.Contains(error, Refusal(Work1, Third, $"technicians: Id;{heading} | t;{cell}"));

    [Fact]
    public void Currencies_must_agree_across_tables()
    {
        Assert.Empty(Tables("Id;Duration;Cost | a;1h;USD 5", Third, "equipment: Id;Cost | e;$4").Warnings);
        Assert.Matches(
            @"activities.csv.*C2.* in €, but the one in .*equipment.csv.*B2 is in \$",
            Refusal("Id;Duration;Cost | a;1h;5 €", Third, "equipment: Id;Cost | e;$4"));
    }

    [Fact]
    public void An_activity_has_no_rate() => Assert.Contains("is paid once", Refusal("Id;Duration;Cost | a;1h;45/h", Third));

    [Theory]
    [InlineData(0.025, "0.0%")]
    [InlineData(2.5, "0.0\"%\"")]
    [InlineData(2.5, "General")]
    public void Number_formats_are_read_for_what_they_show(double allowance, string format)
    {
        using var book = new XLWorkbook(Sample("plan.xlsx"));
        Setting(book, "Allowance").SetValue(allowance).Style.NumberFormat.Format = format;
        Setting(book, "Time cost").SetValue(1200.5).Style.NumberFormat.Format = "#,##0 [$€-407]";
        book.SaveAs(PathOf("p.xlsx"));
        var settings = ProblemFile.Read(PathOf("p.xlsx")).Problem.Settings;
        Assert.Equal((2.5m, 1200.5m), (settings.Allowance, settings.TimeCost));

        book.Worksheet("Equipment").Cell("E3").Style.NumberFormat.Format = "\"$\"#,##0.00";
        book.SaveAs(PathOf("p.xlsx"));
        Assert.Contains("in one currency", Assert.Single(Errors(PathOf("p.xlsx"))));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Version;1 | ")]
    [InlineData("Version;2 | ")]
    public void Earlier_tables_keep_their_meaning(string version)
    {
        var file = Tables(
            "Id;Duration;Skills;Cost | a;1h;Rate;about 40",
            $"settings: {version}Objective;finish by Friday",
            "technicians: Id;Shift;Rate | t;day;x",
            "shifts: Shift;Days;From;To | day;Mon;08:00;16:00",
            "overtime: Technician;From;To | t;2027-01-11 16:00;2027-01-11 18:00");
        Assert.Equal(1, file.Document.Version);
        Assert.Equal(["Rate"], file.Problem.Technicians[0].Skills);
        Assert.Equal(new PeriodSpan(8, 18), file.Problem.Technicians[0].Available?[0]);
        Assert.Equal(2, file.Warnings.Count);
        Assert.All(file.Warnings, warning => Assert.Contains("set Version in Settings to 3", warning));
    }

    [Fact]
    public void The_starter_reads_a_cost_as_it_is_and_version_2_has_no_column_for_one()
    {
        var starter = Starter.Document(new DateTime(2027, 1, 4), "Europe/Paris");
        ProblemFormats.Write(PathOf("starter.xlsx"), starter, offersAll: true);
        using var book = new XLWorkbook(PathOf("starter.xlsx"));
        book.Worksheet("Equipment").Cell("E3").Value = 12;
        book.Save();
        Assert.Equal(12, ProblemFile.Read(PathOf("starter.xlsx")).Problem.Equipment[0].Cost);

        ProblemFormats.Write(PathOf("second.xlsx"), starter with { Supplies = [new("argon", 1)] });
        using var second = new XLWorkbook(PathOf("second.xlsx"));
        Assert.DoesNotContain(second.Worksheets, sheet => sheet.Name == "Overtime" || sheet.CellsUsed().Any(cell => cell.GetString() is "Cost" or "Objective"));
    }

    [Theory]
    [InlineData(Work1, "technicians: Id;Limits | t;4 a day", "The column 'Limits' is not read")]
    public void Rules_of_version_3_that_are_not_kept_are_refused(string activities, string table, string error) =>
        Assert.Contains(error, Refusal(activities, Third, table));

    private static string Sample(string name) => Bundled($"Formats/Samples/version-3/{name}");

    private static IXLCell Setting(XLWorkbook book, string name) =>
        book.Worksheet("Settings").Column(1).CellsUsed().Single(cell => cell.GetString() == name).CellRight();
}
