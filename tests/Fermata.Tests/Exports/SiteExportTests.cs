using System.Globalization;
using ClosedXML.Excel;
using Fermata.Tests.Cli;

namespace Fermata.Tests.Exports;

/// <summary>What each output says of a regulated site's rules.</summary>
public class SiteExportTests : CommandTest
{
    // Pins leave one schedule. The second changeover runs over the night, when nobody needs to travel.
    private const string Plan = """
        { 'version': 3, 'time': {'start': '2027-01-11', 'zone': 'UTC'},
          'calendars': [{'id': 'day', 'available': [[8, 16], [32, 40]]}],
          'travel': [{'from': 'shop', 'to': 'yard', 'duration': '1h'}],
          'technicians': [
            {'id': 'Ana', 'available': [[8, 16], [32, 40]], 'limits': [{'dose': 1, 'from': 0, 'to': 24}],
             'skills': [{'id': 'crane', 'until': 24}, {'id': 'weld', 'level': 2}]}],
          'equipment': [
            {'id': 'cell', 'family': 'old', 'changeovers': [{'from': '*', 'to': '*', 'duration': '3h', 'during': 'day'}]},
            {'id': 'oven', 'capacity': 4, 'batch': true}],
          'activities': [
            {'id': 'blue', 'duration': '3h', 'family': 'blue', 'place': 'shop', 'equipment': {'cell': 1}, 'skills': {'weld': 1},
             'levels': {'weld': 2}, 'dose': 0.3, 'pin': {'start': 11}},
            {'id': 'lift', 'duration': '1h', 'place': 'yard', 'skills': {'crane': 1}, 'pin': {'start': 15}},
            {'id': 'red', 'duration': '2h', 'family': 'red', 'place': 'shop', 'equipment': {'cell': 1}, 'minTechnicians': 1, 'pin': {'start': 33}},
            {'id': 'flasks', 'duration': '2h', 'family': '=sterile', 'equipment': {'oven': 1}, 'pin': {'start': 0}},
            {'id': 'agar', 'duration': '2h', 'family': '=sterile', 'equipment': {'oven': 2}, 'pin': {'start': 0}}] }
        """;

    [Fact]
    public void The_terminal_has_a_line_for_each_rule_and_draws_changeovers_journeys_and_runs()
    {
        var output = Run(Solve(Save("p.json", Json(Plan)))).Out;
        string[] rows =
        [
            "Changeovers  cell: 2 changeovers, 6h",
            "Batches      oven: 2 jobs in 1 run, 75% full",
            "Travel       1 journey, 1h",
            "Near a limit Ana: dose 0.9 of 1 on Mon 11 Jan",
            "Running out  Ana: crane runs out at the end of Mon 11 Jan, and nobody else has it then.",
            "Key people   Ana: no stand-in for weld at level 2 in 1 job",
        ];
        Assert.All(rows, row => Assert.Contains(row + "\n", output));
        Assert.Matches(@"\noven, run 1: =sterile +#+.*\n  flasks +#+.*\n  agar +#+", output);
        Assert.Matches(@"\nblue[ :]+~+#+.*\nlift[ :]+>+#+.*\nred[ :]+~+[ :]+~+#+", output);
    }

    [Fact]
    public void A_plan_without_such_rules_hears_nothing_of_them()
    {
        var output = Run(Solve(Case("held-through-pause.json"), "-o", PathOf("s.xlsx"))).Out;
        Assert.DoesNotMatch("(?i)changeover|batch|travel|near a limit|running out|key people", output);
        using var book = new XLWorkbook(PathOf("s.xlsx"));
        Assert.Empty(book.Worksheets.Select(sheet => sheet.Name).Except(["Schedule", "Grid", "Rosters", "Scorecard"]));
    }

