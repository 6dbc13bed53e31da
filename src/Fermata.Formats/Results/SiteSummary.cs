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
}
