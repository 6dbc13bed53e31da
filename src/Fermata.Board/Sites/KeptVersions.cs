using Fermata.Board.Editing;
using Fermata.Board.Running;

namespace Fermata.Board.Sites;

/// <summary>A version has the people and the backlog that it was made from. Going back to it must not take those back for the whole site.</summary>
internal static class KeptVersions
{
    /// <summary>The present draft with a version's schedule, aims and pins, and with what it had made required or postponed.</summary>
    public static Draft OnPresent(Draft version, Draft present)
    {
        var (kept, now) = (Projection.OwnPart(version.Plan), present.Plan.Document);
        var had = kept.Activities.ToDictionary(job => job.Id);
        var hasLeft = FormerPeople.NotIn(now);
        ActivityEntry Job(ActivityEntry job) => had.GetValueOrDefault(job.Id) is not { } old ? job : Window.WithOwnFieldsOf(old, job) with
        {
            Optional = old.Optional && !job.IsRoutine,
            PinnedStart = job.IsRoutine ? null : old.PinnedStart,
            PinnedTechnicians = old.PinnedTechnicians,
            PinnedMode = job.Modes.Any(mode => mode.Id == old.PinnedMode) ? old.PinnedMode : null,
        };

        var own = kept.Start() == now.Start() ? kept : now;
        var work = now.Activities.Select(job => Job(job).WithoutPeople(hasLeft));
        var document = Window.WithSettingsOf(own, now) with { Activities = [.. work] };
        var gone = had.Keys.Except(now.Activities.Select(job => job.Id)).ToHashSet();
        return version with { Plan = version.Plan.WithoutInSchedule(gone.Contains).With(document) };
    }
}
