using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>Moves a job between the backlog and the plan.</summary>
internal sealed class BacklogEdits(Snapshot plan)
{
    /// <summary>Makes a job required, at a start if one is given. What it cannot be done without is no longer postponed either.</summary>
    public Edit BringIn(string id, int? start = null)
    {
        var (job, needed) = (Find(id), new HashSet<string>());
        for (var waiting = new Stack<ActivityEntry>([job]); waiting.TryPop(out var entry);)
        {
            var tied = plan.Document.Activities.Where(other => IsOfOrder(other, entry) || entry.After.Any(link => link.Id == other.Id));
            tied.Where(other => needed.Add(other.Id)).ToList().ForEach(waiting.Push);
        }

        return Change($"Bring in {Name(job)}{(start is { } time ? $" at {plan.Problem.Settings.Labels.Moment(time)}" : "")}", entry =>
            entry.Id == id ? entry with { Optional = false, Postponed = false, PinnedStart = start is { } period ? PeriodDates.Of(period, plan.File.Clock) : entry.PinnedStart }
            : entry.Postponed && needed.Contains(entry.Id) ? entry with { Optional = true, Postponed = false }
            : entry);
    }

    /// <summary>Postpones a job, and lets the rest of its work order go with it.</summary>
    /// <exception cref="RefusedException">It has begun, or the plan has no horizon.</exception>
    public Edit PutOff(string id)
    {
        var job = Find(id);
        if (plan.Document.Activities.FirstOrDefault(entry => entry.IsRoutine && (entry.RunNumber(id) is not null || IsOfOrder(entry, job))) is { } routine)
        {
            throw new RefusedException($"{Name(routine)} is a routine, which cannot be postponed: it would lapse.");
        }

        if (plan.Problem.Settings.Horizon is null)
        {
            throw new RefusedException("Work can be postponed only from a plan that has an end. Give it a Horizon, under Settings.");
        }

        if (plan.View is { } view && view.Work.Values.FirstOrDefault(work => view.HasBegun(work) && IsOfOrder(Find(work.Activity.Id), job)) is { } begun)
        {
            throw new RefusedException($"{Phrases.Quote(begun.Name)} has begun, so {(begun.Activity.Id == id ? "it" : "its work order")} cannot be postponed. If it has not, mark it as Not started first.");
        }

        return Change($"Postpone {Name(job)}", entry =>
            entry.Id == id ? entry with { Optional = true, Postponed = true, PinnedStart = null } : IsOfOrder(entry, job) ? entry with { Optional = true } : entry);
    }

    private static bool IsOfOrder(ActivityEntry entry, ActivityEntry job) => entry.Id == job.Id || (job.WorkOrder is not null && entry.WorkOrder == job.WorkOrder);

    private static string Name(ActivityEntry job) => Phrases.Quote(Names.Name(job.Id, job.Name));

    private ActivityEntry Find(string id) => plan.Document.FindActivity(id) ?? throw new RefusedException($"The plan has no activity {Phrases.Quote(id)}.");

    private Edit Change(string description, Func<ActivityEntry, ActivityEntry> change) => new(description, plan.Document with { Activities = [.. plan.Document.Activities.Select(change)] });
}
