using Fermata.Objectives;

namespace Fermata.Preferences;

/// <summary>The terms that a problem's preferences come to. A new one needs a line here, and nothing else in the search.</summary>
internal static class PreferenceTerms
{
    /// <summary>Those that have anything to say. Each search needs its own.</summary>
    /// <param name="makespan">The best that was found.</param>
    public static Term[] For(Week week, int makespan)
    {
        var (instance, weights, doses) = (week.Instance, week.Weights, new DoseRates(week));
        var (hasPeople, site) = (instance.Staff.Count > 0, instance.Site);
        Term?[] terms =
        [
            new UrgencyTerm(week),
            new PiecesTerm(week),
            week.End > makespan ? new OverrunTerm(week, makespan) : null,
            instance.Selection is null ? null : new UndoneTerm(week),
            hasPeople ? LabourTerm.Of(week, doses) : null,
            hasPeople && weights.SamePeople > 0 ? new SamePeopleTerm(week) : null,
            weights.ShortOrders > 0 && Array.Exists(week.Orders.All, order => order.IsNamed) ? new OrderSpanTerm(week) : null,
            week.Problem.Activities.Any(activity => activity.Prefer.Count > 0) ? new PreferredPeopleTerm(week) : null,
            (site.Kinds & (RuleKinds.Changeovers | RuleKinds.Batches)) != 0 ? new ChangeoverTerm(week) : null,
            site.Journeys is { } journeys ? new TravelTerm(week, journeys) : null,
            UnsocialHoursTerm.Of(week),
            Balances.OfLoad(week),
            Balances.OfDose(week, doses),
        ];
        return [.. terms.OfType<Term>()];
    }
}
