using Fermata.Proof.Sat;

namespace Fermata.Proof.ClauseLearning;

/// <summary>
/// One job's time as literals that say how much of it is done by each period. For whole work they all follow from its start.
/// For work that may pause they are a unary counter over the periods in which it can be worked on.
/// </summary>
internal sealed class JobLiterals
{
    private readonly Formula formula;
    private readonly int first;
    private readonly int end;

    // For each time from the first, the number of choices before it: starts of whole work, or periods of other work.
    private readonly int[] choicesBefore;

    // Row k says of each choice that period k of the work, counted from 0, comes no later. Whole work has row 0 only.
    private readonly int[][] reached;
    private readonly int[] working;
    private readonly int[] underWay;

    /// <param name="hint">The periods of work to try first.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public JobLiterals(Formula formula, Job job, TimeWindows windows, int[]? hint)
    {
        this.formula = formula;
        Job = job;
        first = windows.EarliestStart[job.Index];
        end = windows.LatestEnd[job.Index];
        Choices = windows.Choices(job);
        choicesBefore = new int[end - first + 2];
        for (var (time, count) = (first, 0); time <= end; time++)
        {
            count += count < Choices.Length && Choices[count] == time ? 1 : 0;
            choicesBefore[time - first + 1] = count;
        }

        reached = new int[IsWhole ? 1 : job.Duration][];
        for (var step = 0; step < reached.Length; step++)
        {
            AddRow(step, hint?[step] ?? 0);
        }

        working = new int[end - first];
        underWay = job.Preemption == Preemption.Partial ? new int[end - first] : working;
        for (var period = first; period < end; period++)
        {
            working[period - first] = IsWhole ? formula.Both(BegunBy(period), Literal.Not(EndedBy(period)))
                : choicesBefore[period - first + 1] > choicesBefore[period - first] ? AddWork(choicesBefore[period - first], hint?.Contains(period) == true) : Literal.False;
            if (underWay != working)
            {
                underWay[period - first] = formula.Both(job.IsPaused ? Literal.True : BegunBy(period), Literal.Not(EndedBy(period)));
            }
        }

        formula.Add(BegunBy(job.IsPaused ? end : windows.LatestStart[job.Index]));
        formula.Add(EndedBy(end));
    }

    public Job Job { get; }

    public bool IsWhole => Job.IsWhole;

    /// <summary>It takes nothing before this period.</summary>
    public int First => first;

    public int End => end;

    /// <summary>The starts of whole work, or the periods in which other work can be done.</summary>
    public int[] Choices { get; }

    /// <summary>That its first period of work, or its time if it is a milestone, is no later than this.</summary>
    public int BegunBy(int period) => Reached(0, period);

    public int EndedBy(int time) => IsWhole ? Reached(0, time - Job.Duration) : Reached(Job.Duration - 1, time - 1);

    public int WorksIn(int period) => period < first || period >= end ? Literal.False : working[period - first];

    /// <summary>That it has its held equipment then.</summary>
    public int HoldsIn(int period) => period < first || period >= end ? Literal.False : underWay[period - first];

    /// <summary>Its periods of work in the solver's solution, or the time of a milestone.</summary>
    public int[] PeriodsIn(SatSolver solver) => IsWhole
        ? [.. Enumerable.Range(Choices.First(start => solver.Holds(BegunBy(start))), Math.Max(1, Job.Duration))]
        : Array.FindAll(Choices, period => solver.Holds(WorksIn(period)));

    private int Reached(int step, int period) => period < first ? Literal.False : At(step, choicesBefore[Math.Min(period, end) - first + 1] - 1);

    private int At(int step, int choice) => step < 0 ? Literal.True : choice < 0 || step >= reached.Length ? Literal.False : reached[step][choice];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(int step, int hinted)
    {
        var row = reached[step] = new int[Choices.Length];
        var last = Choices.Length - (reached.Length - step);
        for (var choice = 0; choice < row.Length; choice++)
        {
            row[choice] = choice < step ? Literal.False : choice >= last ? Literal.True : formula.NewLiteral(hinted <= Choices[choice]);
            formula.Implies(At(step, choice - 1), row[choice]);
            formula.Implies(row[choice], At(step - 1, choice - 1));
        }

        if (last < step)
        {
            formula.Add();
        }
    }

    // The count goes up in exactly the periods of work.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddWork(int choice, bool hint)
    {
        var works = formula.NewLiteral(hint);
        for (var step = 0; step <= reached.Length; step++)
        {
            formula.Add(Literal.Not(At(step, choice)), At(step, choice - 1), works);
            formula.Add(Literal.Not(works), Literal.Not(At(step - 1, choice - 1)), At(step, choice));
        }

        return works;
    }
}
