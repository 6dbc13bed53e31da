namespace Fermata.Weighting;

/// <summary>A placement for every job, which may overload people and equipment and break links. It keeps track of those clashes.</summary>
internal sealed class RelaxedSchedule
{
    private readonly bool[] isPlaced;
    private readonly ulong[] clashing;

    /// <param name="periods">No work ends later than this.</param>
    public RelaxedSchedule(Instance instance, int periods)
    {
        Placements = Array.ConvertAll(instance.Jobs, job => new Placement(job));
        Loads = new LoadTable(instance, periods);
        Links = new LinkWeights(instance, Placements, Loads.Stride);
        isPlaced = new bool[Placements.Length];
        clashing = new ulong[(Placements.Length + 63) >> 6];
    }

    /// <summary>One may be changed only while its job is lifted.</summary>
    public Placement[] Placements { get; }

    public LoadTable Loads { get; }

    public LinkWeights Links { get; }

    /// <summary>The periods of work of all people together.</summary>
    public long Labour { get; private set; }

    public bool HasClashes => Loads.Overloaded.Count + Links.Broken.Count > 0;

    public bool IsPlaced(Job job) => isPlaced[job.Index];

    public void Lift(Job job)
    {
        if (isPlaced[job.Index])
        {
            Book(job, -1);
        }
    }

    public void Put(Job job)
    {
        Book(job, 1);
        Links.Update(job.Index);
    }

    /// <summary>Writes the jobs that are in a clash, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int WriteClashing(int[] jobs)
    {
        Array.Clear(clashing);
        for (var at = 0; at < Loads.Overloaded.Count; at++)
        {
            Bits.AddAll(clashing, Loads.TakersOf(Loads.Overloaded[at]));
        }

        for (var at = 0; at < Links.Broken.Count; at++)
        {
            Bits.Add(clashing, Links.From(Links.Broken[at]));
            Bits.Add(clashing, Links.To(Links.Broken[at]));
        }

        var count = 0;
        foreach (var job in Bits.Each(clashing))
        {
            jobs[count++] = job;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Clashes(int job)
    {
        for (var at = 0; at < Loads.Overloaded.Count; at++)
        {
            if (Bits.Has(Loads.TakersOf(Loads.Overloaded[at]), job))
            {
                return true;
            }
        }

        return Links.BreaksAny(job);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Book(Job job, int sign)
    {
        var (placement, loads) = (Placements[job.Index], Loads);
        isPlaced[job.Index] = sign > 0;
        for (var step = 0; step < placement.Periods.Length; step++)
        {
            Labour += sign * placement.CrewSizes[step];
            foreach (var person in placement.Crew(step))
            {
                loads.TakePerson((person * loads.Stride) + placement.Periods[step], job.Index, sign);
            }
        }

        foreach (ref readonly var use in job.Uses.AsSpan())
        {
            var row = loads.EquipmentRow(use.Equipment);
            if (use.Held)
            {
                for (var period = placement.Start; period < placement.End; period++)
                {
                    loads.Take(row + period, job.Index, sign * use.Units);
                }
            }
            else
            {
                foreach (var period in placement.Periods)
                {
                    loads.Take(row + period, job.Index, sign * use.Units);
                }
            }
        }
    }
}
