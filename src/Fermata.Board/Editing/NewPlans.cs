using Fermata.Board.Assets;

namespace Fermata.Board.Editing;

/// <summary>What a new plan can start from.</summary>
internal static class NewPlans
{
    public static ProblemDocument Example() => ProblemFile.Read(new Input("example.json", EmbeddedFiles.Read("example.json"))).Document;

    public static ProblemDocument Backlog() => ProblemFile.Read(new Input("backlog.json", EmbeddedFiles.Read("backlog.json"))).Document;

    /// <summary>Next week, with a day shift and nothing else.</summary>
    public static ProblemDocument Empty(DateTime today, string zone)
    {
        var time = Starter.Document(today, zone).Time;
        return new ProblemDocument
        {
            Name = FormattableString.Invariant($"Week of {time?.Start?.Local:d MMMM yyyy}"),
            Time = time,
            Shifts = [new("day", [new(new Weekdays(0b11111), 8 * 60, 16 * 60)])],
        };
    }

    /// <summary>One file of any format, or the CSV tables of a folder.</summary>
    /// <exception cref="InvalidFileException">They cannot be read, or are wrong.</exception>
    public static ProblemFile Read(IReadOnlyList<Input> files)
    {
        var diagnostics = new DiagnosticBag();
        var document = files is [var only] ? ProblemFormats.Read(only, diagnostics) : TableProblems.Read(files, diagnostics);
        return ProblemFile.Build(files is [{ IgnoresResources: true }, _, ..] ? document.WithoutResources() : document, diagnostics);
    }

    /// <summary>A problem without a name is called after its file. Calendars tell plans apart by name, so it gets a number if that name is taken.</summary>
    public static ProblemDocument Named(ProblemFile file, string path, IEnumerable<string>? taken = null)
    {
        var stem = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(path));
        var names = Enumerable.Range(2, int.MaxValue - 2).Select(number => FormattableString.Invariant($"{stem} ({number})")).Prepend(stem);
        return string.IsNullOrWhiteSpace(file.Document.Name) ? file.Document with { Name = names.Except(taken ?? []).First() } : file.Document;
    }
}
