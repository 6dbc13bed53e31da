using Fermata.Board.Plans;

namespace Fermata.Board.Running;

/// <summary>What is planned: the work and its schedule, without progress. Undo and versions move this, and nothing else.</summary>
/// <param name="RecordSeen">The id of the record's last entry when the schedule was made.</param>
internal sealed record Draft(Snapshot Plan, int RecordSeen)
{
    /// <summary>What a plan says of the work to be done, apart from what it says has happened.</summary>
    public static Draft Of(Snapshot plan, int recordSeen) =>
        new(plan.Document.Now is null && !plan.Problem.HasProgress ? plan : plan.WithProblem(plan.Document.WithoutProgress()), recordSeen);
}
