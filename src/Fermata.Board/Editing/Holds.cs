using Fermata.Formats.Imports;

namespace Fermata.Board.Editing;

/// <summary>Work that another system has on hold. It is postponed with a reason, which a planner's own postponement never has.</summary>
internal static class Holds
{
    public static bool IsOn(ActivityEntry entry) => entry is { Postponed: true, HoldReason: not null };

    public static bool IsPlannersOwn(ActivityEntry entry) => entry is { Postponed: true, HoldReason: null };

    /// <summary>Whether it is on hold only because other work is.</summary>
    public static bool IsSecondHand(ActivityEntry entry) =>
        entry.HoldReason?.StartsWith(HeldWork.WaitsFor, StringComparison.Ordinal) == true;

    public static ActivityEntry Released(ActivityEntry entry) => entry with { Postponed = false, HoldReason = null };

    /// <summary>Works out afresh which jobs are on hold because of others.</summary>
    /// <param name="spread">Puts what waits for work on hold on hold too.</param>
    public static ProblemDocument Afresh(ProblemDocument document, Func<ProblemDocument, ProblemDocument> spread)
    {
        var own = document.Activities.Where(IsPlannersOwn).Select(entry => entry.Id).ToHashSet();
        var next =
            spread(document with { Activities = [.. document.Activities.Select(entry => IsSecondHand(entry) ? Released(entry) : entry)] });
        return next with
        {
            Activities =
            [.. next.Activities.Select(entry => own.Contains(entry.Id) ? entry with { HoldReason = null } : entry)]
        };
    }

    public static ProblemDocument Afresh(ProblemDocument document) =>
        Afresh(document, each => each with { Activities = HeldWork.Spread(each.Activities) });
}
