namespace Fermata.Formats.Conversion;

/// <summary>
/// Turns what is recorded of an activity into periods. The work covers every period that it touched. Now is rounded up too,
/// so rounding never puts a record after it. Hardly any record falls on a period's edge, so that rounding gets no warning.
/// </summary>
internal sealed class ProgressBuilder(TimeScale scale, int? now, DiagnosticBag diagnostics)
{
    private readonly HashSet<string> told = [];

    /// <summary>Whether the work comes from another system, in which much began before any week that is planned.</summary>
    public bool IsFromExport { get; init; }

    /// <summary>The field of a table or a form at which an error about progress belongs.</summary>
    public static string FieldOf(ProblemError error, ActivityEntry entry)
    {
        bool Says(string words) => error.Message.Contains(words, StringComparison.Ordinal);
        return Says("unknown technician") ? "doneBy"
            : Says("unknown mode") ? "actualMode"
            : Says("actual end") && entry.ActualEnd is not null ? "actualEnd"
            : Says("actual start") && entry.ActualStart is not null ? "actualStart"
            : entry.Remaining is not null ? "remaining"
            : "status";
    }

    public Progress? Build(ActivityEntry entry)
    {
        EntryField At(string field) => new(entry.Origin, field, entry);
        if (!entry.HasProgress)
        {
            if (entry.DoneBy.Count > 0 || entry.ActualMode is not null)
            {
                var field = At(entry.DoneBy.Count > 0 ? "doneBy" : "actualMode");
                diagnostics.Warn(entry.Origin, field.Name, field.Sentence("who did the work, and how, is ignored, because nothing says that it has begun. Give it a status or an actual start."));
            }

            return null;
        }

        var progress = new Progress
        {
            Start = Period(entry.ActualStart, isEnd: false, At("actualStart")),
            End = Period(entry.ActualEnd, isEnd: true, At("actualEnd")),
            Remaining = entry.Remaining is { } left ? scale.Periods(left, At("remaining"), "the work remaining") : null,
            Technicians = entry.DoneBy,
            Mode = entry.ActualMode,
        };
        if (entry is { ActualStart: { Form: TimeForm.Local } start, ActualEnd: { Form: TimeForm.Local } end } && end.Local < start.Local && progress.End >= progress.Start)
        {
            diagnostics.Warn(entry.Origin, "actualEnd", At("actualEnd").Sentence($"its actual end, {TimeScale.Show(end)}, is before its actual start, {TimeScale.Show(start)}."));
        }

        return entry.Status is { } status ? progress with { Status = status } : progress;
    }

    private int? Period(TimeValue? written, bool isEnd, EntryField field)
    {
        var (what, side) = isEnd ? ("the actual end", "end") : ("the actual start", "start");
        if (written is not { Form: not TimeForm.Period } time)
        {
            return written?.Period;
        }

        if (scale.Seconds(time, isEnd, later: isEnd, field, what) is not { } seconds || scale.Clock is not { } clock)
        {
            return null;
        }

        if (seconds > Limits.Periods * scale.PeriodSeconds)
        {
            scale.RefuseForLimit(time, field, what);
            return null;
        }

        if (time.Form == TimeForm.Date && seconds > 0)
        {
            WarnOnce("date", field, $"{what} {time} has no time of day, so the work counts as going on {(isEnd ? "to" : "from")} the {side} of that day.");
        }
        else if (time.Form != TimeForm.Date && seconds < 0 && !IsFromExport)
        {
            WarnOnce("early", field, $"{what} {TimeScale.Show(time)} is before the plan's start, and counts as {clock.Moment(0)}.");
        }

        // What was finished today was finished by now.
        var isToday = isEnd && time.Form == TimeForm.Date && now >= scale.Floor(clock.Read(time.Local).Earlier);
        return isEnd ? Math.Min(scale.Ceiling(seconds), isToday ? now ?? 0 : int.MaxValue) : scale.Floor(seconds);
    }

    private void WarnOnce(string kind, EntryField field, string text)
    {
        if (told.Add(kind))
        {
            diagnostics.Warn(field.Origin, field.Name, field.Sentence($"{text} Any others like it are not listed."));
        }
    }
}
