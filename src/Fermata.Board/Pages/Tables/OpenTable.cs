using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Pages.Session;
using Fermata.Board.Plans;

namespace Fermata.Board.Pages.Tables;

/// <summary>The tables that one browser has opened, so that text which is not saved yet is still there after a visit to another tab.</summary>
internal sealed class OpenTables(BrowserSession session)
{
    private readonly Dictionary<(Meeting, TableLayout), OpenTable> open = [];

    public OpenTable Of(TableLayout layout) =>
        open.TryGetValue((session.Meeting, layout), out var table) && table.Rows.Typed.Count > 0 ? table : open[(session.Meeting, layout)] = new OpenTable(session, layout);
}

/// <summary>A table that is being typed into. Saves run one after another, and each takes all that has been typed meanwhile.</summary>
internal sealed class OpenTable(BrowserSession session, TableLayout layout)
{
    private readonly Meeting own = session.Meeting;
    private Task queue = Task.CompletedTask;
    private bool hasNews;
    private bool isSaving;

    public GridRows Rows { get; } = new(layout);

    /// <summary>Catches up with the plan. A save that is under way does that itself when it ends.</summary>
    /// <exception cref="IOException">The plan is too large for tables.</exception>
    public void Follow()
    {
        if (!isSaving)
        {
            Rows.Follow(PlanTables.Of(own.State.Plan.Current).Rows(layout));
        }
    }

    /// <summary>Ends when all that is typed has been saved or has its error.</summary>
    public Task Save()
    {
        hasNews = true;
        return queue = SaveAfter(queue);
    }

    private async Task SaveAfter(Task earlier)
    {
        await earlier;
        if (!hasNews)
        {
            return;
        }

        (hasNews, isSaving) = (false, true);
        var error = await Attempt();
        isSaving = false;
        if (error is not null)
        {
            Rows.Refuse(ErrorMessages.Explain(error));
        }
    }

    private async Task<Exception?> Attempt()
    {
        var typed = Rows.Typed;
        (CellEdits Edits, IReadOnlyList<Cell[]> Table)? outcome = null;
        var error = await session.Attempt((meeting, seen) =>
        {
            var edits = meeting.Meeting == own ? new CellEdits(seen.Current, layout) : throw new RefusedException("Another plan was opened before this was saved. Enter it again.");
            if (edits.Read(typed) is { } edit)
            {
                meeting.Edit(seen, edit);
            }

            outcome = (edits, PlanTables.Of(meeting.State.Plan.Current).Rows(layout));
        });
        if (error is null && outcome is var (done, table))
        {
            Rows.Settle(done, table);
        }

        return error;
    }
}
