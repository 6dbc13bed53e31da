using ClosedXML.Excel;
using Fermata.Formats;
using Fermata.Formats.Documents;

namespace Fermata.Tests.Formats;

/// <summary>A regulated site's rules in JSON, and their way through every format.</summary>
public class SiteFormatTests : FileTest
{
    private const string Dated = "'time': {'start': '2027-01-11T06:00', 'zone': 'Europe/Paris'}";

    private static readonly string Sample = Bundled("Formats/Samples/version-3/site.json");

    [Fact]
    public void The_sample_is_read_into_periods()
    {
        var file = ProblemFile.Read(Sample);
        var problem = file.Problem;
        Assert.Empty(file.Warnings);
        Assert.Equal(File.ReadAllText(Sample).ReplaceLineEndings("\n"), AsJson(file));
        Assert.Equal(["lead", "fitter-1", "fitter-2", "fitter-3"], problem.Technicians.Select(person => person.Id));

        // Nine days and 18 hours, less the hour that the clocks skip.
        Assert.Equal([new("welding") { Level = 3 }, new("crane") { Until = 466 }], problem.Technicians[0].Qualifications);
        Assert.Equal([new("fuel", "steel", 8) { During = "staffed" }, new("steel", "fuel", 3) { During = "staffed" }],
            problem.Equipment[0].Changeovers);
        Assert.Equal(("fuel", true, true), (problem.Equipment[0].Family, problem.Equipment[0].Fixed, problem.Equipment[1].Batch));
        Assert.Equal(new Journey("hall", "yard", 1), problem.Settings.Travel[0]);
        Assert.Equal([new("hot work", "solvent") { SamePlace = true }], problem.Settings.Apart);
        var weld = problem.Activities[1];
        Assert.Equal(("steel", "hall", "hot work", 3), (weld.Family, weld.Place, Assert.Single(weld.Tags), weld.Levels["welding"]));
    }

    [Theory]
    [InlineData("p.json")]
    [InlineData("p.xlsx")]
    [InlineData("tables")]
    public void Every_format_keeps_the_rules_and_the_short_forms(string name)
    {
        var file = ProblemFile.Read(Sample);
        file.Write(PathOf(name));
        var copy = ProblemFile.Read(PathOf(name));
        Assert.Equal(AsJson(file), AsJson(copy));
        Assert.Empty(copy.Warnings);
    }

    [Fact]
    public void Tables_as_a_planner_types_them_say_the_same()
    {
        var typed = ProblemFile.Read(Bundled("Formats/Samples/version-3/site-typed"));
        Assert.Equal(AsJson(ProblemFile.Read(Sample)), AsJson(typed));
        Assert.Empty(typed.Warnings);
    }

    [Theory]
    [InlineData("")]
    [InlineData($"{Dated},")]
    public void Awkward_names_and_period_numbers_survive_tables(string time)
    {
        var file = ReadJson($$$"""
            { {{{time}}} 'horizon': 40, 'travel': [{'from': 'A', 'to': 'a', 'duration': 0}, {'from': '*', 'to': '-', 'duration': 2}],
              'apart': [{'tags': ['x, y', 'X, Y']}],
              'technicians': [{'id': '*', 'skills': [{'id': 'w', 'from': -3, 'until': -1}, {'id': 'W', 'level': 2}],
                  'limits': [{'work': 5, 'used': 2, 'from': 0, 'to': 9}, {'dose': 1.125}]},
                {'id': 'a, b', 'count': 2, 'members': [{'id': 'a, b-2', 'skills': ['w'], 'available': [[0, 9]], 'limits': [{'work': 0}]}]}],
              'equipment': [{'id': 'e, f', 'changeovers': [{'from': 'Total', 'to': '007', 'duration': 1}]}, {'id': 'e'}],
              'activities': [{'id': 'r#1', 'duration': 1, 'every': {'max': 24, 'min': 0, 'lastDone': -5}, 'tags': ['x, y', 'X, Y'],
                  'runs': [{'id': 'r#1#1', 'progress': {'start': 2, 'end': 3}}]},
                {'id': 'm', 'duration': 1, 'skills': {'W': 1}, 'after': [{'id': 'r#1#1', 'type': 'ss', 'lag': 2}], 'place': 'a', 'modes': [
                  {'id': 'e', 'equipment': {'e': 1}, 'levels': {'W': 2}}, {'id': 'e, f', 'equipment': {'e, f': 1}, 'levels': {} }]}] }
            """);
        file.Write(PathOf("tables"));
        Assert.Equal(AsJson(file), AsJson(ProblemFile.Read(PathOf("tables"))));
    }

