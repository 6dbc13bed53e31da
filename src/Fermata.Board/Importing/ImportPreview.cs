using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Running;

namespace Fermata.Board.Importing;

/// <summary>What an import would do to a plan, before it is done.</summary>
internal sealed class ImportPreview
{
    /// <summary>The plan afterwards; null if there are <see cref="Errors"/>.</summary>
    public ProblemDocument? Document { get; private set; }

    /// <summary>The MS Project or P6 file that is imported, if it holds most of the plan's work and so is the one to hand back.</summary>
    public ProjectSource? Source { get; private set; }

    /// <inheritdoc cref="Edit.NotBegun"/>
    public List<string> NotBegun { get; } = [];

    public List<RowDifference> Differences { get; private set; } = [];

    public List<MissingRow> Missing { get; private set; } = [];

    public List<string> Errors { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The numbers of a single table's rows that have errors.</summary>
    public HashSet<int> WrongRows { get; } = [];

    /// <param name="removed">The keys of the missing rows that are to go.</param>
    public static ImportPreview Of(Snapshot plan, Func<Incoming> read, IReadOnlySet<string> removed)
    {
        var preview = new ImportPreview();
        try
        {
            preview.Fill(plan, read(), new MissingRows(removed));
        }
        catch (InvalidFileException invalid)
        {
            preview.Errors.AddRange(invalid.Errors);
            preview.Warnings.AddRange(invalid.Warnings);
        }
        catch (Exception error) when (error is RefusedException or IOException)
        {
            preview.Errors.Add(error.Message);
        }

        return preview;
    }

    private static bool IsValid(ProblemDocument document, DiagnosticBag diagnostics)
    {
        try
        {
            ProblemFile.Build(document, diagnostics);
            return true;
        }
        catch (InvalidFileException)
        {
            return false;
        }
    }

    private void Fill(Snapshot plan, Incoming incoming, MissingRows missing)
    {
        var merge = new PlanMerge(plan, incoming, missing);
        var document = merge.Merged();
        var isValid = IsValid(document, incoming.Diagnostics);
        var (errors, warnings) = incoming.Diagnostics.Folded;
        Missing = missing.All;
        WrongRows.UnionWith(incoming.Diagnostics.Placed.Errors.SelectMany(error => incoming.RowsAt(error.Place)));
        Errors.AddRange(errors.OrderBy(error => error.Place.Line).Select(error => incoming.Naming(error.Place) is { } place ? $"{place}: {error.Text}" : error.Text).Distinct());
        Warnings.AddRange(incoming.Warnings.Union(warnings.Where(warning => incoming.Naming(warning.Place) is not null).Select(warning => $"{incoming.Naming(warning.Place)}: {warning.Text}")).Concat(merge.Notes));
        if (!isValid)
        {
            return;
        }

        var next = Snapshot.Of(document);
        NotBegun.AddRange(incoming.Document.WrittenJobs().Where(entry => entry.Status == ProgressStatus.NotStarted).Select(entry => entry.Id));
        Source = incoming.Document.Activities.Count * 2 >= document.Activities.Count ? incoming.Document.Source : null;
        (Document, Differences) = (document, PlanDiff.Between(plan, next));
        if (plan.Schedule is not null && !plan.HasClockOf(next) && !plan.IsInAnotherZoneThan(next))
        {
            Warnings.Insert(0, "The file has another start or step than the plan, so importing it clears the schedule.");
        }

        Warnings.InsertRange(0, NewRows.NewlyAlwaysOnDuty(plan.Document, document).Where(_ => !Warnings.Exists(warning => warning.Contains("always on duty", StringComparison.Ordinal))).ToList());
    }
}
