using System.Text;
using System.Xml.Linq;
using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Formats.Exports;
using Fermata.Formats.ProjectReturns;
using Fermata.Formats.Time;
using Fermata.Tests.Exports;
using static Fermata.Tests.ProjectFiles.ProjectXml;

namespace Fermata.Tests.ProjectFiles;

/// <summary>A plan from MS Project goes back as its own file.</summary>
public class ReturnedXmlTests : ProjectFileTest
{
    private const string Monday = "Start=2027-01-11T08:00:00 Finish=2027-01-11T17:00:00";
    private const string Begun = "Start=2027-01-11T08:00:00 ActualStart=2027-01-11T08:00:00 PercentComplete=50 ActualDuration=PT8H0M0S RemainingDuration=PT8H0M0S";

    private static readonly string Ann = Resource(1, "Ann", "StandardRate=80");

    // Ann cannot do both on Monday, and the first is pinned there.
    private static string Clash(string fields = "", string assignment = "", string more = "") => File(
        Job(1, 8, $"{Monday} ConstraintType=2 ConstraintDate=2027-01-11T08:00:00") + Job(2, 8, $"{Monday} Work=PT8H0M0S {fields}", more),
        Ann + Resource(2, "Bob"),
        Assign(1, 1, 1, "UID=1 Work=PT8H0M0S") + Assign(2, 1, 1, $"UID=2 Work=PT8H0M0S {assignment}"));

    [Fact]
    public void Ids_units_work_notes_rates_and_baselines_survive()
    {
        var baseline = $"<Notes>Keep&#13;\nme &amp; é</Notes><Baseline>{Fields($"Number=0 {Monday}")}</Baseline>";
        var text = File(
            Job(11, 8, $"{Monday} Priority=900 ConstraintType=2 ConstraintDate=2027-01-11T08:00:00") + Job(12, 8, $"{Monday} Work=PT4H0M0S", baseline),
            Ann,
            Assign(11, 1, 1, "Work=PT8H0M0S") + Assign(12, 1, 0.5, "Work=PT4H0M0S"));
        var (xml, warnings) = Returned(Open(text));

        Assert.Empty(warnings);
        Assert.Equal("2027-01-12T08:00:00 2027-01-12T17:00:00 4 2027-01-12T08:00:00", Row(xml, 12).Texts("Start Finish ConstraintType ConstraintDate"));
        string[] kept = ["UID", "Units", "Work", "Duration", "Notes", "StandardRate", "Baseline", "Calendar"];
        Assert.All(kept, name => Assert.Equal(XElement.Parse(text).All(name).Select(each => each.Value), xml.All(name).Select(each => each.Value)));
    }

    [Fact]
    public void Work_that_was_begun_and_left_keeps_its_hours_and_a_file_in_which_nothing_moves_is_unchanged()
    {
        var text = File(
            Job(1, 16, $"{Begun} Finish=2027-01-25T17:00:00 Stop=2027-01-11T17:00:00 Resume=2027-01-25T08:00:00"), settings: Fields("StatusDate=2027-01-25T08:00:00"));
        Assert.Equal(XElement.Parse(text).ToString(), Returned(Open(text)).Xml.ToString());
    }

    [Fact]
    public void No_progress_is_made_up_for_a_milestone_at_the_status_date_or_for_begun_work_with_nothing_left()
    {
        var text = File(
            Job(1, 8, $"{Monday} ActualStart=2027-01-11T08:00:00 RemainingDuration=PT0H0M0S") + Job(2, 0, links: After(1)), settings: Fields("StatusDate=2027-01-12T08:00:00"));
        var (xml, warnings) = Returned(Open(text));
        Assert.Empty(xml.All("ActualFinish"));
        Assert.Empty(warnings);

        var export = Open(P6Export.File(P6Export.Project(1, "ONE", "2027-01-12~00:00"), P6Export.Job("A", 8, "act_start_date=2027-01-11~08:00 remain_drtn_hr_cnt=0")));
        Assert.Empty(ScheduleFile.Export(PathOf("back.xer"), export, Solved(export)));
    }

