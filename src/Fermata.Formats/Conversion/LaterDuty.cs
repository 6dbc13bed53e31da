namespace Fermata.Formats.Conversion;

/// <summary>Writes a document's shifts out past its horizon, for the remedy that moves it. Safe to share between threads.</summary>
internal sealed class LaterDuty(ProblemDocument document)
{
    private readonly Lock gate = new();
    private (int Horizon, DutyCalculator? Calculator)? last;

    /// <summary>Null where nothing repeats, or where there is no horizon to stop it.</summary>
    public HoursUntil? Of(DutyEntry entry) => document.Horizon is not null && entry.HasPattern ? horizon => Duty(entry, horizon) : null;

    private IReadOnlyList<PeriodSpan>? Duty(DutyEntry entry, int horizon)
    {
        lock (gate)
        {
            last = last?.Horizon == horizon ? last : (horizon, Calculator(horizon));
            return last?.Calculator?.Duty(entry);
        }
    }

    // Its warnings were given when the file was read. The one error left is that so many shifts would not fit in memory.
    private DutyCalculator? Calculator(int horizon)
    {
        try
        {
            var diagnostics = new DiagnosticBag();
            return new DutyCalculator(document, new TimeScale(document.Time, diagnostics), horizon, diagnostics);
        }
        catch (InvalidFileException)
        {
            return null;
        }
    }
}
