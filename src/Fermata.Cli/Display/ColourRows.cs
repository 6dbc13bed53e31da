using Spectre.Console;

namespace Fermata.Cli.Display;

/// <summary>Prints a chart's rows in as much colour as the screen allows. Kept apart, so that a piped run never loads Spectre.</summary>
internal sealed class ColourRows
{
    private readonly IAnsiConsole console;
    private readonly string symbols;

    public ColourRows(Terminal terminal, string symbols)
    {
        this.symbols = symbols;
        console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new Screen(terminal), Interactive = InteractionSupport.No });
    }

    /// <summary>The columns that text takes, of which a Chinese character needs two.</summary>
    public static int Width(string text) => text.GetCellWidth();

    public void Print(string before, TextGantt.Ink[] cells, string after)
    {
        // A paragraph, because it takes its text literally: names are not markup.
        var row = new Paragraph(before);
        for (int first = 0, end = 0; first < cells.Length; first = end)
        {
            while (end < cells.Length && cells[end] == cells[first])
            {
                end++;
            }

            row.Append(new string(symbols[(int)cells[first]], end - first), new Style(cells[first] switch
            {
                TextGantt.Ink.Work => Color.Teal,
                TextGantt.Ink.Holding => Color.Olive,
                TextGantt.Ink.Changeover or TextGantt.Ink.Travel => Color.Purple,
                TextGantt.Ink.Grid => Color.Grey,
                _ => Color.Default,
            }));
        }

        console.Write(row.Append(after));
        console.WriteLine();
    }

    private sealed class Screen(Terminal terminal) : IAnsiConsoleOutput
    {
        public TextWriter Writer => terminal.Out;

        public bool IsTerminal => true;

        // The rows are fitted already, and must never be wrapped again.
        public int Width => 10_000;

        public int Height => 10_000;

        public void SetEncoding(System.Text.Encoding encoding) => throw new NotSupportedException("The output is always UTF-8.");
    }
}
