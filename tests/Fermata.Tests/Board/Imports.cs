using System.Text;
using Fermata.Board.Importing;
using Fermata.Board.Plans;
using Fermata.Formats.Documents;
using Fermata.Formats.Files;
using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Tests.Board;

/// <summary>Imports as the dialog makes them.</summary>
internal static class Imports
{
    public static ImportDraft Paste(this Snapshot plan, TableLayout layout, string text) =>
        ImportDraft.Pasted(text, layout, plan.Document, _ => null);

    public static ImportDraft Upload(this Snapshot plan, string name, string text, Func<string, string?>? recall = null) => plan.Upload(new Input(name, Encoding.UTF8.GetBytes(text)), recall);

    public static ImportDraft Upload(this Snapshot plan, Input file, Func<string, string?>? recall = null) =>
        ImportDraft.Of(ChosenFiles.Of([file]), plan.Document, recall ?? (_ => null));

    /// <summary>Makes a choice in the preview.</summary>
    public static void Choose(this ImportDraft draft, Func<ProfileEdits, ImportProfile> choice) =>
        draft.Profile = choice(Assert.IsType<ProfileEdits>(draft.Edits));

    public static Field FieldOfWork(string heading) => Assert.IsType<Field>(SourceFields.Find(TableLayout.Activities, heading));

    public static ImportPreview Preview(this Snapshot plan, ImportDraft draft) => draft.Previewing(plan)();

    public static Snapshot Import(this Snapshot plan, ImportDraft draft)
    {
        var preview = plan.Preview(draft);
        Assert.Empty(preview.Errors);
        return plan.Edited(Assert.IsType<ProblemDocument>(preview.Document));
    }

    public static Snapshot Pasted(this Snapshot plan, TableLayout layout, string text) => plan.Import(plan.Paste(layout, text));

    public static Snapshot Changing(this Snapshot plan, string id, Func<ActivityEntry, ActivityEntry> change) =>
        plan.Edited(plan.Document with { Activities = [.. plan.Document.Activities.Select(entry => entry.Id == id ? change(entry) : entry)] });

    public static ActivityEntry Entry(this Snapshot plan, string id) => plan.Document.Activities.Single(entry => entry.Id == id);
}
