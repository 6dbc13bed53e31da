using Fermata.Simulation;

namespace Fermata;

/// <summary>
/// Says how sure a schedule's dates are, by playing it with drawn durations. Calls share nothing, so any number may run at once.
/// </summary>
public static class Simulator
{
    /// <summary>
    /// Modes, crews and the order of work on each person and machine stay, and work waits for its links, people, equipment and working hours.
    /// Deadlines and maximum lags are not enforced, but counted when they are missed.
    /// </summary>
    /// <param name="problem">With ranges or a spread. Without either, every run is the same.</param>
    /// <param name="schedule">A schedule for it, which may be late but must keep the other rules.</param>
    /// <param name="options">The defaults if null.</param>
    /// <param name="cancellation">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">The schedule breaks a rule of the problem, or an option is outside its range.</exception>
    public static RiskResult Play(Problem problem, Schedule schedule, RiskOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(schedule);
        options ??= new RiskOptions();
        options.Validate();
        return Obstacles(problem, schedule) is [var first, ..]
            ? throw new ArgumentException($"The schedule is not valid: {first.Message}", nameof(schedule))
            : MonteCarlo.Run(OrderGraphBuilder.Build(problem, schedule), options, cancellation);
    }

    /// <summary>The broken rules that keep a schedule from being played. Lateness does not, since that is what a run counts.</summary>
    internal static List<Violation> Obstacles(Problem problem, Schedule schedule) =>
        [.. Checker.Check(problem, schedule).Where(fault => fault.Rule is not (Rule.Deadline or Rule.Horizon or Rule.MaxLag or Rule.Routine))];
}
