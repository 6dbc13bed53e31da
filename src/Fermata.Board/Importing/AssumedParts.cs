using Fermata.Formats.Imports;

namespace Fermata.Board.Importing;

/// <summary>
/// Gives a plan what the command line would assume for an export, and takes assumed people out again once real ones come.
/// </summary>
/// <param name="plan">As it was before the import.</param>
internal sealed class AssumedParts(ProblemDocument plan, Incoming incoming)
{
    private readonly HashSet<string> staff = [.. plan.Technicians.Select(person => person.Id)];

    private bool BringsPeople => incoming.Document.Technicians.Any(person => !staff.Contains(person.Id));

    /// <summary>One whom the planner has named since is real.</summary>
    public bool IsReplaced(Entry entry) => entry is TechnicianEntry { Name: null } && incoming.StandIns.Contains(entry.Id) && BringsPeople;

    public ProblemDocument Completed(ProblemDocument document)
    {
        var source = incoming.Work?.Map.Sheet.Source ?? "The plan";
        var assumptions = new Assumptions(new Place(source), incoming.Diagnostics);
        var replaced = plan.Technicians.Where(IsReplaced).Select(person => Phrases.Quote(person.Id)).ToList();
        if (replaced.Count > 0)
        {
            incoming.Diagnostics.Note(source, $"These people were only assumed, and give way to the real ones: {Phrases.List(replaced)}.");
            document = AssumedShifts.Apply(document, isLone: true, incoming.Diagnostics);
        }

        if (incoming.Work is not { } work)
        {
            return document;
        }

        // They are still unknown to the other system when the next export is handed back.
        var standIns = incoming.StandIns.Intersect(document.Technicians.Select(person => person.Id));
        document = document with { SourceTable = document.SourceTable is { } table ? table with { StandIns = [.. standIns] } : null };
        if (incoming.AddsTo is null)
        {
            document = document.Equipment.Count == 0 ? assumptions.WithAssets(document) : document;
            document = work.Map.IsExport ? assumptions.WithPeople(document) : document;
        }

        return assumptions.WithHorizon(document);
    }
}
