using Fermata.Proof.Bounds;
using Fermata.Proof.Sat;

namespace Fermata.Proof.ClauseLearning;

/// <summary>Works out what each job takes in each period, for the <see cref="PeriodCapacities"/>.</summary>
internal sealed class PeriodClaims
{
    /// <summary>With more people on duty, testing crews exactly costs more than it gains.</summary>
    public const int MostPeopleForCrews = 8;

    // Loads are 16-bit numbers. A larger pool is left out, which only weakens the model.
    private const int LargestCapacity = 4000;

    private readonly Formula formula;
    private readonly Instance instance;
    private readonly JobLiterals[] jobs;
    private readonly List<ResourcePool> pools;
    private readonly Dictionary<ulong[], CrewSets> crewSets = new(SequenceComparer<ulong>.Instance);

    public PeriodClaims(Formula formula, TimeWindows windows, JobLiterals[] jobs)
    {
        this.formula = formula;
        this.jobs = jobs;
        instance = windows.Instance;
        OnDuty = instance.Profile.OnDuty(instance.Staff, windows.Target);
        pools = [.. instance.Pools.Where(pool => pool.FullCapacity(instance) <= LargestCapacity)];
    }

    public ulong[][] OnDuty { get; }

    public static bool CountsEveryPool(Instance instance) => instance.Pools.All(pool => pool.FullCapacity(instance) <= LargestCapacity);

    /// <summary>Null where nobody is on duty, or too many.</summary>
    public CrewSets? CrewsIn(int period)
    {
        var people = OnDuty[period];
        return Bits.Count(people) is 0 or > MostPeopleForCrews ? null : crewSets.GetValueOrDefault(people) ?? (crewSets[people] = new CrewSets(instance, people));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PeriodCapacities ToPropagator()
    {
        var timetable = new PeriodCapacities(pools.Count);
        var claims = Array.ConvertAll(OnDuty, _ => new List<PeriodClaim>());
        var (atWork, held) = (Array.ConvertAll(jobs, _ => new short[pools.Count]), Array.ConvertAll(jobs, _ => new short[pools.Count]));
        foreach (var (index, pool) in pools.Index())
        {
            foreach (var demand in pool.Demands)
            {
                (demand.Held ? held : atWork)[demand.Job][index] = (short)Math.Min(demand.Units, LargestCapacity + 1);
            }
        }

        var crews = Enumerable.Range(0, OnDuty.Length).Select(CrewsIn).ToArray();
        foreach (var job in jobs)
        {
            AddWork(claims, crews, job, timetable.Amounts(atWork[job.Job.Index]));
            for (var (period, amounts) = (job.First, timetable.Amounts(held[job.Job.Index])); period < job.End && job.Job.Preemption == Preemption.Partial; period++)
            {
                claims[period].Add(new PeriodClaim(job.HoldsIn(period), amounts, null));
            }

            AddWaits(claims, job, timetable);
        }

        var capacities = new short[pools.Count];
        for (var period = 0; period < claims.Length; period++)
        {
            for (var pool = 0; pool < capacities.Length; pool++)
            {
                capacities[pool] = (short)pools[pool].Capacity(instance.Profile, period, OnDuty[period]);
            }

            timetable.AddPeriod(capacities, crews[period], claims[period]);
        }

        return timetable;
    }

    // Whole work takes its crew from those who stay for all of it. Where that depends on its start, each run of starts has a claim of its own.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWork(List<PeriodClaim>[] claims, CrewSets?[] crews, JobLiterals job, int amounts)
    {
        List<StartRun>? runs = null;
        for (var period = job.First; period < job.End; period++)
        {
            if (job.WorksIn(period) == Literal.False)
            {
                continue;
            }

            int[]? choices = null;
            if (job.Job.Crew.IsAttended && crews[period] is { } sets)
            {
                choices = sets.Of(job.Job);
                if (job.IsWhole)
                {
                    var covering = (runs ??= StartRuns(job)).FindAll(run => run.First <= period && period < run.Last + job.Job.Duration);
                    foreach (var run in covering.Count > 1 ? covering : [])
                    {
                        var startsInRun = formula.Both(job.BegunBy(Math.Min(run.Last, period)), Literal.Not(job.BegunBy(Math.Max(run.First - 1, period - job.Job.Duration))));
                        claims[period].Add(new PeriodClaim(startsInRun, PeriodCapacities.Nothing, sets.Within(choices, run.People)));
                    }

                    choices = covering.Count == 1 ? sets.Within(choices, covering[0].People) : null;
                }
            }

            claims[period].Add(new PeriodClaim(job.WorksIn(period), amounts, choices));
        }
    }

    private List<StartRun> StartRuns(JobLiterals job)
    {
        var runs = new List<StartRun>();
        foreach (var start in job.Choices)
        {
            var people = OnDuty[start];
            for (var period = start + 1; period < start + job.Job.Duration; period++)
            {
                people = OnDuty[period] == OnDuty[period - 1] ? people : Bits.Common(people, OnDuty[period]);
            }

            if (runs.Count > 0 && runs[^1].People.AsSpan().SequenceEqual(people))
            {
                runs[^1] = runs[^1] with { Last = start };
            }
            else
            {
                runs.Add(new StartRun(start, start, people));
            }
        }

        return runs;
    }

    // Equipment that is kept for this job is taken from its predecessor's end until its own start, unless that depends on a mode.
    private void AddWaits(List<PeriodClaim>[] claims, JobLiterals job, PeriodCapacities timetable)
    {
        foreach (var keep in job.Job.Keeps.Where(keep => keep.To == job.Job.Index && !job.Job.IsPaused && jobs[keep.From].Job.Modes.Length == 0).Distinct())
        {
            var amounts = timetable.Amounts([.. pools.Select(pool => (short)(pool.People is null && pool.Equipment == keep.Use.Equipment ? Math.Min(keep.Use.Units, LargestCapacity + 1) : 0))]);
            for (var period = Math.Max(keep.NotBefore, jobs[keep.From].First); period < job.End; period++)
            {
                claims[period].Add(new PeriodClaim(formula.Both(jobs[keep.From].EndedBy(period), Literal.Not(job.BegunBy(period))), amounts, null));
            }
        }
    }

    /// <summary>Starts in a row for which the same people stay throughout.</summary>
    private readonly record struct StartRun(int First, int Last, ulong[] People);
}
