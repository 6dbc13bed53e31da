using Fermata.Proof.Sat;

namespace Fermata.Proof.ClauseLearning;

/// <summary>
/// Whether jobs can end by a target if links, equipment and head counts hold in every period. It knows only what all of a job's modes ask for,
/// and nothing of breaks, least stretches, crew links or limits. So every schedule is a solution and a refutation is a bound, but a solution is only times.
/// </summary>
internal sealed class SatModel
{
    /// <summary>A larger model takes too long to build and to search.</summary>
    public const long LargestSize = 400_000;

    private readonly Formula formula = new();
    private readonly JobLiterals[] jobs;
    private readonly NamedCrews? namedCrews;

    /// <param name="hint">For each job, the periods of work to try first.</param>
    /// <param name="namesCrews">Whether whole jobs keep one crew. It makes the model exact, and needs <see cref="NamedCrews.Suit"/>.</param>
    public SatModel(TimeWindows windows, int[][]? hint = null, bool namesCrews = false)
    {
        Windows = windows;
        jobs = Array.ConvertAll(windows.Instance.Jobs, job => new JobLiterals(formula, job, windows, hint?[job.Index]));
        foreach (var job in jobs)
        {
            AddLinks(job);
        }

        var (claims, linear) = (new PeriodClaims(formula, windows, jobs), new LinearConstraints());
        var timetable = claims.ToPropagator();
        namedCrews = namesCrews ? new NamedCrews(formula, windows, jobs, claims, timetable, linear) : null;
        Solver = new SatSolver(formula, timetable, linear);
    }

    public TimeWindows Windows { get; }

    public SatSolver Solver { get; }

    /// <summary>At least as many as the model will have variables. With very many links, it is their clauses that take the memory.</summary>
    public static long Size(TimeWindows windows)
    {
        var (variables, linkClauses) = ((long)windows.Target, 0L);
        foreach (var job in windows.Instance.Jobs)
        {
            var width = windows.LatestEnd[job.Index] - windows.EarliestStart[job.Index] + 1L;
            variables += width * (job.IsWhole ? 2 : 2 + job.Duration);
            linkClauses += width * (job.Before.Length + job.LagsOut.Length);
        }

        return linkClauses > LargestSize ? Math.Max(variables, linkClauses) : variables;
    }

    /// <summary>What building the model takes, in moves of the search.</summary>
    public static long MovesToBuild(TimeWindows windows) => 100 + (Size(windows) / 3);

    /// <summary>Keeps every job within narrower windows for the same target.</summary>
    public void Narrow(TimeWindows narrower)
    {
        foreach (var job in jobs)
        {
            Solver.Assert(Literal.Not(job.BegunBy(narrower.EarliestStart[job.Job.Index] - 1)));
            Solver.Assert(job.EndedBy(narrower.LatestEnd[job.Job.Index]));
        }
    }

    /// <summary>For each job, its periods of work in the solution that was just found, or the time of a milestone.</summary>
    public int[][] Times() => Array.ConvertAll(jobs, job => job.PeriodsIn(Solver));

    /// <summary>That solution as a schedule, if the model names crews.</summary>
    public Booking[]? Schedule() => namedCrews?.Read(Solver);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLinks(JobLiterals job)
    {
        foreach (var arc in job.Job.Before)
        {
            foreach (var time in job.Choices)
            {
                formula.Implies(job.BegunBy(time), jobs[arc.Job].EndedBy(time - arc.Lag));
            }
        }

        // A job with a longer mode may end later than its literals say, so nothing can be asked of its end.
        foreach (var lag in job.Job.LagsIn.Where(lag => !lag.ToEnd || job.Job.LongerBy == 0))
        {
            var from = jobs[lag.From];
            for (var time = Windows.EarliestStart[lag.From]; time <= Windows.LatestEnd[lag.From]; time++)
            {
                var tooEarly = Math.Min(lag.Earliest(time), Windows.Target + 1) - 1;
                formula.Implies(lag.ToEnd ? job.EndedBy(tooEarly) : job.BegunBy(tooEarly), lag.FromEnd ? from.EndedBy(time - 1) : from.BegunBy(time - 1));
            }
        }
    }
}
