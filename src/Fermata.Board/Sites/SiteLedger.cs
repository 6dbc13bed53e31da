using Fermata.Formats.Conversion;

namespace Fermata.Board.Sites;

/// <summary>What a site's people did before a plan starts. Immutable.</summary>
/// <param name="Weeks">The earliest first.</param>
internal sealed record SiteLedger(IReadOnlyList<WeekSummary> Weeks)
{
    /// <summary>How far back an even load looks.</summary>
    private const int DaysOfLoad = 28;

    public SiteLedger With(WeekSummary week) => new([.. Weeks, week]);

    /// <summary>What is left of the jobs that the last plan began.</summary>
    public IReadOnlyDictionary<string, WorkLeft> Left => Weeks is [.., var last] ? last.Left : [];

    public bool HasFinished(string job) => Weeks.Any(week => week.Finished.Contains(job));

    public bool Knows(string person) => Weeks.Any(week => week.MinutesOnDuty.ContainsKey(person));

    /// <summary>When a routine's last run started, by the record or by what was stated, whichever is later.</summary>
    /// <param name="start">Of the plan that asks.</param>
    public TimeValue? LastDone(ActivityEntry routine, IEnumerable<Reading> readings, DateTime start)
    {
        var stated = readings.Where(each => (each.Of, each.Figure) == (routine.Id, Reading.LastRun) && each.At <= start).Select(each => each.At);
        var recorded = Weeks.Select(week => week.LastRuns.GetValueOrDefault(routine.Id)).Concat(stated).DefaultIfEmpty().Max();
        return recorded > (routine.LastDone?.Local ?? default) ? recorded.Written() : routine.LastDone;
    }

    /// <summary>The minutes that someone worked, and was on duty, in the last weeks before a start.</summary>
    public (long Work, long Duty) Load(string person, DateTime start)
    {
        var since = start.AddDays(-DaysOfLoad);
        var recent = Weeks.Where(week => week.End > since && week.Horizon > since).ToList();
        var work = recent.Sum(week => week.Worked.GetValueOrDefault(person)?.Sum(span => (long)span.Minutes) ?? 0);
        return (work, recent.Sum(week => week.MinutesOnDuty.GetValueOrDefault(person)));
    }

    /// <summary>
    /// How much of a limit is used when a plan starts: the last reading in the limit's span, and the work since. It is a dose, or minutes.
    /// </summary>
    /// <param name="readings">Those of this person.</param>
    public decimal Used(string person, LimitEntry limit, ProblemDocument plan, IEnumerable<Reading> readings)
    {
        var (start, key) = (plan.Start(), UsedLimits.KeyOf(limit));
        var (from, to) = (From(person, limit, start), limit.To?.AsEnd() ?? DateTime.MaxValue);
        var isOfSpan = limit is { Per: LimitSpan.Once, From: not null };
        var reading = readings.Where(each => each.Figure == key && each.At <= start && (isOfSpan || each.At >= from)).MaxBy(each => each.At);

        // A plan's record can run on after its end, but not for longer than it lasted.
        var weeks = Weeks.Where(week => !(week.Start < reading?.At) && week.End + (week.End - week.Start) > from).ToList();
        decimal Sum(WeekSummary week, Func<WorkedSpan, decimal> amount) =>
            week.Worked.GetValueOrDefault(person)?.Sum(span => amount(span) * span.ShareIn(from, to)) ?? 0;
        if (limit.Dose is null)
        {
            return Math.Ceiling((reading?.Amount ?? 0) + weeks.Sum(week => Sum(week, span => span.Minutes)));
        }

        var read = reading is null ? 0 : InUnit(reading.Amount, reading.Unit, plan.DoseUnit);
        var taken = weeks.Sum(week => InUnit(Sum(week, span => span.Dose), week.DoseUnit, plan.DoseUnit));
        var places = weeks.Select(week => week.DosePlaces).DefaultIfEmpty().Max();

        // Rounded up, so that all plans together never allow more than the limit.
        return read + decimal.Round(taken, places, MidpointRounding.ToPositiveInfinity);
    }

    /// <summary>Doses that had no unit yet are taken to be in the one that was then given.</summary>
    public static decimal InUnit(decimal dose, string? from, string? to) =>
        from != to && DoseUnit.Of(from) is { } old && DoseUnit.Of(to) is { } unit && old.ConvertsTo(unit) ? old.Convert(dose, unit) : dose;

    /// <summary>When the span of a limit begins in which a plan starts. Without dates, a dose is for all time and hours are for one plan.</summary>
    private DateTime From(string person, LimitEntry limit, DateTime start) => limit switch
    {
        { Per: LimitSpan.Shift } => Weeks is [.., var last] ? last.ShiftsBegun.GetValueOrDefault(person, start) : start,
        { Per: not LimitSpan.Once } => LimitBuilder.FirstDay(limit.Per, start.Date),
        { From: { } first } => first.Local,
        { Dose: null, To: null } => start,
        _ => DateTime.MinValue,
    };
}
