namespace Fermata.Proof.CpSat;

/// <summary>
/// A Boolean for each job and period, and a sum for each resource and period. It grows with the horizon,
/// but the periods of split work have no order to search through, which makes it far stronger where much work is split.
/// </summary>
internal sealed class TimeIndexedModel : ExactModel
{
    private const int None = -1;
    private const double LittleToSpare = 0.15;

    // For each job and each period of its window: the variable that says it is worked on, and the one that says it is under way.
    private readonly int[][] working;
    private readonly int[][] underWay;
    private readonly Dictionary<(int Class, int Period), List<LinearTerm>> taken = [];

    public TimeIndexedModel(TimeWindows windows, TechnicianClass[] classes, int lowerBound, Booking[]? hint, Budget budget)
        : base(windows, classes, lowerBound, hint, budget)
    {
        underWay = Array.ConvertAll(Instance.Jobs, UnderWay);
        working = Array.ConvertAll(Instance.Jobs, job => job.IsWhole ? AddWhole(job) : AddSplit(job));
        foreach (var ((group, _), heads) in taken)
        {
            Model.AtMost(heads, classes[group].Size);
        }

        foreach (var pool in Instance.Pools)
        {
            if (budget.Spent)
            {
                throw new OperationCanceledException();
            }

            Limit(pool.Demands, period => pool.Capacity(Instance.Profile, period, OnDuty[period]));
        }
    }

    /// <summary>About as many as the model will have variables.</summary>
    public static long Size(TimeWindows windows, TechnicianClass[] classes)
    {
        var classPeriods = new long[windows.Target + 1];
        for (var period = 0; period < windows.Target; period++)
        {
            classPeriods[period + 1] = classPeriods[period] + classes.Count(group => windows.Instance.Profile.OnDuty(group.First, period));
        }

        return windows.Instance.Jobs.Sum(job =>
        {
            var (first, end) = (windows.EarliestStart[job.Index], windows.LatestEnd[job.Index]);
            return (4L * (end - first)) + (job.Crew.IsAttended ? classPeriods[end] - classPeriods[first] : 0);
        });
    }

    // Under way means begun and not yet over. One of the two always holds, so it is their sum less 1.
    private int[] UnderWay(Job job)
    {
        var (index, first, hint) = (job.Index, Windows.EarliestStart[job.Index], Hint?[job.Index]);
        var variables = new int[job.Duration == 0 ? 0 : Windows.LatestEnd[index] - first];
        var begun = new int[variables.Length];
        for (var at = 0; at < variables.Length; at++)
        {
            var period = first + at;
            begun[at] = period >= Windows.LatestStart[index] ? Model.True : IsAtMost(Starts[index], period, hint?.Start);
            int? over = period < Windows.EarliestEnd[index] ? null : job.IsWhole ? begun[at - job.Duration] : IsAtMost(Ends[index], period, hint?.End);
            variables[at] = over is null ? begun[at] : Model.Boolean(hint?.Start <= period && period < hint.End);
            if (over is { } ended)
            {
                Model.Between([new(variables[at]), new(begun[at], -1), new(ended)], 0, 0);
            }
        }

        return variables;
    }

    private int IsAtMost(int variable, int value, int? hint)
    {
        var literal = Model.Boolean(hint <= value);
        Model.AtMost([new(variable)], value, literal);
        Model.AtLeast([new(variable)], value + 1, CpSatModel.Not(literal));
        return literal;
    }

    private int[] AddWhole(Job job)
    {
        var hint = Hint?[job.Index];
        var crew = AddWorkPiece(job, Starts[job.Index], 0, Model.True, hint?.Start ?? 0, _ => true);
        foreach (var (at, works) in underWay[job.Index].Index())
        {
            var period = Windows.EarliestStart[job.Index] + at;
            foreach (var share in crew)
            {
                if (!Bits.Has(OnDuty[period], Classes[share.Class].First))
                {
                    Model.AtMost([new(share.Variable)], 0, works);
                    continue;
                }

                var heads = Model.Variable(0, share.Most, hint?.Start <= period && period < hint.End ? share.Hinted : 0);
                Model.AtLeast([new(heads), new(share.Variable, -1)], 0, works);
                Take(share.Class, period, heads);
            }
        }

        return underWay[job.Index];
    }

    private int[] AddSplit(Job job)
    {
        var open = Windows.Open(job);
        var variables = new int[underWay[job.Index].Length];
        for (var at = 0; at < variables.Length; at++)
        {
            var period = Windows.EarliestStart[job.Index] + at;
            var isOpen = period >= job.Release && Bits.Has(open, period);
            variables[at] = isOpen ? Model.Boolean(Hint is not null && !Hint[job.Index].CrewAt(period).IsEmpty) : None;
            if (variables[at] == None)
            {
                continue;
            }

            Model.AnyOf(CpSatModel.Not(variables[at]), underWay[job.Index][at]);
            if (FirstWork[job.Index] != Starts[job.Index])
            {
                Model.AtMost([new(FirstWork[job.Index])], period, variables[at]);
            }

            if (period == job.PinnedStart && !job.IsPaused)
            {
                Model.AnyOf(variables[at]);
            }

            foreach (var share in AddWorkPiece(job, null, period, variables[at], period, group => Bits.Has(OnDuty[period], group.First)))
            {
                Take(share.Class, period, share.Variable);
            }
        }

        Model.Between(variables.Where(works => works != None).Select(works => new LinearTerm(works)), job.Duration, job.Duration);
        return variables;
    }

    private void Take(int group, int period, int heads)
    {
        if (!taken.TryGetValue((group, period), out var terms))
        {
            taken[(group, period)] = terms = [];
        }

        terms.Add(new LinearTerm(heads));
    }

    // Where a pool is nearly full, its total idle capacity is fixed by a redundant constraint, so CP-SAT sees early when too much has been wasted.
    private void Limit(PoolDemand[] demands, Func<int, int> capacityIn)
    {
        var (idle, offered) = (new List<(List<LinearTerm> Terms, int Capacity)>(), 0L);
        for (var period = 0; period < Windows.Target; period++)
        {
            var (all, capacity) = (TermsIn(demands, period, countHolding: true), capacityIn(period));
            if (all.Sum(term => term.Factor) > capacity)
            {
                Model.AtMost(all, capacity);
            }

            var work = TermsIn(demands, period, countHolding: false);
            idle.Add((work, (int)Math.Min(capacity, work.Sum(term => term.Factor))));
            offered += idle[^1].Capacity;
        }

        var spare = offered - demands.Sum(demand => (long)demand.Units * Instance.Jobs[demand.Job].Duration);
        if (spare >= 0 && spare < LittleToSpare * offered && Hint?.Any(booking => booking.End > Windows.Target) != false)
        {
            Model.Between([.. idle.Select(period => Idle(period.Terms, period.Capacity))], spare, spare);
        }
    }

    private LinearTerm Idle(List<LinearTerm> work, int capacity)
    {
        var idle = new LinearTerm(Model.Variable(0, capacity, 0));
        Model.Between([.. work, idle], capacity, capacity);
        return idle;
    }

    private List<LinearTerm> TermsIn(PoolDemand[] demands, int period, bool countHolding)
    {
        var terms = new List<LinearTerm>();
        foreach (var demand in demands)
        {
            var variables = (demand.Held && countHolding ? underWay : working)[demand.Job];
            if (period - Windows.EarliestStart[demand.Job] is >= 0 and var at && at < variables.Length && variables[at] != None)
            {
                terms.Add(new LinearTerm(variables[at], demand.Units));
            }
        }

        return terms;
    }
}
