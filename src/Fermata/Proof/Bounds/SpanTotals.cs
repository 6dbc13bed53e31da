using System.Numerics;

namespace Fermata.Proof.Bounds;

/// <summary>The bound from limits for spans of time: a group of people can take only so much work, and so much dose, before a target.</summary>
internal sealed class SpanTotals(Instance instance)
{
    private readonly long highestDose = instance.Jobs.Select(job => job.Dose).Append(0).Max();

    /// <summary>False only where no schedule ends by the target.</summary>
    public bool Fit(int target) =>
        (instance.Site.Kinds & RuleKinds.SpanLimits) == 0 || (Fit(target, isDose: false) && Fit(target, isDose: true));

    private bool Fit(int target, bool isDose)
    {
        var wholePlan = isDose ? instance.Budgets.MaxDose : instance.Budgets.MaxWork;
        long[] most = [.. wholePlan.Select((limit, person) => Math.Min(limit, MostOf(person, target, isDose)))];
        decimal AmountOf(Job job) => (decimal)job.Duration * (isDose ? job.Dose : 1);
        decimal Needed(ResourcePool pool) => pool.Demands.Sum(demand => demand.Units * AmountOf(instance.Jobs[demand.Job]));
        return instance.Pools.All(pool => pool.People is not { } people || Needed(pool) <= Bits.Members(people).Sum(person => (decimal)most[person]));
    }

    // By the end of a span, nobody has taken more than by its start, plus its limit.
    private long MostOf(int person, int target, bool isDose)
    {
        var limits = Array.FindAll(instance.Site.LimitsOf(person), limit => limit.IsDose == isDose && limit.From < target);
        var ending = limits.ToLookup(limit => Math.Min(limit.To, target));
        var takenBy = new Dictionary<int, long>();
        var (last, taken) = (0, 0L);
        foreach (var time in limits.Select(limit => limit.From).Union(ending.Select(spans => spans.Key)).Append(target).Order())
        {
            taken += DutyOf(person, last, time) * (isDose ? highestDose : 1);
            taken = ending[time].Select(limit => takenBy[limit.From] + limit.Left).Append(taken).Min();
            (takenBy[time], last) = (taken, time);
        }

        return taken;
    }

    private long DutyOf(int person, int start, int end)
    {
        var periods = 0L;
        for (var word = start >> 6; start < end && word << 6 < end; word++)
        {
            periods += BitOperations.PopCount(instance.Profile.Word(word)[person] & Bits.Span(word, start, end));
        }

        return periods;
    }
}
