using Fermata.Objectives;
using Fermata.Rules;

namespace Fermata.Preferences;

/// <summary>
/// How unevenly something is shared within groups of people: the sum of squares of each one's amount over their capacity, less what that
/// would be with equal shares. Unlike the highest share, it changes with every job that moves.
/// </summary>
internal sealed class BalanceTerm : SharedTerm
{
    // Amounts are whole numbers of this part of a period's work, so that lifting a job takes off exactly what it added.
    private const int Steps = 1_000;

    private readonly double unitsPerStep;
    private readonly long[][] rates;
    private readonly Member?[] members;
    private readonly Group[] groups;

    /// <param name="sharers">In groups. Capacities and amounts are in periods of work at a rate of 1.</param>
    /// <param name="unitsPerPeriod">What it counts for a capacity of one period to be taken up, where others take nothing.</param>
    public BalanceTerm(Week week, IEnumerable<Sharer[]> sharers, Func<Job, double> rateOf, double unitsPerPeriod)
    {
        unitsPerStep = unitsPerPeriod / Steps;
        rates = week.ByWay(way => (long)(rateOf(way) * Steps));
        members = new Member[week.Instance.Staff.Count];
        groups = [.. sharers.Select(GroupOf)];

        Group GroupOf(Sharer[] people)
        {
            var group = new Group { Capacity = people.Sum(person => person.Capacity * Steps) };
            foreach (var (person, capacity, past) in people)
            {
                Add(members[person] = new Member(group) { Capacity = capacity * Steps }, (long)(past * Steps));
            }

            return group;
        }
    }

    public override void Put(Job way, Booking booking) => Book(booking, rates[way.Index][way.Mode]);

    public override void Lift(Job way, Booking booking) => Book(booking, -rates[way.Index][way.Mode]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices, float weight)
    {
        var rate = rates[way.Index][way.Mode];
        if (rate == 0)
        {
            return;
        }

        // Work for someone below their group's share is a gain. No price may be negative, so all are raised alike.
        var highestMean = 0.0;
        foreach (var group in groups)
        {
            highestMean = Math.Max(highestMean, group.Share);
        }

        var (factor, amount) = (weight * unitsPerStep * rate, (double)rate * way.Duration);
        for (var person = 0; person < members.Length; person++)
        {
            var above = members[person] is { } member ? member.Share - member.Group.Share + (amount / 2 / member.Capacity) : 0;
            prices.Person[person] += (float)(2 * factor * (above + highestMean));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Book(Booking booking, long rate)
    {
        for (var segment = 0; segment < booking.Count && rate != 0; segment++)
        {
            foreach (var person in Bits.Each(booking.CrewOf(segment)))
            {
                if (members[person] is { } member)
                {
                    Add(member, rate * (booking.EndOf(segment) - booking.StartOf(segment)));
                }
            }
        }
    }

    private void Add(Member member, long amount) => Shared += member.Add(amount, unitsPerStep) - member.Group.Add(amount, unitsPerStep);

    private class Group
    {
        private long amount;
        private long square;

        public required double Capacity { get; init; }

        public double Share { get; private set; }

        /// <summary>Returns the change in its square.</summary>
        public long Add(long more, double units)
        {
            var before = square;
            amount += more;
            Share = amount / Capacity;
            square = (long)(units * amount * Share);
            return square - before;
        }
    }

    private sealed class Member(Group group) : Group
    {
        public Group Group => group;
    }
}

/// <param name="Capacity">More than 0. Fair amounts are in proportion to it.</param>
/// <param name="Past">What they have taken before now.</param>
internal readonly record struct Sharer(int Person, double Capacity, double Past);
