using System.Numerics;
using System.Runtime.Intrinsics;
using Fermata.Rules;

namespace Fermata.Search.Places;

/// <summary>
/// Finds a cheap crew for each of eight starts at once, by giving each seat of each pattern to the cheapest person who has none yet.
/// A person's number is kept in the lowest bits of their cost, so one minimum finds both the cost and who has it.
/// </summary>
internal sealed class CrewPricer(Prices prices, int mostSeats, Rng rng)
{
    /// <summary>More would leave too few bits for the costs.</summary>
    public const int MostPeople = 1 << 12;

    /// <summary>The most that chance adds to a period of one person's work.</summary>
    public const float Noise = 0.15f;

    private const int NoiseLength = 4096;
    private const int SeatsInFingerprint = 4;

    private readonly uint noOne = BitOperations.RoundUpToPowerOf2((uint)prices.Person.Length + 1) - 1;
    private readonly Vector256<uint>[] keys = new Vector256<uint>[prices.Person.Length];
    private readonly Vector256<uint>[] seated = new Vector256<uint>[mostSeats];
    private readonly float[] noise = [.. Enumerable.Range(0, NoiseLength + prices.Person.Length).Select(_ => Noise * (float)rng.NextDouble())];
    private readonly float[] gathered = new float[prices.Stride];
    private Vector256<uint>[] crews = new Vector256<uint>[mostSeats];
    private int noiseOffset;

    /// <summary>
    /// Changes whom it prefers among people who cost the same. Until the next call that holds in every
    /// period, so crews stay together.
    /// </summary>
    public void Shuffle() => noiseOffset = rng.Next(NoiseLength);

    /// <summary>Makes room to remember the crews of so many groups, each in its own slot.</summary>
    public void Reserve(int slots) => crews = crews.Length < slots * mostSeats ? new Vector256<uint>[2 * slots * mostSeats] : crews;

    /// <summary>The cost of a crew for runs of a length that start in the eight periods from <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<float> PriceRuns(CrewChoice choice, int first, int length, int slot)
    {
        var (costs, stride) = (prices.PersonPeriods, prices.Stride);
        var wage = Lanes.SumOfRun(prices.Wages, first, length) + Vector256.Create(prices.BaseWage * length);
        foreach (var person in choice.People)
        {
            SetKey(person, Lanes.SumOfRun(costs, (person * stride) + first, length) + wage, length);
        }

        return Seat(choice, slot);
    }

    /// <summary>The cost of a crew for so many of some periods, from each of the first eight on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<float> PriceSpells(CrewChoice choice, ReadOnlySpan<int> periods, int length)
    {
        var wage = SumOver(prices.Wages, periods, length) + Vector256.Create(prices.BaseWage * length);
        foreach (var person in choice.People)
        {
            SetKey(person, SumOver(prices.PersonPeriods.AsSpan(person * prices.Stride), periods, length) + wage, length);
        }

        return Seat(choice, 0);
    }

    /// <summary>
    /// For each lane, the sum of a row over so many of some periods, from the lane's own on. A lane
    /// that has too few holds nonsense.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> SumOver(ReadOnlySpan<float> row, ReadOnlySpan<int> periods, int length)
    {
        for (var at = 0; at < periods.Length; at++)
        {
            gathered[at] = row[periods[at]];
        }

        return Lanes.SumOfRun(gathered, 0, length);
    }

    /// <summary>For a slot's eight starts, numbers that are nearly always different for different crews.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<uint> Fingerprints(int slot)
    {
        var sum = Vector256<uint>.Zero;
        foreach (var seat in crews.AsSpan(slot * mostSeats, Math.Min(mostSeats, SeatsInFingerprint)))
        {
            var person = seat & Vector256.Create(noOne);
            sum += person * (person + Vector256.Create(7919u));
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteCrew(int slot, int lane, ulong[] crew)
    {
        Array.Clear(crew);
        foreach (ref readonly var seat in crews.AsSpan(slot * mostSeats, mostSeats))
        {
            var person = seat[lane] & noOne;
            if (person == noOne)
            {
                break;
            }

            Bits.Add(crew, (int)person);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetKey(int person, Vector256<float> cost, int length)
    {
        cost += Vector256.Create((noise[noiseOffset + person] + prices.Person[person]) * length);
        keys[person] = (cost.AsUInt32() & Vector256.Create(~noOne)) | Vector256.Create((uint)person);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<float> Seat(CrewChoice choice, int slot)
    {
        var (keys, seated, layout) = (this.keys, this.seated, choice.Layout);
        var best = Vector256.Create(Prices.Forbidden);
        var nobody = best.AsUInt32() | Vector256.Create(noOne);
        var cheapest = crews.AsSpan(slot * mostSeats, mostSeats);
        for (var seat = 0; seat < cheapest.Length; seat++)
        {
            cheapest[seat] = nobody;
        }

        for (var at = 0; at < layout.Length;)
        {
            var seats = layout[at++];
            var total = Vector256<float>.Zero;
            Vector256<uint> one = default, two = default;
            for (var seat = 0; seat < seats; seat++)
            {
                var candidates = layout.AsSpan(at + 1, layout[at]);
                at += candidates.Length + 1;
                var least = nobody;

                // The people in the two seats before stay in registers, and few crews have more seats than three.
                if (seat < 3)
                {
                    foreach (var person in candidates)
                    {
                        var key = keys[person];
                        least = Vector256.Min(least, key | Vector256.Equals(key, one) | Vector256.Equals(key, two));
                    }
                }
                else
                {
                    foreach (var person in candidates)
                    {
                        var key = keys[person];
                        for (var other = 0; other < seat; other++)
                        {
                            key |= Vector256.Equals(key, seated[other]);
                        }

                        least = Vector256.Min(least, key);
                    }
                }

                two = one;
                one = seated[seat] = least;
                total += least.AsSingle();
            }

            var isBetter = Vector256.LessThan(total, best).AsUInt32();
            best = Vector256.MinNative(best, total);

            // Patterns come in order of size, so no earlier one has filled a later seat.
            for (var seat = 0; seat < seats; seat++)
            {
                cheapest[seat] = Vector256.ConditionalSelect(isBetter, seated[seat], cheapest[seat]);
            }
        }

        return best;
    }
}
