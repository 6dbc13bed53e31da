namespace Fermata.Simulation;

/// <summary>
/// A person or a machine that needs time between work of two places or families. That holds between any two jobs, so each label has a lane.
/// </summary>
internal sealed class LabelledLanes(Func<string, string, LeastGap> between, Func<int, WorkStep> newPoint)
{
    private readonly Dictionary<string, Lane> lanes = [];

    public void Take(WorkStep first, RunTime end, string label)
    {
        foreach (var (earlier, lane) in lanes)
        {
            var (after, before) = (between(earlier, label), between(label, earlier));
            if (after.Periods + before.Periods > 0)
            {
                lane.Hold(first, after, before);
            }
        }

        lanes.TryAdd(label, new Lane(newPoint));
        lanes[label].Add(first, end);
    }
}
