using ClosedXML.Excel;
using Fermata.Formats;
using Fermata.Formats.Documents;

namespace Fermata.Tests.Formats;

/// <summary>What a writer adds for the rules of version 2, and only then.</summary>
public class LayoutVersionTests : FileTest
{
    private const string Rostered = """
        { 'time': {'start': '2027-01-11', 'zone': 'UTC'}, 'shifts': {'day': [{'days': 'Mon-Fri', 'from': '08:00', 'to': '16:00'}]},
          'technicians': [{'id': 'T1', 'shift': 'day', 'roster': {'2027-01-13': 'sick', '2027-01-12': null}}, {'id': 'T2', 'roster': {'2027-01-12': 'day'}}],
          'equipment': [{'id': 'oven'}],
          'activities': [{'id': 'a', 'duration': '1h', 'equipment': {'oven': 1}},
            {'id': 'b', 'duration': '1h', 'after': [{'id': 'a', 'type': 'ff', 'lag': '-1h'}, {'id': 'a', 'maxLag': '2h', 'keep': ['oven']}]}] }
        """;

    private readonly ProblemDocument starter = Starter.Document(new DateTime(2027, 1, 6), "Europe/Paris");

    [Theory]
    [InlineData(1, "'after': [{'id': 'a', 'type': 'fs', 'lag': 2, 'keep': []}], 'minStretch': 0")]
    [InlineData(2, "'after': [{'id': 'a', 'lag': -1}]")]
    [InlineData(2, "'after': [{'id': 'a', 'type': 'ss'}]")]
    [InlineData(2, "'after': [{'id': 'a', 'maxLag': 0}]")]
    [InlineData(2, "'preemption': 'breaks'")]
    [InlineData(2, "'preemption': 'full', 'minStretch': 2")]
    [InlineData(1, "'modes': [], 'dose': 0, 'consumes': {}, 'after': [{'id': 'a', 'crew': 'any'}]")]
    [InlineData(2, "'modes': [{'id': 'only'}]")]
    [InlineData(2, "'dose': 0.1")]
    [InlineData(2, "'after': [{'id': 'a', 'crew': 'same'}]")]
    public void The_version_is_the_lowest_that_holds_the_plan(int version, string fields) =>
        Assert.Contains($"\"version\": {version}", AsJson(ReadJson($"{{'version': 2, 'activities': [{{'id': 'a', 'duration': 1}}, {{'id': 'b', 'duration': 3, {fields}}}]}}")));

    [Fact]
    public void A_problem_built_in_code_loses_nothing()
    {
        var link = new Link("a", 1) { MaxLag = 4, During = "day", Keep = ["oven"] };
        ProblemFile.From(new Problem(
            [new("a", 1) { Equipment = new Dictionary<string, int> { ["oven"] = 1 } }, new("b", 3) { After = [link], During = "day", Preemption = Preemption.Full, MinStretch = 2 }],
            equipment: [new("oven") { Available = [new(2, 9)] }],
            settings: new() { Calendars = [new("day") { Available = [new(0, 8)] }] })).Write(PathOf("p.xlsx"));
        var copy = ProblemFile.Read(PathOf("p.xlsx")).Problem;
        Assert.Equal((link, "day", 2), (Assert.Single(copy.Activities[1].After), copy.Activities[1].During, copy.Activities[1].MinStretch));
        Assert.Equal([new(2, 9)], copy.Equipment[0].Available);
        Assert.Equal([new(0, 8)], copy.Settings.Calendars[0].Available);
    }

    [Fact]
    public void Tables_of_a_later_rule_appear_with_it_and_are_emptied_without_it()
    {
        ReadJson(Rostered).Write(PathOf("t"));
        Assert.Equal(["Technician,2027-01-12,2027-01-13", "T1,off,sick", "T2,day,"], File.ReadAllLines(PathOf("t/roster.csv")));
        Assert.Equal(["Activity,After,Type,Lag,Max lag,During,Keep,Crew", "b,a,fs,,2h,,oven,any"], File.ReadAllLines(PathOf("t/links.csv")));
        Assert.Contains(",a FF - 1h,", File.ReadAllText(PathOf("t/activities.csv")));
        Assert.False(File.Exists(PathOf("t/calendars.csv")));

        ProblemFile.From(starter).Write(PathOf("t"));
        var again = ProblemFile.Read(PathOf("t"));
        Assert.Equal(AsJson(ProblemFile.From(starter)), AsJson(again));
        Assert.Empty(again.Warnings);
        Assert.DoesNotContain("During", File.ReadAllText(PathOf("t/activities.csv")));
    }

    [Fact]
    public void Only_the_starter_offers_what_a_simple_plan_does_not_use()
    {
        ProblemFormats.Write(PathOf("plain.xlsx"), starter);
        ProblemFormats.Write(PathOf("starter.xlsx"), starter, offersAll: true);
        Assert.Empty(ProblemFile.Read(PathOf("starter.xlsx")).Warnings);
        using XLWorkbook plain = new(PathOf("plain.xlsx")), book = new(PathOf("starter.xlsx"));
        Assert.Equal((9, 13), (plain.Worksheets.Count, plain.Worksheet("Activities").Row(2).CellsUsed().Count()));
        var activities = book.Worksheet("Activities");
        Assert.Equal(
            ["Optional", "Priority", "Due", "Work order", "Group", "Postponed", "Recurring", "Status", "Actual start", "Actual end", "Remaining", "Done by", "Actual mode", "During", "Min stretch", "Dose", "Consumes", "Pinned mode", "Cost", "Prefer"],
            activities.Row(2).CellsUsed().Where(cell => cell.WorksheetColumn().IsHidden).Select(cell => cell.GetText()));
        Assert.StartsWith("Calendars!$A$3", activities.Cell("AA20").GetDataValidation().Value, StringComparison.Ordinal);

        // A folded column that is filled and folded again counts without a warning, and so does a merged week of leave.
        activities.Cell("AB4").Value = "2h";
        book.Worksheet("Roster").Range("B5:F5").Merge().FirstCell().Value = "leave";
        book.Save();
        var file = ProblemFile.Read(PathOf("starter.xlsx"));
        Assert.Equal((4, 5), (file.Problem.Activities[1].MinStretch, file.Document.Technicians[2].Roster.Count));
        Assert.Empty(file.Warnings);
    }
}
