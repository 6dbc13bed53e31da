using Fermata.Formats;
using Fermata.Formats.Exports;
using Fermata.Problems;
using Fermata.Tests.ProjectFiles;
using Fermata.Tests.Solving;
using static Fermata.Tests.ProjectFiles.ProjectXml;

namespace Fermata.Tests.Exports;

/// <summary>Holds the writer and the reader of MS Project XML together.</summary>
public class ProjectXmlRoundTripTests : ProjectFileTest
{
    private const string TwoShifts = """
        {'time': {'start': '2027-01-11T06:00', 'zone': 'UTC'},
         'shifts': {'early': [{'days': 'Mon-Fri', 'from': '06:00', 'to': '14:00'}], 'late': [{'days': 'Mon-Fri', 'from': '14:00', 'to': '22:00'}]},
         'technicians': [{'id': 'A', 'shift': 'early', 'skills': ['cut, fine × 2']}, {'id': 'B', 'shift': 'late', 'skills': ['cut, fine × 2']}],
         'activities': [{'id': 'cut', 'duration': '18h', 'preemption': 'full', 'skills': {'cut, fine × 2': 1}}, {'id': 'wipe', 'duration': '2h', 'minTechnicians': 1, 'after': ['cut']}]}
        """;

    [Fact]
    [Trait("Speed", "Slow")]
    public void Seeded_plans_come_back_with_their_dates_when_resources_are_ignored() => Assert.All(SeededExport.All, HasItsDates);

    [Fact]
    [Trait("Speed", "Slow")]
    public void Seeded_plans_come_back_with_their_content_and_accept_their_schedule() => Assert.All(SeededExport.All, HasItsContent);

    [Theory]
    [InlineData("hot-cell-week")]
    [InlineData("shop-week")]
    [InlineData("qc-lab-week")]
    public void The_examples_come_back(string name)
    {
        var file = ProblemFile.Read(Bundled($"examples/{name}.json"));
        var plan = SeededExport.Of(0, file, Solver.Solve(file.Problem, Runs.Options(Method.Search, 50)));
        HasItsDates(plan);
        HasItsContent(plan);
        Assert.Equal(0, Open(plan.Text).Document.Source?.OverCapacity);
    }

    [Fact]
    public void People_who_take_turns_are_chosen_afresh_and_others_stay()
    {
        var back = Open(Exported(ReadJson(TwoShifts)).Text);
        Assert.Equal(["cut Full ", "wipe None A"], back.Problem.Activities.Select(work => $"{work.Id} {work.Preemption} {string.Join(',', work.Pin?.Technicians ?? [])}"));
        Assert.Equal(["11 06-12 08", "12 08-12 10"], Dates(back).Values);
        Assert.Contains(back.Warnings, warning => warning.Contains("planned afresh by the rules in their notes [1: 'cut']", StringComparison.Ordinal));
    }

    [Fact]
    public void Notes_are_read_only_where_an_export_wrote_the_row_and_a_line_that_is_no_rule_is_reported()
    {
        var text = Exported(ReadJson(TwoShifts)).Text;
        Assert.Contains("state none, passed over [1: 'wipe']", Note(text.Replace("Least crew: 1", "Needs: rags\r\nLeast crew: 1", StringComparison.Ordinal)));

        var foreign = Open(text.Replace("Fermata ID", "Area", StringComparison.Ordinal)).Problem;
        Assert.All(foreign.Activities, work => Assert.Equal((Preemption.Breaks, 0), (work.Preemption, work.Skills.Count)));
        Assert.All(foreign.Technicians, person => Assert.Empty(person.Skills));
    }

    [Fact]
    public void A_planner_s_split_is_kept_without_resources_and_closed_by_levelling()
    {
        static string Block(string from, string to, int hours) => $"<TimephasedData>{Fields($"Type=1 Start=2027-01-{from}:00:00 Finish=2027-01-{to}:00:00 Value=PT{hours}H0M0S")}</TimephasedData>";
        var text = File(
            Job(1, 12, "Start=2027-01-11T08:00:00 Finish=2027-01-13T12:00:00"),
            assignments: $"<Assignment>{Fields("TaskUID=1 ResourceUID=-65535 WorkContour=8")}{Block("11T08", "12T08", 8)}{Block("12T08", "13T08", 0)}{Block("13T08", "13T12", 4)}</Assignment>");
        Assert.Equal(("11 08-13 12", "11 08-12 12"), (Dates(text)["1"], Dates(Open(text))["1"]));
    }

    [Fact]
    public void Part_time_assignments_keep_their_percentages()
    {
        // Without the file to hand back, as for a plan from P6, a new one is written.
        var read = Open(File(Job(1, 2) + Job(2, 2), Resource(1, "Ann"), Assign(1, 1, 0.25) + Assign(2, 1, 0.5))).Document;
        var xml = Exported(ProblemFile.From(read with { Source = read.Source is { } source ? source with { File = null } : null })).Xml;
        Assert.Equal("1", Assert.Single(xml.All("Resource")).Text("MaxUnits"));
        Assert.Equal(["0.25 PT0H30M0S", "0.5 PT1H0M0S"], xml.All("Assignment").Select(assignment => assignment.Texts("Units Work")));
    }

