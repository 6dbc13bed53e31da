using System.Text;
using System.Text.RegularExpressions;
using Fermata.Formats;
using Fermata.Formats.Files;
using static Fermata.Tests.ProjectFiles.ProjectXml;

namespace Fermata.Tests.ProjectFiles;

public partial class ProjectFilePropertyTests : ProjectFileTest
{
    private static readonly string[] OddValues = ["", "0", "-1", "1", "7", "0.001", "1e300", "NaN", "999999999", "x", "2998-12-31T00:00:00", "1984-01-01 00:00", "0001-01-01", "PT876000H0M0S", "PT0H1M0S"];
    private static readonly string[] PeopleNames = ["Ann", "Smith,J.", "a;b", "Crew×2", "=1+1", "007", "Ann", "x:2"];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_damaged_file_is_read_or_refused_with_its_name(bool isXml)
    {
        var refused = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var text = isXml ? RandomXml(random) : RandomXer(random);
            var input = new Input(NameOf(text), Damaged(text, random)) { IgnoresResources = seed % 2 == 0 };
            if (Record.Exception(() => ProblemFile.Read(input)) is { } error)
            {
                Assert.True(error is InvalidFileException invalid && invalid.Errors.All(line => line.StartsWith(input.Name, StringComparison.Ordinal)), $"Seed {seed}: {error}");
                refused++;
            }
        }

        Assert.InRange(refused, 50, 280);
    }

    [Fact]
    public void A_damaged_file_that_opens_can_be_handed_back()
    {
        var returned = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var input = new Input("p.xml", Damaged(RandomXml(random), random));
            ProblemFile? file = null;
            if (Record.Exception(() => file = ProblemFile.Read(input)) is null && file is not null && Solved(file) is { Schedule: not null } result)
            {
                ScheduleFile.Export(PathOf("back.xml"), file, result);
                Assert.Equal(file.Problem.Activities.Count, ProblemFile.Read(PathOf("back.xml")).Problem.Activities.Count);
                returned++;
            }
        }

        Assert.InRange(returned, 5, 40);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Every_sound_file_has_a_schedule_and_levelling_never_beats_the_earliest_dates()
    {
        for (var seed = 0; seed < 24; seed++)
        {
            var text = seed % 2 == 0 ? RandomXml(new Random(seed)) : RandomXer(new Random(seed));
            var (free, levelled) = (Open(text, ignoresResources: true), Open(text));
            var (early, late) = (Solved(free).Schedule, Solved(levelled).Schedule);
            Assert.True(early is not null && late is not null && free.TimeOf(early.Makespan) <= levelled.TimeOf(late.Makespan), $"Seed {seed}");
        }
    }

    [Fact]
    public void A_workbook_made_from_a_file_is_the_same_problem()
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var file = Open(seed % 2 == 0 ? RandomXml(new Random(seed)) : RandomXer(new Random(seed)));
            file.Write(PathOf("p.xlsx"));
            var again = ProblemFile.Read(PathOf("p.xlsx"));
            Assert.Contains("No time zone is given", Assert.Single(again.Warnings));
            Assert.Equal(Content(file.Problem), Content(again.Problem));
        }

        // A workbook lists the links that fit in a cell first.
        static string Content(Problem problem) => AsJson(ProblemFile.From(new Problem(
            problem.Activities.Select(activity => activity with { After = [.. activity.After.OrderBy(link => (link.Id, link.Type, link.Lag))] }), problem.Technicians, problem.Equipment, problem.Settings)));
    }

    private static byte[] Damaged(string text, Random random)
    {
        var values = Value().Matches(text);
        var value = values[random.Next(values.Count)];
        var (from, length) = (random.Next(text.Length), random.Next(200));
        return Encoding.UTF8.GetBytes(random.Next(8) switch
        {
            0 => text[..from],
            1 => text.Remove(from, Math.Min(length, text.Length - from)),
            2 => text.Insert(from, $"{(char)length}"),
            _ => text.Remove(value.Index, value.Length).Insert(value.Index, OddValues[random.Next(OddValues.Length)]),
        });
    }

    [GeneratedRegex(@"(?<=[>\t])[^<>\t\r\n]+(?=[<\t\r])")]
    private static partial Regex Value();

    private static string RandomXml(Random random)
    {
        string[] extras = ["", "", "CalendarUID=2", "Deadline=2027-01-15T17:00:00", "ConstraintType=4 ConstraintDate=2027-01-14T08:00:00", "DurationFormat=8", "ActualStart=2027-01-11T09:00:00 PercentComplete=50", "ActualStart=2027-01-11T08:00:00 ActualFinish=2027-01-11T15:00:00"];
        var uids = Enumerable.Range(1, 8).ToList();
        return File(
            Job(9, 0, "Name=All Summary=1") + string.Concat(uids.Select(uid => Job(
                uid, 4 * random.Next(5), $"OutlineLevel=2 {extras[random.Next(extras.Length)]}", uid == 1 ? "" : After(random.Next(1, uid), random.Next(4), 2400 * random.Next(-1, 3), random.Next(7, 9))))),
            string.Concat(uids.Select(uid => Resource(uid, PeopleNames[uid - 1], $"MaxUnits={random.Next(1, 3)} CalendarUID={random.Next(1, 3)}"))),
            string.Concat(uids.Select(uid => Assign(uid, random.Next(1, 9), random.Next(1, 4) / 2.0))),
            Exception("2027-01-11", "2027-03-01", "Type=6 Period=2 DaysOfWeek=8"),
            Calendar(2, Fields("BaseCalendarUID=1") + Exception("2027-01-15", "2027-01-16", hours: Hours(6, 11))),
            Fields("StatusDate=2027-01-12T08:00:00"));
    }

    private static string RandomXer(Random random)
    {
        string[] extras = ["", "", "clndr_id=7", "task_type=TT_Rsrc", "task_type=TT_Mile", "cstr_type=CS_MEO cstr_date=2027-01-15~16:00", "act_start_date=2027-01-11~09:00", "act_start_date=2027-01-11~08:00 act_end_date=2027-01-11~15:00"];
        string[] types = ["FS", "SS", "FF", "SF"];
        return P6Export.File([P6Export.Project(1, "ONE", "2027-01-12~00:00"), .. Enumerable.Range(1, 8).SelectMany(key => (string[])[
            P6Export.Job($"A{key}", 4 * random.Next(1, 5), extras[random.Next(extras.Length)]),
            .. key == 1 ? [] : new[] { P6Export.Tie($"A{random.Next(1, key)}", $"A{key}", types[random.Next(4)], 4 * random.Next(-1, 3)) },
            $"RSRC rsrc_id={key} rsrc_short_name={PeopleNames[key - 1]} clndr_id=5",
            $"RSRCRATE rsrc_id={key} max_qty_per_hr={random.Next(1, 3)} start_date=2020-01-01~00:00",
            $"TASKRSRC task_id=A{key} rsrc_id={random.Next(1, 4)} remain_qty_per_hr={random.Next(1, 3)}"])]);
    }
}
