using Fermata.Schedules;

namespace Fermata.Rescaling;

/// <summary>
/// Working time, where all work keeps the same hours and pauses outside them, as in most plans from MS Project and P6.
/// With the closed periods taken out, work that pauses only for breaks does not pause at all.
/// </summary>
internal sealed class OpenTime : Timescale
{
    private readonly int[] periods;

    private OpenTime(int[] periods) => this.periods = periods;

    public override int Step => 1;

    public override bool LosesNothing => true;

    /// <summary>Null if the work keeps different hours, or if a rule counts the closed ones.</summary>
    public static OpenTime? Of(Problem problem)
    {
        var calendars = problem.Settings.Calendars.ToDictionary(calendar => calendar.Id, calendar => calendar.Available);
        var ways = problem.Activities.SelectMany(activity => activity.Ways()).Where(way => way.Duration > 0).ToList();
        var links = problem.Activities.SelectMany(activity => activity.After).Where(link => link.Lag != 0 || link.MaxLag is not null).ToList();
        if (ways.Exists(way => way.MinStretch > 1 || way is { Preemption: Preemption.None, Duration: > 1 }))
        {
            return null;
        }

        var isAlwaysStaffed = problem.Technicians.Any(person => person.Duty is null);
        var duty = isAlwaysStaffed ? null : problem.Technicians.SelectMany(person => person.Duty ?? []).ToList();
        IReadOnlyList<PeriodSpan>? HoursOf(string? calendar, bool isAttended) => (calendar, isAttended) switch
        {
            ({ } named, _) => calendars[named],
            (_, true) => duty,
            _ => null,
        };
        var hours = ways.Select(way => HoursOf(way.During, way.MinTechnicians > 0 || way.Skills.Values.Any(count => count > 0)))
            .Concat(links.Select(link => HoursOf(link.During, isAttended: false))).Distinct().ToList();
        if (hours.Count == 0 || hours.Contains(null))
        {
            return null;
        }

        var horizon = problem.Settings.Horizon ?? Limits.Periods;
        var open = PeriodsOf(hours[0], horizon);
        var hasGaps = open.Length > 0 && open[^1] - open[0] >= open.Length;
        return hasGaps && hours.Skip(1).All(other => PeriodsOf(other, horizon).SequenceEqual(open)) ? new OpenTime(open) : null;
    }

    public override int StartOf(int period) => period < periods.Length ? periods[period] : Limits.Periods;

    public override int Up(int time) => Array.BinarySearch(periods, time) is var at && at >= 0 ? at : ~at;

    public override int Down(int time) => Up(time);

    public override Problem Apply(Problem problem)
    {
        var folded = base.Apply(problem);
        var hasBreaks = folded.Technicians.Any(person => person.Duty is not null)
            || folded.Equipment.Any(piece => piece.Available is not null);
        return folded.With(folded.Activities.Select(activity => WithoutBreaks(activity, hasBreaks) with
        {
            During = null,
            After = [.. activity.After.Select(link => link with { During = null })],
        }));
    }

    private static Activity WithoutBreaks(Activity activity, bool hasBreaks) => hasBreaks || activity.Preemption != Preemption.Breaks
        ? activity
        : activity with { Preemption = Preemption.None, Held = [], Modes = [.. activity.Modes.Select(mode => mode with { Held = null })] };

    private static int[] PeriodsOf(IReadOnlyList<PeriodSpan>? spans, int horizon)
    {
        var (open, periods) = (new OpenSpans(spans), new List<int>());
        for (var period = open.NextOpen(0); period < horizon; period = open.NextOpen(period + 1))
        {
            periods.Add(period);
        }

        return [.. periods];
    }
}
