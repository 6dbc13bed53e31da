namespace Fermata.Simulation;

/// <summary>Puts steps into the order of their planned starts, and of those that start together each after what it waits for.</summary>
internal static class StepOrder
{
    /// <summary>A wait on a step that still comes later, as with an overlap or in a ring, is moved to that step.</summary>
    public static WorkStep[] Arrange(List<WorkStep> steps)
    {
        var (ordered, seen) = (new List<WorkStep>(steps.Count), new HashSet<WorkStep>());
        var path = new Stack<(WorkStep Step, int NextWait)>();

        // What lets go of kept equipment comes first, so that the others see those units free.
        foreach (var root in steps.OrderBy(step => (step.PlannedStart, !step.Settles.Exists(claim => claim.StaysOpen))).Where(seen.Add))
        {
            path.Push((root, 0));
            while (path.TryPop(out var top))
            {
                var step = top.Step;
                var at = step.Waits.FindIndex(top.NextWait, wait =>
                    wait.Since.Owner.PlannedStart == step.PlannedStart && seen.Add(wait.Since.Owner));
                if (at >= 0)
                {
                    path.Push((step, at + 1));
                    path.Push((step.Waits[at].Since.Owner, 0));
                }
                else
                {
                    step.Order = ordered.Count;
                    ordered.Add(step);
                }
            }
        }

        foreach (var step in ordered)
        {
            step.Waits.FindAll(wait => wait.Since.Owner.Order >= step.Order).ForEach(wait => wait.Since.Owner.WaitsOnIt.Add((step, wait)));
            step.Waits.RemoveAll(wait => wait.Since.Owner.Order >= step.Order);
            step.Avoids.RemoveAll(avoided => avoided.Other.Order > step.Order);
        }

        return [.. ordered];
    }
}
