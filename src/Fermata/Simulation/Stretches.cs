using Fermata.Schedules;

namespace Fermata.Simulation;

/// <summary>What a run has made of a job, read back from its steps.</summary>
internal static class Stretches
{
    /// <summary>Whether each unbroken run of its work lasts its least stretch. A hand-over does not break a run.</summary>
    public static bool AreLongEnough(PlayedJob job, RunState state, int now)
    {
        var segments = SegmentsOf(job, state);
        var least = Math.Min(job.Activity.MinStretch, segments.Sum(segment => Math.Max(0, segment.End - Math.Max(now, segment.Start))));
        var runs = new StatedHours(segments.Select(segment => new PeriodSpan(segment.Start, segment.End)));
        return runs.Spans.All(run => run.End <= now || run.End - run.Start >= least);
    }

    /// <summary>The run as a schedule for the problem with the durations that it had.</summary>
    public static Schedule ToSchedule(OrderGraph graph, RunState state) =>
        new(graph.Jobs.Select(job => new ScheduledActivity(job.Activity.Id, SegmentsOf(job, state)) { Mode = job.Work.Mode }))
        {
            Now = graph.Schedule.Now,
            LeftOut = graph.Schedule.LeftOut,
        };

    private static List<Segment> SegmentsOf(PlayedJob job, RunState state)
    {
        var segments = new List<Segment>();
        foreach (var step in job.Steps)
        {
            var start = state.Times[step.StartTime];
            foreach (var stretch in step.Kind == StepKind.Point ? [new PeriodSpan(start, start)] : state.StretchesOf(step))
            {
                var next = new Segment(stretch.Start, stretch.End, step.Crew);
                if (segments is [.., var last] && last.End == next.Start && WholeWork.HaveOneCrew(last, next))
                {
                    segments[^1] = new Segment(last.Start, next.End, last.Technicians);
                }
                else
                {
                    segments.Add(next);
                }
            }
        }

        return segments;
    }
}
