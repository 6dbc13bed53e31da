using Fermata.Board.Records;
using Fermata.Board.Running;

namespace Fermata.Board.Crew;

/// <summary>The time that a tap on a phone stands for.</summary>
internal static class ReportTimes
{
    /// <summary>
    /// Once the week has begun it is the clock's, to the minute. Before that it is the plan's Now.
    /// Without dates, and in a plan that was over before it came to the board, no clock can say, and it is the planned time.
    /// </summary>
    public static TimeValue Of(CrewWeek week, PlannedActivity work, EntryKind kind)
    {
        var times = new RecordTimes(week.Clock);
        return week.Elapsed switch
        {
            <= 0 when week.State.Line.ByClock is null => times.At(week.Now),
            not null when week.State.Line.ByClock is not null => times.At(week.Moment),
            _ => times.At(Math.Max(week.Now, kind == EntryKind.Started ? work.Start : work.End)),
        };
    }

    /// <summary>The period at which that counts.</summary>
    public static int Period(CrewWeek week, PlannedActivity work, EntryKind kind) =>
        new RecordTimes(week.Clock).End(new Moment(Of(week, work, kind), IsTap: true));
}
