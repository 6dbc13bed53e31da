using Fermata.Board.Plans;

namespace Fermata.Board.Meetings;

/// <summary>Schedules of one plan that each put something else first. One thread adds to them, and any may read them.</summary>
internal sealed class SideBySide
{
    private readonly Snapshot plan;
    private readonly List<SolveResult> found = [];
    private volatile IReadOnlyList<Alternative> alternatives;

    public SideBySide(Snapshot plan)
    {
        var own = WhatMatters.Of(plan.Problem);
        List<Alternative> wanted = [new("Shortest", own.Shortest), new("Kindest to the crew", own.Kindest)];
        if (plan.Problem.HasCosts)
        {
            wanted.Add(new("Cheapest", own.Cheapest));
        }

        (this.plan, alternatives) = (plan, wanted);
    }

    public IReadOnlyList<Alternative> Alternatives => alternatives;

    /// <summary>The first that has not had its solve; null if all have.</summary>
    public Alternative? Next => alternatives.FirstOrDefault(each => !each.WasSolved);

    public Alternative? Of(Proposal proposal) => alternatives.FirstOrDefault(each => each.Proposal == proposal);

    /// <summary>Takes the result for <see cref="Next"/>.</summary>
    public void Add(SolveResult result)
    {
        found.Add(result);
        var next = new List<Alternative>();
        foreach (var (index, alternative) in alternatives.Index())
        {
            next.Add(index < found.Count ? Offered(alternative, found[index], next) : alternative);
        }

        alternatives = next;
    }

    private static bool AreSame(Schedule one, Schedule other) => Change.Between(one, other).Count == 0;

    private Alternative Offered(Alternative alternative, SolveResult own, List<Alternative> before)
    {
        if (own.Schedule is not { } solved)
        {
            return alternative with { WasSolved = true };
        }

        var problem = alternative.Matters.ApplyTo(plan.Problem);
        var best = own.Status == SolveStatus.Late ? solved : BestFor(problem, solved);
        var proposal = alternative.Proposal;
        if (proposal is null || !ReferenceEquals(proposal.View.Schedule, best))
        {
            proposal = Proposal.Afresh(problem, plan.Schedule, ReferenceEquals(best, solved) ? own : KeptSchedule.Judged(problem, best, own));
        }

        return alternative with
        {
            WasSolved = true,
            Proposal = proposal,
            IsAsNow = plan is { Fits: true, Schedule: { } now } && AreSame(now, best),
            SameAs = before.Find(other => other.Proposal is { } offer && AreSame(offer.View.Schedule, best))?.Name,
        };
    }

    // Each search is short, so one may do better on another's terms. The "cheapest" must not stand beside one that costs less,
    // nor the "kindest" beside one that is kinder at no greater price.
    private Schedule BestFor(Problem problem, Schedule own)
    {
        var merits = found.Where(result => result.Status != SolveStatus.Late).Select(result => result.Schedule)
            .Append(plan is { Fits: true, IsLate: false } ? plan.Schedule : null).OfType<Schedule>()
            .Select(schedule => (Schedule: schedule, Merit: Merit.Of(problem, schedule))).ToList();
        var allowance = problem.Settings.Allowance;
        var unbeaten = merits.Where(one => !merits.Exists(other => other.Merit.Main.Beats(one.Merit.Main, allowance)));
        var best = (Schedule: own, Merit: Merit.Of(problem, own));
        foreach (var rival in unbeaten)
        {
            var isAsGood = !best.Merit.Beats(rival.Merit, allowance);
            if (rival.Merit.Main.Beats(best.Merit.Main, allowance) || (isAsGood && Tidiness.Improves(problem, best.Schedule, rival.Schedule)))
            {
                best = rival;
            }
        }

        return best.Schedule;
    }
}

/// <summary>One of the schedules side by side, and the settings that the plan gets with it.</summary>
internal sealed record Alternative(string Name, WhatMatters Matters)
{
    public bool WasSolved { get; init; }

    /// <summary>Null until it is solved, and if no schedule was found.</summary>
    public Proposal? Proposal { get; init; }

    /// <summary>Whether it is the schedule that the plan has.</summary>
    public bool IsAsNow { get; init; }

    /// <summary>The name of an earlier one that has the same schedule.</summary>
    public string? SameAs { get; init; }
}
