using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Json;

namespace Fermata.Board.Sites;

/// <summary>
/// Which changes to a site bear on a plan. A holiday in March does not bear on January, nor a new job on a plan that leaves it out.
/// </summary>
internal static class Touches
{
    public static bool Any(Snapshot earlier, Snapshot later) => earlier.ProblemText != later.ProblemText
        && ProblemJsonWriter.ToText(Bearing(earlier)) != ProblemJsonWriter.ToText(Bearing(later));

    public static List<RowDifference> Between(Snapshot earlier, Snapshot later) =>
        Any(earlier, later) ? PlanDiff.Between(Shown(earlier), Shown(later)) : [];

    private static Snapshot Shown(Snapshot plan) => Snapshot.ForShowing(plan.File.ShownAs(Bearing(plan)));

    // What is used of a limit moves with every report. It bears on a plan only once the schedule no longer fits, which shows anyway.
    private static ProblemDocument Bearing(Snapshot plan)
    {
        var document = PeriodDates.InDates(plan.File);
        var scheduled = (plan.Schedule?.Activities ?? []).Select(work => work.Id).ToHashSet();
        var idle = document.Activities.Where(job => (job.Optional || job.Postponed) && !job.IsRoutine && !scheduled.Contains(job.Id));
        document = Window.Without(document, idle.Select(job => job.Id).ToHashSet()).Within(document.Start(), document.End()).WithoutUsed();
        return document with { Activities = [.. document.Activities.OrderBy(job => job.Id, StringComparer.Ordinal)] };
    }
}
