using Fermata.Schedules;

namespace Fermata.Rescaling;

/// <summary>
/// Another way to count a problem's time, in which it is easier to solve. Each of its periods
/// stands for some real ones in a row.
/// </summary>
internal abstract class Timescale
{
    /// <summary>The real periods in each of its own.</summary>
    public abstract int Step { get; }

    /// <summary>Whether every real schedule is one here too, so that a bound holds for both.</summary>
    public abstract bool LosesNothing { get; }

    /// <summary>The real time at which one of its periods begins.</summary>
    public abstract int StartOf(int period);

    /// <summary>The number of its periods that begin before a real time.</summary>
    public abstract int Up(int time);

    /// <summary>The number of its periods that end by a real time.</summary>
    public abstract int Down(int time);

    /// <summary>The first real time by which so many of its periods have ended.</summary>
    public int EndOf(int periods) => periods <= 0 ? 0 : StartOf(periods - 1) + Step;

    /// <summary>The problem in this time. Whatever does not fall on its periods is rounded to the safe side.</summary>
    public virtual Problem Apply(Problem problem)
    {
        var horizon = Down(problem.Settings.Horizon ?? Limits.Periods);
        return new Problem(
            problem.Activities.Select(Apply),
            problem.Technicians.Select(person => person with
            {
                Available = Inside(person.Duty, horizon),
                Overtime = [],
                MaxWork = person.MaxWork is { } most ? (int)(Math.Max(0, most - person.PastWork) / Step) : null,
                PastWork = 0,
                EarlierWork = person.EarlierWork / Step,
                EarlierDuty = person.EarlierDuty / Step,
            }),
            problem.Equipment.Select(piece => piece with
            {
                Available = Inside(piece.Available, horizon),
                Outages = [.. piece.Outages.Select(outage => outage with { From = Down(outage.From), To = Up(outage.To) })
                    .Where(outage => outage.To > outage.From)],
            }),
            problem.Settings with
            {
                Horizon = horizon,
                Now = null,
                TimeLabels = null,
                Calendars = [.. problem.Settings.Calendars.Select(calendar => calendar with { Available = Inside(calendar.Available, horizon) })],
            });
    }

    /// <summary>
    /// A schedule of the rescaled problem in real time. It may break a rule that fell between the
    /// periods, so it must be checked.
    /// </summary>
    public Schedule Restore(Schedule rescaled, Problem problem)
    {
        var work = problem.Activities.Zip(rescaled.Activities, Restore).ToDictionary(each => each.Id);

        // One time here can be a whole night there. A milestone takes the first moment of it that its links allow.
        var milestones = problem.Activities.Where(activity => work[activity.Id].End == work[activity.Id].Start).ToList();
        for (var (moved, rounds) = (true, 0); moved && rounds <= milestones.Count; rounds++)
        {
            moved = false;
            foreach (var activity in milestones)
            {
                var passed = work[activity.Id];
                var after = activity.After.Where(link => link.Lag >= 0)
                    .Select(link => link.IsFromStart ? work[link.Id].Start : work[link.Id].End);
                var time = after.Append(activity.Release).Append(activity.Pin?.Start ?? 0).Append(passed.Start).Max();
                moved |= time > passed.Start;
                work[activity.Id] = MilestoneAt(time, passed);
            }
        }

        return new Schedule(problem.Activities.Select(activity => work[activity.Id]));
    }

    private static ScheduledActivity MilestoneAt(int time, ScheduledActivity milestone) =>
        new(milestone.Id, [new Segment(time, time, milestone.Segments[0].Technicians)]) { Mode = milestone.Mode };

    private int Longer(int length) => (int)Math.Ceiling(length / (double)Step);

    private int? Shorter(int? length) => length is { } most ? (int)Math.Floor(most / (double)Step) : null;

    private Activity Apply(Activity activity) => activity with
    {
        Duration = Longer(activity.Duration),
        MinStretch = Longer(activity.MinStretch),
        StretchSoFar = activity.StretchSoFar / Step,
        Dose = activity.Dose * Step,
        Modes = [.. activity.Modes.Select(mode => mode with
        {
            Duration = mode.Duration is { } own ? Longer(own) : null,
            Dose = mode.Dose * Step,
        })],
        After = [.. activity.After.Select(link => link with { Lag = Longer(link.Lag), MaxLag = Shorter(link.MaxLag) })],
        Release = Up(activity.Release),
        Deadline = activity.Deadline is { } deadline ? Down(deadline) : null,
        Pin = activity.Pin is { Start: { } start } pin ? pin with { Start = Up(start) } : activity.Pin,
        Routine = activity.Routine is { LatestStart: { } latest } run ? run with { LatestStart = Up(latest + 1) - 1 } : activity.Routine,
        PastEvent = activity.PastEvent is { } past ? past with { Now = Down(past.Now) } : null,
    };

    // Null for hours that leave nothing out.
    private List<PeriodSpan>? Inside(IReadOnlyList<PeriodSpan>? spans, int horizon)
    {
        var inside = spans?.Select(span => new PeriodSpan(Up(span.Start), Down(span.End))).Where(span => span.End > span.Start).ToList();
        return new OpenSpans(inside).NextClosed(0) >= horizon ? null : inside;
    }

    private ScheduledActivity Restore(Activity activity, ScheduledActivity rescaled)
    {
        var left = activity.Ways().FirstOrDefault(way => way.ChosenMode == rescaled.Mode, activity).Duration;
        var segments = new List<Segment>();
        foreach (var segment in rescaled.Segments)
        {
            for (var period = segment.Start; period < segment.End; period++)
            {
                var (start, length) = (StartOf(period), Math.Min(Step, left));
                left -= length;
                if (period > segment.Start && segments[^1].End == start)
                {
                    segments[^1] = new Segment(segments[^1].Start, start + length, segment.Technicians);
                }
                else
                {
                    segments.Add(new Segment(start, start + length, segment.Technicians));
                }
            }
        }

        return segments.Count > 0 ? new(activity.Id, segments) { Mode = rescaled.Mode } : MilestoneAt(EndOf(rescaled.Start), rescaled);
    }
}
