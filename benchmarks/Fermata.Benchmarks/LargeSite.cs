using System.Diagnostics;
using System.Globalization;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Sites;
using Fermata.Board.Storage;
using Fermata.Formats.Documents;
using Fermata.Formats.Time;
using Fermata.Tests.Board;

namespace Fermata.Benchmarks;

/// <summary>Runs a site of 200 people through 104 weeks with the board's own commands, up to the present one and a plan for the next.</summary>
internal sealed class LargeSite
{
    private const int People = 200;
    private const int Trades = 10;
    private const int Weeks = 104;
    private const int JobsEachWeek = 490;
    private const int Routines = 40;

    private readonly Random random = new(1);
    private readonly FixedClock clock = new();
    private readonly DateTime first = PlanDates.MondayOf(DateTime.UtcNow).AddDays(-7 * Weeks).AddHours(6);
    private int jobs;

    public static async Task Build(string folder)
    {
        using var data = new DataFolder(folder);
        using var queue = new SolveQueue();
        var site = new LargeSite();
        var store = new PlanStore(data, site.clock);

        // A first schedule is enough here, however long the machine takes for it.
        var limits = new SolveOptions { Method = Method.Search, Threads = 1, Iterations = 1, TimeLimit = TimeSpan.FromMinutes(1) };
        await site.Run(store, new OpenMeetings(store, queue, limits, site.clock));
    }

    /// <summary>Enters absences in a plan, each of which the site's other open plans and its tables must take in.</summary>
    public static void TimeEdits(string folder, int planId)
    {
        using var data = new DataFolder(folder);
        using var queue = new SolveQueue();
        var meetings = new OpenMeetings(new PlanStore(data, TimeProvider.System), queue, new SolveOptions(), TimeProvider.System);
        var seat = (meetings.Open(planId) ?? throw new InvalidOperationException("The plan is gone.")).As(Author.Planner);
        seat.Meeting.CatchUp();
        var seconds = Enumerable.Range(1, 6).Select(number =>
        {
            var (plan, watch) = (seat.State.Plan, Stopwatch.StartNew());
            var day = plan.Current.Document.Start().AddDays(30);
            var away = new SpanEntry(day.Written(), day.AddHours(8).Written());
            var edited = plan.Current.Document.ChangeTechnician($"P{number}", person => person with { Absences = [.. person.Absences, away] });
            seat.Edit(plan, new Edit("Mark absent", edited));
            return $"{watch.Elapsed.TotalSeconds:F2}";
        });
        Console.WriteLine($"Saving an absence for the whole site: {string.Join(", ", seconds)} s");
    }

    private static Dictionary<string, int> One(string name, int count = 1) => new() { [name] = count };

    private async Task Run(PlanStore store, OpenMeetings meetings)
    {
        Meeting Open(int id) => meetings.Open(id) ?? throw new InvalidOperationException("The plan was not stored.");
        var watch = Stopwatch.StartNew();
        SetClock(first.AddDays(-3));
        var week = Open(meetings.Start(Standing(), Author.Planner));
        var founder = new SiteFounder(store, meetings, clock);
        var adoption = founder.Prepare(week.Id);
        var desk = meetings.Site(founder.Found(adoption, adoption.Site(null), "Large site", Author.Planner))
            ?? throw new InvalidOperationException("The site was not stored.");
        for (var number = 0; number <= Weeks + 1; number++)
        {
            var start = first.AddDays(7 * number);
            var name = start.ToString("'Week of' d MMMM yyyy", CultureInfo.InvariantCulture);
            week = number == 0 ? week : Open(desk.PlanNext(name, DateOnly.FromDateTime(start), 5, Author.Planner));
            var seat = week.As(Author.Planner);
            seat.Edit(seat.State.Plan, new Edit("Import the week's work and leave", WithNews(seat.State.Plan.Current.Document, start)));
            await seat.PublishUnattended(TimeSpan.Zero, allowLate: true, takesIn: true, CancellationToken.None);
            if (number < Weeks)
            {
                Work(seat, start);
            }
        }

        var finished = desk.Look().Closed.Sum(plan => plan.Summary.Finished.Count);
        Console.WriteLine(
            $"{People} people, {desk.Look().Closed.Count} closed weeks, {finished:N0} finished jobs, built in {watch.Elapsed.TotalSeconds:F0} s.");
    }

