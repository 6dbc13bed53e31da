namespace Fermata.Proof.CpSat;

/// <summary>How CP-SAT is to run.</summary>
/// <param name="MostWork">A limit on <see cref="CpSatRun.WorkDone"/>.</param>
/// <param name="Tuning">Further parameters, in CP-SAT's text format.</param>
internal sealed record CpSatSettings(int Workers, int Seed, double MostWork, string Tuning)
{
    /// <summary>For one worker and a tight target. There, clause learning proves in a second what the linear relaxation only slows down.</summary>
    public const string Light = "linearization_level:0 " + QuickPresolve;

    // Probing and the search for symmetry take seconds on these models, and gain nothing.
    private const string QuickPresolve = "cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1";

    /// <summary>For <see cref="Method.Exact"/>. With few threads, CP-SAT's own choice of a full search would be the slower one.</summary>
    public static CpSatSettings OnItsOwn(SolveOptions options) => new(
        options.Threads,
        options.Seed,
        options.Iterations / WorkClock.MovesPerSecond ?? double.MaxValue,
        options.Threads == 1 ? Light
            : QuickPresolve + (options.Threads < 4 ? " subsolvers:\"no_lp\"" : "") + (options.Iterations is null ? "" : " interleave_search:true"));
}
