using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>Times as the pages write and take them.</summary>
internal static class TimeText
{
    /// <summary>When something was saved, in the server's time zone.</summary>
    public static string Stamp(DateTime utc) => DateTime.SpecifyKind(utc, DateTimeKind.Utc).ToLocalTime().ToString("ddd d MMM HH:mm", CultureInfo.InvariantCulture);

    /// <summary>A cell's date as it reads best; any other text as it is.</summary>
    public static string Readable(string text) => TimeValue.Parse(text) is { Form: TimeForm.Date or TimeForm.Local } time
        ? time.Local.ToString(time.Form == TimeForm.Date ? "ddd d MMM yyyy" : "ddd d MMM yyyy, HH:mm", CultureInfo.InvariantCulture)
        : text;

    /// <summary>"Tue 12 Jan 08:00 – 10:00": the day is not said twice.</summary>
    public static string Between(ITimeLabels labels, int start, int end) => (labels.Moment(start), labels.Moment(end)) switch
    {
        var (from, _) when start == end => from,
        var (from, to) when labels is PlanClock && from[..^5] == to[..^5] => $"{from} – {to[^5..]}",
        var (from, to) => $"{from} – {to}",
    };

    /// <summary>A field for one moment of a plan.</summary>
    public static FormField Field(string label, int period, PlanClock? clock) =>
        new(new Field("time", FieldKind.Text, label, ""), new Cell(PeriodDates.Of(period, clock).ToString().Replace('T', ' '))) { Kind = clock is null ? ControlKind.Text : ControlKind.Time };

    /// <summary>The first period that begins at or after the time in a field; or null, with the error at the field.</summary>
    /// <param name="isEnd">Whether it is read as a deadline is instead.</param>
    public static int? Read(FormField field, PlanClock? clock, bool isEnd = false)
    {
        var diagnostics = new DiagnosticBag();
        try
        {
            field.Error = null;
            var place = new Place(field.Label);
            return isEnd ? NowText.ReadEnd(field.Text, clock, place, diagnostics) : NowText.Read(field.Text, clock, place, diagnostics);
        }
        catch (InvalidFileException)
        {
            field.Error = field.Text.Length == 0 ? "This is needed." : diagnostics.Placed.Errors[0].Text;
            return null;
        }
    }
}
