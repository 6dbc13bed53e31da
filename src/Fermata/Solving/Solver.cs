namespace Fermata;

/// <summary>The way in to every method.</summary>
public static class Solver
{
    /// <summary>Finds a short schedule.</summary>
    public static SolveResult Solve(
        Problem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default) =>
        new() { Message = "No method is built yet." };
}
