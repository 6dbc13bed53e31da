using System.Text;
using Fermata.Formats;
using Fermata.Formats.Exports;
using Fermata.Formats.ProjectReturns;
using static Fermata.Tests.ProjectFiles.P6Export;

namespace Fermata.Tests.ProjectFiles;

public class XerWritingTests : ProjectFileTest
{
    private const string Unconstrained = "cstr_type= cstr_date= cstr_type2= cstr_date2=";
    private const string Replaced = "These had a constraint that cannot stand beside the new one, which replaces it: 'B'.";

    private static readonly string[] Constraints = ["cstr_type", "cstr_date", "cstr_type2", "cstr_date2"];
    private static readonly string[] Ann = ["RSRC rsrc_id=1 rsrc_short_name=Ann clndr_id=7", "RSRCRATE rsrc_id=1 max_qty_per_hr=1 start_date=2020-01-01~00:00"];

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\n")]
    [InlineData("iso-8859-1", false, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    public void Every_byte_but_the_constraints_stays(string encoding, bool isMarked, string lineEnd)
    {
        byte[] Bytes(string first, string second) => Encoding.GetEncoding(encoding).GetBytes((isMarked ? "\uFEFF" : "") + File(
            Project(1, "ONE"),
            Project(2, "TWO"),
            Job("A", 8, $"task_name=Révision~\"\"£\"\" {Unconstrained} {first}"),
            Job("B", 4, second),
            Job("Other", 4, "proj_id=2"),
            Job("Watch", 4, "task_type=TT_LOE"),
            Tie("A", "B"),
            "UNKNOWN text=ÿ~~").Replace("\r\n", lineEnd, StringComparison.Ordinal));

        Assert.Equal(0, Run(Solve(Save("p.xer", Bytes("", "")), "-o", PathOf("out.xer"))).Exit);
        Assert.Equal(Bytes("cstr_type=CS_MSOA cstr_date=2027-01-11~08:00", "cstr_type=CS_MSOA cstr_date=2027-01-12~08:00"), System.IO.File.ReadAllBytes(PathOf("out.xer")));
    }

    [Theory]
    [InlineData("", "CS_MSOA|2027-01-12 08:00||", "")]
    [InlineData("task_type=TT_FinMile", "CS_MEOA|2027-01-11 16:00||", "")]
    [InlineData("cstr_type=CS_MSOA cstr_date=2027-01-11~08:00", "CS_MSOA|2027-01-12 08:00||", "")]
    [InlineData("cstr_type=CS_MEOB cstr_date=2027-01-20~16:00", "CS_MSOA|2027-01-12 08:00|CS_MEOB|2027-01-20 16:00", "")]
    [InlineData("cstr_type=CS_MANDSTART cstr_date=2027-01-13~08:00", "CS_MANDSTART|2027-01-13 08:00||", "")]
    [InlineData("cstr_type=CS_MSO cstr_date=2027-01-11~08:00", "CS_MSOA|2027-01-12 08:00|CS_MSOB|2027-01-11 08:00", Replaced)]
    [InlineData("cstr_type=CS_ALAP", "CS_MSOA|2027-01-12 08:00||", Replaced)]
    public void A_constraint_is_kept_beside_ours_or_reported(string fields, string expected, string warning)
    {
        var (text, warnings) = Export(Open(File(Job("A", 8), Job("B", 4, fields), Tie("A", "B"))));
        Assert.Equal((expected, warning), (ConstraintsOf(text)["B"], string.Concat(warnings)));
    }

    [Fact]
    public void Begun_work_gets_no_constraint_and_a_wait_in_it_is_reported()
    {
        const string Begun = "act_start_date=2027-01-11~08:00";
        var (text, warnings) = Export(Open(File(
            [Project(1, "ONE", "2027-01-12~00:00"), Job("A", 8, $"{Begun} act_end_date=2027-01-11~16:00"), Job("B", 8, Begun), Job("C", 4, Begun), Job("D", 4), .. Ann, Uses("B"), Uses("C")])));
        Assert.Equal(["|||", "|||", "|||", "CS_MSOA|2027-01-12 08:00||"], ConstraintsOf(text).Values);
        Assert.StartsWith("A start constraint cannot hold a wait within an activity", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_rule_that_the_plan_has_gained_is_said_to_stay_behind()
    {
        var file = Open(File(Job("A", 8), Job("B", 4)));
        var (activities, settings) = (file.Problem.Activities, file.Problem.Settings);
        var edited = new Problem(activities.Select(work => work with { Tags = ["hot"] }), settings: settings with { Apart = [new("hot", "hot")] });
        var timetable = Timetable.Of(edited, Solver.Solve(edited, new SolveOptions { Method = Method.Search, Iterations = 20, Threads = 1 }));
        Assert.Matches(
            @"^P6 has no place for these rules\..*: kinds of work to keep apart \(1\)\.$",
            Assert.Single(ProjectExport.Write(Stream.Null, ".xer", file.Document, timetable)));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Seeded_plans_change_only_in_their_constraints_and_come_back_with_our_dates()
    {
        var levelled = 0;
        Assert.All(Enumerable.Range(0, 40), seed =>
        {
            var given = Draw(new Random(seed));
            var (text, _) = Export(Open(given));
            var ours = Dates(Open(given));
            Assert.Equal(WithoutConstraints(given), WithoutConstraints(text));
            Assert.Equal(ours.Select(work => $"{work}"), Dates(text).Select(work => $"{work}"));
            levelled += ours.SequenceEqual(Dates(given)) ? 0 : 1;
        });
        Assert.InRange(levelled, 30, 40);
    }

    private static string Uses(string task) => $"TASKRSRC task_id={task} rsrc_id=1 remain_qty_per_hr=1";

    private static string Draw(Random random)
    {
        string[] extras = ["", "", "clndr_id=7", "task_type=TT_Rsrc", "task_type=TT_Mile", "task_type=TT_FinMile", "cstr_type=CS_MEO cstr_date=2027-01-15~16:00", "cstr_type=CS_MSOB cstr_date=2027-01-13~08:00"];
        string[] types = ["FS", "SS", "FF", "SF"];
        return File([.. Ann, .. Enumerable.Range(1, 8).SelectMany(key => (string[])[
            Job($"A{key}", 4 * random.Next(1, 5), $"{Unconstrained} {extras[random.Next(extras.Length)]}"),
            .. key == 1 ? [] : new[] { Tie($"A{random.Next(1, key)}", $"A{key}", types[random.Next(4)], 4 * random.Next(-1, 3)) },
            .. key % 4 == 0 ? [] : new[] { Uses($"A{key}") }])]);
    }

    /// <summary>Each line's fields, with the names that the last %F line gave them.</summary>
    private static IEnumerable<List<(string Name, string Value)>> Lines(string text)
    {
        string[] names = [];
        foreach (var fields in text.Split("\r\n").Select(line => line.Split('\t')))
        {
            names = fields[0] == "%F" ? fields : names;
            yield return [.. fields.Select((value, index) => (fields[0] == "%R" ? names[index] : "", value))];
        }
    }

    private static IEnumerable<string> WithoutConstraints(string text) => Lines(text).Select(line => string.Join('\t', line.Where(field => !Constraints.Contains(field.Name))));

    private static Dictionary<string, string> ConstraintsOf(string text) => Lines(text).Where(line => line.Exists(field => field.Name == "task_code"))
        .ToDictionary(line => line.Find(field => field.Name == "task_code").Value, line => string.Join('|', Constraints.Select(name => line.Find(field => field.Name == name).Value)));

    private (string Text, IReadOnlyList<string> Warnings) Export(ProblemFile file)
    {
        var warnings = ScheduleFile.Export(PathOf("out.xer"), file, Solved(file));
        return (System.IO.File.ReadAllText(PathOf("out.xer")), warnings);
    }
}
