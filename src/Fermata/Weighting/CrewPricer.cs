using System.Runtime.Intrinsics;

namespace Fermata.Weighting;

/// <summary>
/// Finds a cheap crew for each of eight starts at once, by giving each seat of each pattern to the cheapest person who has none yet.
/// A person's number is kept in the lowest bits of their cost, so one minimum finds both the cost and who has it.
/// </summary>
internal sealed class CrewPricer(LoadTable loads, int people, Rng rng)
{
    public const int MostPeople = 1 << 10;

    private const uint NoOne = MostPeople - 1;
    private const int NoiseLength = 4096;
    private const float Noise = 0.15f;

    private readonly Vector256<uint>[] keys = new Vector256<uint>[people];
    private readonly Vector256<uint>[] seated = new Vector256<uint>[CrewPatterns.MostSeats];
    private readonly Vector256<uint>[] cheapest = new Vector256<uint>[loads.Stride * CrewPatterns.MostSeats];
    private readonly float[] noise = [.. Enumerable.Range(0, NoiseLength + people).Select(_ => Noise * (float)rng.NextDouble())];
    private int noiseOffset;

    /// <summary>Changes whom it prefers among people who cost the same. Until the next call that holds in every period, so crews stay together.</summary>
    public void Shuffle() => noiseOffset = rng.Next(NoiseLength);

    /// <summary>The cost of a crew for runs of a length that start in the eight periods from <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<float> Price(CrewChoice choice, int first, int length)
    {
        var (keys, seated, layout, costs, stride) = (this.keys, this.seated, choice.Layout, loads.PersonCosts, loads.Stride);
        var noise = this.noise.AsSpan(noiseOffset);
        var wage = Lanes.SumOfRun(loads.Wages, first, length) + Vector256.Create(loads.BaseWage * length);
        foreach (var person in choice.People)
        {
            var cost = Lanes.SumOfRun(costs, (person * stride) + first, length) + wage + Vector256.Create(noise[person] * length);
            keys[person] = (cost.AsUInt32() & Vector256.Create(~NoOne)) | Vector256.Create((uint)person);
        }

        var best = Vector256.Create(LoadTable.Forbidden);
        var nobody = best.AsUInt32() | Vector256.Create(NoOne);
        var crews = cheapest.AsSpan(first * CrewPatterns.MostSeats, CrewPatterns.MostSeats);
        for (var seat = 0; seat < crews.Length; seat++)
        {
            crews[seat] = nobody;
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
                crews[seat] = Vector256.ConditionalSelect(isBetter, seated[seat], crews[seat]);
            }
        }

        return best;
    }

    /// <summary>For the eight starts from <paramref name="first"/> that were priced, numbers that are nearly always different for different crews.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<uint> Fingerprints(int first)
    {
        var sum = Vector256<uint>.Zero;
        foreach (var seat in cheapest.AsSpan(first * CrewPatterns.MostSeats, CrewPatterns.MostSeats / 2))
        {
            var person = seat & Vector256.Create(NoOne);
            sum += person * (person + Vector256.Create(7919u));
        }

        return sum;
    }

    /// <summary>Writes the crew that was found for a start when the eight from <paramref name="first"/> were priced, and returns its size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WriteCrew(int first, int start, Span<int> seats)
    {
        var size = 0;
        for (; size < CrewPatterns.MostSeats; size++)
        {
            var person = cheapest[(first * CrewPatterns.MostSeats) + size][start - first] & NoOne;
            if (person == NoOne)
            {
                break;
            }

            seats[size] = (int)person;
        }

        return size;
    }
}
