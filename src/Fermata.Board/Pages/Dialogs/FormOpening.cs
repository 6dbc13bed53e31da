using Fermata.Board.Editing;
using Fermata.Board.Pages.Session;
using Fermata.Board.Running;
using MudBlazor;

namespace Fermata.Board.Pages.Dialogs;

/// <summary>Opens the forms of a plan in a dialog.</summary>
internal static class FormOpening
{
    /// <summary>Opens a form that is made from the plan's tables, or says why the plan has none.</summary>
    public static Task Open(this BrowserSession session, Func<PlanState, Form> create)
    {
        try
        {
            var form = create(session.Plan);
            form.Now = session.NowLine;
            return session.Show<FormDialog>(form.Title, new DialogParameters { [nameof(FormDialog.Form)] = form }, form.IsWide ? MaxWidth.Medium : MaxWidth.Small);
        }
        catch (IOException error)
        {
            session.Tell(error.Message, Severity.Error);
            return Task.CompletedTask;
        }
    }

    /// <summary>Opens the form of an activity, or of the routine that it is a run of.</summary>
    public static Task OpenActivity(this BrowserSession session, string id) =>
        session.Open(TableLayout.Activities, session.Current.Document.WrittenActivity(id)?.Id ?? id);

    private static Task Open(this BrowserSession session, TableLayout layout, string id) =>
        session.Open(plan => new Form(plan, layout, PlanTables.Of(plan.Current).Rows(layout).First(row => PlanTables.IdOf(row) == id)) { Repairs = true });
}
