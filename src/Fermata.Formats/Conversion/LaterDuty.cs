namespace Fermata.Formats.Conversion;

/// <summary>Writes a document's shifts out past its horizon, for the remedy that moves it. Safe to share between threads.</summary>
internal sealed class LaterDuty(ProblemDocument document)
{
    private readonly Lock gate = new();
    private (int Horizon, DutyCalculator? Calculator)? last;

    /// <summary>Null where nothing repeats, or where there is no horizon to stop it.</summary>
    public HoursUntil? Of(DutyEntry entry) => document.Horizon is not null && entry.HasPattern ? horizon => Duty(entry, horizon) : null;

    /// <summary>The same for the limits that hold for each day, week, month, year or shift.</summary>
    public Func<int, IReadOnlyList<PersonalLimit>?>? LimitsOf(TechnicianEntry entry) =>
        document.Horizon is not null && entry.Limits.Any(limit => limit.Per != LimitSpan.Once) ? horizon => Limits(entry, horizon) : null;

    private IReadOnlyList<PeriodSpan>? Duty(DutyEntry entry, int horizon)
    {
        lock (gate)
        {
            return Until(horizon)?.Duty(entry);
        }
    }

    private List<PersonalLimit>? Limits(TechnicianEntry entry, int horizon)
    {
        lock (gate)
        {
            var diagnostics = new DiagnosticBag();
            var scale = new TimeScale(document.Time, diagnostics) { Horizon = horizon };
            try
            {
                return Until(horizon) is { } duty ? new LimitBuilder(scale, duty, diagnostics).Build(entry with { Count = null }) : null;
            }
            catch (InvalidFileException)
            {
                return null;
            }
        }
    }

    private DutyCalculator? Until(int horizon)
    {
        last = last?.Horizon == horizon ? last : (horizon, Calculator(horizon));
        return last?.Calculator;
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
