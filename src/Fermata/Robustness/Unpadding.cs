using Fermata.Schedules;
using Fermata.Simulation;

namespace Fermata.Robustness;

/// <summary>Turns a schedule for padded work into schedules for the real work, by playing it with the stated durations.</summary>
internal static class Unpadding
{
    /// <summary>
    /// The padding may stay as idle time or be closed up. And a split job may keep a little for its last crew, so that an overrun
    /// falls to those who have room for it. Any of these may break a maximum lag, so each must be checked.
    /// </summary>
    public static IEnumerable<Schedule> Of(Problem work, Problem padded, Schedule schedule)
    {
        var graph = OrderGraphBuilder.Build(padded, schedule);
        var lengths = new int[work.Activities.Count];
        int Duration(Activity activity, PlayedJob job) => activity.ModeOf(job.Work)?.Duration ?? activity.Duration;
        foreach (var job in graph.Jobs)
        {
            lengths[job.Index] =
                job.Duration.Likeliest - (Duration(padded.Activities[job.Index], job) - Duration(work.Activities[job.Index], job));
        }

        var lastParts = Array.FindAll(graph.Steps, step => step is { Kind: StepKind.Rest, Job.Steps.Count: > 1 });
        foreach (var keepsLastCrews in lastParts.Length == 0 ? [false] : new[] { false, true })
        {
            Array.ForEach(lastParts, step => step.MustWork |= keepsLastCrews);
            foreach (var policy in Enum.GetValues<StartPolicy>())
            {
                var playback = new Playback(graph, policy);
                playback.Run(lengths);
                yield return Stretches.ToSchedule(graph, playback.State);
            }
        }
    }
}
