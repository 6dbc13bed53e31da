using Fermata.Board.Plans;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>Reads and changes the stored plans. Each change is one transaction, which is on the disk when the call returns.</summary>
internal sealed class PlanStore(DataFolder folder)
{
    /// <summary>How many edits can be undone.</summary>
    public const int MostUndone = 200;

    public ReportStore Reports { get; } = new(folder);

    public SourceStore Sources { get; } = new(folder);

    /// <summary>The plans, the one changed last first.</summary>
    public List<PlanRow> List()
    {
        using var database = folder.Open();
        return [.. database.Plans.AsNoTracking().OrderByDescending(plan => plan.ChangedAt).ThenByDescending(plan => plan.Id)];
    }

    /// <param name="follows">The plan whose links the new one shares, such as last week's.</param>
    public int Create(Snapshot first, string? source = null, int? follows = null)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var plan = new PlanRow { Name = first.Name, Summary = first.Summary, Source = source, ChangedAt = DateTime.UtcNow };
        plan.LinksOf = database.Plans.Where(row => row.Id == follows).Select(row => (int?)(row.LinksOf ?? row.Id)).FirstOrDefault();
        database.Plans.Add(plan);
        database.SaveChanges();
        database.Steps.Add(new StepRow { PlanId = plan.Id, Description = "Start the plan", Problem = first.ProblemText, Schedule = first.ScheduleText });
        database.SaveChanges();
        transaction.Commit();
        return plan.Id;
    }

    /// <summary>A plan as it is now, or null if there is none of that id. A snapshot that is at hand is not read again.</summary>
    public PlanState? Load(int id, Snapshot? known = null)
    {
        using var database = folder.Open();
        if (database.Plans.AsNoTracking().FirstOrDefault(plan => plan.Id == id) is not { } plan)
        {
            return null;
        }

        var steps = database.Steps.Where(step => step.PlanId == id).OrderBy(step => step.Position).Select(step => new Step(step.Position, step.Description, step.IsTentative)).ToList();
        var versions = database.Versions.Where(version => version.PlanId == id).OrderByDescending(version => version.Id)
            .Select(version => new NamedVersion(version.Id, version.Name, version.SavedAt)).ToList();
        var current = known ?? StepAt(database, id, plan.Position);
        var isPublished = database.Versions.Any(version => version.Id == plan.PublishedId && version.Problem == current.ProblemText && version.Schedule == current.ScheduleText);
        return new PlanState(id, plan.Revision, current, steps, plan.Position, versions, versions.Find(version => version.Id == plan.PublishedId), isPublished);
    }

    /// <summary>A named version of a plan, or null if it has no such version.</summary>
    public Snapshot? Version(int id, int versionId)
    {
        using var database = folder.Open();
        return database.Versions.AsNoTracking().FirstOrDefault(version => version.PlanId == id && version.Id == versionId) is { } found
            ? StoredPlan.Read(found.Problem, found.Schedule)
            : null;
    }

    /// <summary>The version that is the agreed plan, or null if there is none.</summary>
    public Snapshot? PublishedPlan(int id) => Published(id) is { } version ? Version(id, version.Id) : null;

    public VersionRow? Published(int id)
    {
        using var database = folder.Open();
        return database.Versions.AsNoTracking().FirstOrDefault(version => database.Plans.Any(plan => plan.Id == id && plan.PublishedId == version.Id));
    }

    /// <summary>Makes a step the plan, in place of every step after position <paramref name="after"/>.</summary>
    /// <param name="reports">The ids of the reports that the step takes in.</param>
    public void Push(PlanState seen, int after, string description, Snapshot next, bool isTentative, IReadOnlyList<int>? reports = null) => Change(seen, (database, plan) =>
    {
        ReportStore.FollowPush(database, plan, after, reports ?? []);
        database.Steps.Where(step => step.PlanId == plan.Id && (step.Position > after || step.Position <= after - MostUndone)).ExecuteDelete();
        (plan.Position, plan.Name, plan.Summary) = (after + 1, next.Name, next.Summary);
        database.Steps.Add(new StepRow
        {
            PlanId = plan.Id,
            Position = plan.Position,
            Description = description,
            Problem = next.ProblemText,
            Schedule = next.ScheduleText,
            IsTentative = isTentative,
        });
    });

    /// <summary>Undoes or redoes, and gives the plan as it then is.</summary>
    public Snapshot MoveTo(PlanState seen, int position)
    {
        Snapshot next;
        using (var reading = folder.Open())
        {
            next = StepAt(reading, seen.Id, position);
        }

        Change(seen, (_, plan) => (plan.Position, plan.Name, plan.Summary) = (position, next.Name, next.Summary));
        return next;
    }

    public void Keep(PlanState seen, string name, string schedule, bool publish) => Change(seen, (database, plan) =>
    {
        var version = new VersionRow { PlanId = plan.Id, Name = name, Problem = seen.Current.ProblemText, Schedule = schedule, SavedAt = DateTime.UtcNow };
        database.Versions.Add(version);
        database.SaveChanges();
        if (publish)
        {
            MarkPublished(plan, version.Id);
        }
    });

    public void Publish(PlanState seen, NamedVersion version) => Change(seen, (_, plan) => MarkPublished(plan, version.Id));

    public void Archive(int id, bool isArchived)
    {
        using var database = folder.Open();
        database.Plans.Where(plan => plan.Id == id).ExecuteUpdate(plan => plan.SetProperty(row => row.IsArchived, isArchived));
    }

    private static void MarkPublished(PlanRow plan, int versionId)
    {
        if (plan.PublishedId != versionId)
        {
            plan.EarlierPublishedId = plan.PublishedId;
            plan.PublishedId = versionId;
            plan.PublishedAt = DateTime.UtcNow;
        }
    }

    private static Snapshot StepAt(BoardDatabase database, int id, int position)
    {
        var found = database.Steps.AsNoTracking().Single(step => step.PlanId == id && step.Position == position);
        return StoredPlan.Read(found.Problem, found.Schedule);
    }

    private void Change(PlanState seen, Action<BoardDatabase, PlanRow> change)
    {
        using var database = folder.Open();
        using var transaction = database.Database.BeginTransaction();
        var plan = database.Plans.Single(row => row.Id == seen.Id);
        if (plan.Revision != seen.Revision)
        {
            throw new RefusedException("The stored plan was changed from outside the board, so nothing was saved. Start the board again.");
        }

        change(database, plan);
        (plan.Revision, plan.ChangedAt) = (plan.Revision + 1, DateTime.UtcNow);
        database.SaveChanges();
        transaction.Commit();
    }
}
