using Fermata.Board.Plans;

namespace Fermata.Board.Pages.Timeline;

/// <summary>The time that a chart covers: its days, its nights and weekends, and how much of it fills the screen.</summary>
internal sealed class TimeFrame
{
    private const int ShortestNightInHours = 4;
    private const int MostScreens = 150;

    private readonly ChartSettings settings;

    public TimeFrame(ChartScene scene)
    {
        (settings, Clock) = (scene.Settings, scene.View.Timetable.Clock);
        var (end, hour) = (EndOf(scene), 60.0 / (Clock?.PeriodMinutes ?? 60));
        Days = Clock is null ? [] : DaysUntil(Clock, end);
        end = Days.Count == 0 ? end : Math.Min(Limits.Periods, (int)Math.Ceiling(Days[^1].End));
        Closed = [.. scene.View.Timetable.Closed().TakeWhile(span => span.Start < end)];
        Nights = Clock is null ? [] : [.. Closed.Where(span => span.End - span.Start >= ShortestNightInHours * hour).Select(span => span with { End = Math.Min(span.End, end) })];
        Axis = new ChartAxis(end, settings.FoldsNights ? Foldable(scene.View) : [], hour);
    }

    public PlanClock? Clock { get; }

    public ChartAxis Axis { get; }

    /// <summary>None in a plan without dates.</summary>
    public List<ChartDay> Days { get; }

    /// <summary>When nobody is on duty.</summary>
    public List<PeriodSpan> Closed { get; }

    /// <summary>The long ones of <see cref="Closed"/>, whether or not they are folded.</summary>
    public List<PeriodSpan> Nights { get; }

    /// <summary>A plan without dates has no days or weeks to show.</summary>
    public ChartScale Scale => Clock is null && settings.Scale != ChartScale.Zoomed ? ChartScale.All : settings.Scale;

    /// <summary>How many screens wide the axis is.</summary>
    public double Screens => Math.Clamp(1 / ShareInSight(), 1, MostScreens);

    public double PeriodsInSight => Axis.Length / Screens;

    public bool CanZoomIn => Screens < MostScreens && PeriodsInSight > 4;

    /// <summary>The periods at which Previous and Next stop. With none, they go by a screen.</summary>
    public IEnumerable<double> Stops => Scale switch
    {
        ChartScale.Day => Days.Where(day => !IsFolded(day)).Select(day => day.Start),
        ChartScale.Week => Days.Chunk(7).Select(week => week[0].Start),
        _ => [],
    };

    public bool IsFolded(ChartDay day) => Axis.Folds.Any(fold => fold.Start <= day.Start && Math.Min(day.End, Axis.End) <= fold.End);

    // Left-out work can be dropped anywhere before the horizon, unless that is so far off that it would squeeze the rest.
    private static int EndOf(ChartScene scene)
    {
        var timetable = scene.View.Timetable;
        var horizon = timetable.Standing.LeftOut.Count > 0 ? timetable.Problem.Settings.Horizon ?? 0 : 0;
        var week = 7 * TimeOfDay.Day / (timetable.Clock?.PeriodMinutes ?? 60);
        var end = Math.Max(scene.View.End, Math.Min(horizon, Math.Max(week, 2 * timetable.Makespan)));
        var now = scene.Now <= end + week ? scene.Now + 1 : 0;
        return Math.Min(Limits.Periods, Math.Max(Math.Max(end, now), scene.Published?.Timetable.Makespan ?? 0));
    }

    private static List<ChartDay> DaysUntil(PlanClock clock, int end)
    {
        List<ChartDay> days = [];
        for (var (date, start) = (clock.At(0).Date, 0.0); start < end; date = date.AddDays(1))
        {
            days.Add(new ChartDay(date, start, clock.Read(date.AddDays(1)).Earlier / 60.0 / clock.PeriodMinutes));
            start = days[^1].End;
        }

        return days;
    }

    // A night stays open if people work in it, as recorded overtime or a pin in conflict may have them do, or if any work in trouble begins in it.
    private List<PeriodSpan> Foldable(ScheduleView view)
    {
        var busy = Spans.Merge(view.Timetable.Segments.Where(segment => segment.Crew.Count > 0).Select(segment => new PeriodSpan(segment.Start, segment.End))
            .Concat(view.Marked.Where(view.Work.ContainsKey).Select(id => view.Work[id].Start).Select(start => new PeriodSpan(start, start + 1))));
        return Nights.FindAll(night => !busy.Exists(span => span.Overlap(night.Start, night.End) > 0));
    }

    private double ShareInSight() => Scale switch
    {
        ChartScale.Day => Days.Max(day => Axis.Share(day.Start, day.End)),
        ChartScale.Week => Days.Chunk(7).Max(week => Axis.Share(week[0].Start, week[^1].End)),
        ChartScale.Zoomed => settings.PeriodsInSight / Axis.Length,
        _ => 1,
    };
}

/// <summary>A local day, in periods. Midnight may fall within a period.</summary>
internal sealed record ChartDay(DateTime Date, double Start, double End);
