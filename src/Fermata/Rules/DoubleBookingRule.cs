using System.Runtime.Intrinsics;

namespace Fermata.Rules;

/// <summary>Nobody is in two crews at once. Each head also has a wage, which keeps crews small where people are short.</summary>
internal sealed class DoubleBookingRule : WeightedRule
{
    // What an overload adds in each round, to the person's weight and to everyone's wage in that period.
    private const float Step = 0.5f;
    private const float WageStep = 0.02f;

    // The base wage rises while crews that are larger than they need be use more than this share of the staff's spare hours.
    private const double MostWastedShare = 0.5;
    private const float LeastWage = 1;
    private const float MostWage = 20;

    // A wage that only shrank would end among the tiny numbers on which processors are very slow.
    private const float SmallestNumber = 1e-6f;

    private readonly Arena arena;
    private readonly LoadTable table;
    private readonly float[] costs;
    private readonly float[] offDuty;
    private readonly float[] wages;
    private readonly int[][] leastLabours;
    private readonly long[] dutyBefore;
    private float baseWage = LeastWage;
    private long labour;
    private long leastLabour;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DoubleBookingRule(Arena arena)
    {
        var (instance, stride) = (arena.Instance, arena.Stride);
        this.arena = arena;
        table = new LoadTable(instance.Staff.Count, stride, (_, _) => 1);
        offDuty = new float[instance.Staff.Count * stride];
        wages = new float[stride];
        dutyBefore = new long[stride + 1];
        for (var period = 0; period < stride; period++)
        {
            dutyBefore[period + 1] = dutyBefore[period];
            for (var person = 0; person < instance.Staff.Count; person++)
            {
                var isOnDuty = instance.Profile.OnDuty(person, period);
                offDuty[(person * stride) + period] = isOnDuty ? 0 : Prices.Forbidden;
                dutyBefore[period + 1] += isOnDuty ? 1 : 0;
            }
        }

        costs = [.. offDuty];
        leastLabours = Array.ConvertAll(instance.Jobs, job => Array.ConvertAll(
            job.Modes.Length == 0 ? [job] : job.Modes, way => way.Duration * SmallestCrew.SizeOf(way.Crew, instance.Staff)));
    }

    public override bool IsBroken => table.Overloaded.Count > 0;

    public override bool Concerns(Job job) => job.Ways.Any(way => way.Crew.IsAttended || way.PassesOnCrew) && costs.Length > 0;

    public override void Price(Job way, Prices prices)
    {
        prices.PersonPeriods = costs;
        prices.Wages = wages;
        prices.BaseWage = baseWage;
    }

    public override void Put(Job way, Booking booking) => Book(way, booking, 1);

    public override void Lift(Job way, Booking booking) => Book(way, booking, -1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool IsBrokenBy(Job way, Booking booking)
    {
        for (var segment = 0; segment < booking.Count; segment++)
        {
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                if (table.IsOverloaded(person, booking.StartOf(segment), booking.EndOf(segment)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public override void Blame(IndexSet jobs) => table.Blame(jobs);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void RaiseWeights()
    {
        table.RaiseWeights(Step);
        for (var at = 0; at < table.Overloaded.Count; at++)
        {
            var cell = table.Overloaded[at];
            wages[cell % arena.Stride] += WageStep;
            Reprice(cell, cell + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Decay(float kept)
    {
        var wastesTooMuch = labour - leastLabour > MostWastedShare * (dutyBefore[arena.End] - leastLabour);
        baseWage = Math.Clamp(baseWage * (wastesTooMuch ? 1.2f : 0.9f), LeastWage, MostWage);
        for (var period = 0; period < wages.Length; period += Lanes.Count)
        {
            Lanes.Write(Vector256.MaxNative(Lanes.Read(wages, period) * kept, Vector256.Create(SmallestNumber)), wages, period);
        }

        table.Decay(kept);
        Reprice(0, costs.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Book(Job way, Booking booking, int sign)
    {
        leastLabour += sign * leastLabours[way.Index][booking.Mode];
        for (var segment = 0; segment < booking.Count; segment++)
        {
            var taking = new Taking(way.Index, way.Index, booking.StartOf(segment), booking.EndOf(segment));
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                if (sign > 0)
                {
                    table.Take(person, taking, 1);
                }
                else
                {
                    table.GiveBack(person, taking, 1);
                }

                labour += sign * (taking.End - taking.Start);
                Reprice((person * arena.Stride) + taking.Start, (person * arena.Stride) + taking.End);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reprice(int firstCell, int endCell)
    {
        for (var cell = firstCell; cell < endCell; cell += Lanes.Count)
        {
            Lanes.Write(table.Costs(cell, 1, arena.Strictness) + Lanes.Read(offDuty, cell), costs, cell);
        }
    }
}
