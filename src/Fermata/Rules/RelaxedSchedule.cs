namespace Fermata.Rules;

/// <summary>
/// A place for each job that it could have alone, whatever rules that breaks between jobs. It
/// passes each change on to the rules.
/// </summary>
internal sealed class RelaxedSchedule
{
    private readonly Booking?[] placed;
    private readonly WeightedRule[] rules;
    private readonly WeightedRule[][] rulesOf;

    /// <param name="more">Rules besides the problem's own.</param>
    public RelaxedSchedule(Arena arena, params WeightedRule[] more)
    {
        WeightedRule[] all = [.. arena.Rules(), .. more];
        placed = arena.Placed;
        Bookings = Booking.ForEach(arena.Instance);
        rulesOf = Array.ConvertAll(arena.Instance.Jobs, job => Array.FindAll(all, rule => rule.Concerns(job)));
        rules = [.. all.Intersect(rulesOf.SelectMany(each => each).Concat(all.OfType<CapacityRule>()))];
    }

    /// <summary>One may be changed only while its job is lifted. That of a job which is left out is empty.</summary>
    public Booking[] Bookings { get; }

    public bool HasClashes
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            foreach (var rule in rules)
            {
                if (rule.IsBroken)
                {
                    return true;
                }
            }

            return false;
        }
    }

    public bool IsPlaced(Job job) => placed[job.Index] is not null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lift(Job job)
    {
        if (placed[job.Index] is { } booking)
        {
            placed[job.Index] = null;
            foreach (var rule in rulesOf[job.Index])
            {
                rule.Lift(job.In(booking), booking);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Put(Job job)
    {
        var booking = placed[job.Index] = Bookings[job.Index];
        foreach (var rule in rulesOf[job.Index])
        {
            rule.Put(job.In(booking), booking);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(Job way, Prices prices)
    {
        foreach (var rule in rulesOf[way.Index])
        {
            rule.Price(way, prices);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Clashes(Job job)
    {
        if (placed[job.Index] is not { } booking)
        {
            return false;
        }

        foreach (var rule in rulesOf[job.Index])
        {
            if (rule.IsBrokenBy(job.In(booking), booking))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Blame(IndexSet jobs)
    {
        foreach (var rule in rules)
        {
            rule.Blame(jobs);
        }
    }

    /// <inheritdoc cref="WeightedRule.AddCompanions"/>
    public void AddCompanions(Job job, IndexSet jobs)
    {
        foreach (var rule in rulesOf[job.Index])
        {
            rule.AddCompanions(job.In(Bookings[job.Index]), Bookings[job.Index], jobs);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RaiseWeights()
    {
        foreach (var rule in rules)
        {
            rule.RaiseWeights();
        }
    }

    public void Decay(float kept) => Array.ForEach(rules, rule => rule.Decay(kept));
}
