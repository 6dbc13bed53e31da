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

    /// <summary>A problem without a name is called after its file.</summary>
    public static ProblemDocument Named(ProblemFile file, string path, IEnumerable<string>? taken = null) =>
        string.IsNullOrWhiteSpace(file.Document.Name) ? file.Document with { Name = FreeName(path, taken ?? []) } : file.Document;

    /// <summary>A file's name, with a number if that is taken, since calendars tell plans apart by name.</summary>
    public static string FreeName(string path, IEnumerable<string> taken)
    {
        var stem = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(path));
        var names = Enumerable.Range(2, int.MaxValue - 2).Select(number => FormattableString.Invariant($"{stem} ({number})")).Prepend(stem);
        return names.Except(taken).First();
    }
}
