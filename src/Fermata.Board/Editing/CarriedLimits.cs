using Fermata.Schedules;

namespace Fermata.Board.Editing;

/// <summary>What the work that is done leaves of an old plan's supplies and dose limits.</summary>
/// <param name="problem">With its activities as their chosen modes make them.</param>
/// <param name="work">The old schedule.</param>
/// <param name="done">Up to when it is taken as done.</param>
internal sealed class CarriedLimits(Problem problem, Dictionary<string, ScheduledActivity> work, int done)
{
    private readonly int dosePlaces = Doses.PlacesOfTotals(problem, least: 6);

    private readonly Usage usage = new(problem.Settings, problem.Activities.Where(activity => work.GetValueOrDefault(activity.Id)?.Start < done).Select(activity => (activity, new ScheduledActivity(
        activity.Id, work[activity.Id].Segments.Where(segment => segment.Start < done).Select(segment => new Segment(segment.Start, Math.Min(segment.End, done), segment.Technicians))))));

    public SupplyEntry Less(SupplyEntry supply) => supply with { Amount = (int)Math.Max(0, supply.Amount - usage.Consumed(supply.Id)) };

    // Rounded down, so that the two plans together never allow more than the limit.
    public TechnicianEntry Less(TechnicianEntry person) => person.MaxDose is { } limit && usage.Dose(person.Id) is > 0 and var taken
        ? person with { MaxDose = Math.Max(0, decimal.Round(limit - taken, dosePlaces, MidpointRounding.ToZero)) }
        : person;
}
