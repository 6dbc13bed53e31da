using Fermata.Formats.Conversion;
using Fermata.Formats.Json;

namespace Fermata.Formats;

/// <summary>A problem together with the dates and shifts in which it was written. Immutable, and safe to share between threads.</summary>
public sealed class ProblemFile
{
    private ProblemFile(ProblemDocument document, Problem problem, IReadOnlyList<string> warnings) => (Document, Problem, Warnings) = (document, problem, warnings);

    /// <summary>The problem in periods, ready for the <see cref="Solver"/>.</summary>
    public Problem Problem { get; }

    /// <summary>What was rounded or ignored, each with its place in the file.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// How another system's export was read, where nothing is in doubt: its layout, and the rows and columns that were left out.
    /// </summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    internal ProblemDocument Document { get; }

    /// <summary>The calendar, or null if the problem counts periods only.</summary>
    internal PlanClock? Clock => Problem.Settings.TimeLabels as PlanClock;

    /// <summary>Reads a .json, .xlsx, .xls, .xml (MS Project), .xer (Primavera P6), .dzn, .msrcp, .sm, .mm, .rcp or .sch file, or a folder of CSV tables.</summary>
    /// <exception cref="InvalidFileException">The file cannot be read or is wrong. It lists every error that was found.</exception>
    public static ProblemFile Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(new Input(path));
    }

    /// <summary>As <see cref="Read(string)"/>, for text that is in a code page and not in UTF-8.</summary>
    /// <exception cref="InvalidFileException">The file cannot be read or is wrong. It lists every error that was found.</exception>
    public static ProblemFile Read(string path, System.Text.Encoding encoding)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(encoding);
        return Read(new Input(path) { Encoding = encoding });
    }

    /// <summary>
    /// As <see cref="Read(string)"/>, for a maintenance system's export, with an import profile or a site's people from other files.
    /// </summary>
    /// <exception cref="InvalidFileException">A file cannot be read or is wrong. It lists every error that was found.</exception>
    public static ProblemFile Import(string path, ImportOptions options)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(options);
        Input Named(string name) => new(name) { Encoding = options.Encoding };
        var profile = options.Profile is { } name ? Named(name) : default(Input?);
        return Read(Named(path) with { Import = new ImportFiles(profile, [.. options.With.Select(Named)]) });
    }

    /// <summary>Wraps a problem that was built in code, so that it can be written.</summary>
    public static ProblemFile From(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new ProblemFile(ProblemDocument.From(problem), problem, []);
    }

    /// <summary>The same plan with the same local times in a time zone, which a file from MS Project or P6 cannot state.</summary>
    /// <param name="zone">An IANA name, such as Europe/Paris.</param>
    /// <exception cref="InvalidFileException">There is no such zone.</exception>
    public ProblemFile InZone(string zone)
    {
        ArgumentNullException.ThrowIfNull(zone);
        var moved = From(Document.InZone(zone));
        return new ProblemFile(moved.Document, moved.Problem, moved.Warnings) { Notes = Notes };
    }

    /// <summary>
    /// The local time at which a period begins, or null if the problem has no dates. Its offset is zero if the problem has no time zone.
    /// </summary>
    /// <param name="period">From 0 to 100,000.</param>
    public DateTimeOffset? TimeOf(int period)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(period);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(period, Limits.Periods);
        return Clock?.At(period);
    }

    /// <summary>Writes a .json or .xlsx file, or a folder of CSV tables if the path has no extension. A failure leaves what was there.</summary>
    /// <exception cref="IOException">The path cannot be written, or names no such format.</exception>
    public void Write(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ProblemFormats.Write(path, Document);
    }

    /// <param name="now">The present time as the user wrote it, in place of the file's own.</param>
    /// <param name="nowName">What messages call <paramref name="now"/>.</param>
    internal static ProblemFile Read(Input input, string? now = null, string nowName = "now")
    {
        var diagnostics = new DiagnosticBag();
        var document = ProblemFormats.Read(input, diagnostics);
        document = input.Spread is { } spread ? document with { Spread = spread } : document;
        if (now is not null)
        {
            // What is wrong with the time block is told as the problem is built.
            var clock = document.Time is { } time ? PlanClock.Create(time, new DiagnosticBag()) : null;
            document = document with { Now = document.Time is not null && clock is null ? null : (TimeValue?)NowText.Read(now, clock, new Place(nowName), diagnostics) };
        }

        return Build(document, diagnostics);
    }

    internal static ProblemFile From(ProblemDocument document) => Build(document, new DiagnosticBag());

    /// <summary>The same problem, shown and written as another document, such as one with times that are not rounded.</summary>
    internal ProblemFile ShownAs(ProblemDocument document) => new(document, Problem, Warnings) { Notes = Notes };

    /// <summary>The same plan with more people, each written as the one whom they are like.</summary>
    /// <param name="staffed">The problem that has them already.</param>
    internal ProblemFile With(IEnumerable<AddedPerson> added, Problem staffed)
    {
        var entries = added.Select(person =>
            Document.FindTechnician(person.Like) is { } like ? like.WithoutEarlierWeeks() with { Id = person.NewId, Name = null } : null);
        var document = Document with { Technicians = [.. Document.Technicians, .. entries.OfType<TechnicianEntry>()] };
        return new ProblemFile(document, staffed, Warnings) { Notes = Notes };
    }

    internal void WriteJson(Stream stream) => ProblemJsonWriter.Write(stream, Document);

    internal static ProblemFile Build(ProblemDocument document, DiagnosticBag diagnostics) =>
        new(document, ProblemBuilder.Build(document, diagnostics), diagnostics.Warnings) { Notes = diagnostics.Notes };
}
