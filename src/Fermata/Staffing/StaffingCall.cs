using Fermata.Backlog;
using Fermata.Replanning;
using Fermata.Schedules;
using Fermata.Solving;

namespace Fermata.Staffing;

/// <summary>What both questions share: the past, the limits, and the way from a schedule for the rest to a checked result.</summary>
internal sealed class StaffingCall
{
    private const double SecondsPerSpan = 2e-7;
    private const double SecondsPerActivity = 3e-5;

    private readonly double secondsPerCheck;

    /// <param name="asked">The problem with whatever the question makes required.</param>
    public StaffingCall(Problem asked, StaffingOptions options, CancellationToken cancellation)
    {
        Earlier = options.Schedule;
        Now = Math.Max(asked.Now, Earlier?.Now ?? 0);
        if (Earlier is not null && Replanner.ImpossibleHistory(Earlier, Now) is { } id)
        {
            throw new ArgumentException($"The history of {Phrases.Quote(id)} cannot have happened.", nameof(options));
        }

        Options = options.Solve with { AllowLate = false, Confidence = null };
        Budget = new SolveRequest(asked, Options, null, cancellation).Budget;
        secondsPerCheck = (SecondsPerSpan * asked.Technicians.Sum(person => (long)(person.Duty?.Count ?? 0)))
            + (SecondsPerActivity * asked.Activities.Count);
        History = new History(asked, Earlier ?? new Schedule([]), Now);
    }

    public int Now { get; }

    public Schedule? Earlier { get; }

    public SolveOptions Options { get; }

    public Budget Budget { get; }

    public History History { get; }

    /// <summary>The part of some work that cannot be left out.</summary>
    public static Problem Required(Problem work) => Selection.RequiredPart(work).WithRoutineStandIns();

    /// <summary>
    /// The same work with a horizon no later than a time, and without the years of shifts after it, which are slow to compile.
    /// </summary>
    public static Problem Until(Problem work, int time)
    {
        var horizon = Math.Min(time, work.Settings.Horizon ?? time);

        // Late work in a sketch runs on a little past the horizon.
        List<PeriodSpan>? Near(IReadOnlyList<PeriodSpan>? spans) => spans?.Where(span => span.Start <= horizon + 64).ToList();
        return new Problem(
            work.Activities,
            work.Technicians.Select(person => person with { Available = Near(person.Available), Overtime = Near(person.Overtime) ?? [] }),
            work.Equipment.Select(piece => piece with { Available = Near(piece.Available) }),
            work.Settings with { Horizon = horizon });
    }

    /// <summary>The time that is left once so many schedules have been through the checker.</summary>
    public Budget Before(int checks) => Options.Iterations is null
        ? Budget.AtMost(Math.Max(Budget.SecondsLeft / 2, Budget.SecondsLeft - (checks * secondsPerCheck)))
        : Budget;

    /// <summary>The schedule in force, if it is still valid.</summary>
    public Schedule? InForce(Problem problem)
    {
        var schedule = Earlier is null ? null : new Schedule(Earlier.Activities) { Now = Now, LeftOut = Earlier.LeftOut };
        return schedule is not null && Checker.Check(problem, schedule).Count == 0 ? schedule : null;
    }

    /// <summary>The past, followed by a schedule for some of the rest.</summary>
    public Schedule Whole(Schedule rest)
    {
        var leftOut = History.Rest.HasPenalty ? new LeftOutReasons(History.Rest, null, null).For(rest) : [];
        return History.FollowedBy(new Schedule(rest.Activities) { LeftOut = leftOut });
    }

    /// <summary>Puts a schedule through the checker, with bounds that are known to hold for the problem.</summary>
    public SolveResult Checked(Problem problem, Schedule schedule, int leastMakespan = 0, long leastPenalty = 0) =>
        new SolveRequest(problem, Options, null, CancellationToken.None) { Now = Now }
            .Result(new Outcome(schedule, leastMakespan, leastPenalty));

    /// <summary>Solves for every objective and preference, keeping the past.</summary>
    /// <param name="start">A valid schedule to go on from, if there is one.</param>
    public SolveResult Solve(Problem problem, Schedule? start, Budget budget)
    {
        // Once nothing is late or left out, all the time can go to the end. A backlog's solve would keep most of it for the penalty.
        if (start is { LeftOut.Count: 0 } && problem is { HasPenalty: true, HasCosts: false } && Penalties.Of(problem, start) == 0)
        {
            var shortened = Solve(problem.AsScheduled(start), start, budget);
            return Checked(problem, shortened.Schedule ?? start, shortened.LowerBound);
        }

        var options = Options with { TimeLimit = TimeSpan.FromSeconds(budget.SecondsLeft) };
        var request = new SolveRequest(problem, options, null, budget.Token);

        // A backlog can go on from a schedule only in a repair, which does not look for the least cost.
        var repairs = start is not null && problem is { HasPenalty: true, HasCosts: false };
        var earlier = repairs ? start : Earlier;
        return new PlanRun(problem, earlier, Now, Preference.Shortest, options, request) { IsAfresh = !repairs, Start = start }.Run();
    }
}
