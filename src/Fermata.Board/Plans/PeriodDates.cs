namespace Fermata.Board.Plans;

/// <summary>Turns period numbers into dates and hours, which a planner can read and which keep their meaning when the plan's start moves.</summary>
internal static class PeriodDates
{
    /// <summary>The time at which a period begins. It has an offset only in the hour that comes twice.</summary>
    public static TimeValue Of(int period, PlanClock? clock)
    {
        if (clock is null)
        {
            return period;
        }

        var time = clock.At(period);
        var (earlier, later, _) = clock.Read(time.DateTime);
        return (earlier == later ? TimeValue.Of(time.DateTime, TimeForm.Local) : TimeValue.Of(time.DateTime, TimeForm.Offset, time.Offset)) ?? period;
    }

    /// <summary>The period that is running at a moment, or null if the plan has no dates or has not begun.</summary>
    public static int? PeriodAt(DateTimeOffset moment, PlanClock? clock) =>
        clock is not null && (moment - clock.At(0)).TotalMinutes / clock.PeriodMinutes is >= 0 and <= Limits.Periods and var period ? (int)period : null;

    /// <summary>The same problem, written without period numbers if it has dates.</summary>
    public static ProblemDocument InDates(ProblemFile file) => InDates(file.Document, file.Clock);

    public static ProblemDocument InDates(ProblemDocument document, PlanClock? clock) => clock is null
        ? document
        : InDates(document, Fields.Plan, clock) with
        {
            Closures = [.. document.Closures.Select(span => Span(span, clock))],
            Calendars = AllInDates(document.Calendars, Fields.Calendar, clock),
            Technicians = AllInDates(document.Technicians, Fields.Technician, clock),
            Equipment = AllInDates(document.Equipment, Fields.Equipment, clock),
            Activities = AllInDates(document.Activities, Fields.Activity, clock),
            Travel = AllInDates(document.Travel, Fields.Journey, clock),
        };

    /// <summary>An entry with its period numbers as dates and hours, if the plan has dates.</summary>
    public static T InDates<T>(T entry, Field[] fields, PlanClock? clock) => clock is null ? entry : fields.Aggregate(entry, (owner, field) => field.Value switch
    {
        Accessor<T, Length> length => length.Set(owner, Hours(length.Get(owner), clock)),
        Accessor<T, Length?> length when length.Get(owner) is { } known => length.Set(owner, Hours(known, clock)),
        Accessor<T, LengthRange?> range when range.Get(owner) is var (low, high) =>
            range.Set(owner, new(Hours(low, clock), Hours(high, clock))),
        Accessor<T, TimeValue?> time when time.Get(owner) is { } known => time.Set(owner, Time(known, clock)),
        Accessor<T, IReadOnlyList<LinkEntry>> links => links.Set(owner, [.. links.Get(owner).Select(link => InDates(link, Fields.Link, clock))]),
        Accessor<T, IReadOnlyList<ModeEntry>> modes => modes.Set(owner, [.. modes.Get(owner).Select(mode => InDates(mode, Fields.Mode, clock))]),
        Accessor<T, IReadOnlyList<SpanEntry>?> spans => spans.Set(owner, spans.Get(owner)?.Select(span => Span(span, clock)).ToList()),
        Accessor<T, IReadOnlyList<OutageEntry>> outages => outages.Set(owner, [.. outages.Get(owner).Select(outage => outage with { Span = Span(outage.Span, clock) })]),
        Accessor<T, IReadOnlyList<ActivityEntry>> runs => runs.Set(owner, AllInDates(runs.Get(owner), Fields.Run, clock)),
        Accessor<T, IReadOnlyList<TechnicianEntry>> members => members.Set(owner, AllInDates(members.Get(owner), Fields.Member, clock)),
        Accessor<T, IReadOnlyList<TransitionEntry>> rows => rows.Set(owner, AllInDates(rows.Get(owner), Fields.Changeover, clock)),
        Accessor<T, IReadOnlyList<QualificationEntry>> rows => rows.Set(owner, AllInDates(rows.Get(owner), Fields.Qualification, clock)),
        Accessor<T, IReadOnlyList<LimitEntry>> rows => rows.Set(owner, AllInDates(rows.Get(owner), Fields.Limit(isOnWork: true), clock)),
        _ => owner,
    });

    private static List<T> AllInDates<T>(IEnumerable<T> rows, Field[] fields, PlanClock clock) => [.. rows.Select(row => InDates(row, fields, clock))];

    private static TimeValue Time(TimeValue time, PlanClock clock) => time.Form == TimeForm.Period ? Of(time.Period, clock) : time;

    private static SpanEntry Span(SpanEntry span, PlanClock clock) => new(Time(span.From, clock), Time(span.To, clock));

    private static Length Hours(Length length, PlanClock clock) => length.InMinutes || length.Amount == 0 ? length : Length.OfMinutes((double)length.Amount * clock.PeriodMinutes);
}
