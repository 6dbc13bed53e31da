using Fermata.Cli.Options;

namespace Fermata.Cli.Outputs;

/// <summary>The files that <c>-o</c> and <c>--hand-back</c> name: checked before solving, and written together afterwards.</summary>
internal sealed class OutputFiles
{
    private readonly List<(string Path, OutputFormat Format)> files = [];

    public OutputFiles(IEnumerable<string> paths, string? handBack, Input problem)
    {
        var extensions = ScheduleOutputs.All.Select(format => format.Extension);
        foreach (var path in paths.Distinct())
        {
            var extension = Path.GetExtension(path).ToLowerInvariant();
            var format = ScheduleOutputs.All.FirstOrDefault(known => known.Extension == extension) ?? throw new UsageException(
                $"{path}: The extension picks the format, and must be one of {string.Join(", ", extensions)}.{Phrases.DidYouMean(extension, extensions)}");
            Add(path, format);
        }

        if (handBack is not null)
        {
            files.ForEach(file => Arguments.RefuseToOverwrite(file.Path, handBack, "also the file of -o"));
            Add(handBack, ScheduleOutputs.HandBack(handBack));
        }

        void Add(string path, OutputFormat format)
        {
            Arguments.RefuseToOverwriteAny(problem, path);
            AtomicFile.CheckWritable(path);
            files.Add((path, format));
        }
    }

    public void CheckSuit(ProblemFile problem)
    {
        foreach (var (path, format) in files)
        {
            if (format.Refusal(problem) is { } refusal)
            {
                throw new UsageException($"{path}: {refusal}");
            }
        }
    }

    public TimeSpan Allowance(ProblemFile problem) =>
        TimeSpan.FromSeconds(files.Sum(file => file.Format.Seconds(file.Format.Rows(problem))));

    /// <summary>Writes the files, and gives the paths of those that it wrote.</summary>
    public IReadOnlyList<string> Write(SolvedPlan outcome, Terminal terminal)
    {
        var due = files.FindAll(file => outcome.Result.Schedule is not null || (file.Format.RecordsFailure && !WorthKeeping(file.Path)));
        var warnings = new List<string>();
        SolvedPlan For(string path) => outcome with { Warn = lines => warnings.AddRange(lines.Select(line => $"{path}: {line}")) };
        AtomicFile.WriteAll(due.Select(file => (file.Path, (Action<Stream>)(stream => file.Format.Write(stream, For(file.Path))))));
        terminal.Warn(warnings);
        foreach (var (path, _) in files.Where(file => !due.Contains(file)))
        {
            terminal.Note($"There is no schedule, so {path} is {(File.Exists(path) ? "left as it was" : "not written")}.");
        }

        return due.ConvertAll(file => file.Path);
    }

    // News of a failure may replace older news of a failure, but never the last good schedule.
    private static bool WorthKeeping(string path)
    {
        try
        {
            return new FileInfo(AtomicFile.Resolve(path)) is { Exists: true, Length: > 0 } && ScheduleFile.Read(path) is not null;
        }
        catch (InvalidFileException)
        {
            return true;
        }
    }
}
