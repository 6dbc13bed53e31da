using Microsoft.AspNetCore.Components;

namespace Fermata.Board;

/// <summary>A part of a plan's page, which is drawn again whenever the plan or the way of looking at it changes.</summary>
public abstract class DeskView : ComponentBase, IDisposable
{
    [Inject]
    public required Desk Desk { get; set; }

    public void Dispose()
    {
        Desk.Changed -= StateHasChanged;
        Release();
        GC.SuppressFinalize(this);
    }

    protected virtual void Release()
    {
    }

    protected override void OnInitialized() => Desk.Changed += StateHasChanged;
}
