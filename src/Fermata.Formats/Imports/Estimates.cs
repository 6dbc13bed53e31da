using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Finds a duration for the rows that have none: from their hours of work, or from a start and a finish.</summary>
internal sealed class Estimates(ImportedTable table, WorkStates states)
{
    private const int HoursInDay = 24;

    public void Apply()
    {
        FromWork();
        FromDates();
        Fill("id", row => table.Context.EstimateOf(ImportedTable.IdOf(row)));
        if (table.IsExport && table.Has("remaining"))
        {
            var lengths = new LengthCells(table.Table, table.Context.Time, isOwn: false);
            Fill("remaining", row => row.IsBlank("remaining") ? null : lengths.Read(row, table.FieldNamed("remaining")));
        }
    }

    /// <summary>Deals with the rows that still have none, once the profile's default has had its turn.</summary>
    public void SetAsideTheRest()
    {
        if (!table.Map.IsComplete)
        {
            return;
        }

        table.Require("duration", from: table.Has("work") ? "work" : "start");
        var summaries = table.IsExport
            ? new Outline(table.Table, table.Context.Time).Summaries.Select(row => row.Cells.Number).ToHashSet()
            : [];
        var lacking = table.Rows.FindAll(row => table.IsExport && row.IsBlank("duration") && !summaries.Contains(row.Cells.Number)
            && states.Of(row) is not (WorkState.OnHold or WorkState.Done or WorkState.Cancelled));
        if (lacking.Count > 0)
        {
            var line = ProfileLine.About(LineKind.Default, TableLayout.Activities, "Duration", "2h");
            var count = Phrases.Count(lacking.Count, "job has no estimate, and is", "jobs have no estimate, and are");
            table.Warn(lacking[0], "duration", $"{count} postponed: {Translation.Naming(lacking)}.{ProfileLine.Advice([line])}");
            lacking.ForEach(row => states.Hold(row, "it has no estimate"));
        }

        bool NeedsNone(TableRow row) => states.Of(row) is WorkState.OnHold or WorkState.Cancelled
            || (table.IsExport && states.Of(row) == WorkState.Done);
        table.Rewrite("duration", row => row.IsBlank("duration") && NeedsNone(row) ? Cell.Of(0) : row["duration"]);
    }

    /// <summary>Whether a cell says 0, 0:00 or 0d.</summary>
    public static bool IsZero(TableRow row, string field) =>
        row.Number(field) == 0 || (row[field].Text is ['0', ..] text && Length.Parse(text, 1, out _) is { Amount: 0 });

    private static Cell CellOf(Length length) => new(length.InMinutes ? length.ToString() : $"{length} periods");

    private static int WeekdaysIn(DateTime first, DateTime end) => Enumerable.Range(0, Math.Clamp((end - first).Days, 0, Limits.Periods))
        .Count(day => first.AddDays(day).DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday));

    // SAP leaves the duration at 0 where only the work is planned.
    private bool Lacks(TableRow row) => row.IsBlank("duration") || (table.IsExport && IsZero(row, "duration"));

    private void Fill(string from, Func<TableRow, Length?> lengthOf) => table.Rewrite(
        "duration", row => Lacks(row) && lengthOf(row) is { } length && (length.Amount > 0 || row.IsBlank("duration"))
            ? CellOf(length)
            : row["duration"], from);

    private void FromWork()
    {
        if (!table.Has("work") || table.Rows.Count == 0)
        {
            return;
        }

        if (!table.Has("workUnit") && !table.Has("duration"))
        {
            table.Rewrite("workUnit", row => row["durationUnit"], from: "durationUnit");
        }

        var lengths = new LengthCells(table.Aloud(table.Rows[0]).Table, table.Context.Time, isOwn: false);
        Fill("work", row =>
        {
            var work = lengths.Read(table.Aloud(row), table.FieldNamed("work"));
            var people = Math.Max(1, TableRow.Whole(row.Number("headCount")) ?? 1);
            return row.IsBlank("work") ? null : work with { Amount = (int)Math.Ceiling(work.Amount / (double)people) };
        });
    }

    private void FromDates()
    {
        bool HasBoth(TableRow row) => row.IsBlank("duration") && !row.IsBlank("start") && !row.IsBlank("finish");
        if (table.Rows.Find(HasBoth) is not { } first)
        {
            return;
        }

        var (start, finish) = (table.Table.Heading(table.Table.ColumnOf("start")), table.Table.Heading(table.Table.ColumnOf("finish")));
        table.Warn(first, "start", $"Work without a duration takes as long as from {Phrases.Quote(start)} to {Phrases.Quote(finish)}, "
            + "where each further weekday counts as one working day. It may be planned at another time, unless its start is made a Release."
            + ProfileLine.Advice(
                [ProfileLine.Column(TableLayout.Activities, start, "Start"), ProfileLine.Column(TableLayout.Activities, start, "Release")]));
        Fill("start", row => HasBoth(row) ? Between(table.Aloud(row)) : null);
    }

    private Length Between(TableRow row)
    {
        if ((table.Dates.Read(row, "start"), table.Dates.Read(row, "finish")) is not ({ } start, { } finish))
        {
            return 0;
        }

        if (finish.SortKey(isEnd: true) < start.SortKey(isEnd: false))
        {
            row.Error("finish", $"The finish {Phrases.Quote(row["finish"].Text ?? "")} is before the start.");
            return 0;
        }

        if (start.Form == TimeForm.Period || finish.Form == TimeForm.Period)
        {
            return start.Form == finish.Form ? finish.Period - start.Period : 0;
        }

        var elapsed = finish.Local - start.Local;
        var hasTimes = start.Form != TimeForm.Date && finish.Form != TimeForm.Date;
        if (hasTimes && elapsed.TotalHours < HoursInDay)
        {
            return Length.OfMinutes(elapsed.TotalMinutes);
        }

        // A date alone is a whole day's work, also at a weekend.
        var days = hasTimes
            ? WeekdaysIn(start.Local.Date, finish.Local.Date)
            : Math.Max(1, WeekdaysIn(start.Local.Date, finish.Local.Date.AddDays(1)));
        if (table.Context.Time?.HoursPerDay is not { } hours)
        {
            row.Error("finish", "The work lasts a day or more, which may be 8 hours or 24. Say which with Hours per day in Settings.");
            return 0;
        }

        var onLastDay = hasTimes ? (finish.Local.TimeOfDay - start.Local.TimeOfDay).TotalHours : 0;
        return Length.OfMinutes(60 * Math.Max(hours / 2, (days * hours) + Math.Clamp(onLastDay, -hours, hours)));
    }
}
