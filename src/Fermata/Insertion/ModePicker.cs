namespace Fermata.Insertion;

/// <summary>Chooses a job's mode as it is placed: mostly the one that it had, and otherwise any, or the one that ends first. One for each thread.</summary>
internal sealed class ModePicker(Instance instance, WorkingSolution working, Placer placer, Rng rng)
{
    private const double SameModeChance = 0.5;
    private const double EarlierModeChance = 0.9;
    private const double AnyModeChance = 0.4;
    private const double HeedSuccessorsChance = 0.8;
    private const int MostModesTried = 8;

    private readonly CrewRestriction crews = new(instance, working, placer, rng);
    private readonly Booking trial = new(instance.Staff.Words, 16);
    private readonly List<Job> candidates = [];

    /// <summary>In a re-plan, what each job had before.</summary>
    public Booking?[]? Earlier { get; set; }

    /// <summary>Finds a mode, periods and crews that go with the placed predecessors. They may not go with the placed successors.</summary>
    /// <param name="leastEnd">The time before which it must not end. <paramref name="find"/> sees to that itself.</param>
    /// <param name="atRandom">Whether to leave something to chance.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Find(Job job, int from, int leastEnd, int pricing, bool atRandom, FindWork find, Booking found)
    {
        var heedsSuccessors = !atRandom || job.Couplings.Length == 0 || rng.Chance(HeedSuccessorsChance);
        crews.Begin(job, heedsSuccessors, atRandom);
        if (job.Modes.Length == 0)
        {
            return crews.Find(job, from, leastEnd, pricing, find, found);
        }

        ListCandidates(job, heedsSuccessors);
        if (FirstChoice(job, atRandom) is { } way && crews.Find(way, from, leastEnd, pricing, find, found))
        {
            return true;
        }

        var best = (Excess: double.MaxValue, End: 0.0);
        for (int tried = 0, at = atRandom ? rng.Next(candidates.Count) : 0; tried < candidates.Count && (tried < MostModesTried || best.Excess == double.MaxValue); tried++, at++)
        {
            var candidate = candidates[at % candidates.Count];
            var excess = working.Ledger.ExcessWith(job, candidate.Mode);
            if (excess <= best.Excess && crews.Find(candidate, from, leastEnd, pricing, find, trial) && (excess, Lateness(candidate, atRandom)) is var rank && rank.CompareTo(best) < 0)
            {
                best = rank;
                found.CopyFrom(trial);
            }
        }

        return best.Excess < double.MaxValue;
    }

    /// <summary>Whether two placed jobs are as their coupling asks.</summary>
    public bool Holds(Coupling coupling) => coupling.Allows(working.Bookings[coupling.From].Mode, working.Bookings[coupling.To].Mode) && crews.Holds(coupling);

    private double Lateness(Job way, bool atRandom) => trial.End + ((double)instance.Horizon * way.Lateness(trial)) + (atRandom ? 0.5 * instance.TypicalDuration * rng.NextDouble() : 0);

    private Job? FirstChoice(Job job, bool atRandom)
    {
        var earlier = Earlier?[job.Index];
        var mode = earlier is not null && (!atRandom || rng.Chance(EarlierModeChance)) ? earlier.Mode
            : !atRandom || candidates.Count == 0 ? -1
            : rng.Chance(SameModeChance) ? working.Ledger.Modes[job.Index]
            : rng.Chance(AnyModeChance) ? candidates[rng.Next(candidates.Count)].Mode
            : -1;
        foreach (var candidate in candidates)
        {
            if (candidate.Mode == mode)
            {
                return candidate;
            }
        }

        return null;
    }

    private void ListCandidates(Job job, bool heedsSuccessors)
    {
        candidates.Clear();
        foreach (var mode in job.OpenModes)
        {
            var fits = true;
            foreach (var coupling in job.Couplings)
            {
                var other = working.Bookings[coupling.OtherThan(job.Index)];
                fits &= other.Count == 0 || (coupling.To == job.Index ? coupling.Allows(other.Mode, mode) : !heedsSuccessors || coupling.Allows(mode, other.Mode));
            }

            if (fits)
            {
                candidates.Add(job.Modes[mode]);
            }
        }
    }
}
