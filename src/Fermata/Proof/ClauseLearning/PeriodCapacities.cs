using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Fermata.Proof.Bounds;
using Fermata.Proof.Sat;

namespace Fermata.Proof.ClauseLearning;

/// <summary>
/// Keeps each period within its means (timetabling). A claim is a literal with what it takes in one period: units of every pool, sixteen pools to a vector,
/// and where few enough people are on duty to decide that exactly, a crew.
/// </summary>
internal sealed class PeriodCapacities : Propagator
{
    /// <summary>The amounts of a claim that takes no pool.</summary>
    public const int Nothing = 0;

    private readonly int width;
    private readonly List<Period> periods = [];
    private ValueList<Vector256<short>> amounts;
    private ValueList<(int Period, int Claim)>[] claimsOf = [];
    private ValueList<int> causes;
    private ulong[] scratch = [];

    // For each variable that was set here, the claim in its period that did not fit.
    private int[] ruledOut = [];

    public PeriodCapacities(int pools)
    {
        width = Math.Max(1, (pools + Vector256<short>.Count - 1) / Vector256<short>.Count);
        Amounts([]);
    }

    public override bool Watches(int literal) => claimsOf[literal].Count > 0;

    /// <summary>Stores an amount of each pool, and returns the number by which claims refer to it.</summary>
    public int Amounts(ReadOnlySpan<short> ofPools)
    {
        for (var vector = 0; vector < width; vector++)
        {
            amounts.Add(default);
        }

        ofPools.CopyTo(MemoryMarshal.Cast<Vector256<short>, short>(amounts.Span[^width..]));
        return amounts.Count - width;
    }

