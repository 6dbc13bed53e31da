using Fermata.Board.Charts;
using Fermata.Schedules;

namespace Fermata.Board.Plans;

/// <summary>How full the people of each trade are on each day, counted as <see cref="Workload"/> counts the whole plan.</summary>
internal sealed class DailyLoad
{
    private const int MostDays = 10;
    private const int PeriodsInPlainDay = 24;

    /// <param name="from">The days begin with the one that holds this period.</param>
    public DailyLoad(Timetable timetable, int from)
    {
        var overtime = new OvertimeHours(timetable.Problem);

        // Overtime is room only where it is worked.
        var people = timetable.Rosters.Select(roster =>
        {
            var work = Spans.Merge(roster.Segments.Select(stint => new PeriodSpan(stint.Start, stint.End)));
            var duty = roster.Technician.Available?.Concat(overtime.Of(roster.Technician.Id).SelectMany(span => work.Within(span))) ?? roster.Duty;
            return (Person: roster.Technician, Duty: new OpenSpans(duty), Work: new OpenSpans(work));
        }).ToList();
        var end = Math.Max(timetable.Makespan, timetable.Problem.HasPenalty ? timetable.Problem.Settings.Horizon ?? 0 : 0);
        var days = DaysOf(timetable.Clock, end).Where(day => day.Span.End > from && people.Exists(person => person.Duty.Between(day.Span.Start, day.Span.End) > 0)).Take(MostDays).ToList();
        Trades = [.. timetable.Workload.Trades.OrderBy(trade => trade.Name, StringComparer.OrdinalIgnoreCase).Select(trade => (trade.Name, (IReadOnlyList<Fullness>)days.ConvertAll(day =>
        {
            var held = people.SelectMany(each => each.Person.TimesWith(trade.Id).Clip(day.Span), (each, span) => (each.Work, each.Duty, Span: span)).ToList();
            return new Fullness(
                day.Date,
                day.Label,
                held.Sum(each => each.Work.Between(each.Span.Start, each.Span.End)),
                held.Sum(each => each.Duty.Between(each.Span.Start, each.Span.End)));
        })))];
    }

    /// <summary>A day's id is its date, and its name the weekday.</summary>
    public IReadOnlyList<(string Trade, IReadOnlyList<Fullness> Days)> Trades { get; }

    private static IEnumerable<(string Date, string Label, PeriodSpan Span)> DaysOf(PlanClock? clock, int end)
    {
        for (var start = 0; start < end;)
        {
            var date = clock?.At(start).Date;
            var next = start + (clock is null ? PeriodsInPlainDay : 1);
            while (clock?.At(next).Date == date && date is not null)
            {
                next++;
            }

            yield return (
                date?.ToString("ddd d MMM", CultureInfo.InvariantCulture) ?? FormattableString.Invariant($"periods {start} to {next}"),
                date?.ToString("ddd", CultureInfo.InvariantCulture) ?? Names.Number(start),
                new PeriodSpan(start, next));
            start = next;
        }
    }
}
