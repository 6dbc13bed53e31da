namespace Fermata.Rules;

/// <summary>A job is done by people who did the one before it, or by people who did not.</summary>
internal sealed class CrewLinkRule(Arena arena) : PairRule<Coupling>(arena, [.. arena.Instance.Jobs.SelectMany(LinksFrom)], Step)
{
    private const float Step = 0.5f;

    private readonly ulong[] people = new ulong[arena.Instance.Staff.Words];
    private readonly ulong[] followers = new ulong[arena.Instance.Staff.Words];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Holds(Coupling pair, Booking first, Booking second)
    {
        var common = Bits.CountCommon(PeopleBefore(pair, first), Followers(second));
        return common == (pair.Crew == CrewRule.Same ? Bits.Count(followers) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PriceFirst(Coupling pair, float weight, Job way, Booking second, Prices prices)
    {
        if (pair.Crew == CrewRule.Different)
        {
            Charge(Followers(second), isMember: true, weight, prices);
            return;
        }

        Charge(Followers(second), isMember: false, weight, prices);
        foreach (var person in Bits.Each(followers))
        {
            if (!Bits.Has(pair.CrewSoFar, person))
            {
                prices.Wanted.Add((person, weight * way.Duration));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PriceSecond(Coupling pair, float weight, Booking first, Job way, Prices prices) =>
        Charge(PeopleBefore(pair, first), isMember: pair.Crew == CrewRule.Different, weight, prices);

    private static IEnumerable<Coupling> LinksFrom(Job job) =>
        job.Couplings.Where(link => link.From == job.Index && link.Crew != CrewRule.Any);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Charge(ulong[] set, bool isMember, float weight, Prices prices)
    {
        for (var person = 0; person < prices.Person.Length; person++)
        {
            prices.Person[person] += Bits.Has(set, person) == isMember ? weight : 0;
        }
    }

    private ulong[] PeopleBefore(Coupling pair, Booking first)
    {
        pair.CrewSoFar.CopyTo(people, 0);
        first.AddPeopleTo(people);
        return people;
    }

    private ulong[] Followers(Booking second)
    {
        Array.Clear(followers);
        second.AddPeopleTo(followers);
        return followers;
    }
}
