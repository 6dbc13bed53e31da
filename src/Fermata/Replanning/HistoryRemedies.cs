using Fermata.Conflicts;

namespace Fermata.Replanning;

/// <summary>Tries changes on activities that what has been done makes impossible, such as one whose crew falls ill halfway.</summary>
internal sealed class HistoryRemedies(Problem problem, Schedule earlier, int now, FeasibilityCheck check)
{
    private const double Patience = 2 * FeasibilityCheck.QuickSeconds;
    private const int MostActivitiesTried = 4;

    /// <summary>The same conflict, with the further remedies that solving bears out.</summary>
    public Conflict AddTo(Conflict conflict, History history)
    {
        var named = problem.Activities.Where(activity => conflict.Activities.Contains(activity.Id)).ToList();
        var part = problem.With(named);
        var remedies = named.Where(activity => history.Conflict is not null || history.IsUnderWay(activity.Id)).Take(MostActivitiesTried)
            .SelectMany(activity => Choices(activity, history))
            .Select(choices => RemedyFinder.FirstOf(choices, choice => Fits(choice.ApplyTo(part)), choice => Fits(choice.ApplyTo(problem))));
        return new Conflict(conflict.Activities, conflict.Message)
        {
            IsMinimal = conflict.IsMinimal,
            Equipment = conflict.Equipment,
            Technicians = conflict.Technicians,
            Supplies = conflict.Supplies,
            Remedies = Frozen.Copy(conflict.Remedies.Select(Confirmed).Concat(remedies).OfType<Remedy>().OrderBy(remedy => !remedy.Suffices)),
        };
    }

    private Adjustment[][] Choices(Activity activity, History history) =>
    [
        activity.Pin is null ? [] : [Adjustment.Unpin(activity)],
        activity.Preemption is Preemption.None or Preemption.Breaks ? Adjustment.Pauses(activity, problem) : [],
        history.Conflict is null ? [] : [.. Renewals(activity, history)],
        history.IsUnderWay(activity.Id) ? [Adjustment.StartAgain(activity)] : [],
    ];

    private IEnumerable<Adjustment> Renewals(Activity activity, History history) =>
        from person in history.CrewOf(activity.Id)
        from way in activity.Ways()
        from skill in way.Skills.Keys
        from lapse in new Qualified(person, skill, way.LevelOf(skill)).Lapses(now).Take(1)
        let end = now + history.WorkLeft(activity.Id)
        where lapse.From < end
        select Adjustment.Renew(person, lapse.Old, lapse.From, end, problem.Settings.Labels);

    // A remedy was tried on the work that is left. But it can also change what the past asks of that work, as
    // when a shorter lag can still be kept. And a release there may stand for a lag after finished work.
    private Remedy? Confirmed(Remedy remedy)
    {
        if (!remedy.Suffices
            || remedy.Adjustment.Kind is not (AdjustmentKind.ShortenLag or AdjustmentKind.MakeOptional or AdjustmentKind.MoveRelease))
        {
            return remedy;
        }

        return Fits(remedy.Adjustment.ApplyTo(problem)) ? remedy : null;
    }

    private bool Fits(Problem changed) => new History(changed, earlier, now) is { Conflict: null } history && check.Try(history.Rest, Patience).Fits;
}
