using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Formats.Profiles;

namespace Fermata.Board.Importing;

/// <summary>What an import would do to a plan, before it is done.</summary>
internal sealed class ImportPreview
{
    /// <summary>The plan afterwards; null if there are <see cref="Errors"/>.</summary>
    public ProblemDocument? Document { get; private set; }

    /// <summary>The MS Project or P6 file that is imported, if it holds most of the plan's work and so is the one to hand back.</summary>
    public ProjectSource? Source { get; private set; }

    /// <summary>The same for a system's export.</summary>
    public SourceTable? Export { get; private set; }

    /// <inheritdoc cref="Edit.NotBegun"/>
    public List<string> NotBegun { get; } = [];

    public List<RowDifference> Differences { get; private set; } = [];

    public List<MissingRow> Missing { get; private set; } = [];

    public List<string> Errors { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>How the file was read, where nothing is in doubt.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Whether it is a new plan whose files give no start.</summary>
    public bool AssumesStart { get; private set; }

    /// <summary>The numbers of a single table's rows that have errors.</summary>
    public HashSet<int> WrongRows { get; } = [];

    /// <param name="removed">The keys of the missing rows that are to go.</param>
    public static ImportPreview Of(Snapshot plan, Func<Incoming> read, IReadOnlySet<string> removed) =>
        Guarded(preview => preview.Fill(plan, read(), new MissingRows(removed)));

    /// <param name="empty">Gives the name and the time zone, where the files do not.</param>
    /// <param name="map">Of the table that lists the work.</param>
    public static ImportPreview OfNewPlan(ProblemDocument empty, ColumnMap map, Func<DiagnosticBag, ProblemDocument> read) =>
        Guarded(preview =>
    {
        var (diagnostics, places) = (new DiagnosticBag(), new RowPlaces(map));
        var document = read(diagnostics);
        preview.AssumesStart = document is { Time.CannotStateZone: true, Source: null };
        document = preview.AssumesStart && empty.Time?.Zone is { } zone ? document.InZone(zone) : document;
        document = string.IsNullOrWhiteSpace(document.Name) ? document with { Name = empty.Name } : document;
        if (preview.Judge(document, new Incoming(document, diagnostics) { Naming = places.Name, RowsAt = places.RowsAt }) is { } file)
        {
            var bare = Snapshot.Of(new ProblemDocument { Name = document.Name, Time = document.Time, Horizon = document.Horizon });
            (preview.Document, preview.Differences) = (document, PlanDiff.Between(bare, Snapshot.ForShowing(file)));
        }
    });

    private static ImportPreview Guarded(Action<ImportPreview> fill)
    {
        var preview = new ImportPreview();
        try
        {
            fill(preview);
        }
        catch (InvalidFileException invalid)
        {
            preview.Errors.AddRange(invalid.Errors.Select(BoardWords.Error));
            preview.Warnings.AddRange(invalid.Warnings.Select(BoardWords.Warning));
        }
        catch (Exception error) when (error is RefusedException or IOException)
        {
            preview.Errors.Add(error.Message);
        }

        return preview;
    }

    private static ProblemFile? Built(ProblemDocument document, DiagnosticBag diagnostics)
    {
        try
        {
            return ProblemFile.Build(document, diagnostics);
        }
        catch (InvalidFileException)
        {
            return null;
        }
    }

    /// <summary>Takes over all that is to be told, and gives the plan if it is valid.</summary>
    private ProblemFile? Judge(ProblemDocument document, Incoming incoming)
    {
        var file = Built(document, incoming.Diagnostics);
        var (errors, warnings) = incoming.Diagnostics.Folded;
        string Told((Place Place, string Text) message) =>
            incoming.Naming(message.Place) is { } place ? $"{place}: {message.Text}" : message.Text;
        WrongRows.UnionWith(incoming.Diagnostics.Placed.Errors.SelectMany(error => incoming.RowsAt(error.Place)));
        Errors.AddRange(errors.OrderBy(error => error.Place.Line).Select(Told).Distinct().Select(BoardWords.Error));
        var inFiles = warnings.Where(warning => incoming.Naming(warning.Place) is not null).Select(Told);
        Warnings.AddRange(incoming.Warnings.Union(inFiles).Select(BoardWords.Warning));
        Notes.AddRange(incoming.Diagnostics.Notes.Distinct());
        return file;
    }

    private void Fill(Snapshot plan, Incoming incoming, MissingRows missing)
    {
        var merge = new PlanMerge(plan, incoming, missing);
        var document = merge.Merged();
        var isValid = Judge(document, incoming) is not null;
        Missing = missing.All;
        Warnings.AddRange(merge.Notes);
        if (!isValid)
        {
            return;
        }

        var next = Snapshot.Of(document);
        NotBegun.AddRange(incoming.Document.WrittenJobs().Where(entry => entry.Status == ProgressStatus.NotStarted).Select(entry => entry.Id));
        Source = incoming.Document.Activities.Count * 2 >= document.Activities.Count ? incoming.Document.Source : null;
        var listsMost = incoming.Work is { } work && work.States.Count * 2 >= document.Activities.Count;
        Export = listsMost ? document.SourceTable : null;
        (Document, Differences) = (document, PlanDiff.Between(plan, next));
        if (plan.Schedule is not null && !plan.HasClockOf(next) && !plan.IsInAnotherZoneThan(next))
        {
            Warnings.Insert(0, "The file has another start or step than the plan, so importing it clears the schedule.");
        }

        Warnings.InsertRange(0, NewRows.NewlyAlwaysOnDuty(plan.Document, document).Where(_ => !Warnings.Exists(warning => warning.Contains("always on duty", StringComparison.Ordinal))).ToList());
    }
}
