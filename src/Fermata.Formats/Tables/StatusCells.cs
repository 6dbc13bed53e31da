namespace Fermata.Formats.Tables;

/// <summary>Reads a status as maintenance systems and planning tools export it.</summary>
internal sealed class StatusCells
{
    private readonly HashSet<string> refused = [];

    /// <summary>Whether a cell of recorded times says that there is none, as MS Project's NA does.</summary>
    public static bool HasNoTime(TableRow row, string column) => row.IsBlank(column) || row[column].Text is "NA" or "NV";

    /// <summary>Null where the times are to say it, and after an error, which is told once for each word.</summary>
    public ProgressStatus? Read(TableRow row)
    {
        if (row.Text("status") is not { } text)
        {
            return null;
        }

        switch (StatusWords.Of(text))
        {
            case WorkState.Done:
                return ProgressStatus.Done;
            case WorkState.UnderWay:
                return ProgressStatus.UnderWay;
            case WorkState.Open:
                return HasNoTime(row, "actualStart") && HasNoTime(row, "actualEnd") ? ProgressStatus.NotStarted : null;
            case WorkState.NotStarted:
                return ProgressStatus.NotStarted;
        }

        if (refused.Add(NameMatcher.Key(text)))
        {
            row.Error("status", $"The status {Phrases.Quote(text)} {Fault(row, text)}");
        }

        return null;
    }

    // An import has dealt with cancelled work and work on hold by now, so these two come from a form or a routine's run.
    private static string Fault(TableRow row, string text) => StatusWords.Of(text) switch
    {
        WorkState.Cancelled => "means that the work is not wanted. Delete its rows.",
        WorkState.OnHold => "does not say how far the work is. Write not started or under way, and postpone it or give it a Release.",
        _ => "is not known. It must mean not started, under way, done, on hold or cancelled."
            + Phrases.DidYouMean(text, ["not started", "under way", "done", "in progress", "complete", "on hold", "cancelled"])
            + ProfileLine.Code(row.Table.Layout, "Status", text, "not started").AdviceFor(row.Table.Sheet),
    };
}
