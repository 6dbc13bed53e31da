using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>Modes, supplies, crew links and limits in JSON and benchmark files, and from each format to the others.</summary>
public class ChoiceFormatTests : FileTest
{
    private const string Everything = """
        { 'time': {'start': '2027-01-11', 'zone': 'UTC', 'periodMinutes': 30},
          'technicians': [{'id': 'T1', 'skills': ['none'], 'maxDose': 1.125, 'maxWork': '20h'}, {'id': 'T2', 'skills': [], 'maxDose': 0, 'maxWork': 0},
            {'id': 'T3', 'skills': [], 'maxDose': 0.12345678901234567891, 'maxWork': 7}],
          'equipment': [{'id': 'f1'}, {'id': 'f2', 'capacity': 2}, {'id': 'f3'}, {'id': 'cask'}, {'id': 'saw'}, {'id': 'cask or saw'}, {'id': 'a, b'}],
          'supplies': [{'id': 'argon', 'name': 'Argon', 'amount': 1500}, {'id': 'none', 'amount': 0}],
          'activities': [
            {'id': 'heat', 'duration': '2h', 'dose': 0.00001, 'consumes': {'argon': 3}, 'pin': {'mode': 'f2'},
             'modes': [{'id': 'f1', 'equipment': {'f3': 1, 'f1': 1}}, {'id': 'f2', 'equipment': {'f3': 1, 'f2': 2}}]},
            {'id': 'cut', 'duration': '1h', 'modes': [{'id': 'cask', 'equipment': {'cask': 1}}, {'id': 'saw', 'equipment': {'saw': 1}}]},
            {'id': 'odd', 'duration': '1h', 'equipment': {'cask or saw': 1}},
            {'id': 'list', 'duration': '1h', 'modes': [{'id': 'f1', 'equipment': {'f1': 1}}, {'id': 'a, b', 'equipment': {'a, b': 1}}]},
            {'id': 'strip', 'preemption': 'partial', 'skills': {'none': 1}, 'minTechnicians': 1, 'equipment': {'saw': 1}, 'held': ['saw'], 'dose': 2,
             'after': [{'id': 'heat', 'keep': ['f1', 'f2'], 'crew': 'different'}, {'id': 'cut', 'crew': 'same'}],
             'modes': [{'id': 'by robot', 'duration': 3, 'skills': {}, 'minTechnicians': 0, 'equipment': {}, 'held': [], 'dose': 0, 'consumes': {}},
               {'id': '007', 'duration': '1h', 'skills': {'none': 1}, 'held': ['saw'], 'dose': 12.375, 'consumes': {'none': 1}}, {'id': 'Mode', 'duration': 0}]}] }
        """;

    private const string MultiMode = """
        jobs  (incl. supersource/sink ):	3
        RESOURCES
        - renewable                 : 1 R
        - nonrenewable              : 2 N
        - doubly constrained        : 0 D
        ********
        PRECEDENCE RELATIONS:
        jobnr.    #modes  #successors   successors
        1	1	1		2
        2	2	1		3
        3	1	0
        ********
        REQUESTS/DURATIONS
        jobnr.	mode	dur	R1	N1	N2
        --------
        1	1	0	0	0	0
        2	1	1	8	0	3
        	2	6	2	5	0
        3	1	4	1	1	0
        ********

         RESOURCE AVAILABILITIES
        	R 1	N 1	N 2
        	9	7	2
        ********
        """;

    [Theory]
    [InlineData("copy.json")]
    [InlineData("copy.xlsx")]
    [InlineData("copy")]
    public void Every_choice_survives_a_conversion(string target)
    {
        var file = ReadJson(Everything);
        file.Write(PathOf(target));
        var copy = ProblemFile.Read(PathOf(target));
        Assert.Empty(copy.Warnings);
        Assert.Equal(AsJson(file), AsJson(copy));
        Assert.Equal((30, 0.12345678901234567891m, 40), (copy.Problem.Settings.PeriodMinutes, copy.Problem.Technicians[2].MaxDose, copy.Problem.Technicians[0].MaxWork));
        Assert.Equal((0, null), (copy.Problem.Activities[4].Modes[0].Skills?.Count, copy.Problem.Activities[4].Modes[2].Skills));
    }

