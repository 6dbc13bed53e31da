using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>Moves a job between the backlog and the plan.</summary>
internal sealed class BacklogEdits(Snapshot plan)
{
    private bool HasHorizon => plan.Problem.Settings.Horizon is not null;

    /// <summary>Makes a job required, at a start if one is given. What it cannot be done without is no longer postponed either.</summary>
    public Edit BringIn(string id, int? start = null)
    {
        var (job, needed) = (Find(id), new HashSet<string>());
        for (var waiting = new Stack<ActivityEntry>([job]); waiting.TryPop(out var entry);)
        {
            var tied = plan.Document.Activities.Where(other => IsOfOrder(other, entry) || entry.After.Any(link => link.Id == other.Id));
            tied.Where(other => needed.Add(other.Id)).ToList().ForEach(waiting.Push);
        }

        ActivityEntry Brought(ActivityEntry entry)
        {
            if (entry.Id != id)
            {
                return entry.Postponed && needed.Contains(entry.Id) ? Holds.Released(entry) with { Optional = HasHorizon } : entry;
            }

            var pin = start is { } period ? PeriodDates.Of(period, plan.File.Clock) : entry.PinnedStart;
            return Holds.Released(entry) with { Optional = false, PinnedStart = pin };
        }

        var edit = Change($"Bring in {Name(job)}{(start is { } time ? $" at {plan.Problem.Settings.Labels.Moment(time)}" : "")}", Brought);
        return Holds.IsOn(job) ? edit with { Document = Holds.Afresh(edit.Document) } : edit;
    }

    /// <summary>Postpones a job, and lets the rest of its work order go with it.</summary>
    /// <exception cref="RefusedException">It has begun, or is a routine.</exception>
    public Edit PutOff(string id)
    {
        var job = Find(id);
        if (plan.Document.Activities.FirstOrDefault(entry => entry.IsRoutine && (entry.RunNumber(id) is not null || IsOfOrder(entry, job))) is { } routine)
        {
            throw new RefusedException($"{Name(routine)} is a routine, which cannot be postponed: it would lapse.");
        }

        if (plan.View is { } view
            && view.Work.Values.FirstOrDefault(work => view.HasBegun(work) && IsOfOrder(Find(work.Activity.Id), job)) is { } begun)
        {
            throw new RefusedException(
                $"{Phrases.Quote(begun.Name)} has begun, so {(begun.Activity.Id == id ? "it" : "its work order")} cannot be postponed. "
                + "If it has not, mark it as Not started first.");
        }

        if (!HasHorizon)
        {
            var going = GoingWith(job);
            return Change($"Postpone {Name(job)}", entry =>
                going.Contains(entry.Id) ? entry with { Postponed = true, PinnedStart = null } : entry);
        }

        return Change($"Postpone {Name(job)}", entry =>
            entry.Id == id ? entry with { Optional = true, Postponed = true, PinnedStart = null } : IsOfOrder(entry, job) ? entry with { Optional = true } : entry);
    }

    // Without a horizon nothing is optional, so what cannot be done without the job is postponed with it.
    private HashSet<string> GoingWith(ActivityEntry job)
    {
        var going = new HashSet<string> { job.Id };
        for (var waiting = new Stack<ActivityEntry>([job]); waiting.TryPop(out var entry);)
        {
            var tied = plan.Document.Activities.Where(other => IsOfOrder(other, entry) || other.After.Any(link => link.Id == entry.Id));
            tied.Where(other => !other.HasBegun && !other.IsRoutine && going.Add(other.Id)).ToList().ForEach(waiting.Push);
        }

        return going;
    }

    private static bool IsOfOrder(ActivityEntry entry, ActivityEntry job) => entry.Id == job.Id || (job.WorkOrder is not null && entry.WorkOrder == job.WorkOrder);

    private static string Name(ActivityEntry job) => Phrases.Quote(Names.Name(job.Id, job.Name));

    private ActivityEntry Find(string id) => plan.Document.FindActivity(id) ?? throw new RefusedException($"The plan has no activity {Phrases.Quote(id)}.");

    private Edit Change(string description, Func<ActivityEntry, ActivityEntry> change) =>
        new(description, plan.Document with { Activities = [.. plan.Document.Activities.Select(change)] });
}
