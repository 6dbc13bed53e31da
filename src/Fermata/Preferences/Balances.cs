using Fermata.Schedules;

namespace Fermata.Preferences;

/// <summary>Who shares work with whom, and who shares the dose.</summary>
internal static class Balances
{
    private const double PointsForLoad = 1;
    private const double PointsForDose = 0.7;

    /// <summary>People with the same skills work the same share of their ordinary duty, earlier weeks included. Null if no two are alike.</summary>
    public static BalanceTerm? OfLoad(Week week)
    {
        var people = week.Problem.Technicians;
        var sharers = people.Select((person, number) =>
            new Sharer(number, Math.Min(DutyOf(person), person.MaxWork ?? int.MaxValue), person.PastWork));

        // Night crews are compared among themselves, or evening out would move work into the night.
        var groups = sharers.Where(sharer => sharer.Capacity > 0)
            .Select(WithEarlierWeeks)
            .GroupBy(sharer => (SkillsOf(people[sharer.Person]), WorksNights(people[sharer.Person])))
            .Select(alike => alike.ToArray())
            .Where(alike => alike.Length > 1)
            .ToList();
        var units = Week.Units(PointsForLoad * week.Hours, week.Weights.EvenLoad);
        return groups.Count == 0 || units == 0 ? null : new BalanceTerm(week, groups, _ => 1, units);

        Sharer WithEarlierWeeks(Sharer sharer)
        {
            var (work, duty) = people[sharer.Person].Earlier;
            return sharer with { Capacity = sharer.Capacity + duty, Past = sharer.Past + work };
        }

        long DutyOf(Technician person) => new OpenSpans(person.Available).Between(0, week.End);
        bool WorksNights(Technician person) => 2 * new OpenSpans(person.Unsocial.Nights).Between(0, week.End) > DutyOf(person);
    }

    /// <summary>Those who could take a dose take equal ones, or equal shares of their limits. Null if there is none to share.</summary>
    public static BalanceTerm? OfDose(Week week, DoseRates doses)
    {
        var able = new ulong[week.Instance.Staff.Words];
        foreach (var quota in doses.Dosed.SelectMany(way => way.Crew.Quotas))
        {
            Bits.AddAll(able, quota.People);
        }

        var people = Bits.Members(able).Select(number => (Number: number, Person: week.Problem.Technicians[number]))
            .Where(each => each.Person.MaxDose != 0)
            .ToList();
        double DoseOf(Job way) => doses.Of(way) * way.Duration * way.Crew.LeastSize;
        var amounts = doses.Dosed.GroupBy(way => way.Index).Select(ways => ways.Min(DoseOf)).ToList();
        var units = Week.Units(PointsForDose * week.Hours, week.Weights.LowDose);
        if (people.Count < 2 || units == 0)
        {
            return null;
        }

        // Someone without a limit counts as having the highest.
        var highestLimit = people.Max(each => each.Person.MaxDose) ?? 1;
        double LimitOf(Technician person) => (double)(person.MaxDose ?? highestLimit);
        double PastOf(Technician person) => (double)person.PastDosePeriods / doses.Usual;
        var usualAmount = Math.Max(amounts.Average(), (amounts.Sum() + people.Sum(each => PastOf(each.Person))) / people.Count);
        var meanLimit = people.Average(each => LimitOf(each.Person));
        var sharers = people.Select(each => new Sharer(each.Number, usualAmount * LimitOf(each.Person) / meanLimit, PastOf(each.Person)));
        return new BalanceTerm(week, [[.. sharers]], doses.Of, units);
    }

    private static string SkillsOf(Technician person) => string.Join('\n', person.AllSkills.Distinct().Order(StringComparer.Ordinal));
}
