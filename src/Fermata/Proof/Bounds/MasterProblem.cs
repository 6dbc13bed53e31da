using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Fermata.Proof.Bounds;

/// <summary>The linear programme that shares out each class's periods among sets of jobs, so as to leave the least work undone.</summary>
internal sealed class MasterProblem : IDisposable
{
    private readonly LinearSolver solver = new("sets", LinearSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private readonly Constraint[] work;
    private readonly Constraint[] periods;
    private readonly List<(int Class, int[] Jobs, Variable Time)> columns = [];

    public MasterProblem(Job[] jobs, List<PeriodClass> classes)
    {
        // Without preprocessing, each solve goes on from the basis of the one before.
        solver.SetSolverSpecificParametersAsString("use_preprocessing:false use_scaling:false");
        work = Array.ConvertAll(jobs, job => solver.MakeConstraint(job.Duration, double.PositiveInfinity));
        periods = [.. classes.Select(periodClass => solver.MakeConstraint(double.NegativeInfinity, periodClass.Periods.Count))];
        foreach (var row in work)
        {
            var undone = solver.MakeNumVar(0, double.PositiveInfinity, "");
            row.SetCoefficient(undone, 1);
            solver.Objective().SetCoefficient(undone, 1);
        }
    }

    public int Columns => columns.Count;

    public double Undone => solver.Objective().Value();

    public void Add(int periodClass, int[] set)
    {
        var time = solver.MakeNumVar(0, double.PositiveInfinity, "");
        periods[periodClass].SetCoefficient(time, 1);
        Array.ForEach(set, job => work[job].SetCoefficient(time, 1));
        columns.Add((periodClass, set, time));
    }

    public bool Solve(Budget budget)
    {
        solver.SetTimeLimit((long)(Math.Min(budget.SecondsLeft, 3600) * 1000) + 1);
        return solver.Solve() == LinearSolver.ResultStatus.OPTIMAL;
    }

    public IEnumerable<(int Class, int[] Jobs)> Sets() => columns.Select(column => (column.Class, column.Jobs));

    /// <summary>The sets that the solution gives any time.</summary>
    public IEnumerable<(int Class, int[] Jobs)> SetsInUse() => columns.Where(column => column.Time.SolutionValue() > 1e-6).Select(column => (column.Class, column.Jobs));

    /// <summary>The dual value of a period of each job's work, from 0 to 1.</summary>
    public double[] JobPrices() => Array.ConvertAll(work, row => Math.Clamp(row.DualValue(), 0, 1));

    /// <summary>The dual value of a period of each class.</summary>
    public double[] PeriodPrices() => Array.ConvertAll(periods, row => -row.DualValue());

    public void Dispose() => solver.Dispose();
}
