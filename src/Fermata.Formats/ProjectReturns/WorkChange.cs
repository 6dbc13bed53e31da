namespace Fermata.Formats.ProjectReturns;

/// <summary>By how many minutes the work of an assignment has changed, and so that of its task, its summaries and its resource.</summary>
/// <param name="Added">To the whole of its work.</param>
/// <param name="Done">To its actual work.</param>
internal readonly record struct WorkChange(double Added, double Done)
{
    public WorkChange Plus(WorkChange other) => new(Added + other.Added, Done + other.Done);

    /// <summary>Corrects a row's amounts of work, if it states them.</summary>
    public void AddTo(MspdiRow row)
    {
        if (this == default || row.Minutes("Work") is not { } before)
        {
            return;
        }

        var actual = (row.Minutes("ActualWork") ?? before - row.Minutes("RemainingWork") ?? 0) + Done;
        var remaining = Math.Round(before + Added - actual, 3);
        row.AddMinutes("Work", Added);
        row.AddMinutes("RegularWork", Added);
        row.AddMinutes("RemainingWork", Added - Done);
        if (actual > 0 && row.Element.Name.LocalName == "Resource")
        {
            row.AddMinutes("ActualWork", Done);
        }
        else if (actual > 0)
        {
            row.SetMinutes("ActualWork", actual);
            row.SetMinutes("RemainingWork", remaining);
            row.Set("PercentWorkComplete", TaskEdits.Percent(actual, remaining));
        }
    }
}
