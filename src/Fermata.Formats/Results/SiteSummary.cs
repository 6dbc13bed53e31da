namespace Fermata.Formats.Results;

/// <summary>
/// What a site's rules come to in a schedule, history included. Each list is worked out when it is first asked for,
/// and is empty for a plan that does not use its rule.
/// </summary>
internal sealed class SiteSummary(Standing standing)
{
    /// <summary>By piece, in the problem's order, and then by time.</summary>
    public IReadOnlyList<PlannedChangeover> Changeovers => field ??= PlannedChangeover.In(standing);

    /// <summary>By person, in the problem's order, and then by time.</summary>
    public IReadOnlyList<PlannedJourney> Journeys => field ??= PlannedJourney.In(standing);

    /// <summary>By piece, in the problem's order, and then by time.</summary>
    public IReadOnlyList<BatchRun> Batches => field ??= BatchRun.In(standing);

    /// <summary>The limits for spans of time that begin before the work ends: by person, and then by time.</summary>
    public IReadOnlyList<LimitUse> Limits => field ??= LimitUse.In(standing);

    /// <summary>The qualifications that run out in the plan or soon after it, earliest first.</summary>
    public IReadOnlyList<Expiry> Expiries => field ??= Expiry.In(standing);

    /// <summary>Those without whom some work to come cannot be done, the most work first. Only for a plan with levels or dates.</summary>
    public IReadOnlyList<KeyPerson> KeyPeople => field ??= KeyPerson.In(standing);

    private ILookup<string, PlannedChangeover> ChangeoversByPiece => field ??= Changeovers.ToLookup(changeover => changeover.Piece.Id);

    private ILookup<string, PlannedJourney> JourneysByPerson => field ??= Journeys.ToLookup(journey => journey.Person.Id);

    private ILookup<(string, int), PlannedChangeover> ChangeoversByStart =>
        field ??= Changeovers.ToLookup(changeover => (changeover.Before.Id, changeover.NeededBy));

    private ILookup<(string, int), PlannedJourney> JourneysByStart =>
        field ??= Journeys.ToLookup(journey => (journey.Before.Id, journey.NeededBy));

    private ILookup<string, BatchRun> BatchesByWork => field ??= Batches
        .SelectMany(run => run.Contents, (run, item) => (run, item))
        .ToLookup(load => load.item.Activity.Id, load => load.run);

    public IEnumerable<PlannedChangeover> ChangeoversOf(Equipment piece) => ChangeoversByPiece[piece.Id];

    public IEnumerable<PlannedJourney> JourneysOf(Technician person) => JourneysByPerson[person.Id];

    /// <summary>The changeovers that lead up to the segment of some work that begins at a time.</summary>
    public IEnumerable<PlannedChangeover> ChangeoversBefore(Activity work, int start) => ChangeoversByStart[(work.Id, start)];

    /// <summary>The journeys that lead up to the segment of some work that begins at a time.</summary>
    public IEnumerable<PlannedJourney> JourneysBefore(Activity work, int start) => JourneysByStart[(work.Id, start)];

    /// <summary>The runs that some work is in: one for each piece of its equipment that works in batches.</summary>
    public IEnumerable<BatchRun> BatchesOf(Activity work) => BatchesByWork[work.Id];
}