    private static SeededExport Exported(ProblemFile file) => SeededExport.Of(0, file, Solved(file));

    private static void HasItsDates(SeededExport plan)
    {
        var back = Open(plan.Text, ignoresResources: true);
        Assert.Equal(Times(plan.File, plan.Result), Times(back, Solved(back)));

        static IEnumerable<string> Times(ProblemFile file, SolveResult result) =>
            Assert.IsType<Schedule>(result.Schedule).Activities.Select(work => $"{work.Id} {file.TimeOf(work.Start):d HH:mm}-{file.TimeOf(work.End):d HH:mm}").Order(StringComparer.Ordinal);
    }

    private static void HasItsContent(SeededExport plan)
    {
        // The reader chooses its own period. Ours, or the hour that divides it, holds the same times and the schedule too.
        var (ours, read) = (plan.File.Problem, Open(plan.Text).Document);
        var minutes = plan.File.Clock?.PeriodMinutes ?? 0;
        var scale = Math.Max(1, minutes / 60);
        var back = ProblemFile.From(read with { Time = read.Time is { } time ? time with { Start = plan.File.Document.Time?.Start, PeriodMinutes = minutes / scale } : null }).Problem;
        var timetable = Timetable.Of(ours, plan.Result);

        Assert.Equal(timetable.Activities.Select(work => work.Activity.Id).Order(), back.Activities.Select(work => work.Id).Order());
        foreach (var (work, again) in timetable.Activities.Join(back.Activities, work => work.Activity.Id, again => again.Id, (work, again) => (work, again)))
        {
            Assert.Equal(Always(work.Activity), Always(again));
            if (work.Status == ProgressStatus.NotStarted && work.End > work.Start)
            {
                Assert.Equal(ToCome(work.Activity, scale), ToCome(again, 1));
                Assert.Equal(Predecessors(work.Activity, work.Start), Predecessors(again, work.Start));
            }
        }

        Assert.Equal(ours.Technicians.Select(Person), back.Technicians.Take(ours.Technicians.Count).Select(Person));
        foreach (var (hours, again) in ours.Technicians.Zip(back.Technicians, (person, again) => (Hours(person, scale), Hours(again, 1))))
        {
            // A day with more than five working times is widened, and the file says so.
            var isWidened = plan.Text.Contains("cut to five working times a day", StringComparison.Ordinal);
            Assert.Equal(again.Key(), (isWidened ? Spans.Merge(hours.Concat(again)) : hours).Key());
        }

        Assert.Equal(ours.Settings.Supplies.Select(supply => (supply.Id, supply.Amount)), back.Settings.Supplies.Select(supply => (supply.Id, supply.Amount)));
        Assert.Equal(ours.Equipment.SelectMany(item => Capacities(item, scale)), back.Equipment.SelectMany(item => Capacities(item, 1)));

        var works = timetable.Activities.Select(work => new ScheduledActivity(
            work.Activity.Id, work.Segments.Select(segment => new Segment(segment.Start * scale, segment.End * scale, segment.Crew.Select(member => member.Id)))));
        Assert.Empty(Checker.Check(back, new Schedule(works) { Now = timetable.Now * scale }).Select(violation => violation.Message));

        // A link that leads back in time may close a cycle, which Project refuses.
        IEnumerable<string> Predecessors(Activity work, int start) =>
            work.After.Select(link => link.Id).Intersect(timetable.Activities.Where(before => before.Start < start).Select(before => before.Activity.Id)).Order();

        static string Person(Technician person) => $"{person.Id} {person.Name ?? person.Id} {string.Join(',', person.AllSkills.Order())}";

        List<PeriodSpan> Hours(Technician person, int by) =>
            Spans.Merge((person.Duty ?? [new(0, Limits.Periods)]).Select(span => new PeriodSpan(span.Start * by, span.End * by)).Clip(new(0, timetable.Makespan * scale)));

        IEnumerable<string> Capacities(Equipment item, int by) => Enumerable.Range(timetable.Now * scale, Math.Max(0, timetable.Makespan - timetable.Now) * scale).Select(period =>
            $"{item.Id} {period} {item.Outages.Where(outage => outage.From * by <= period && period < outage.To * by).Select(outage => outage.Capacity).Append(item.Capacity).Min()}");
    }

    private static string Always(Activity work) =>
        $"{work.Id} {work.Name ?? work.Id} {work.Group} {work.Priority} {work.WorkOrder} {Amounts(work.Skills)} {work.MinTechnicians} {Amounts(work.Consumes)}";

    private static string ToCome(Activity work, int by) =>
        $"{work.Id} {work.Duration * by} {work.Preemption} {Amounts(work.Equipment)} {work.Pin?.Start * by} {work.Deadline * by} {(work.Deadline is null ? work.Due * by : null)} "
        + string.Join(',', work.Held.Where(id => work.Preemption is Preemption.Partial or Preemption.Breaks && work.Equipment.GetValueOrDefault(id) > 0).Order());

    private static string Amounts(IReadOnlyDictionary<string, int> amounts) => string.Join(',', amounts.Where(each => each.Value > 0).Select(each => $"{each.Key}={each.Value}").Order());
}
