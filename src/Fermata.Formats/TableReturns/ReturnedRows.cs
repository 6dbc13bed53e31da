using Fermata.Formats.Exports;
using Fermata.Formats.Tables;

namespace Fermata.Formats.TableReturns;

/// <summary>A row of the table that goes back.</summary>
/// <param name="Own">The table's row; null for a blank one that keeps the others in their places.</param>
/// <param name="Changes">The new cells, by their columns.</param>
internal sealed record ReturnedRow(SheetRow? Own, Dictionary<int, Cell> Changes)
{
    /// <summary>Whether it is no part of the work's table, and so does not get all its columns.</summary>
    public bool IsApart { get; init; }
}

/// <summary>Works out which of a table's rows go back, and what the schedule changes in them.</summary>
internal sealed class ReturnedRows
{
    private readonly SourceTable source;
    private readonly Timetable timetable;
    private readonly List<string> warnings;
    private readonly List<SheetRow> headings;
    private readonly List<SheetRow> jobs;
    private readonly List<SheetRow> secondTable;
    private readonly Dictionary<string, PlannedActivity> planned;
    private readonly HashSet<string> finished;
    private readonly HashSet<string> standIns;

    public ReturnedRows(SourceTable source, List<SheetRow> rows, Timetable timetable, List<string> warnings)
    {
        (this.source, this.timetable, this.warnings) = (source, timetable, warnings);
        headings = rows.FindAll(row => source.HeadingRows.Contains(row.Number));
        jobs = rows.FindAll(row => source.Jobs.ContainsKey(row.Number));
        secondTable = rows.FindAll(row => row.Number >= source.SecondTableRow);
        (finished, standIns) = ([.. source.Finished], [.. source.StandIns]);
        planned = timetable.Activities.ToDictionary(work => work.Activity.Id);

        // On the board, a table without ids updates the job that has its row's name.
        foreach (var named in timetable.Activities.GroupBy(work => work.Name).Where(same => source.NamesAreIds && same.Count() == 1))
        {
            planned.TryAdd(named.Key, named.First());
        }

        Width = headings.Concat(jobs).Max(row => Math.Max(row.Cells.Length, row.Written));
    }

    /// <summary>The number of columns, with those that <see cref="Make"/> adds.</summary>
    public int Width { get; private set; }

    public List<ReturnedRow> Make(PlanClock clock)
    {
        var rows = headings.Concat(jobs).Select(row => new ReturnedRow(row, [])).ToList();
        var open = rows.Skip(headings.Count).Zip(jobs, (row, own) => (row, own, ids: source.Jobs[own.Number]))
            .Where(each => !each.ids.All(finished.Contains)).Select(each => (each.row, each.own, Planned(each.ids))).ToList();
        var hasPeople = timetable.Problem.Technicians.Any(person => !standIns.Contains(person.Id));
        foreach (var column in source.Returns.Where(column => hasPeople || column.Part is ReturnPart.Start or ReturnPart.Finish))
        {
            var index = column.Index ?? Width++;
            if (column.Index is null && headings.Count > 0)
            {
                rows[0].Changes[index] = new Cell(column.Heading);
            }

            var cellOf = column.Part is ReturnPart.Start or ReturnPart.Finish ? Times(column, clock) : People(column, index);
            foreach (var (row, own, work) in open)
            {
                if (cellOf(own[index], work) is { } cell)
                {
                    row.Changes[index] = cell;
                }
            }
        }

        WarnOfWhatIsMissing();
        var gap = Enumerable.Repeat(default(SheetRow), secondTable is [var first, ..] ? first.Number - jobs[^1].Number - 1 : 0);
        var apart = gap.Concat(secondTable).Select(row => new ReturnedRow(row, []) { IsApart = true });
        return [.. source.CountsRows ? InTheirPlaces(rows) : rows, .. apart];
    }

    private static List<ReturnedRow> InTheirPlaces(List<ReturnedRow> rows)
    {
        var numbered = rows.ToDictionary(row => row.Own?.Number ?? 0);
        var (first, last) = (numbered.Keys.Min(), numbered.Keys.Max());
        return [.. Enumerable.Range(first, last - first + 1)
            .Select(number => numbered.GetValueOrDefault(number) ?? new ReturnedRow(null, []))];
    }

    private List<PlannedActivity> Planned(string[] ids) => [.. ids.Select(id => planned.GetValueOrDefault(id)).OfType<PlannedActivity>()];

    // Work that is not in the schedule loses its old dates, which would pass for new ones.
    private Func<Cell, List<PlannedActivity>, Cell?> Times(ReturnColumn column, PlanClock clock)
    {
        var style = new TimeStyle(column, source, jobs, clock, warnings.Add);
        return (_, work) =>
        {
            if (work.Count == 0)
            {
                return default(Cell);
            }

            var (start, end) = (work.Min(job => job.Start), work.Max(job => job.End));
            return style.Write(clock.At(column.Part == ReturnPart.Start ? start : end), isInstant: start == end);
        };
    }

    /// <summary>Gives a cell's new people, or null where it stays as it is.</summary>
    private Func<Cell, List<PlannedActivity>, Cell?> People(ReturnColumn column, int index)
    {
        var staff = timetable.Problem.Technicians;
        var known = new IdIndex(staff.Select(person => (person.Id, person.Name, default(string))));
        var written = jobs.SelectMany(row => CellName.Split(row[index].Shown ?? "")).ToHashSet();
        var usesNames = staff.Any(person => written.Contains(person.Name ?? "")) && !staff.Any(person => written.Contains(person.Id));
        return (old, work) =>
        {
            var crew = work.SelectMany(job => job.Crew).DistinctBy(person => person.Id)
                .Where(person => !standIns.Contains(person.Id)).ToList();

            // Whoever answers for a job still does so while it waits, or while others do its parts.
            if (crew.Count == 0 || (column.Part == ReturnPart.Lead && work.Count > 1))
            {
                return column.IsRead || column.Part == ReturnPart.Lead ? null : default(Cell);
            }

            var named = known.FindAll(old.Shown ?? "") ?? [];
            if (column.Part == ReturnPart.Lead && crew.Exists(person => named.Contains(person.Id)))
            {
                return null;
            }

            var listed = crew.Take(column.Part == ReturnPart.Lead ? 1 : crew.Count);
            return new Cell(string.Join(';', listed.Select(person => usesNames ? Names.Name(person) : Names.Plain(person.Id))));
        };
    }

    private void WarnOfWhatIsMissing()
    {
        var returned = source.Jobs.Values.SelectMany(Planned).ToHashSet();
        var lacking = timetable.Activities.Where(work => !returned.Contains(work) && !timetable.IsDone(work)).ToList();
        if (lacking.Count > 0)
        {
            var names = Phrases.List(lacking.Select(work => Phrases.Quote(work.Activity.Id)));
            var count = Phrases.Count(lacking.Count, "job has", "jobs have");
            warnings.Add($"{count} no row in the export, and cannot be handed back: {names}.");
        }

        if (timetable.Activities.Any(work => work.Crew.Any(person => standIns.Contains(person.Id))))
        {
            warnings.Add("The people who were only assumed are not handed back, and the dates count on them.");
        }
    }
}
