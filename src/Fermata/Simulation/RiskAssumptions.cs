namespace Fermata.Simulation;

/// <summary>Says in a planner's words what a simulation took for granted. Only what applies to the plan is said.</summary>
internal static class RiskAssumptions
{
    /// <param name="shareWith">The share of runs that had to break a rule in some way.</param>
    public static IEnumerable<string> Of(OrderGraph graph, StartPolicy policy, bool hasLimits, Func<Strain, double> shareWith)
    {
        yield return Durations(graph);
        yield return "Crews, modes and the order of work on each person and machine stay as planned, and nobody falls ill. "
            + "Re-planning during the week would win back some of the delay.";
        yield return policy == StartPolicy.Planned
            ? "No work starts before its planned time, so time that is gained is mostly lost again."
            : "Work starts as soon as it can, also before its planned time.";
        if (Array.Exists(graph.Steps, step => step.Kind == StepKind.Whole && step.Hours.Open.End < StatedHours.Far))
        {
            yield return "Work that may not pause, and would overrun its shift, waits for the next shift that is long enough. "
                + "If none within a week is, its crew stays on to finish it. "
                + (shareWith(Strain.StayedOn) is > 0 and var share ? $"That happened in {Runs(share)}." : "No run needed that.");
        }

        if (Array.Exists(graph.Steps, step => step.Kind == StepKind.Part))
        {
            yield return "Work that is planned in parts hands on what a crew does not get to. An overrun falls to its last crew that has a fair share of hours.";
        }

        if (hasLimits)
        {
            yield return "Deadlines, due times and maximum lags hold nothing up. They are counted when they are missed.";
        }

        (Strain Strain, string What)[] others =
        [
            (Strain.PastStatedHours, "work goes on after the last hours that the plan states for its people or equipment"),
            (Strain.Unqualified, "work slips past the end of a qualification that its crew needs"),
            (Strain.OverLimit, "someone passes a limit on their dose or hours that no wait would keep"),
            (Strain.Tied, "a link, a batch or an outage cannot be kept by any delay"),
        ];
        foreach (var (strain, what) in others.Where(each => shareWith(each.Strain) > 0))
        {
            yield return $"In {Runs(shareWith(strain))}, {what}. Those runs go on regardless, and would need a new plan.";
        }
    }

    private static string Runs(double share) => share switch
    {
        < 0.01 => "under 1% of the runs",
        _ => FormattableString.Invariant($"{100 * share:0}% of the runs"),
    };

    private static string Durations(OrderGraph graph)
    {
        const string Shape = "The stated duration is the likeliest, and each job varies on its own.";
        var varying = graph.Jobs.Where(job => job.Duration.Varies).ToList();
        var ranged = varying.Count(job => job.Activity.Range is not null);
        var own = Phrases.Count(ranged, "job varies within its own range", "jobs vary within their own ranges");
        if (varying.Count == 0)
        {
            return "No work to come has a range or a spread, so every run is the same.";
        }

        if (graph.Problem.Settings.Spread is not { } spread || ranged == varying.Count)
        {
            return $"{own}, and any other takes just as long as stated. {Shape}";
        }

        var between = $"from {Phrases.Number(-spread.Low)}% less to {Phrases.Number(spread.High)}% more than stated";
        return ranged == 0 ? $"Each job takes {between}. {Shape}" : $"{own}, and the others take {between}. {Shape}";
    }
}
