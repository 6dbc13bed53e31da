using Fermata.Backlog;
using Fermata.Conflicts;
using Fermata.Insertion;

namespace Fermata.Staffing;

/// <summary>A schedule that is built in one pass, within milliseconds. It shows roughly what some people are worth.</summary>
/// <param name="Shortfall">How far it is from keeping every rule; 0 if it does.</param>
/// <param name="SumOfEnds">It falls when one bottleneck goes, even while another holds the end.</param>
internal sealed record Sketch(long Shortfall, long Penalty = 0, int End = 0, long SumOfEnds = 0)
{
    /// <summary>
    /// The shortfall where no schedule could be built at all. It is greater still for each job that cannot be done alone.
    /// </summary>
    public const long Unbuilt = 1L << 50;

    /// <summary>Set if it keeps every rule.</summary>
    public Schedule? Schedule { get; private init; }

    /// <summary>Less is better.</summary>
    public (long, long, int, long) Rank => (Shortfall, Penalty, End, SumOfEnds);

    /// <param name="guide">A schedule whose order it is to follow. Without one, the most urgent work goes first.</param>
    public static Sketch Of(Problem work, int seed, Budget budget, Schedule? guide = null)
    {
        var required = Selection.RequiredPart(work);
        var (instance, incumbent, conflict) = Presolve.Run(required);
        if (conflict is not null)
        {
            return new Sketch(Unbuilt + 1 + new TrivialInfeasibility(required, instance).FindAll().Count);
        }

        var placer = new Placer(instance);
        var ranks = guide is null ? FirstSchedule.Urgency(instance, placer) : StartsIn(guide, required, instance);
        if (FirstSchedule.Build(instance, ranks, placer, new Rng(seed), budget) is not { } built)
        {
            return new Sketch(Unbuilt);
        }

        var solution = new Solution(built);
        if (incumbent.Proven || !FirstSchedule.IsValid(instance, built))
        {
            return new Sketch(1 + instance.Jobs.Sum(job => (long)job.Lateness(built[job.Index])), 0, solution.Makespan, Ends(solution));
        }

        if (!work.HasPenalty)
        {
            return new Sketch(0, 0, solution.Makespan, Ends(solution)) { Schedule = solution.ToSchedule(required, instance) };
        }

        var backlog = new Candidates(work, 0);
        var full = BacklogFill.Of(backlog.Instance, backlog.Selection, backlog.Widen(required, solution), null, new Rng(seed), budget);
        var penalty = backlog.CertainPenalty + backlog.Selection.PenaltyOf(full);
        return new Sketch(0, penalty, full.Makespan, Ends(full)) { Schedule = full.ToSchedule(backlog.Problem, backlog.Instance) };
    }

    private static long Ends(Solution solution) => solution.Bookings.Sum(booking => (long)booking.End);

    private static long[] StartsIn(Schedule guide, Problem work, Instance instance)
    {
        var entries = Change.ById(guide);
        return Array.ConvertAll(instance.Jobs, job => job.IsPinned
            ? (long)int.MinValue + job.PinnedStart
            : entries.GetValueOrDefault(work.Activities[job.Index].Id)?.Start ?? 0);
    }
}
