namespace Fermata.Cli.Display;

/// <summary>One line that shows where the solver stands, redrawn on a timer so that a slow screen never holds the solver up.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    private readonly Terminal terminal;
    private readonly ProblemFile file;
    private readonly TimeSpan limit;
    private readonly Timer timer;
    private readonly Lock drawing = new();
    private volatile SolveProgress? newest;
    private int drawn;
    private bool closed;

    public ProgressLine(Terminal terminal, ProblemFile file, TimeSpan limit)
    {
        (this.terminal, this.file, this.limit) = (terminal, file, limit);
        timer = new Timer(_ => Update(), null, dueTime: 100, period: 100);
    }

    /// <summary>What to show in place of the makespan and the bound.</summary>
    public string? Activity { get; init; }

    /// <summary>Null if Enter is to do nothing.</summary>
    public EarlyFinish? EarlyFinish { get; init; }

    public void Report(SolveProgress value) => newest = value;

    public void Dispose()
    {
        timer.Dispose();
        lock (drawing)
        {
            // Two more columns, for the ^C that a terminal echoes.
            drawn += drawn > 0 ? 2 : 0;
            Draw("");
            terminal.Error.Write('\r');
            closed = true;
        }
    }

    private void Update()
    {
        lock (drawing)
        {
            if (!closed)
            {
                EarlyFinish?.Look(newest, terminal.Age);
                Draw(Describe(newest));
            }
        }
    }

    private string Describe(SolveProgress? progress)
    {
        var labels = file.Problem.Settings.Labels;
        var best = progress?.Makespan is { } makespan ? $"best {labels.Length(makespan)}{(file.Clock is null ? "" : $" ({labels.Moment(makespan)})")}" : "no schedule yet";
        var cost = file.Problem.Settings.Objective == Objective.Cost && progress?.Cost is { } amount
            ? $"cost {Phrases.Number(decimal.Round(amount, 2))}   "
            : "";
        var state = Activity ?? progress switch
        {
            { Penalty: { } penalty } => $"penalty {Phrases.Number(penalty)}   {cost}{best}",
            _ when cost.Length > 0 => cost + best,
            _ => $"{best}   bound {labels.Length(progress?.LowerBound ?? 0)}",
        };
        var time = $"{terminal.Age.TotalSeconds:0.0} of {limit.TotalSeconds:0.#} s";

        // A narrow screen cuts off the end of the line, so the offer comes before the figures.
        return EarlyFinish?.IsOffered == true ? $"{time}   Enter takes this schedule   {state}" : $"{time}   {state}   Ctrl+C stops";
    }

    private void Draw(string text)
    {
        lock (drawing)
        {
            if (!closed)
            {
                text = text[..Math.Clamp(terminal.Width - 3, 0, text.Length)];
                terminal.Error.Write("\r" + text.PadRight(drawn));
                drawn = text.Length;
            }
        }
    }
}
