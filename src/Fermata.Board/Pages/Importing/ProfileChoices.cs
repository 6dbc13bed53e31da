using Fermata.Board.Importing;
using Fermata.Formats.Profiles;
using Microsoft.AspNetCore.Components;

namespace Fermata.Board.Pages.Importing;

/// <summary>A part of the preview in which the planner changes how a table is read.</summary>
public abstract class ProfileChoices : ComponentBase
{
    [Parameter, EditorRequired]
    public required ImportDraft Draft { get; set; }

    [Parameter, EditorRequired]
    public EventCallback Changed { get; set; }

    private protected Task Set(Action change)
    {
        change();
        return Changed.InvokeAsync();
    }

    /// <summary>The edit starts from the profile as it is when the choice arrives, which may be later than it was drawn.</summary>
    private protected void Edit(Func<ProfileEdits, ImportProfile> edit) =>
        Draft.Profile = Draft.Edits is { } edits ? edit(edits) : Draft.Profile;
}
