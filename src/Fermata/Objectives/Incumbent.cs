namespace Fermata.Objectives;

/// <summary>The best schedule and the best bound so far, shared by everything that works on a problem. Thread-safe.</summary>
/// <param name="horizon">No schedule ends later, so a bound above it proves that there is none.</param>
/// <param name="changed">Told of each shorter makespan and higher bound, one call at a time.</param>
/// <param name="total">What ranks schedules before their makespans do; nothing if null. The bound is on the makespan in any case.</param>
internal sealed class Incumbent(int horizon, Action<Incumbent>? changed = null, Func<Solution, long>? total = null)
{
    private readonly Lock gate = new();
    private volatile Solution? best;
    private volatile int lowerBound;
    private long bestScore;
    private bool closed;

    public Solution? Best => best;

    public int LowerBound => lowerBound;

    /// <summary>The largest makespan that would be an improvement.</summary>
    public int Target => best is { } known ? known.Makespan - 1 : horizon;

    /// <summary>Whether the makespan is proven optimal, or the problem infeasible.</summary>
    public bool Proven => lowerBound > Target;

    /// <summary>Whether the question is only if there is a schedule, and not how short it can be.</summary>
    public bool StopsAtFirstSchedule { get; set; }

    /// <summary>Whether there is nothing left to look for.</summary>
    public bool Settled => Proven || (StopsAtFirstSchedule && best is not null);

    public void Offer(Solution solution)
    {
        var score = total?.Invoke(solution) ?? 0;
        lock (gate)
        {
            if (closed || (best is not null && !(score == bestScore ? solution.IsBetterThan(best) : score < bestScore)))
            {
                return;
            }

            var shorter = solution.Makespan <= Target;
            best = solution;
            bestScore = score;
            if (shorter)
            {
                changed?.Invoke(this);
            }
        }
    }

    /// <summary>Records the proof that no schedule ends before <paramref name="bound"/>.</summary>
    public void RaiseBound(int bound)
    {
        lock (gate)
        {
            if (!closed && bound > lowerBound)
            {
                lowerBound = bound;
                changed?.Invoke(this);
            }
        }
    }

    /// <summary>A copy that passes on what it learns, but hears nothing new from here.</summary>
    public Incumbent Fork() => new(horizon, branch =>
    {
        RaiseBound(branch.LowerBound);
        if (branch.Best is { } found)
        {
            Offer(found);
        }
    }, total)
    { best = best, bestScore = bestScore, lowerBound = lowerBound, StopsAtFirstSchedule = StopsAtFirstSchedule };

    /// <summary>Turns away whatever comes later, such as a result from a CP-SAT run that overran.</summary>
    public void Close()
    {
        lock (gate)
        {
            closed = true;
        }
    }
}
