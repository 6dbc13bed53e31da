namespace Fermata.Conflicts;

/// <summary>
/// The remedies for supplies, limits and crew links. A dose limit and a second person's check protect people, so neither is ever lifted.
/// </summary>
internal sealed class ChoiceRemedies(Problem whole, Problem conflict, ContendedResources contended, SmallestChange smallest)
{
    private const int MostTried = 4;

    public IEnumerable<Func<Remedy?>> Candidates()
    {
        foreach (var supply in contended.Supplies)
        {
            yield return () => smallest.UpTo(Limits.Stock - supply.Amount, more => Adjustment.AddSupply(supply, supply.Amount + more));
        }

        foreach (var person in contended.WorkLimited.Take(MostTried))
        {
            var most = person.MaxWork ?? 0;
            yield return () => smallest.UpTo(Limits.Periods - most, more => Adjustment.RaiseMaxWork(person, most + more, whole.Settings.Labels));
        }

        var rules = conflict.Activities.SelectMany(
            activity => activity.After.Where(link => link.Crew != CrewRule.Any).Select(link => (Other: conflict.Activities.First(other => other.Id == link.Id), Rule: link.Crew))
                .Concat(activity.PastCrews.Select(past => (past.Other, past.Rule))),
            (activity, link) => (Activity: activity, link.Other, link.Rule)).ToList();
        foreach (var (activity, other, _) in rules.Where(link => link.Rule == CrewRule.Same).Take(MostTried))
        {
            yield return () => smallest.UpTo(1, _ => Adjustment.DropSameCrew(activity, other));
        }
    }
}
