using Fermata.Board.Importing;
using Fermata.Board.Pages.Session;
using Fermata.Board.Plans;
using MudBlazor;

namespace Fermata.Board.Pages.Importing;

/// <summary>The ways into the import dialog.</summary>
internal static class ImportOpening
{
    public static Task ImportFile(this BrowserSession session) => session.Show<ImportDialog>("Import into this plan", width: MaxWidth.Large);

    public static Task ImportPasted(this BrowserSession session, TableLayout layout, string text = "") =>
        session.Show<ImportDialog>($"Paste rows into {layout.Name}", new DialogParameters { [nameof(ImportDialog.PastedInto)] = layout.Name, [nameof(ImportDialog.Pasted)] = text }, MaxWidth.Large);

    /// <summary>
    /// For an export, or a table that cannot be opened as it stands, shows how it is read and starts a plan. Says whether it did.
    /// </summary>
    /// <param name="empty">The plan that rows other than work would go into.</param>
    public static async Task<bool> PreviewIfNeeded(this BrowserSession session, ChosenFiles files, ProblemDocument empty, Func<string,
        string?> recall)
    {
        var draft = await Task.Run(() => ImportDraft.Of(files, empty, recall));
        if (files.Table is null || await Task.Run(() => IsPlain(files, draft)))
        {
            return false;
        }

        var start = new DialogParameters { [nameof(ImportDialog.Starts)] = new ImportDialog.NewPlan(Snapshot.Of(empty), draft) };
        await session.Show<ImportDialog>($"Start a plan from {draft.Name}", start, MaxWidth.Large);
        return true;
    }

    private static bool IsPlain(ChosenFiles files, ImportDraft draft)
    {
        try
        {
            return draft is { Profile.Lines.Count: 0, Map: { IsExport: false } map } && map.Sheet.Layout == TableLayout.Activities
                && Table.Bind(map.Sheet, new DiagnosticBag(), asFirstVersion: true).OtherColumns.Count == 0
                && files.Open().Document.Time?.CannotStateZone != true;
        }
        catch (InvalidFileException)
        {
            return false;
        }
    }
}