    [Fact]
    public void The_shorthand_is_written_only_where_it_reads_back()
    {
        ReadJson(Everything).Write(PathOf("t"));
        Assert.Contains("f1: 1 or f2: 2", File.ReadAllText(PathOf("t/activities.csv")));
        Assert.Equal(["cut", "list", "strip"], File.ReadLines(PathOf("t/modes.csv")).Skip(1).Select(line => line.Split(',')[0]).Distinct());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Each_random_case_survives_tables() => Assert.All(File.ReadLines(Bundled("Cases/Problems/choices/random.jsonl")), line =>
    {
        using var known = System.Text.Json.JsonDocument.Parse(line);
        var file = ProblemFile.Read(Save("p.json", known.RootElement.GetProperty("problem").GetRawText()));
        file.Write(PathOf("t"));
        Assert.Equal(Ways(file), Ways(ProblemFile.Read(PathOf("t"))));

        static string Ways(ProblemFile file) => AsJson(ProblemFile.From(new Problem(
            file.Problem.Activities.SelectMany(activity => Fermata.Problems.Modes.Ways(activity).Select(way => way with { Id = $"{way.Id} {way.ChosenMode}", After = [] })),
            file.Problem.Technicians,
            file.Problem.Equipment,
            file.Problem.Settings)));
    });

    [Theory]
    [InlineData(30, "0.5", "4")]
    [InlineData(20, "20", "240")]
    public void Doses_per_hour_without_dates_keep_their_meaning(int minutes, string dose, string limit)
    {
        var json = AsJson(ProblemFile.From(new Problem([new("a", 1) { Dose = 1 }], [new("T1") { MaxDose = 4 }], settings: new() { PeriodMinutes = minutes })));
        Assert.Contains($"\"dose\": {dose}}}", json);
        Assert.Contains($"\"maxDose\": {limit}}}", json);
    }

    [Fact]
    public void A_limit_on_work_is_rounded_down()
    {
        var file = ReadJson("{'time': {'start': '2027-01-11', 'zone': 'UTC'}, 'technicians': [{'id': 'T1', 'maxWork': '7h30'}], 'activities': []}");
        Assert.Equal(7, file.Problem.Technicians[0].MaxWork);
        Assert.Contains("rounded down", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("'modes': [{'id': 'x', 'duration': 1}, {'id': 'y'}]", "line 1: Activity 'a': 'duration' is missing. Give it to the activity, or to every mode.")]
    [InlineData("'duration': 1, 'modes': [\n{'id': 'x', 'release': 1}]", "line 2: Activity 'a', mode 'x': unknown field 'release'")]
    [InlineData("'duration': 1, 'modes': [{'id': 'x'},\n{'id': 'y', 'equipment': {'oven': 1}}]", "line 2: Activity 'a', mode 'y': uses unknown equipment 'oven'")]
    [InlineData("'duration': 1, 'modes': [{'id': 'x'},\n{'id': 'x'}]", "line 2: Activity 'a', mode 'x': duplicate id")]
    [InlineData("'duration': 1, 'dose': '0.5'", "'dose' must be a number")]
    [InlineData("'duration': 1, 'dose': 1e-40", "'dose' must be within the limits")]
    [InlineData("'duration': 1, 'dose': 1e40", "'dose' must be within the limits")]
    [InlineData("'duration': 1, 'consumes': {'argon': 1}", "consumes unknown supply 'argon'")]
    public void A_fault_names_its_place(string fields, string error) => Assert.Contains(error, Assert.Single(JsonErrors($"{{'activities': [{{'id': 'a', {fields}}}]}}")));

    [Theory]
    [InlineData(" RESOURCE AVAILABILITIES")]
    [InlineData("RESOURCEAVAILABILITIES:")]
    public void A_multi_mode_file_has_modes_only_where_there_are_several(string heading) => Assert.Equal(
        AsJson(ReadJson("""
            { 'equipment': [{'id': 'R1', 'capacity': 9}], 'supplies': [{'id': 'N1', 'amount': 7}, {'id': 'N2', 'amount': 2}], 'activities': [{'id': 1, 'duration': 0},
              {'id': 2, 'after': [1], 'modes': [{'id': 1, 'duration': 1, 'equipment': {'R1': 8}, 'consumes': {'N2': 3}}, {'id': 2, 'duration': 6, 'equipment': {'R1': 2}, 'consumes': {'N1': 5}}]},
              {'id': 3, 'after': [2], 'duration': 4, 'equipment': {'R1': 1}, 'consumes': {'N1': 1}}] }
            """)),
        AsJson(ProblemFile.Read(Save("p.mm", MultiMode.Replace(" RESOURCE AVAILABILITIES", heading, StringComparison.Ordinal)))));

    [Theory]
    [InlineData("\t2\t6\t2\t5\t0", "", "p.mm, line 19: Mode 2 of job 2 is expected here.")]
    [InlineData("9\t7\t2", "9\t7", "The amount of nonrenewable resource 2 is missing.")]
    public void A_damaged_multi_mode_file_is_refused(string part, string damaged, string error) =>
        Assert.Contains(error, Assert.Single(Errors(Save("p.mm", MultiMode.Replace(part, damaged, StringComparison.Ordinal)))));
}
