namespace Fermata.Cli.Display;

/// <summary>Lets a person take the schedule with Enter, once it has not improved for a good while.</summary>
internal sealed class EarlyFinish(Keyboard keyboard, Action stop)
{
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2);

    private (int? Makespan, long? Penalty, decimal? Cost) best;
    private TimeSpan improvedAt;

    /// <summary>Once made, the offer stands, so that it does not vanish under a finger.</summary>
    public bool IsOffered { get; private set; }

    /// <summary>To be called several times a second, with the newest progress and the age of the process.</summary>
    public void Look(SolveProgress? progress, TimeSpan age)
    {
        if (best != (progress?.Makespan, progress?.Penalty, progress?.Cost))
        {
            best = (progress?.Makespan, progress?.Penalty, progress?.Cost);
            improvedAt = age;
        }

        if (!IsOffered)
        {
            IsOffered = best.Makespan is not null && age - improvedAt >= Quiet && keyboard.IsFree();
        }
        else if (keyboard.TakeEnter())
        {
            stop();
        }
    }
}
