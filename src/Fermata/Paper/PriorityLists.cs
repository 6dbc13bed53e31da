namespace Fermata.Paper;

/// <summary>The paper's order of activities (sections 3.2.1 and 3.2.2): the deadline list DL, then L = {NPA, SPA, PA}.</summary>
internal sealed class PriorityLists
{
    private readonly Problem problem;
    private readonly Instance instance;
    private readonly long[] earliestStart;
    private readonly List<int> deadlineList = [];
    private readonly bool[] inDeadlineList;

    public PriorityLists(Problem problem, Instance instance)
    {
        (this.problem, this.instance) = (problem, instance);
        earliestStart = new long[instance.Jobs.Length];
        foreach (var index in instance.Order)
        {
            earliestStart[index] = instance.Jobs[index].Release;
            foreach (var arc in instance.Jobs[index].Before)
            {
                earliestStart[index] = Math.Max(earliestStart[index], earliestStart[arc.Job] + instance.Jobs[arc.Job].Duration + arc.Lag);
            }
        }

        inDeadlineList = new bool[instance.Jobs.Length];
        BuildDeadlineList();
    }

    public static IReadOnlyList<PriorityRule> RulesOf(PriorityRule rule) =>
        rule == PriorityRule.All ? [.. Enum.GetValues<PriorityRule>().Where(single => single != PriorityRule.All)] : [rule];

    /// <summary>The order in which the serial scheme takes the jobs under one rule.</summary>
    public int[] Order(PriorityRule rule)
    {
        var rank = Ranks(rule);
        var list = instance.Jobs.Where(job => !inDeadlineList[job.Index])
            .OrderBy(job => (int)problem.Activities[job.Index].Preemption).ThenBy(job => rank[job.Index]).Select(job => job.Index);
        return FirstWhosePredecessorsArePlaced([.. deadlineList, .. list]);
    }

    // Smaller goes first.
    private long[] Ranks(PriorityRule rule) => rule switch
    {
        PriorityRule.LongestDuration => Array.ConvertAll(instance.Jobs, job => (long)-job.Duration),
        PriorityRule.MostSuccessors => TransitiveClosure.OverSuccessors(instance, _ => -1),
        PriorityRule.EarliestStart => earliestStart,
        PriorityRule.EarliestFinish => Array.ConvertAll(instance.Jobs, job => earliestStart[job.Index] + job.Duration),
        PriorityRule.GreatestRank => TransitiveClosure.OverSuccessors(instance, job => -job.Duration),
        PriorityRule.GreatestResourceDemand => Array.ConvertAll(
            instance.Jobs, job => -job.Duration * (job.Uses.Sum(use => (long)use.Units) + job.Crew.Skills.Sum(need => (long)need.Count))),
        _ => throw new ArgumentOutOfRangeException(nameof(rule)),
    };

    // Equation 3. The paper has no pins; a pinned start has no slack at all.
    private long Slack(Job job) => job.IsPinned ? long.MinValue + job.PinnedStart : job.Deadline - earliestStart[job.Index] - job.Duration;

    private void BuildDeadlineList()
    {
        long[]? predecessors = null;
        var urgent = instance.Jobs.Where(job => job.IsPinned || job.Deadline < instance.Horizon || problem.Activities[job.Index].Deadline is not null);
        foreach (var job in urgent.OrderBy(Slack).Where(job => !inDeadlineList[job.Index]))
        {
            var chain = new List<int> { job.Index };
            inDeadlineList[job.Index] = true;
            for (var next = 0; next < chain.Count; next++)
            {
                foreach (var arc in instance.Jobs[chain[next]].Before.Where(arc => !inDeadlineList[arc.Job]))
                {
                    inDeadlineList[arc.Job] = true;
                    chain.Add(arc.Job);
                }
            }

            var counts = predecessors ??= TransitiveClosure.OverPredecessors(instance, _ => 1);
            deadlineList.AddRange(chain.Order().OrderBy(index => counts[index]));
        }
    }

    private int[] FirstWhosePredecessorsArePlaced(int[] list)
    {
        var position = new long[list.Length];
        for (var at = 0; at < list.Length; at++)
        {
            position[list[at]] = at;
        }

        return instance.OrderBy(position);
    }
}
