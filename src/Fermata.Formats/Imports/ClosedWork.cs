using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Leaves out the rows that are no part of the plan: cancelled work, and what was finished before it.</summary>
internal static class ClosedWork
{
    // A few finished jobs without dates are this week's. So many are a system's whole history.
    private const int MostUndated = 200;

    /// <summary>A cancelled row that open work comes after stays for now, as a milestone, so that the order through it can be kept.</summary>
    public static void Drop(ImportedTable table, WorkStates states, ExportedLinks links)
    {
        var byState = table.Rows.ToLookup(states.Of);
        var mayDropHistory = table.IsExport || table.Rows.Count > Limits.Activities;
        var isLong = byState[WorkState.Done].Skip(MostUndated).Any();
        var history = byState[WorkState.Done].Where(row => mayDropHistory && IsHistory(table, row, isLong)).ToList();
        var cancelled = byState[WorkState.Cancelled].ToList();
        if (history.Count + cancelled.Count == 0)
        {
            return;
        }

        var gone = history.Concat(cancelled).Select(row => row.Cells.Number).ToHashSet();
        var waiting = new Stack<TableRow>(byState.Where(rows => rows.Key is not (WorkState.Done or WorkState.Cancelled))
            .SelectMany(rows => rows));
        while (waiting.TryPop(out var row))
        {
            var needed = links.Predecessors(row).Where(before => gone.Remove(before.Cells.Number));
            needed.Where(before => states.Of(before) == WorkState.Cancelled).ToList().ForEach(waiting.Push);
        }

        var dropped = table.Drop(row => gone.Contains(row.Cells.Number));
        links.Forget(dropped);
        if (cancelled.Count > 0)
        {
            table.Note($"{Phrases.Count(cancelled.Count, "job is", "jobs are")} cancelled, and so left out: {Translation.Naming(cancelled)}.");
        }

        if (history.Count(row => gone.Contains(row.Cells.Number)) is > 0 and var count)
        {
            table.Note($"{Phrases.Count(count, "finished job is", "finished jobs are")} left out as history.");
        }
    }

    private static bool IsHistory(ImportedTable table, TableRow row, bool isLong)
    {
        if (table.Context.HasJob(ImportedTable.IdOf(row)))
        {
            return false;
        }

        var end = StatusCells.HasNoTime(row, "actualEnd") ? null : table.Dates.Read(row, "actualEnd");
        return end is { Form: not TimeForm.Period } known && table.Context.Time?.Start is { } start
            ? known.SortKey(isEnd: true) <= start.SortKey(isEnd: false)
            : isLong;
    }
}
