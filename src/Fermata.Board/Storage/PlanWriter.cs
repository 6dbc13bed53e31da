using Fermata.Board.Records;
using Fermata.Board.Running;
using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>Writes one author's change to one plan, within the caller's transaction.</summary>
/// <param name="now">In UTC.</param>
internal sealed class PlanWriter(BoardDatabase database, PlanRow plan, Author by, DateTime now)
{
    private readonly StoredTexts texts = new(database, plan.Id);

    /// <returns>The entries that the record has gained, with their ids.</returns>
    public List<RecordEntry> Apply(PlanChange change)
    {
        var entries = Append(change.Entries);
        if (change is { Draft: { } draft, Description: { } description })
        {
            Push(description, draft, change.Site);
        }
        else if (change is { Draft: { } earlier, Position: { } position })
        {
            (plan.Position, plan.Name, plan.Summary) = (position, earlier.Plan.Name, earlier.Plan.Summary);
            if (change.FollowsSite || change.Site is not null)
            {
                WriteOver(earlier);
            }
        }

        if (change.Site is { } site && plan.SiteId is { } siteId)
        {
            SiteStore.Keep(database, siteId, site.Step.To);
        }

        if (change.Tried is { } tried)
        {
            SetTried(tried);
        }

        var kept = change.Version is { } version ? Keep(version) : default(int?);
        if ((change.Version is { IsPublished: true } ? kept : change.Publishes) is { } published)
        {
            (plan.PublishedId, plan.PublishedAt) = (published, now);
            entries.AddRange(Append([new RecordEntry(EntryKind.Published, "", 0) { RefersTo = published }]));
        }

        (plan.Revision, plan.ChangedAt) = (plan.Revision + 1, now);
        database.SaveChanges();
        return entries;
    }

    public List<RecordEntry> Append(IEnumerable<RecordEntry> entries)
    {
        var rows = entries.Select(entry => EntryRow.Of(plan.Id, entry with
        {
            Author = entry.Author.Length > 0 ? entry.Author : by.Name,
            ReceivedAt = entry.ReceivedAt == default ? now : entry.ReceivedAt,
        })).ToList();
        database.Record.AddRange(rows);
        database.SaveChanges();
        return [.. rows.OrderBy(row => row.Id).Select(row => row.ToEntry())];
    }

    public void Push(string description, Draft draft, SiteChange? site = null)
    {
        var (redoable, oldest) = (plan.Position + 1, plan.Position - PlanStore.MostUndone);
        var dropped = database.Steps.Where(step => step.PlanId == plan.Id && (step.Position >= redoable || step.Position <= oldest));
        var keys = dropped.Select(step => new { step.Problem, step.Schedule, step.SiteBefore, step.SiteAfter }).AsEnumerable()
            .SelectMany(step => new[] { step.Problem, step.Schedule, step.SiteBefore, step.SiteAfter }).ToList();
        dropped.ExecuteDelete();
        (plan.Position, plan.Name, plan.Summary) = (plan.Position + 1, draft.Plan.Name, draft.Plan.Summary);
        database.Steps.Add(new StepRow
        {
            PlanId = plan.Id,
            Position = plan.Position,
            Description = description,
            Author = by.Name,
            Window = by.Window,
            Problem = texts.Keep(draft.Plan.ProblemText),
            Schedule = draft.Plan.ScheduleText is { } schedule ? texts.Keep(schedule) : null,
            RecordSeen = draft.RecordSeen,
            SiteBefore = site is null ? null : texts.Keep(site.Step.From.ToText()),
            SiteAfter = site is null ? null : texts.Keep(site.Step.To.ToText()),
        });
        database.SaveChanges();
        texts.Release(keys);
    }

    public void SetTried(IReadOnlyList<TriedEdit> tried)
    {
        database.Trials.Where(trial => trial.PlanId == plan.Id).ExecuteDelete();
        database.Trials.AddRange(tried.Select((edit, index) => new TrialRow
        {
            PlanId = plan.Id,
            Number = index,
            Position = edit.Step.Position,
            Description = edit.Step.Description,
            Author = edit.Step.Author?.Name,
            Window = edit.Step.Author?.Window,
            Before = edit.Patch.Before,
            After = edit.Patch.After,
        }));
    }

    private void WriteOver(Draft draft)
    {
        var step = database.Steps.Single(row => row.PlanId == plan.Id && row.Position == plan.Position);
        string?[] keys = [step.Problem, step.Schedule];
        step.Problem = texts.Keep(draft.Plan.ProblemText);
        step.Schedule = draft.Plan.ScheduleText is { } schedule ? texts.Keep(schedule) : null;
        database.SaveChanges();
        texts.Release(keys);
    }

    private int Keep(NewVersion version)
    {
        var draft = version.Draft.Plan;
        var row = new VersionRow
        {
            PlanId = plan.Id,
            Name = version.Name,
            Author = by.Name,
            Problem = texts.Keep(version.Plan.ProblemText),
            Schedule = texts.Keep(version.Plan.ScheduleText ?? ""),
            DraftProblem = texts.Keep(draft.ProblemText),
            DraftSchedule = draft.ScheduleText is { } schedule ? texts.Keep(schedule) : null,
            RecordSeen = version.Draft.RecordSeen,
            SavedAt = now,
        };
        database.Versions.Add(row);
        database.SaveChanges();
        return row.Id;
    }
}