    /// <param name="crews">Null if no claim names crews.</param>
    public void AddPeriod(ReadOnlySpan<short> capacities, CrewSets? crews, List<PeriodClaim> claims)
    {
        claims.RemoveAll(claim => claim.Literal == Literal.False);
        var period = new Period([.. claims], crews, Amounts(capacities), Amounts(capacities), new int[claims.Count], new ulong[(claims.Count + 2) * (crews?.Words ?? 0)]);
        periods.Add(period);
        if (crews is not null)
        {
            period.Staffings[0] = 1;
            scratch = new ulong[Math.Max(scratch.Length, 2 * crews.Words)];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Start(Trail trail)
    {
        claimsOf = new ValueList<(int, int)>[trail.Values.Length];
        ruledOut = new int[trail.Values.Length / 2];
        foreach (var (index, period) in periods.Index())
        {
            for (var at = 0; at < period.Claims.Length; at++)
            {
                claimsOf[period.Claims[at].Literal].Add((index, at));
            }

            RuleOut(index, trail, crewsChanged: true);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Propagate(int literal, Trail trail)
    {
        var broken = -1;
        var vectors = amounts.Span;
        foreach (var (index, at) in claimsOf[literal].Span)
        {
            var (period, left) = (periods[index], Vector256<short>.Zero);
            ref readonly var claim = ref period.Claims[at];
            period.Taken[period.Count++] = at;
            for (var vector = 0; vector < width; vector++)
            {
                left |= vectors[period.Left + vector] -= vectors[claim.Amounts + vector];
            }

            var fits = !IsAnyNegative(left);
            if (claim.Crews is not null)
            {
                fits &= CrewSets.Add(period.Staffing(period.Staffed), claim.Crews, period.Staffing(++period.Staffed));
            }

            if (!fits && broken < 0)
            {
                broken = index;
            }
            else if (broken < 0)
            {
                RuleOut(index, trail, claim.Crews is not null);
            }
        }

        return broken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Undo(int literal)
    {
        var vectors = amounts.Span;
        foreach (var (index, at) in claimsOf[literal].Span)
        {
            var period = periods[index];
            ref readonly var claim = ref period.Claims[at];
            period.Count--;
            period.Staffed -= claim.Crews is null ? 0 : 1;
            for (var vector = 0; vector < width; vector++)
            {
                vectors[period.Left + vector] += vectors[claim.Amounts + vector];
            }
        }
    }

    // Starts from all the claims that came before, and drops each one that the others do not need, the latest first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Explain(int literal, int data, Trail trail, ref ValueList<int> clause)
    {
        var period = periods[data];
        var before = literal == Conflict ? int.MaxValue : trail.PositionOf(literal);
        causes.Count = 0;
        if (literal != Conflict)
        {
            causes.Add(ruledOut[Literal.Variable(literal)]);
        }

        var first = causes.Count;
        foreach (var at in period.Taken.AsSpan(0, period.Count))
        {
            if (trail.PositionOf(period.Claims[at].Literal) < before)
            {
                causes.Add(at);
            }
        }

        var claims = causes.Span;
        Span<Vector256<short>> left = stackalloc Vector256<short>[width];
        var vectors = amounts.Span;
        vectors.Slice(period.Capacities, width).CopyTo(left);
        foreach (var at in claims)
        {
            for (var vector = 0; vector < width; vector++)
            {
                left[vector] -= vectors[period.Claims[at].Amounts + vector];
            }
        }

        var byPools = IsShort(left, vectors.Slice(Nothing, width));
        for (var at = claims.Length - 1; at >= first; at--)
        {
            ref readonly var claim = ref period.Claims[claims[at]];
            if (byPools ? IsShort(left, vectors.Slice(claim.Amounts, width)) : claim.Crews is null || !CanBeStaffed(period, claims, at))
            {
                claims[at] = -1;
                for (var vector = 0; vector < width; vector++)
                {
                    left[vector] += vectors[claim.Amounts + vector];
                }
            }
            else
            {
                clause.Add(Literal.Not(claim.Literal));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAnyNegative(Vector256<short> vector) => (vector.AsByte().ExtractMostSignificantBits() & 0xAAAAAAAA) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsShort(ReadOnlySpan<Vector256<short>> left, ReadOnlySpan<Vector256<short>> returned)
    {
        var signs = Vector256<short>.Zero;
        for (var vector = 0; vector < left.Length; vector++)
        {
            signs |= left[vector] + returned[vector];
        }

        return IsAnyNegative(signs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CanBeStaffed(Period period, ReadOnlySpan<int> claims, int without)
    {
        var words = period.Crews?.Words ?? 0;
        var (state, next) = (0, words);
        scratch.AsSpan(0, words).Clear();
        scratch[0] = 1;
        for (var at = 0; at < claims.Length; at++)
        {
            if (at != without && claims[at] >= 0 && period.Claims[claims[at]].Crews is { } crews)
            {
                if (!CrewSets.Add(scratch.AsSpan(state, words), crews, scratch.AsSpan(next, words)))
                {
                    return false;
                }

                (state, next) = (next, state);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RuleOut(int index, Trail trail, bool crewsChanged)
    {
        var (period, values) = (periods[index], trail.Values);
        var vectors = amounts.Span;
        var left = vectors.Slice(period.Left, width);
        var claims = period.Claims;
        var staffing = period.Staffing(period.Staffed);
        for (var at = 0; at < claims.Length; at++)
        {
            ref readonly var claim = ref claims[at];
            if (values[claim.Literal] != 0)
            {
                continue;
            }

            var signs = left[0] - vectors[claim.Amounts];
            for (var vector = 1; vector < left.Length; vector++)
            {
                signs |= left[vector] - vectors[claim.Amounts + vector];
            }

            if (IsAnyNegative(signs) || (crewsChanged && claim.Crews is not null && !CrewSets.Fits(staffing, claim.Crews)))
            {
                ruledOut[Literal.Variable(claim.Literal)] = at;
                trail.Assign(Literal.Not(claim.Literal), new Reason(Source, index));
            }
        }
    }

    /// <param name="Taken">The claims that are true, in the order in which they became so.</param>
    /// <param name="Staffings">A state of <see cref="CrewSets"/> after each of those that needs a crew.</param>
    private sealed record Period(PeriodClaim[] Claims, CrewSets? Crews, int Capacities, int Left, int[] Taken, ulong[] Staffings)
    {
        private readonly int words = Crews?.Words ?? 0;

        public int Count { get; set; }

        public int Staffed { get; set; }

        public Span<ulong> Staffing(int staffed) => Staffings.AsSpan(staffed * words, words);
    }
}

/// <param name="Amounts">From <see cref="PeriodCapacities.Amounts"/>.</param>
/// <param name="Crews">The crews of which it takes one, as <see cref="CrewSets"/> writes them; null if it takes none or only heads are counted.</param>
internal readonly record struct PeriodClaim(int Literal, int Amounts, int[]? Crews);
