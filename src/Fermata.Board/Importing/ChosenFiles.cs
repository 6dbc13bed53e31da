using Fermata.Board.Plans;
using Fermata.Formats.Profiles;
using Fermata.Formats.Spreadsheets;

namespace Fermata.Board.Importing;

/// <summary>
/// Files that were chosen together, in the parts that the command line has them named: the work, the site's files and a profile.
/// </summary>
/// <param name="All">Without the profile.</param>
internal sealed record ChosenFiles(IReadOnlyList<Input> All, ImportProfile? Profile)
{
    public const string ProfileExtension = ".profile";

    /// <summary>Null where they are the tables of one folder, or none lists work.</summary>
    public Input? Work { get; private init; }

    public IReadOnlyList<Input> Site { get; private init; } = [];

    /// <summary>The table whose columns can be chosen: the work's, or the only one.</summary>
    public RawTable? Table { get; private init; }

    private bool IsFolder => Work is null && Site.Count == 0;

    /// <exception cref="InvalidFileException">One cannot be read.</exception>
    /// <exception cref="RefusedException">They do not go together.</exception>
    public static ChosenFiles Of(IReadOnlyList<Input> chosen)
    {
        var byKind = chosen.ToLookup(file => file.Name.EndsWith(ProfileExtension, StringComparison.OrdinalIgnoreCase));
        if (byKind[true].Count() > 1 || !byKind.Contains(false))
        {
            throw new RefusedException("Choose one import profile, together with the export that it is for.");
        }

        var profile = byKind[true].Select(file => ProfileReader.Read(file, new DiagnosticBag())).FirstOrDefault();
        var files = new ChosenFiles([.. byKind[false]], profile);
        return files.All is [var only] ? files.OfOne(only) : files.OfSeveral();
    }

    /// <summary>The plan that the command line makes of them as they stand.</summary>
    /// <exception cref="InvalidFileException">They cannot be read, or are wrong.</exception>
    public ProblemFile Open()
    {
        var diagnostics = new DiagnosticBag();
        return ProblemFile.Build(Read(Profile ?? ImportProfile.Empty, new HashSet<int>(), diagnostics), diagnostics);
    }

    /// <summary>The same with the planner's choices, and not yet checked.</summary>
    /// <param name="skipped">The numbers of the work's rows that are left out.</param>
    /// <exception cref="InvalidFileException">They cannot be read, or are wrong.</exception>
    public ProblemDocument Read(ImportProfile profile, IReadOnlySet<int> skipped, DiagnosticBag diagnostics)
    {
        var text = profile.Lines.Count == 0 ? default(Input?) : new Input("The profile", Encoding.UTF8.GetBytes(profile.ToText()));
        if (!IsFolder)
        {
            var (first, others) = Work is { } work ? (work, Site) : (All[0], [.. All.Skip(1)]);
            return ProblemFormats.Read(first with { Import = new ImportFiles(text, others) { SkippedRows = skipped } }, diagnostics);
        }

        var document = TableProblems.Read([.. All.Select(file => file with { Import = new ImportFiles(text, []) })], diagnostics);
        return All[0].IgnoresResources ? document.WithoutResources() : document;
    }

    /// <summary>Their tables; null for one file that is neither a workbook nor CSV.</summary>
    /// <exception cref="InvalidFileException">They cannot be read.</exception>
    public List<Sheet>? Sheets(ImportProfile profile, DiagnosticBag diagnostics)
    {
        if (Site.Count == 0)
        {
            return SheetFiles.Read(All, new SheetCollector(diagnostics), diagnostics);
        }

        return new TableProblems(file => ProblemFile.Read(file).Document, diagnostics).Gather(Work, Site, profile);
    }

    private static TableLayout? Named(Input file) => TableLayout.Named(Path.GetFileNameWithoutExtension(file.Name));

    private static Claim ClaimOf(Input file, RawTable? table, ImportProfile profile)
    {
        if (table?.Sheet.Layout == TableLayout.Activities)
        {
            var map = ColumnFinder.Map(table.Sheet, profile, MappedRows.Version, new DiagnosticBag());
            return map.Layout is not null || map.Has("duration") || map.Has("work") ? Claim.Sure : Claim.Likely;
        }

        if (table is not null || TableFiles.IsText(file))
        {
            return Claim.None;
        }

        if (TableFiles.Holds(file) || file.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            return HasWork(file) ? Claim.Possible : Claim.None;
        }

        return Claim.Sure;
    }

    private static bool HasWork(Input file) => !TableFiles.Holds(file)
        || SheetFiles.Read([file], new SheetCollector(new DiagnosticBag()), new DiagnosticBag())?
            .Exists(sheet => sheet.Layout == TableLayout.Activities) == true;

    // A roster is mostly a grid, which has no columns to choose.
    private ChosenFiles OfOne(Input file) => RawTable.Of(file, Profile) is var table && table?.Sheet.Layout == TableLayout.Roster
        ? this with { Site = [file] }
        : this with { Work = file, Table = table };

    private ChosenFiles OfSeveral()
    {
        var areText = All.All(TableFiles.IsText);
        bool IsAboutPeople(Input file) =>
            RawTable.Of(file, Profile) is { } table && TableGuess.AboutPeople(table.Sheet, Profile ?? ImportProfile.Empty) is not null;
        var hasActivities = All.Any(file => Named(file) == TableLayout.Activities);
        if (areText && All.Where(file => Named(file) is null).All(file => hasActivities && !IsAboutPeople(file)))
        {
            return this;
        }

        var claims = All.Select(file => (File: file, Table: RawTable.Of(file, Profile)))
            .GroupBy(each => ClaimOf(each.File, each.Table, Profile ?? ImportProfile.Empty)).OrderBy(alike => alike.Key).Last();
        if (claims.Key == Claim.Sure && claims.Count() > 1)
        {
            var names = Phrases.List(claims.Select(each => Phrases.Quote(each.File.Name)));
            throw new RefusedException($"{names} each seem to list work. Choose one, with any files of people, shifts or equipment, "
                + "and import the next one afterwards.");
        }

        var (work, table) = claims.First();
        return claims.Key == Claim.None
            ? this with { Site = All }
            : this with { Work = work, Table = table, Site = [.. All.Where(file => file != work)] };
    }

    /// <summary>How surely a file is the one that lists the work.</summary>
    private enum Claim
    {
        None,

        /// <summary>A site's workbook or JSON file may well have work of its own, which gives way to an export's.</summary>
        Possible,

        /// <summary>Its headings suit work best, but so do those of a list of leave.</summary>
        Likely,
        Sure,
    }
}
