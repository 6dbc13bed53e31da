using Fermata.Board.Access;
using Fermata.Board.Auditing;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;

namespace Fermata.Board.Storage;

/// <summary>Gives each write to a plan its one entry in the audit trail, within the caller's transaction.</summary>
/// <param name="now">In UTC.</param>
internal sealed class PlanAudit(BoardDatabase database, int planId, DateTime now)
{
    /// <summary>One summary, by which each of the plan's jobs and people is found.</summary>
    public void Started(Author by, Snapshot first, int? follows)
    {
        var subjects = new Subjects(first.Document);
        var jobs = first.Document.Activities.Select(entry => subjects.Job(entry.Id));
        var people = subjects.People(first.Problem.Technicians.Select(person => person.Id));
        var earlier = database.Plans.Where(plan => plan.Id == follows).Select(plan => plan.Name).FirstOrDefault();
        var action = earlier is null ? "Start the plan" : $"Start the plan, following {Phrases.Quote(earlier)}";
        Add(by, action, [new AuditChange(Subjects.Plan(first.Name), "Added", null, first.Summary) { Concerns = [.. jobs, .. people] }]);
    }

    /// <summary>What a command changes. It is worked out before the transaction, since that keeps all other writers waiting.</summary>
    /// <returns>Null if it changes nothing that is stored, as when a proposal is dropped that no edit led to.</returns>
    public static Deed? Describe(SavedPlan seen, PlanChange change)
    {
        var (before, after) = (seen.Draft.Plan, (change.Draft ?? seen.Draft).Plan);
        var record = new RecordChanges(seen.Record, after.Document);
        List<AuditChange> changes =
        [
            .. Trials(seen, change, Subjects.Plan(after.Name)),
            .. Fields(before, after, change),
            .. record.Of(change.Entries),
            .. ScheduleChanges.Between(before, after),
            .. Versions(seen, change),
        ];
        var action = ActionOf(seen, change) ?? (change.Entries.Count > 0 ? record.ActionOf(change.Entries) : null);
        return action is null ? null : new Deed(action, changes);
    }

    /// <summary>Reports that arrive, or one that is taken back. A phone's is its owner's.</summary>
    public void Reported(Author system, SavedPlan seen, IReadOnlyList<RecordEntry> reports)
    {
        var record = new RecordChanges(seen.Record, seen.Draft.Plan.Document);
        var sender = reports[0].Sender is { } id ? new Subjects(seen.Draft.Plan.Document).Person(id) : null;
        var by = sender is null ? system : new Author(sender.Name, "") { KnownBy = Credential.CrewLink };
        Add(by, record.ActionOf(reports), record.Of(reports));
    }

    public void Add(Author by, Deed? deed)
    {
        if (deed is not null)
        {
            Add(by, deed.Action, deed.Changes);
        }
    }

    public void Add(Author by, string action, IReadOnlyCollection<AuditChange> changes) =>
        new AuditWriter(database, by, now).Add(action, changes, planId, database.Plans.Find(planId)?.SiteId);

    // A change to a site is told once, in the plan where it was made, and not again in each plan that follows it.
    private static List<AuditChange> Fields(Snapshot before, Snapshot after, PlanChange change)
    {
        if (change.Site is { } site)
        {
            // The site has what the plan cannot see, and the plan what it keeps for itself or takes from the record.
            var inPlan = DocumentChanges.Between(site.Before, site.After);
            var inSite = DocumentChanges.Between(site.Step.From.Document, site.Step.To.Document);
            var told = inPlan.Select(each => (each.Subject, each.Field)).ToHashSet();
            return [.. inPlan, .. inSite.Where(each => !told.Contains((each.Subject, each.Field)))];
        }

        return change.FollowsSite || before.ProblemText == after.ProblemText ? [] : DocumentChanges.Between(before.Document, after.Document);
    }

    private static string? ActionOf(SavedPlan seen, PlanChange change) => change switch
    {
        { Description: { } description } => description,
        { FollowsSite: true } => "Follow the site and the plans before",
        { Position: { } position } when position < seen.Position => $"Undo: {StepAt(seen, seen.Position)}",
        { Position: { } position } => $"Redo: {StepAt(seen, position)}",
        { Version: { IsPublished: false } version } => $"Keep the version {Phrases.Quote(version.Name)}",
        _ when Published(seen, change) is { } name => $"Publish {Phrases.Quote(name)}",
        { Tried: { } tried } when Less(tried, seen.Tried) is [_, ..] added => $"Try: {Descriptions(added)}",
        { Tried: { } tried } when Less(seen.Tried, tried) is [_, ..] dropped => $"Discard: {Descriptions(dropped)}",
        _ => null,
    };

    private static string StepAt(SavedPlan seen, int position) => seen.Steps.First(step => step.Position == position).Description;

    private static string? Published(SavedPlan seen, PlanChange change) => change.Version is { IsPublished: true } version
        ? version.Name
        : seen.Versions.FirstOrDefault(kept => kept.Id == change.Publishes)?.Name;

    private static List<TriedEdit> Less(IEnumerable<TriedEdit> edits, IEnumerable<TriedEdit> others) => [.. edits.Except(others)];

    private static string Descriptions(List<TriedEdit> edits) => string.Join("; ", edits.Select(edit => edit.Step.Description));

    // A tried edit changes no field until it is accepted, perhaps by someone else. That entry then says whose edit it was.
    private static IEnumerable<AuditChange> Trials(SavedPlan seen, PlanChange change, AuditSubject plan) =>
        Less(seen.Tried, change.Tried ?? seen.Tried).Select(edit => new AuditChange(
            plan,
            edit.Step.Author is { } author ? $"Edit tried by {author.Name}" : "Tried edit",
            edit.Step.Description,
            change.AcceptsTried ? "Accepted" : "Discarded"));

    private static IEnumerable<AuditChange> Versions(SavedPlan seen, PlanChange change)
    {
        if (change.Version is { } version)
        {
            yield return new AuditChange(AuditKind.Version, "", version.Name, "Added", null, version.Plan.Summary);
        }

        if (Published(seen, change) is { } name)
        {
            yield return new AuditChange(Subjects.Plan(seen.Draft.Plan.Name), "Published version", seen.Published?.Name, name);
        }
    }

    /// <summary>An entry that is yet to be written.</summary>
    internal sealed record Deed(string Action, List<AuditChange> Changes);
}
