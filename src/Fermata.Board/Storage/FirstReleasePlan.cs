using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>
/// A plan of release 0.1.0, whose steps held its progress and the changes that were being tried.
/// The migration has moved its reports into the record. The rest takes reading the plan, and so is done when it is first opened.
/// </summary>
/// <param name="now">In UTC.</param>
internal sealed class FirstReleasePlan(BoardDatabase database, PlanRow plan, DateTime now)
{
    private readonly StoredTexts texts = new(database, plan.Id);
    private readonly PlanWriter writer = new(database, plan, Author.Planner, now);

    public void Upgrade()
    {
        using var transaction = database.Database.BeginTransaction();
        var steps = database.Steps.Where(step => step.PlanId == plan.Id).OrderBy(step => step.Position).ToList();
        var present = steps.Single(step => step.Position == plan.Position);
        var published = database.Versions.FirstOrDefault(version => version.Id == plan.PublishedId);
        var isPublished = published?.Problem == present.Problem && published.Schedule == present.Schedule;

        // Their order tells whether the crew has seen what is recorded.
        var facts = Statements.InFile(texts.Plan(present.Problem, present.Schedule)).Select(entry => entry with { ReceivedAt = plan.ChangedAt });
        var recorded = writer.Append(isPublished ? [.. facts, .. Publications()] : [.. Publications(), .. facts]);

        var tried = steps.Skip(1).Where(step => step.Position <= plan.Position).Reverse().TakeWhile(step => step.IsTentative).Reverse().ToList();
        plan.Position -= tried.Count;
        var drafts = steps.Where(step => step.Position >= plan.Position && step.Position <= present.Position).Select(DraftOf).ToList();
        PlanPatch PatchAt(int index) => PlanPatch.Between(drafts[index].ProblemText, drafts[index + 1].ProblemText);
        writer.SetTried([.. tried.Select((step, index) => new TriedEdit(new Step(plan.Position, step.Description, null), PatchAt(index)))]);
        database.Steps.RemoveRange(steps.Where(step => tried.Count > 0 && step.Position > plan.Position));

        // The draft is stored as new steps are, so that a version which is made from it is known for the same.
        var draft = steps.Single(step => step.Position == plan.Position);
        (draft.Problem, draft.Schedule) =
            (texts.Keep(drafts[0].ProblemText), drafts[0].ScheduleText is { } schedule ? texts.Keep(schedule) : null);
        draft.RecordSeen = recorded.LastOrDefault()?.Id ?? 0;
        if (isPublished && tried.Count == 0 && published is not null)
        {
            (published.DraftProblem, published.DraftSchedule, published.RecordSeen) = (draft.Problem, draft.Schedule, draft.RecordSeen);
        }

        plan.HasRecord = true;
        database.SaveChanges();
        transaction.Commit();
    }

    private Snapshot DraftOf(StepRow step) => Draft.Of(texts.Plan(step.Problem, step.Schedule), 0).Plan;

    private IEnumerable<RecordEntry> Publications()
    {
        var earlier = database.Versions.AsNoTracking().Where(version => version.Id == plan.EarlierPublishedId)
            .Select(version => (DateTime?)version.SavedAt).FirstOrDefault();
        (int? Id, DateTime? Time)[] versions = [(plan.EarlierPublishedId, earlier), (plan.PublishedId, plan.PublishedTime().UtcDateTime)];
        return versions.Where(version => version.Id is not null)
            .Select(version => new RecordEntry(EntryKind.Published, "", 0) { RefersTo = version.Id, ReceivedAt = version.Time ?? now });
    }
}
