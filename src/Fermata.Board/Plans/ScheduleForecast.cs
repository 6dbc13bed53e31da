using Fermata.Simulation;

namespace Fermata.Board.Plans;

/// <summary>How far each job of a schedule may slip, and how the schedule fares with drawn durations. Immutable.</summary>
internal sealed record ScheduleForecast
{
    /// <summary>Null for a plan without ranges or a spread.</summary>
    public RiskResult? Risk { get; private init; }

    /// <summary>The activities of <see cref="Risk"/>, by id.</summary>
    public IReadOnlyDictionary<string, ActivityRisk>? Chances { get; private init; }

    /// <summary>By id, in elapsed periods, for the work that is still to come.</summary>
    public IReadOnlyDictionary<string, int> Floats { get; private init; } = new Dictionary<string, int>();

    /// <summary>Why there are no figures, if there are none.</summary>
    public string? Failure { get; init; }

    public static ScheduleForecast Of(ScheduleView view, RiskOptions options, CancellationToken cancellation)
    {
        var (problem, schedule) = (view.Timetable.Problem, view.Schedule);
        if (Simulator.Obstacles(problem, schedule) is [var first, ..])
        {
            return new() { Failure = $"The schedule breaks a rule, so it cannot be played. {first.Message}" };
        }

        var risk = problem.IsUncertain ? Simulator.Play(problem, schedule, options, cancellation) : null;
        return new() { Risk = risk, Chances = risk?.Activities.ToDictionary(each => each.Id), Floats = TotalFloats.Of(problem, schedule) };
    }
}