    [Fact]
    public void A_problem_built_in_code_loses_nothing()
    {
        var problem = ProblemFile.Read(Sample).Problem;
        ProblemFile.From(problem).Write(PathOf("p.json"));
        var copy = ProblemFile.Read(PathOf("p.json")).Problem;
        Assert.Equal(problem.Technicians.SelectMany(person => person.Limits), copy.Technicians.SelectMany(person => person.Limits));
        Assert.Equal(problem.Technicians.SelectMany(person => person.Qualifications),
            copy.Technicians.SelectMany(person => person.Qualifications));
        Assert.Equal(problem.Equipment[0].Changeovers, copy.Equipment[0].Changeovers);
        Assert.Equal(problem.Settings.Travel, copy.Settings.Travel);
        Assert.Equal(problem.Settings.Apart, copy.Settings.Apart);
        Assert.Equal(problem.Activities[5].Routine?.LatestStart + 2, copy.Activities[5].Deadline);
    }

    [Theory]
    [InlineData(1, "'technicians': [{'id': 't', 'skills': [{'id': 'w', 'level': 1}], 'limits': []}], 'travel': []", "'tags': []")]
    [InlineData(3, "'technicians': [{'id': 't', 'skills': [{'id': 'w', 'until': 4}]}]", "'name': 'a'")]
    [InlineData(3, "'technicians': [{'id': 't', 'count': 1}]", "'name': 'a'")]
    [InlineData(3, "'equipment': [{'id': 'e', 'fixed': true}]", "'name': 'a'")]
    [InlineData(3, "'name': 'p'", "'place': 'yard'")]
    [InlineData(3, "'horizon': 9", "'every': {'max': 5}")]
    public void The_version_is_the_lowest_that_holds_the_plan(int version, string plan, string activity) =>
        Assert.Equal(version, ReadJson($"{{{plan}, 'activities': [{{'id': 'a', 'duration': 1, {activity}}}]}}").Document.Version);

    [Fact]
    public void A_workbook_has_only_the_rules_that_are_used()
    {
        var starter = Starter.Document(new DateTime(2027, 1, 4), "Europe/Paris");
        ProblemFormats.Write(PathOf("starter.xlsx"), starter, offersAll: true);
        ProblemFormats.Write(PathOf("placed.xlsx"), starter.ChangeActivity("weld", entry => entry with { Place = "bay" }));
        string[] words =
            ["Family", "Place", "Tags", "Levels", "Every", "Count", "Batch", "Fixed", "Changeovers", "Travel", "Apart", "Limits", "Runs"];
        IEnumerable<string> Shown(string name)
        {
            using var book = new XLWorkbook(PathOf(name));
            return [.. book.Worksheets.SelectMany(sheet => sheet.Row(2).CellsUsed().Select(cell => cell.GetString()).Append(sheet.Name))
                .Intersect(words)];
        }

        Assert.Empty(Shown("starter.xlsx"));
        Assert.Equal(["Place"], Shown("placed.xlsx"));
    }

