using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Running;

namespace Fermata.Board.Sites;

/// <summary>What one of a site's plans leaves to the next: the open work, and its part of the history.</summary>
internal sealed class Handover
{
    private readonly WeekState week;
    private readonly NextWeek next;
    private readonly PlanClock clock;

    /// <param name="week">With the reports that wait, and the site's jobs that it holds back.</param>
    /// <param name="nextStart">A whole number of days after its own start.</param>
    public Handover(WeekState week, DateTime nextStart)
    {
        var plan = week.Current;
        (this.week, clock) = (week, plan.File.Clock ?? throw new ArgumentException("A site's plan has dates.", nameof(week)));
        next = new NextWeek(plan, (nextStart.Date - plan.Document.Start().Date).Days)
        {
            IsAgreed = week.Sources.Published is not null,
            LeavesScheduledWork = !IsOver(week, nextStart),
            TakesOffDoses = false,
        };
        var carried = next.WorthCarrying();
        var document = next.With(plan.Name, carried);
        Continued = [.. next.Continued(carried)];
        Next = document.WithoutProgress();
        Summary = Summarise(document, nextStart);
    }

    /// <summary>The plan from the next one's start on. Its work, its supplies and what its equipment was last used for count.</summary>
    public ProblemDocument Next { get; }

    /// <summary>The ids of the jobs that are the same unfinished job in both plans.</summary>
    public IReadOnlyList<string> Continued { get; }

    public WeekSummary Summary { get; }

    private Snapshot Plan => week.Current;

    /// <summary>Whether a plan's time has passed, so that what it only scheduled can no longer be left to it.</summary>
    public static bool IsOver(WeekState week, DateTime nextStart)
    {
        var (plan, present) = (week.Current, week.Current.File.Clock?.Present(week.Sources.Time).DateTime);
        return present >= nextStart
            || (plan.Problem.Settings.Horizon is { } end && (plan.Now >= end || present >= plan.File.Clock?.At(end).DateTime));
    }

    private WeekSummary Summarise(ProblemDocument going, DateTime end)
    {
        var jobs = Plan.Document.Activities.Where(job => job is { IsRoutine: false, Recurring: false }).Select(job => job.Id);
        var compliance = Plan.ComplianceWith(week.Sources.Published);
        var times = week.Times;
        var duty = Plan.Problem.Technicians.ToDictionary(person => person.Id, DutyOf);
        return new WeekSummary(Plan.Document.Start(), end)
        {
            Horizon = At(Plan.Problem.Settings.Horizon ?? Plan.Schedule?.Makespan ?? 0),
            DoseUnit = Plan.Document.DoseUnit,
            DosePlaces = Doses.PlacesOfTotals(Plan.Problem, least: 6),
            Worked = Worked().Concat(WorkedBeforeStart())
                .GroupBy(each => each.Person, each => each.Span).ToDictionary(person => person.Key, person => person.ToList()),
            MinutesOnDuty = duty.ToDictionary(person => person.Key, person => Minutes(person.Value.Sum(shift => shift.Overlap(0, next.Done)))),
            ShiftsBegun = duty.SelectMany(person => person.Value.Where(GoesOn).Take(1), (person, shift) => (person.Key, At(shift.Start)))
                .ToDictionary(),
            Finished = [.. jobs.Except(next.Unfinished())],
            Left = going.Activities.Where(job => job.Remaining is not null)
                .ToDictionary(job => job.Id, job => new WorkLeft((int)Minutes(times.Periods(job.Remaining ?? 0)), job.DoneBy)),
            Rests = [.. going.Activities.Select(job => job.Id).Except(Plan.Document.Activities.Select(job => job.Id))],
            Stocks = going.Supplies.ToDictionary(supply => supply.Id, supply => supply.Amount),
            Families = going.Equipment.ToDictionary(piece => piece.Id, piece => piece.Family),
            LastRuns = next.Routines.LastStarts.ToDictionary(run => run.Key, run => At(run.Value)),
            MinutesPlanned = Minutes(compliance?.Planned ?? 0),
            MinutesDone = Minutes(compliance?.Done ?? 0),
        };
    }

    private IEnumerable<(string Person, WorkedSpan Span)> Worked()
    {
        foreach (var activity in next.Progress.Problem.Activities)
        {
            // Someone may report in this plan what they did after the next one began.
            var until = week.Job(activity.Id).Basis == Basis.Recorded ? Math.Max(next.Done, Plan.Now) : next.Done;
            foreach (var segment in next.Progress.Work.GetValueOrDefault(activity.Id)?.Segments ?? [])
            {
                var end = Math.Min(segment.End, until);
                var periods = end - segment.Start;
                var span = new WorkedSpan(At(segment.Start), At(end), (int)Minutes(periods), Plan.Problem.Settings.DoseOf(activity.Dose * periods));
                foreach (var person in periods > 0 ? segment.Technicians : [])
                {
                    yield return (person, span);
                }
            }
        }
    }

    // A plan has no periods for work such as a call-out on the Saturday before it. Its pauses are unknown, so it counts up to its duration.
    private IEnumerable<(string Person, WorkedSpan Span)> WorkedBeforeStart()
    {
        var start = Plan.Document.Start();
        foreach (var activity in week.Sources.Draft.Plan.Problem.Activities)
        {
            var facts = week.Record.Facts.GetValueOrDefault(activity.Id);
            if (facts is not { HasBegun: true, Length: null, Start.Time: { Form: not TimeForm.Period } began } || began.Local >= start)
            {
                continue;
            }

            var way = activity.Ways().FirstOrDefault(each => each.ChosenMode == facts.Mode) ?? activity;
            var end = facts.End?.Time.AsEnd() is { } ended && ended < start ? ended : start;
            var elapsed = (int)Math.Ceiling((end - began.Local).TotalMinutes / clock.PeriodMinutes);
            var periods = Math.Min(elapsed, way.Duration);
            var span = new WorkedSpan(began.Local, end, (int)Minutes(periods), Plan.Problem.Settings.DoseOf(way.Dose * periods));
            foreach (var person in periods > 0 ? facts.People : [])
            {
                yield return (person, span);
            }
        }
    }

    private IReadOnlyList<PeriodSpan> DutyOf(Technician person) =>
        Spans.Merge(person.Duty ?? [new PeriodSpan(0, Plan.Problem.Settings.Horizon ?? next.Start)]);

    // Duty is cut off at the horizon, so a shift that ends there may go on.
    private bool GoesOn(PeriodSpan shift) =>
        shift.Start < next.Start && (shift.End > next.Start || (shift.End == next.Start && shift.End == Plan.Problem.Settings.Horizon));

    private DateTime At(int period) => clock.At(period).DateTime;

    private long Minutes(long periods) => periods * clock.PeriodMinutes;
}
