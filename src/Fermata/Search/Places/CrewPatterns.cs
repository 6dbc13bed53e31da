namespace Fermata.Search.Places;

/// <summary>
/// The ways to divide a job's needs among the seats of a crew. A seat is the set of people who could fill it, and any different people
/// in the seats of one pattern make a crew. So the cheapest crew can be found seat by seat, for many periods at once.
/// </summary>
internal sealed class CrewPatterns
{
    public const int MostSeats = 32;

    // Crews that are larger than they need be by more than this waste too many people to be worth pricing.
    private const int MostSpareSeats = 1;
    private const int MostPatternsOfOneSize = 12;
    private const int MostStepsForOneSize = 600;

    private readonly Staff staff;
    private readonly Need[] needs;
    private readonly ulong[][] pinned;
    private readonly List<ulong[][]> found = [];
    private int steps;
    private int smaller;

    private CrewPatterns(CrewNeed need, Staff staff)
    {
        this.staff = staff;
        pinned = Array.ConvertAll(need.Pinned, person => Bits.Of(staff.Words, person));
        needs = Array.ConvertAll(need.Skills, each => each with { Count = each.Count - Array.FindAll(need.Pinned, person => Bits.Has(staff.Holders[each.Skill], person)).Length });
        needs = Array.FindAll(needs, each => each.Count > 0);
    }

    /// <summary>No pattern for a need has more seats.</summary>
    public static int MostSeatsFor(CrewNeed need) =>
        (int)Math.Min(MostSeats, Math.Max(need.Skills.Sum(each => (long)each.Count), need.MinTechnicians) + need.Pinned.Length);

    public static bool MayNeedTwo(CrewNeed need) => MostSeatsFor(need) > 1;

    /// <summary>Patterns with few seats first, and in each the narrowest seat first. Not every crew need fit one.</summary>
    /// <param name="people">Seats are filled from these.</param>
    /// <param name="samples">Crews that must fit a pattern.</param>
    /// <param name="anchors">Sets of people, of each of which a crew must have one.</param>
    public static List<ulong[][]> Of(CrewNeed need, ulong[] people, List<int[]> samples, ulong[][] anchors)
    {
        var staff = need.Staff;
        var patterns = new CrewPatterns(need, staff);
        if (staff.Exclusive)
        {
            patterns.AddExclusive(need, people);
        }
        else
        {
            patterns.AddShared(need, people, Math.Min(MostSeatsFor(need), samples.Max(crew => crew.Length) + MostSpareSeats));
        }

        foreach (var crew in samples.Where(crew => crew.Length <= MostSeats))
        {
            var seats = Array.ConvertAll(crew, person => Bits.Of(staff.Words, person));

            // With exclusive skills, filling seats one by one can fail where a crew exists.
            if (staff.Exclusive)
            {
                patterns.found.Add(seats);
            }
            else
            {
                patterns.Keep(seats);
            }
        }

        Array.ForEach(anchors, anchor => patterns.Anchor(anchor, mayAddSeat: false));
        return [.. patterns.found.Where(seats => seats.Length <= MostSeats).OrderBy(seats => seats.Length)];
    }

    private void AddExclusive(CrewNeed need, ulong[] people)
    {
        if (need.LeastSize <= MostSeats)
        {
            Keep([.. need.Needs.SelectMany(each => Enumerable.Repeat(Bits.Common(staff.Holders[each.Skill], people), each.Count))]);
            Array.ForEach(pinned, person => Anchor(person, mayAddSeat: true));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddShared(CrewNeed need, ulong[] people, int mostSeats)
    {
        ulong[] others = [.. people];
        Array.ForEach(need.Pinned, person => Bits.Remove(others, person));
        for (var size = need.LeastSize; size <= mostSeats; size++)
        {
            var seats = new ulong[size - need.Pinned.Length][];
            Array.Fill(seats, others);
            steps = MostStepsForOneSize;
            smaller = found.Count;
            Divide(seats, 0, 0, 0, 0, mayLeaveBlank: size == need.LeastSize);
        }
    }

    // Each pattern gives way to those in which one of its seats is for these people only.
    private void Anchor(ulong[] people, bool mayAddSeat)
    {
        var wide = found.Take(MostPatternsOfOneSize).ToList();
        found.Clear();
        foreach (var seats in wide)
        {
            var open = Enumerable.Range(0, seats.Length).Where(seat => Bits.CountCommon(seats[seat], people) > 0).ToList();
            open.ForEach(seat => Keep([.. seats[..seat], Bits.Common(seats[seat], people), .. seats[(seat + 1)..]]));
            if (open.Count == 0 && mayAddSeat && seats.Length < MostSeats)
            {
                Keep([.. seats, people]);
            }
        }
    }

    // Whether every crew of the narrow pattern holds one of the wide pattern. It may miss that this is so.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Covers(ulong[][] wide, ulong[][] narrow)
    {
        var matched = 0;
        foreach (var seat in wide)
        {
            var at = 0;
            while (at < narrow.Length && (((matched >> at) & 1) != 0 || Bits.CountCommon(seat, narrow[at]) < Bits.Count(narrow[at])))
            {
                at++;
            }

            if (at == narrow.Length)
            {
                return false;
            }

            matched |= 1 << at;
        }

        return true;
    }

    // Gives each unit of each need to a seat. Blank seats are alike, so only the first of them is tried.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Divide(ulong[][] seats, int need, int given, int firstSeat, int used, bool mayLeaveBlank)
    {
        if (need == needs.Length)
        {
            if (used == seats.Length || mayLeaveBlank)
            {
                Keep([.. pinned, .. seats]);
            }

            return;
        }

        for (var seat = firstSeat; seat < Math.Min(used + 1, seats.Length) && found.Count - smaller < MostPatternsOfOneSize && steps-- > 0; seat++)
        {
            var (before, holders) = (seats[seat], staff.Holders[needs[need].Skill]);
            if (Bits.CountCommon(before, holders) > 0)
            {
                var isMet = given + 1 == needs[need].Count;
                seats[seat] = Bits.Common(before, holders);
                Divide(seats, isMet ? need + 1 : need, isMet ? 0 : given + 1, isMet ? 0 : seat + 1, Math.Max(used, seat + 1), mayLeaveBlank);
                seats[seat] = before;
            }
        }
    }

    // A pattern is dropped if it has too few people for its seats, or adds no crew to the others.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(ulong[][] seats)
    {
        Array.Sort(seats, (one, other) => Bits.Count(one) - Bits.Count(other));
        Span<ulong> union = stackalloc ulong[staff.Words];
        for (var seat = 0; seat < seats.Length; seat++)
        {
            Bits.AddAll(union, seats[seat]);
            if (Bits.Count(union) <= seat)
            {
                return;
            }
        }

        if (!found.Exists(other => Covers(other, seats)))
        {
            found.RemoveAll(other => other.Length == seats.Length && Covers(seats, other));
            found.Add(seats);
        }
    }
}