    [Fact]
    public void Begun_work_that_must_wait_is_split_and_keeps_its_actual_work()
    {
        var text = File(
            Job(1, 16, $"{Begun} Finish=2027-01-12T17:00:00") + Job(2, 16, $"{Begun} Finish=2027-01-12T17:00:00"),
            Ann,
            string.Concat(Enumerable.Range(1, 2).Select(uid => Assign(uid, 1, 1, $"UID={uid} Work=PT16H0M0S ActualWork=PT8H0M0S RemainingWork=PT8H0M0S"))),
            settings: Fields("StatusDate=2027-01-12T08:00:00"));
        var xml = ComesBack(text);

        Assert.Equal("2027-01-13T17:00:00", xml.All("Task").Max(task => task.Text("Finish")));
        Assert.All(xml.All("Task"), task => Assert.Equal("PT16H0M0S PT8H0M0S PT8H0M0S 50", task.Texts("Duration ActualDuration RemainingDuration PercentComplete")));
        Assert.All(xml.All("Assignment"), row => Assert.Equal("PT16H0M0S PT8H0M0S PT8H0M0S", row.Texts("Work ActualWork RemainingWork")));
    }

    [Theory]
    [InlineData("ConstraintType=1", "4  0", true)]
    [InlineData("ConstraintType=6 ConstraintDate=2027-01-11T17:00:00", "4  0", false)]
    [InlineData("Manual=1 ConstraintType=0", "0  0", false)]
    public void A_moved_task_is_held_by_a_constraint_unless_it_is_scheduled_by_hand(string fields, string expected, bool warns)
    {
        var (xml, warnings) = Returned(Open(Clash($"LevelingDelay=4800 {fields}")));
        Assert.Equal($"2027-01-12T08:00:00 {expected}", Row(xml, 2).Texts("Start ConstraintType Deadline LevelingDelay"));
        Assert.Equal(warns, warnings.Any(warning => warning.Contains("cannot stand beside", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_latest_date_that_gives_way_becomes_a_deadline()
    {
        var (xml, warnings) = Returned(Open(Clash("ConstraintType=7 ConstraintDate=2027-01-15T17:00:00")));
        Assert.Equal("4 2027-01-15T17:00:00", Row(xml, 2).Texts("ConstraintType Deadline"));
        Assert.EndsWith("is now a deadline: '2'.", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void What_links_hold_gets_no_constraint_and_summaries_follow_their_tasks()
    {
        var tasks = Job(9, 8, $"Summary=1 OutlineLevel=1 {Monday}") + Job(1, 8, "OutlineLevel=2") + Job(2, 8, "OutlineLevel=2") + Job(3, 4, "OutlineLevel=1", After(9));
        var xml = ComesBack(File(tasks, Ann, Assign(1, 1) + Assign(2, 1)));
        Assert.Equal("2027-01-11T08:00:00 2027-01-12T17:00:00 PT16H0M0S", Row(xml, 9).Texts("Start Finish Duration"));
        Assert.Equal("2027-01-13T08:00:00 ", Row(xml, 3).Texts("Start ConstraintType"));
    }

    [Fact]
    public void A_contour_moves_with_its_task_and_a_baseline_s_does_not()
    {
        static string Block(int type, string hours, string from, string to) =>
            $"<TimephasedData>{Fields($"Type={type} Start=2027-01-11T{from}:00:00 Finish=2027-01-11T{to}:00:00 Value=PT{hours}H0M0S")}</TimephasedData>";
        var blocks = Block(1, "4", "08", "12") + Block(1, "1", "13", "17") + Block(4, "5", "08", "17");
        var text = Clash(assignment: "WorkContour=8").Replace("PT8H0M0S</Work><WorkContour>8</WorkContour>", $"PT5H0M0S</Work><WorkContour>8</WorkContour>{blocks}", StringComparison.Ordinal);
        Assert.Equal(
            ["1 2027-01-12T08:00:00 PT4H0M0S", "1 2027-01-12T13:00:00 PT1H0M0S", "4 2027-01-11T08:00:00 PT5H0M0S"],
            ComesBack(text).All("TimephasedData").Where(block => block.Span("Value") > TimeSpan.Zero).Select(block => block.Texts("Type Start Value")).Order());
    }

    [Fact]
    public void Another_person_and_another_duration_go_into_the_file()
    {
        var (xml, warnings) = Returned(Open(Clash()), entry => entry.Id == "2" ? entry with { PinnedTechnicians = ["Bob"], Duration = Length.OfMinutes(720) } : entry);
        Assert.Empty(warnings);
        Assert.Equal("2027-01-12T12:00:00 PT12H0M0S PT12H0M0S", Row(xml, 2).Texts("Finish Duration Work"));
        Assert.Equal(["1 1 1 PT8H0M0S", "3 2 2 PT12H0M0S"], xml.All("Assignment").Select(row => row.Texts("UID TaskUID ResourceUID Work")));
    }

    [Fact]
    public void Progress_becomes_actual_work_and_moves_the_status_date()
    {
        var (monday, noon) = (TimeValue.Parse("2027-01-11T08:00"), TimeValue.Parse("2027-01-12T12:00"));
        var file = Open(Clash());
        var (xml, warnings) = Returned(file, file.Document with
        {
            Now = noon,
            Activities =
            [
                file.Document.Activities[0] with { ActualStart = monday, ActualEnd = TimeValue.Parse("2027-01-11T17:00"), DoneBy = ["Ann"] },
                file.Document.Activities[1] with { ActualStart = TimeValue.Parse("2027-01-12T08:00"), Remaining = Length.OfMinutes(720), DoneBy = ["Ann"] },
            ],
        });

        Assert.Contains("as actual work", Assert.Single(warnings));
        Assert.Equal("2027-01-12T12:00:00", xml.Text("StatusDate"));
        Assert.Equal("100 2027-01-11T17:00:00", Row(xml, 1).Texts("PercentComplete ActualFinish"));
        Assert.Equal("25 PT16H0M0S PT4H0M0S PT16H0M0S PT4H0M0S", Row(xml, 2).Texts("PercentComplete Duration ActualDuration Work ActualWork"));
        Assert.Equal(["PT8H0M0S PT0H0M0S", "PT4H0M0S PT12H0M0S"], xml.All("Assignment").Select(row => row.Texts("ActualWork RemainingWork")));
        Assert.Equal(["11 08-11 17", "12 08-13 17"], Dates(xml.ToString()).Values);
    }

    [Fact]
    public void Edits_that_the_file_cannot_hold_are_named()
    {
        var file = Open(File(Job(1, 8) + Job(2, 8, links: After(1)) + Job(3, 8)));
        var (first, second) = (file.Document.Activities[0], file.Document.Activities[1]);
        var (_, warnings) = Returned(file, file.Document with { Activities = [first with { Name = "Cut" }, second with { After = [] }, first with { Id = "new" }] });
        Assert.Collection(
            warnings,
            warning => Assert.EndsWith("are not in the file: 'new'.", warning, StringComparison.Ordinal),
            warning => Assert.EndsWith("dates and links: '3'.", warning, StringComparison.Ordinal),
            warning => Assert.EndsWith("may move them: '2'.", warning, StringComparison.Ordinal),
            warning => Assert.StartsWith("These keep the names", warning, StringComparison.Ordinal));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Seeded_plans_read_back_with_their_schedule_s_dates_and_their_own_work()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var text = RandomPlan(new Random(seed));
            var xml = ComesBack(text);
            Assert.Equal(Amounts(XElement.Parse(text)), Amounts(xml));
            foreach (var row in xml.All("Assignment").Where(row => row.Text("WorkContour") == "8" && row.Text("ResourceUID") != "-65535"))
            {
                Assert.Equal(row.Span("RemainingWork").TotalMinutes, row.All("TimephasedData").Sum(block => block.Span("Value").TotalMinutes), 1);
            }
        }

        static IEnumerable<string> Amounts(XElement xml) => xml.All("Task").Select(task => task.Texts("UID Duration"))
            .Concat(xml.All("Assignment").Where(row => row.Text("ResourceUID") != "-65535").Select(row => row.Texts("UID Units Work")));
    }

    [Fact]
    public void A_file_of_our_own_goes_back_with_the_turns_that_its_people_now_take()
    {
        foreach (var export in SeededExport.All.Take(8))
        {
            var file = Open(export.Text);
            var xml = ComesBack(export.Text);
            Assert.True(Open(xml.ToString()).Document.Source?.OverCapacity == 0, $"{export}");
            Assert.Equal(file.Problem.Activities.Select(work => work.Id), Open(xml.ToString()).Problem.Activities.Select(work => work.Id));
        }
    }

    private static string RandomPlan(Random random)
    {
        string[] extras = ["", "", "", "ConstraintType=1", "Deadline=2027-01-15T17:00:00", "ConstraintType=4 ConstraintDate=2027-01-14T08:00:00", "Manual=1 Start=2027-01-13T08:00:00"];
        var (tasks, assignments) = (new StringBuilder(), new StringBuilder());
        for (var uid = 1; uid <= 8; uid++)
        {
            var isBegun = uid <= 2 && random.Next(2) == 0;
            var hours = isBegun ? 16 : 4 * random.Next(5);
            var link = uid > 2 && random.Next(3) > 0 ? After(random.Next(1, uid), random.Next(2) == 0 ? FS : SS, 2400 * random.Next(3)) : "";
            tasks.Append(Job(uid, hours, isBegun ? Begun : extras[random.Next(extras.Length)], link));
            foreach (var resource in Enumerable.Range(1, 3).Where(_ => random.Next(3) == 0))
            {
                var halves = resource == 3 ? random.Next(1, 3) : 2;
                var work = $"Work=PT{hours * halves / 2}H0M0S RemainingWork=PT{(isBegun ? 8 : hours) * halves / 2}H0M0S";
                assignments.Append(Assign(uid, resource, halves / 2.0, $"UID={uid}{resource} {work}"));
            }
        }

        return File(
            tasks.ToString(),
            Ann + Resource(2, "Bob", "CalendarUID=2") + Resource(3, "Fitters"),
            assignments.ToString(),
            calendars: Calendar(2, Fields("BaseCalendarUID=1") + Exception("2027-01-14", "2027-01-14")),
            settings: Fields("StatusDate=2027-01-12T08:00:00"));
    }

    private static XElement Row(XElement xml, int uid) => xml.All("Task").Single(task => task.Text("UID") == $"{uid}");

    /// <summary>The file that is handed back, once links and calendars alone have given it the schedule's dates.</summary>
    private static XElement ComesBack(string text)
    {
        var file = Open(text);
        var xml = Returned(file).Xml;
        Assert.Equal(Dates(file), Dates(xml.ToString()));
        return xml;
    }

    private static (XElement Xml, IReadOnlyList<string> Warnings) Returned(ProblemFile file, Func<ActivityEntry, ActivityEntry> edit) =>
        Returned(file, file.Document with { Activities = [.. file.Document.Activities.Select(edit)] });

    private static (XElement Xml, IReadOnlyList<string> Warnings) Returned(ProblemFile file, ProblemDocument? edited = null)
    {
        var plan = edited is null ? file : ProblemFile.From(edited);
        using var bytes = new MemoryStream();
        var warnings = ProjectExport.Write(bytes, ".xml", file.Document, Timetable.Of(plan.Problem, Solved(plan)));
        return (XElement.Parse(Encoding.UTF8.GetString(bytes.ToArray())), warnings);
    }
}
