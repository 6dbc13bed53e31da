namespace Fermata.Search.Places;

/// <summary>Some <see cref="CrewPatterns"/>, laid out for <see cref="CrewPricer"/>.</summary>
internal sealed class CrewChoice
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CrewChoice(List<ulong[][]> patterns, int crewWords)
    {
        var (everyone, layout) = (new ulong[crewWords], new List<int>());
        foreach (var seats in patterns)
        {
            layout.Add(seats.Length);
            foreach (var seat in seats)
            {
                Bits.AddAll(everyone, seat);
                layout.Add(Bits.Count(seat));
                foreach (var person in Bits.Each(seat))
                {
                    layout.Add(person);
                }
            }
        }

        People = Bits.Members(everyone);
        Layout = [.. layout];
        LeastSeats = patterns.Count > 0 ? patterns[0].Length : 0;
    }

    /// <summary>Everyone who could fill a seat.</summary>
    public int[] People { get; }

    /// <summary>For each pattern its number of seats, and for each of those its number of people and then the people.</summary>
    public int[] Layout { get; }

    public int LeastSeats { get; }
}
