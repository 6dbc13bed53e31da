namespace Fermata.Model;

/// <summary>What a job asks of its crew.</summary>
internal sealed class CrewNeed
{
    // Hall's condition has 2^n - 1 quotas for n skills.
    private const int MostSkillsForHall = 4;

    private static long count;

    public CrewNeed(Staff staff, IEnumerable<Need> skills, int minTechnicians, int[] pinned)
    {
        Staff = staff;
        Skills = [.. skills];
        MinTechnicians = minTechnicians;
        Pinned = pinned;
        long covered = 0;
        foreach (var need in Skills)
        {
            covered = staff.Exclusive ? covered + need.Count : Math.Max(covered, need.Count);
        }

        LeastSize = (int)Math.Min(Math.Max(covered, Math.Max(minTechnicians, pinned.Length)), int.MaxValue);
        Needs = minTechnicians <= covered ? Skills : [.. Skills, new(staff.Anyone, staff.Exclusive ? minTechnicians - (int)covered : minTechnicians)];
        QuotasSuffice = !staff.Exclusive || Needs.Length <= MostSkillsForHall;
        Quotas = staff.Exclusive ? ExclusiveQuotas(staff) : Array.ConvertAll(Needs, need => new Quota(staff.Holders[need.Skill], need.Count));
    }

    /// <summary>Tells it from every other, for caches.</summary>
    public long Id { get; } = Interlocked.Increment(ref count);

    /// <summary>Who counts towards its skills. See <see cref="DatedSkills.Throughout"/>.</summary>
    public Staff Staff { get; }

    /// <summary>The skills that the activity names.</summary>
    public Need[] Skills { get; }

    public int MinTechnicians { get; }

    /// <summary><see cref="Skills"/>, and a need for <see cref="Staff.Anyone"/> where they alone do not make up the numbers.</summary>
    public Need[] Needs { get; }

    public int[] Pinned { get; }

    /// <summary>No crew is smaller.</summary>
    public int LeastSize { get; }

    public bool IsAttended => LeastSize > 0;

    /// <summary>Head counts that any crew meets.</summary>
    public Quota[] Quotas { get; }

    /// <summary>Whether people who meet the quotas always make a crew: so with shared skills, or up to four exclusive ones.</summary>
    public bool QuotasSuffice { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool QuotasAreMetBy(ReadOnlySpan<ulong> people)
    {
        foreach (var quota in Quotas)
        {
            if (Bits.CountCommon(quota.People, people) < quota.Count)
            {
                return false;
            }
        }

        foreach (var technician in Pinned)
        {
            if (!Bits.Has(people, technician))
            {
                return false;
            }
        }

        return true;
    }

    private Quota[] ExclusiveQuotas(Staff staff)
    {
        if (Needs.Length > MostSkillsForHall)
        {
            return [Together(Needs), .. Needs.Select(need => Together([need]))];
        }

        // The largest sets come first, since they fail most often.
        var subsets = Enumerable.Range(1, (1 << Needs.Length) - 1).Reverse();
        return [.. subsets.Select(subset => Together([.. Needs.Where((_, at) => ((subset >> at) & 1) != 0)]))];

        Quota Together(Need[] needs) =>
            new(staff.HoldersOfAny(needs.Select(need => need.Skill)), (int)Math.Min(needs.Sum(need => (long)need.Count), int.MaxValue));
    }
}

/// <summary>A number of people with one skill.</summary>
internal readonly record struct Need(int Skill, int Count);

/// <summary>A crew has at least <paramref name="Count"/> of <paramref name="People"/>.</summary>
internal readonly record struct Quota(ulong[] People, int Count);
