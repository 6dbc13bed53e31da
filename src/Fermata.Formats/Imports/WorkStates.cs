using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Where each row's work stands, by its status, its actual times and how much of it is complete.</summary>
internal sealed class WorkStates
{
    private readonly ImportedTable table;
    private readonly StatusTexts texts;
    private readonly PercentCells percents;
    private readonly Dictionary<int, string> holds = [];

    public WorkStates(ImportedTable table)
    {
        (this.table, texts, percents) = (table, new StatusTexts(Codes.Of(table, "status")), new PercentCells(table));
        var guessed = table.Rows.Where(row => Meaning(row) is { IsGuess: true }).DistinctBy(row => row["status"].Text).ToList();
        if (guessed.Count > 0)
        {
            var lines = guessed.ConvertAll(row =>
                ProfileLine.Code(TableLayout.Activities, "Status", row["status"].Text ?? "", WordFor(Meaning(row)?.State)));
            var readings = Phrases.List(lines.Select(line => $"{Phrases.Quote(line.Names[0])} as {line.Value}"), most: 20);
            table.Warn(guessed[0], "status",
                $"Going by their words, these statuses are read: {readings}.{ProfileLine.Advice(lines.Take(1))}");
        }
    }

    /// <summary>Null where nothing says it, or its status is not known.</summary>
    public WorkState? Of(TableRow row)
    {
        var stated = holds.ContainsKey(row.Cells.Number) ? WorkState.OnHold : Meaning(row)?.State;
        if (stated >= WorkState.OnHold || (stated is null && !row.IsBlank("status")))
        {
            return stated;
        }

        var share = percents.Of(row);
        if (share >= 1 || (stated is null or WorkState.Open && !StatusCells.HasNoTime(row, "actualEnd")))
        {
            return WorkState.Done;
        }

        // An export's status may lag behind the first booking of time.
        var hasBegun = (table.IsExport || stated is null or WorkState.Open) && !StatusCells.HasNoTime(row, "actualStart");
        return share > 0 || hasBegun ? WorkState.UnderWay : stated;
    }

    /// <summary>Puts a row on hold for a reason of the import's own.</summary>
    public void Hold(TableRow row, string reason) => holds[row.Cells.Number] = reason;

    /// <summary>Says all this in Fermata's own columns.</summary>
    public void Write()
    {
        var states = table.Rows.ToDictionary(row => row.Cells.Number, Of);
        WorkState? StateOf(TableRow row) => states[row.Cells.Number];
        bool IsHeld(TableRow row) => StateOf(row) == WorkState.OnHold;

        var lengths = new LengthCells(table.Table, table.Context.Time, isOwn: false);
        table.Rewrite("remaining", row => Remaining(row, StateOf(row), lengths), from: "percentComplete");
        table.Rewrite("holdReason", row => IsHeld(row) ? new Cell(CellName.Write(Reason(row))) : row["holdReason"], from: "status");
        table.Rewrite("postponed", row => IsHeld(row) ? new Cell("yes") : row["postponed"], from: "status");
        table.Rewrite("status", row => Status(row, StateOf(row)), from: "percentComplete");

        // Work on hold starts afresh when it is released, and an export may stamp an end on work that is only partly confirmed.
        bool IsSetAside(TableRow row) => StateOf(row) is WorkState.OnHold or WorkState.Cancelled;
        table.Rewrite("actualStart", row => IsSetAside(row) ? default : row["actualStart"]);
        table.Rewrite("actualEnd", row => IsSetAside(row) || (table.IsExport && StateOf(row) < WorkState.Done) ? default : row["actualEnd"]);
        if (table.Rows.FindAll(row => IsHeld(row) && !holds.ContainsKey(row.Cells.Number)) is [_, ..] held)
        {
            table.Note($"{Phrases.Count(held.Count, "job is", "jobs are")} on hold, and so postponed: {Translation.Naming(held)}.");
        }
    }

    private static string WordFor(WorkState? state) => state switch
    {
        WorkState.UnderWay => "under way",
        WorkState.Done => "done",
        WorkState.OnHold => "on hold",
        WorkState.Cancelled => "cancelled",
        _ => "not started",
    };

    private StatusMeaning? Meaning(TableRow row) =>
        row["status"] is { Kind: not CellKind.Fault, Shown: [_, ..] text } ? texts.Read(text) : null;

    private string Reason(TableRow row) => holds.GetValueOrDefault(row.Cells.Number) ?? Meaning(row)?.Reason ?? "";

    // A cell that the tables' reader understands in the same way stays as it is.
    private Cell Status(TableRow row, WorkState? state)
    {
        var isUnderstood = !table.IsExport && !(percents.Of(row) > 0) && StatusWords.Of(row["status"].Text ?? "") == Meaning(row)?.State;
        return state switch
        {
            WorkState.OnHold or WorkState.Cancelled => default,
            null => row["status"],
            _ => isUnderstood ? row["status"] : new Cell(WordFor(state)),
        };
    }

    private Cell Remaining(TableRow row, WorkState? state, LengthCells lengths)
    {
        if (state != WorkState.UnderWay)
        {
            return table.IsExport || state is WorkState.OnHold or WorkState.Cancelled ? default : row["remaining"];
        }

        // An estimate that has run down to nothing does not say that the work is over.
        var isStated = !row.IsBlank("remaining") && !(table.IsExport && row.Number("remaining") == 0);
        if (isStated || percents.Of(row) is not (> 0 and var share))
        {
            return isStated ? row["remaining"] : default;
        }

        var whole = lengths.Read(row, table.FieldNamed("duration"));
        var step = whole.InMinutes ? table.Context.Time?.PeriodMinutes ?? 1 : 1;
        var left = whole with { Amount = step * (int)Math.Ceiling((whole.Amount * (1 - share) / step) - 1e-9) };
        return left.Amount == 0 ? default : new Cell(left.InMinutes ? left.ToString() : $"{left} periods");
    }
}
