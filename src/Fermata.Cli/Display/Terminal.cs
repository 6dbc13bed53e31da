using System.Diagnostics;
using System.Text;
using Fermata.Proof.CpSat;

namespace Fermata.Cli.Display;

/// <summary>A command's surroundings. Results go to <see cref="Out"/>; progress, warnings and errors go to <see cref="Error"/>.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    private const int MostWarnings = 20;

    private readonly long created = Stopwatch.GetTimestamp();
    private bool warnedOfMissingSolver;

    public TextWriter Out => output;

    public TextWriter Error => error;

    /// <summary>Whether a person sees <see cref="Out"/>, rather than a pipe or a file.</summary>
    public bool OutIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>The screen's width in characters.</summary>
    public int Width { get; init; } = 100;

    /// <summary>Null unless a person could press a key.</summary>
    public Keyboard? Keyboard { get; init; }

    public SecretInput Secrets { get; init; } = SecretInput.None;

    /// <summary>Shows an address or a file on the desktop, and says whether it could.</summary>
    public Func<string, bool> Open { get; init; } = _ => false;

    /// <summary>The errors that <see cref="Refuse"/> has shown.</summary>
    public List<string> Refusals { get; } = [];

    /// <summary>Stops a solver early, as Ctrl+C does.</summary>
    public CancellationToken Stop { get; init; }

    /// <summary>The time since the process began.</summary>
    public TimeSpan Age => AgeAtCreation + Stopwatch.GetElapsedTime(created);

    private TimeSpan AgeAtCreation { get; init; }

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var (outIsScreen, errorIsScreen) = (IsScreen(Console.IsOutputRedirected), IsScreen(Console.IsErrorRedirected));
        if (OperatingSystem.IsWindows() && (outIsScreen || errorIsScreen))
        {
            Console.OutputEncoding = utf8;
        }

        using var process = Process.GetCurrentProcess();

        // The start time comes from the wall clock, which can be set while a machine runs.
        var age = DateTime.Now - process.StartTime;

        // A result that cannot be written to its file is an error. A message that cannot be written must not change the exit status.
        var results = Writer(Console.OpenStandardOutput(), mayBeLost: !Console.IsOutputRedirected);
        return new Terminal(results, Writer(Console.OpenStandardError(), mayBeLost: true))
        {
            OutIsScreen = outIsScreen,
            ErrorIsScreen = errorIsScreen,
            Keyboard = errorIsScreen ? Keyboard.OfProcess() : null,
            Secrets = SecretInput.OfProcess(),
            Open = DefaultProgram.Open,
            Width = (outIsScreen || errorIsScreen) && Console.WindowWidth > 0 ? Console.WindowWidth : 100,
            AgeAtCreation = age > TimeSpan.Zero && age < TimeSpan.FromSeconds(2) ? age : TimeSpan.FromSeconds(0.1),
        };

        static bool IsScreen(bool redirected) => !redirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

        TextWriter Writer(Stream stream, bool mayBeLost)
        {
            var target = mayBeLost ? new ScreenStream(stream) : stream;
            return TextWriter.Synchronized(new StreamWriter(target, utf8, 1 << 14) { AutoFlush = true });
        }
    }

    /// <summary>Text without the characters by which a name in a file could move the cursor or reorder a line.</summary>
    public static string Safe(string text) => string.Create(text.Length, text, (safe, original) =>
    {
        for (var index = 0; index < safe.Length; index++)
        {
            var next = original[index];
            safe[index] = next is '\n' or '\r' or '\t' ? ' '
                : char.IsControl(next) || next is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? '\uFFFD'
                : next;
        }
    });

    /// <summary>Writes a line of the result.</summary>
    public void Say(string line = "") => Out.WriteLine(Safe(line));

    /// <summary>Writes rows of the result. Only a screen gets them wrapped, so that a script finds each on one line.</summary>
    public void Say(IEnumerable<Row> rows)
    {
        foreach (var line in rows.SelectMany(row => row.Lines(OutIsScreen ? Width - 1 : int.MaxValue)))
        {
            Say(line);
        }
    }

    /// <summary>Writes JSON. Windows PowerShell 5.1 recodes what is redirected, so that is kept to ASCII, which every code page shares.</summary>
    public void SayJson(string json) => Out.Write(OutIsScreen ? json : JsonText.Ascii(json));

    /// <summary>Writes a line that is no part of the result.</summary>
    public void Note(string line) => Error.WriteLine(Safe(line));

    public void Warn(IReadOnlyList<string> warnings)
    {
        // A file may hold every warning; a screen should still show the result.
        var shown = ErrorIsScreen && warnings.Count > MostWarnings + 1 ? MostWarnings : warnings.Count;
        for (var index = 0; index < shown; index++)
        {
            Note($"warning: {warnings[index]}");
        }

        if (shown < warnings.Count)
        {
            Note("warning: There are more. To see them, add 2> warnings.txt to the command.");
        }
    }

    /// <summary>Says once that OR-Tools was needed and could not be loaded, if that is so.</summary>
    public void WarnOfMissingSolver()
    {
        if (!warnedOfMissingSolver && NativeLibraries.Warning is { } warning)
        {
            warnedOfMissingSolver = true;
            Warn([warning]);
        }
    }

    /// <summary>Shows errors, and gives the exit status for them.</summary>
    public int Refuse(IEnumerable<string> errors)
    {
        foreach (var line in errors)
        {
            Refusals.Add(line);
            Note($"error: {line}");
        }

        return Exit.BadInput;
    }

    /// <summary>Reads a problem and shows its warnings.</summary>
    /// <param name="now">What <c>--now</c> says, in place of the problem's own present time.</param>
    public ProblemFile ReadProblem(Input input, string? now = null)
    {
        var file = ProblemFile.Read(input, now, "--now");
        file.Notes.ToList().ForEach(note => Note($"note: {note}"));
        Warn(file.Warnings);
        return file;
    }
}
