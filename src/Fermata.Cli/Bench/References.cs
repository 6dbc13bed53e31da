using Fermata.Cli.Options;
using Fermata.Formats.Spreadsheets;
using Fermata.Formats.Tables;

namespace Fermata.Cli.Bench;

/// <summary>What runs are compared by. A makespan or a cost counts only in a schedule without a penalty.</summary>
internal enum Measure
{
    Makespan,
    Penalty,
    Cost,
}

/// <summary>What is known of a problem beforehand: a proven bound, and the best that was found or that it has no schedule.</summary>
internal readonly record struct Reference(decimal? Lower, decimal? Best, bool IsInfeasible = false)
{
    /// <summary>What the two numbers are; null if the file does not say.</summary>
    public Measure? Measure { get; init; }
}

/// <summary>Reads a folder's references.csv, with the columns problem, lower, best and measure. Either number may be the word "infeasible".</summary>
internal static class References
{
    public const string FileName = "references.csv";

    private const double MostPenalty = 1e15;

    /// <summary>The references by file name; none if the folder has no such file.</summary>
    public static Dictionary<string, Reference> Read(string folder, Terminal terminal)
    {
        var path = Path.Join(folder, FileName);
        var references = new Dictionary<string, Reference>(StringComparer.OrdinalIgnoreCase);
        if (!File.Exists(path))
        {
            return references;
        }

        var diagnostics = new DiagnosticBag();
        var (columns, rows) = Rows(path, diagnostics)
            ?? throw diagnostics.Fatal(new Place(path), "A header is needed, with the column 'problem' and one or both of 'lower' and 'best'.");
        foreach (var (line, cells) in rows)
        {
            var place = new Place(path, line);
            string Cell(string column) => Array.IndexOf(columns, column) is >= 0 and var index && index < cells.Length ? cells[index] : "";
            var measure = MeasureIn(Cell("measure"), place, diagnostics);
            var isCost = measure == Measure.Cost;
            bool SaysInfeasible(string column) => Cell(column).Equals("infeasible", StringComparison.OrdinalIgnoreCase);
            decimal? Number(string column) => SaysInfeasible(column) ? null : Score(Cell(column), column, isCost, place, diagnostics);
            var reference = new Reference(Number("lower"), Number("best"), SaysInfeasible("lower") || SaysInfeasible("best"))
            {
                Measure = measure,
            };
            if (reference is { IsInfeasible: true, Best: not null })
            {
                diagnostics.Error(place, $"The problem is called infeasible, but has a best makespan of {reference.Best}.");
            }
            else if (reference.Lower > reference.Best)
            {
                diagnostics.Error(place, $"The bound {reference.Lower} is above the best makespan of {reference.Best}.");
            }
            else if (Cell("problem").Length == 0 || !references.TryAdd(Cell("problem"), reference))
            {
                diagnostics.Error(place, Cell("problem").Length == 0 ? "The problem's name is missing." : $"{Phrases.Quote(Cell("problem"))} is listed twice.");
            }
        }

        diagnostics.ThrowIfErrors();
        terminal.Warn(diagnostics.Warnings);
        return references;
    }

    /// <summary>What a problem's references are where the file does not say: its first aim, unless they look like a time.</summary>
    public static Measure Guess(Problem problem, Reference reference)
    {
        if (!problem.HasPenalty)
        {
            return problem.Settings.Objective == Objective.Cost ? Measure.Cost : Measure.Makespan;
        }

        // A week in which everything fits has a least penalty of 0, so the figure that is worth listing is its makespan.
        var last = problem.Settings.Horizon ?? problem.Activities.Max(activity => activity.Due);
        return reference.Best > last / 2 && reference.Best <= last ? Measure.Makespan : Measure.Penalty;
    }

    private static Measure? MeasureIn(string cell, Place place, DiagnosticBag diagnostics)
    {
        var named = Enum.GetValues<Measure>().Where(measure => CellText.Name(measure).Equals(cell, StringComparison.OrdinalIgnoreCase)).ToList();
        if (named.Count == 0 && cell.Length > 0)
        {
            diagnostics.Error(place, $"'measure' must be makespan, penalty, cost or empty, not {Phrases.Quote(cell)}.");
        }

        return named.Count == 0 ? null : named[0];
    }

    // Spreadsheets save with any of these separators, and people put titles above a header.
    private static (string[] Columns, List<(int Line, string[] Cells)> Rows)? Rows(string path, DiagnosticBag diagnostics)
    {
        var text = TextDecoder.ReadUtf8(path, diagnostics).Span;
        foreach (var separator in ",;\t|"u8)
        {
            var rows = new List<(int Line, string[] Cells)>();
            var read = new List<Cell>();
            var records = new CsvRecords(text, separator);
            while (records.Read(read))
            {
                rows.Add((records.Row, [.. read.Select(cell => cell.Text?.Trim() ?? "")]));
            }

            foreach (var (index, (_, cells)) in rows.Index())
            {
                var columns = Array.ConvertAll(cells, cell => cell.ToLowerInvariant());
                if (columns.Contains("problem") && (columns.Contains("lower") || columns.Contains("best")))
                {
                    return records.Fault is { } fault
                        ? throw diagnostics.Fatal(new Place(path, records.Row), fault)
                        : (columns, [.. rows.Skip(index + 1).Where(row => row.Cells.Any(cell => cell.Length > 0))]);
                }
            }
        }

        return null;
    }

    private static decimal? Score(string cell, string column, bool isCost, Place place, DiagnosticBag diagnostics)
    {
        // Data tools write 25.0 in a column that has gaps. But 1.000 may be a thousand.
        if (NumberOptions.Parse(cell) is >= 0 and <= MostPenalty and { } number && (isCost || double.IsInteger(number))
            && !cell.EndsWith(".000", StringComparison.Ordinal))
        {
            return (decimal)number;
        }

        if (cell.Length > 0)
        {
            var expected = isCost ? "an amount" : "a whole number of periods";
            diagnostics.Error(place, $"'{column}' must be {expected} or empty, not {Phrases.Quote(cell)}.");
        }

        return null;
    }
}