    [Fact]
    public void The_workbook_has_a_sheet_for_each()
    {
        Run(Solve(Save("p.json", Json(Plan)), "-o", PathOf("s.xlsx")));
        using var book = new XLWorkbook(PathOf("s.xlsx"));
        IEnumerable<string> Rows(string sheet) => book.Worksheet(sheet).RowsUsed().Where(row => row.RowNumber() > 4).Select(Text);
        Assert.Equal(
            ["cell|old|blue|11 08|11 11|3|11 11|blue", "cell|blue|red|11 14|12 09|3|12 09|blue|red"], Rows("Changeovers"));
        Assert.Equal("oven|1|=sterile|3 of 4 units|11 00|11 02|2|agar|agar|2", Rows("Batches").Last());
        Assert.Equal(["Ana|11 00|12 00|Dose|1|0.9|0.1"], Rows("Limits by date"));
        Assert.Equal(["Ana|crane|12 00|yes|0"], Rows("Running out"));
        Assert.Equal(["Ana|weld at level 2|1|blue", "Ana|crane|1|lift"], Rows("Key people"));
        Assert.Equal("Ana|11 14|11 15|1|Travel from shop to yard", Rows("Rosters").ElementAt(1));
        Assert.Contains("|to yard|", Rows("Week grid").First());
        Assert.Contains("|Changeover from old to blue|", Rows("Week grid").ElementAt(1));
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public void Rows_and_events_say_what_must_happen_first()
    {
        Run(Solve(Save("p.json", Json(Plan)), "-o", PathOf("s.csv"), "-o", PathOf("s.ics")));
        var csv = File.ReadAllLines(PathOf("s.csv"));
        Assert.EndsWith(",heldAfter,family,place,batch,changeoverBefore,travelBefore", csv[0]);
        Assert.EndsWith(",'=sterile,,\"oven, run 1\",,", csv[1]);
        Assert.EndsWith(",blue,shop,,cell from old to blue (3h),", csv[3]);
        Assert.EndsWith(",yard,,,Ana from shop to yard (1h)", csv[4]);

        var calendar = File.ReadAllText(PathOf("s.ics")).Replace("\r\n ", "", StringComparison.Ordinal);
        string[] notes =
            ["LOCATION:shop: cell", "run 1\\, with agar", "Changeover first: cell from blue to red (3h)", "Travel first: Ana from shop to yard (1h)"];
        Assert.All(notes, note => Assert.Contains(note, calendar));
    }

    [Fact]
    public void The_Project_export_names_what_it_cannot_hold()
    {
        var warnings = Run(Solve(Save("p.json", Json(Plan)), "-o", PathOf("s.xml"))).Error;
        string[] rules =
            ["with changeovers (1)", "in batches (1)", "travel times (1)", "qualifications (2)", "a level (1)", "another span (1)"];
        Assert.All(rules, rule => Assert.Contains(rule, warnings));
    }

    [Theory]
    [InlineData("hot-cell-week", "Changeovers  Cutting cell", "Running out  Early cell operator 1: crane", "Near a limit", "Statutory test")]
    [InlineData("shop-week", "Travel   ", "travel to it")]
    [InlineData("qc-lab-week", "Batches      Chromatograph", "Changeovers  Chromatograph", "Autoclave, run 1")]
    [Trait("Speed", "Slow")]
    public void An_example_shows_its_rules(string name, params string[] parts)
    {
        string[] limits = ["--method", "search", "--iterations", "50", "--threads", "1", "--time-limit", "600"];
        var (exit, output, _) = Run(["solve", Bundled($"examples/{name}.json"), .. limits]);
        Assert.Equal(0, exit);
        Assert.All(parts, part => Assert.Contains(part, output));
    }

    private static string Text(IXLRow row) => string.Join('|', row.CellsUsed().Select(cell => cell.Value.IsDateTime
        ? cell.GetDateTime().ToString("dd HH", CultureInfo.InvariantCulture)
        : cell.Value.ToString(CultureInfo.InvariantCulture)));
}