    [Theory]
    [InlineData("'from': '2027-01-11T07:30', 'until': '2027-01-12'", 2, 42)]
    [InlineData("'from': '2020-01-01', 'until': '2027-01-11T09:59'", null, 3)]
    [InlineData("'until': '2027-01-10'", null, -6)]
    [InlineData("'level': 2, 'until': '2099-12-31'", null, null)]
    public void A_qualification_is_rounded_inwards(string dates, int? from, int? until)
    {
        var file = ReadJson($"{{{Dated}, 'technicians': [{{'id': 't', 'skills': [{{'id': 'w', {dates}}}]}}], 'activities': []}}");
        var qualification = Assert.Single(file.Problem.Technicians[0].Qualifications);
        Assert.Equal((from, until), (qualification.From, qualification.Until));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("'travel': [\n{'from': 'a', 'duration': 1}]", "Travel: 'to' is missing")]
    [InlineData("'travel': [{'from': 'a', 'to': 'b', 'duration': 1},\n{'from': 'a', 'to': 'b', 'duration': 2}]", "is given twice")]
    [InlineData("'apart': [\n{'tags': ['a']}]", "must be a list of two tags")]
    [InlineData("'equipment': [{'id': 'e', 'changeovers': [\n{'from': 'a', 'to': 'b', 'duration': 1, 'during': 'x'}]}]", "unknown calendar 'x'")]
    [InlineData("'technicians': [{'id': 't', 'count': 9, 'skills': [\n{'id': 'w', 'level': 0}]}]", "the level of 'w' must be from 1")]
    [InlineData("'technicians': [{'id': 't', 'skills': [\n{'id': 'w', 'from': 5, 'until': 2}]}]", "runs out before it begins")]
    [InlineData("'technicians': [{'id': 't', 'skills': [\n{'id': 'w', 'untill': 2}]}]", "Did you mean 'until'?")]
    [InlineData("'technicians': [{'id': 't', 'limits': [\n{'dose': 1, 'work': 2}]}]", "either a dose or an amount of work")]
    [InlineData("'technicians': [{'id': 't', 'limits': [\n{'dose': -1}]}]", "must be from 0")]
    [InlineData("'technicians': [{'id': 't', 'limits': [\n{'work': 1, 'from': 5, 'to': 2}]}]", "before it starts")]
    [InlineData("'technicians': [{'id': 't', 'limits': [\n{'work': 1, 'per': 'day'}]}]", "needs the plan's start")]
    [InlineData("'technicians': [{'id': 't', 'limits': [\n{'work': 1, 'per': 'shift'}]}]", "but no shift")]
    [InlineData($"{Dated}, 'technicians': [{{'id': 't', 'limits': [\n{{'work': 1, 'per': 'day', 'to': 9}}]}}]", "either 'per', or")]
    [InlineData($"{Dated}, 'technicians': [{{'id': 't', 'limits': [\n{{'dose': '1 mSv/day', 'per': 'week'}}]}}]", "but the limit is per week")]
    [InlineData("'doseUnit': 'µSv', 'technicians': [{'id': 't', 'limits': [\n{'dose': '1 mSv', 'used': 0.5}]}]", "Used has no unit here")]
    public void A_fault_is_told_once_at_its_line(string fields, string error)
    {
        var told = Assert.Single(JsonErrors($"{{{fields}, 'activities': []}}"));
        Assert.StartsWith("p.json, line 2: ", told, StringComparison.Ordinal);
        Assert.Contains(error, told);
    }

    [Theory]
    [InlineData("'apart': [{'tags': ['hot', 'solvnet']}]", "Is 'solvnet' meant to be 'solvent'?")]
    [InlineData("'apart': [{'tags': ['hot', 'solvent'], 'samePlace': true}]", "'b': has no place")]
    [InlineData("'travel': [{'from': 'north', 'to': 'mars', 'duration': 1}]", "No activity has the place 'mars'")]
    [InlineData("'equipment': [{'id': 'e', 'family': 'red'}]", "because it has no changeovers")]
    [InlineData("'equipment': [{'id': 'e', 'changeovers': [{'from': 'red', 'to': '*', 'duration': 1}]}]", "No rule names the family 'Red'")]
    [InlineData("'technicians': [{'id': 't', 'skills': ['w', {'id': 'w', 'until': 3}]}]", "the dates of 'w' have no effect")]
    [InlineData(
        "'travel': [{'from': 'north', 'to': 'south', 'duration': 5}, {'from': 'east', 'to': '*', 'duration': 2}]",
        "Travel from 'north' to 'south' takes 5 periods, but only 4 periods by way of 'east'")]
    public void A_likely_slip_gets_a_warning(string fields, string warning) => Assert.Contains(warning, Assert.Single(ReadJson($$"""
        { {{fields}}, 'activities': [{'id': 'a', 'duration': 1, 'tags': ['hot'], 'place': 'north', 'family': 'red'},
          {'id': 'b', 'duration': 1, 'tags': ['solvent'], 'family': 'Red'},
          {'id': 'c', 'duration': 1, 'place': 'south'}, {'id': 'd', 'duration': 1, 'place': 'east'}] }
        """).Warnings));

    [Theory]
    [InlineData("{'id': 'w', 'level': 2}", "no technician has the skill 'w' at level 3")]
    [InlineData("{'id': 'w', 'level': 3, 'until': 0}", "has run out for everyone")]
    public void A_level_that_nobody_has_gets_a_warning(string skill, string warning) => Assert.Contains(warning, Assert.Single(ReadJson($$"""
        { 'technicians': [{'id': 't', 'skills': [{{skill}}]}], 'activities': [{'id': 'a', 'duration': 1, 'skills': {'w': 1}, 'levels': {'w': 3} }] }
        """).Warnings));
}