    // A few jobs are not done, so that they come back and the compliance varies.
    private void Work(Seat seat, DateTime start)
    {
        SetClock(start.AddDays(5));
        foreach (var job in seat.State.Plan.Week.OpenQuestions.Where(_ => random.Next(200) == 0).ToList())
        {
            seat.Say(seat.State.Plan, job.Id, EntryKind.NotStarted, repairs: false);
        }

        seat.ConfirmAsPlanned(seat.State.Plan.Week.OpenQuestions.Where(job => job.Basis == Basis.Assumed).Select(job => job.Id));
    }

    private void SetClock(DateTime time) => clock.Now = new DateTimeOffset(DateTime.SpecifyKind(time, DateTimeKind.Utc));

    private ProblemDocument Standing() => new ProblemDocument
    {
        Name = "The first week",
        Time = new TimeBlock(null, "UTC", PeriodMinutes: 30),
        DoseUnit = "mSv",
        Shifts = [new("early", [new(new Weekdays(0b11111), 6 * 60, 14 * 60)]), new("late", [new(new Weekdays(0b11111), 14 * 60, 22 * 60)])],
        Equipment = [.. Enumerable.Range(1, 30).Select(number => new EquipmentEntry($"machine-{number}"))],
        Technicians = [.. Enumerable.Range(0, People).Select(number => new TechnicianEntry($"P{number + 1}")
        {
            Name = $"Technician {number + 1}",
            Shift = number / Trades % 2 == 0 ? "early" : "late",
            Skills = [$"trade-{(number % Trades) + 1}"],
            Qualifications = [new("crane") { Until = TimeValue.Of(first.Date.AddDays((7 * Weeks) + random.Next(400)), TimeForm.Date) }],
            Limits = [new() { Dose = 20, Per = LimitSpan.Year }],
        })],
        Activities = [.. Enumerable.Range(1, Routines).Select(number => new ActivityEntry($"R{number}", Length.OfMinutes(60))
        {
            Name = $"Statutory test {number}",
            Skills = One($"trade-{(number % Trades) + 1}"),
            Every = Length.OfMinutes(28 * 24 * 60),
            LastDone = first.AddDays(-7 * (number % 4) - 3).AddHours(4).Written(),
        })],
    }.For(first, 5);

    private ProblemDocument WithNews(ProblemDocument plan, DateTime start)
    {
        TimeValue Day(int days) => TimeValue.Of(start.Date.AddDays(days), TimeForm.Date) ?? default;
        ActivityEntry Job(int number) => new($"WO-{number}", Length.OfMinutes(60 * random.Next(1, 8)))
        {
            Name = $"Work order {number}",
            Skills = One($"trade-{random.Next(1, Trades + 1)}", random.Next(1, 4)),
            Equipment = random.Next(4) == 0 ? One($"machine-{random.Next(1, 31)}") : [],
            Dose = random.Next(3) == 0 ? 0.02m : 0,
            Optional = true,
            Priority = random.Next(1, 6),
            Due = Day(random.Next(4, 40)),
        };
        TechnicianEntry Away(TechnicianEntry person) => random.Next(10) == 0 && random.Next(0, 60) is var day
            ? person with { Absences = [.. person.Absences, new SpanEntry(Day(day), Day(day + 2))] }
            : person;

        return plan with
        {
            Technicians = [.. plan.Technicians.Select(Away)],
            Activities = [.. plan.Activities, .. Enumerable.Range(0, JobsEachWeek).Select(_ => Job(++jobs))],
        };
    }
}
