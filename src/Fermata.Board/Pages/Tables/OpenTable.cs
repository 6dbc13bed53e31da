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
        open.TryGetValue((session.Meeting, layout), out var table) && table.Rows.All.Exists(row => row.HasText)
            ? table
            : open[(session.Meeting, layout)] = new OpenTable(session, layout);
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
        var error = await SetClashesAside() ?? await Attempt();
        isSaving = false;
        if (error is not null)
        {
            Rows.Refuse(ErrorMessages.Explain(error));
        }
    }

    /// <summary>
    /// Tells both planners of each cell that someone else changed while this one typed in it. The other cells can still be saved.
    /// </summary>
    private async Task<Exception?> SetClashesAside()
    {
        try
        {
            Rows.Follow(PlanTables.Of(own.State.Plan.Current).Rows(layout));
        }
        catch (IOException error)
        {
            return error;
        }

        foreach (var (row, column, theirs) in session.Meeting == own ? Rows.Overtaken() : [])
        {
            var columnName = FormControls.Heading(layout.Columns[column]).ToLowerInvariant();
            var subject = $"the {columnName} of {PlanTables.Subject(layout, row.Saved ?? [], Phrases.Quote)}";
            var clash = await session.Attempt((seat, _) => own.Exclusively(() => throw seat.Told(new ClashException(subject))));
            if (clash is not null && row.Typed.ContainsKey(column))
            {
                var holds = theirs.Length == 0 ? "It is now empty" : $"It is now {Phrases.Quote(theirs)}";
                row.Clashes[column] = $"{ErrorMessages.Explain(clash)} {holds}: Esc keeps that, and F2 and Enter save yours.";
            }
        }

        return null;
    }

    private async Task<Exception?> Attempt()
    {
        var typed = Rows.Typed;
        (CellEdits Edits, IReadOnlyList<Cell[]> Table)? outcome = null;
        var error = await session.Attempt((meeting, seen) =>
        {
            var edits = meeting.Meeting == own
                ? new CellEdits(seen.Current, layout)
                : throw new RefusedException("Another plan was opened before this was saved. Enter it again.");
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
