namespace Fermata.Proof.Bounds;

/// <summary>
/// The bound from sets of jobs that can run together. Give each job's work a weight: no period gets more done than its heaviest set,
/// so if all those fall short of the work, the target cannot be met. Column generation only proposes the weights.
/// The proof is in whole numbers, and no rounding in the linear programme can make it wrong.
/// </summary>
internal sealed class CompatibleSets(Instance instance, WorkClock clock)
{
    private const int MostJobs = 256;
    private const int MostPeriods = 4096;
    private const double Scale = 1 << 20;

    // Dual smoothing: prices that stay near the best so far swing less, so column generation ends sooner.
    private const double Smoothing = 0.6;

    private readonly Placer placer = new(instance);
    private readonly PeriodClasses periodClasses = new(instance);

    // The weights that refuted a target last are a good start for the next.
    private long[]? lastWeights;

    // For each period, the sets that did all the work last time, or all those of an unfinished try. Windows that differ little need few others.
    private ILookup<int, int[]>? lastSets;

    public static bool Suits(Instance instance, int target) => instance.Jobs.Length is > 0 and <= MostJobs && target <= MostPeriods;

    /// <summary>Whether it is proven, within the time given, that no schedule ends by the target.</summary>
    /// <remarks>If the time runs out, the next call goes on from the sets and weights found so far.</remarks>
    public bool Refutes(int target, double seconds) => TimeWindows.For(instance, target, placer) is not { } windows || Refutes(windows, seconds, resumes: true);

    /// <summary>The same for given windows, which may be narrower than the instance's own. Each such trial is different, so an unfinished one leaves nothing behind.</summary>
    public bool Refutes(TimeWindows windows, double seconds) => Refutes(windows, seconds, resumes: false);

    private static ILookup<int, int[]> ByPeriod(IEnumerable<(int Class, int[] Jobs)> sets, List<PeriodClass> classes) =>
        sets.SelectMany(set => classes[set.Class].Periods, (set, period) => (period, set.Jobs)).ToLookup(use => use.period, use => use.Jobs);

    private bool Refutes(TimeWindows windows, double seconds, bool resumes)
    {
        var until = clock.Used + seconds;
        if (periodClasses.For(windows, () => !clock.Before(until)) is not { } classes)
        {
            return false;
        }

        using var programme = new MasterProblem(instance.Jobs, classes);
        AddLastSets(programme, classes);
        var steady = lastWeights is null ? Array.ConvertAll(instance.Jobs, _ => 0.0) : Array.ConvertAll(lastWeights, weight => weight / Scale);
        var (bestShortfall, smoothing) = (double.MinValue, lastWeights is null ? 0 : 1.0);
        while (clock.Before(until) && programme.Solve(clock.For(until - clock.Used)))
        {
            clock.Count(200 + programme.Columns);
            if (programme.Undone <= 1e-6)
            {
                lastSets = ByPeriod(programme.SetsInUse(), classes);
                return false;
            }

            var (prices, periodPrices, columns) = (programme.JobPrices(), programme.PeriodPrices(), programme.Columns);
            var weights = Array.ConvertAll(instance.Jobs, job => (long)(Scale * double.Lerp(prices[job.Index], steady[job.Index], smoothing)));
            if (Heaviest(classes, weights, until) is not { } sets)
            {
                break;
            }

            var shortfall = instance.Jobs.Sum(job => weights[job.Index] * job.Duration) - classes.Zip(sets, (periods, set) => periods.Periods.Count * set.Weight).Sum();
            if (shortfall > 0)
            {
                lastWeights = weights;
                return true;
            }

            foreach (var (index, set) in sets.Index().Where(pair => pair.Item.Jobs.Sum(job => prices[job]) > periodPrices[pair.Index] + 1e-5))
            {
                programme.Add(index, set.Jobs);
            }

            if (programme.Columns == columns && smoothing == 0)
            {
                return false;
            }

            (bestShortfall, steady) = shortfall > bestShortfall ? (shortfall, Array.ConvertAll(weights, weight => weight / Scale)) : (bestShortfall, steady);
            smoothing = programme.Columns == columns ? 0 : Smoothing;
        }

        if (resumes && bestShortfall > double.MinValue)
        {
            lastSets = ByPeriod(programme.Sets(), classes);
            lastWeights = Array.ConvertAll(steady, weight => (long)(Scale * weight));
        }

        return false;
    }

    private void AddLastSets(MasterProblem programme, List<PeriodClass> classes)
    {
        foreach (var (index, (_, open, periods)) in classes.Index())
        {
            foreach (var set in periods.SelectMany(period => lastSets?[period] ?? []).Distinct())
            {
                programme.Add(index, Array.FindAll(set, job => Bits.Has(open, job)));
            }
        }
    }

    // Each class's heaviest set, filled up with jobs that weigh nothing: those cost no search, and save many rounds.
    private List<JobSet>? Heaviest(List<PeriodClass> classes, long[] weights, double until)
    {
        var search = new MaxWeightSet(weights.Length, clock, until);
        var order = Enumerable.Range(0, weights.Length).OrderByDescending(job => weights[job]).ToArray();
        var sets = new List<JobSet>();
        foreach (var (compatibility, open, _) in classes)
        {
            if (!search.Find(compatibility, Array.FindAll(order, job => weights[job] > 0 && Bits.Has(open, job)), weights))
            {
                return null;
            }

            var set = new List<int>();
            foreach (var job in search.Members.Concat(order))
            {
                if (Bits.Has(open, job) && set.TrueForAll(member => Bits.Has(compatibility.Partners[member], job)) && compatibility.TryAdd(job))
                {
                    set.Add(job);
                }
            }

            set.ForEach(_ => compatibility.RemoveLast());
            sets.Add(new JobSet([.. set], search.Weight));
        }

        return sets;
    }

    private sealed record JobSet(int[] Jobs, long Weight);
}
