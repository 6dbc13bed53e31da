using Fermata.Board.Pages.Session;
using Fermata.Board.Plans;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Board.Pages.Timeline;

/// <summary>How one browser looks at each plan's chart. It outlives the chart, so that the view is the same after a visit to another tab.</summary>
public sealed class ChartState
{
    private const double NarrowRoom = 480;

    private static readonly ChartSettings Usual = new();

    private readonly BrowserSession session;
    private readonly Dictionary<int, ChartSettings> settings = [];
    private ChartPicture? picture;
    private double room = 1200;

    private ChartState(BrowserSession session)
    {
        this.session = session;
        session.Closed += () => picture = null;
    }

    internal event Action? Changed;

    /// <summary>A phone has no room for a week, so it starts with a day.</summary>
    internal ChartSettings Settings => settings.GetValueOrDefault(session.Plan.Id) ?? (room < NarrowRoom ? Usual with { Scale = ChartScale.Day } : Usual);

    /// <summary>A time that the chart is to scroll to, once it has been drawn.</summary>
    internal int? Wanted { get; set; }

    /// <summary>Null while there is no schedule.</summary>
    internal ChartPicture? Picture
    {
        get
        {
            var scene = session.View is not { } view ? null : new ChartScene(view, Settings)
            {
                Selected = session.Selected,
                Now = Math.Max(session.NowLine, view.Timetable.Now),
                Week = session.Week,
                Published = Settings.ShowsPublished ? Published() : null,
                Chances = Settings.Colouring.IsChance() ? session.Forecast?.Chances : null,
                Room = room,
                IsMovable = session.Caller.MayPlan && !session.IsSolving,
            };
            return picture = scene is null ? null : scene == picture?.Scene ? picture : new ChartPicture(scene);
        }
    }

    internal static ChartState Create(IServiceProvider services) => new(services.GetRequiredService<BrowserSession>());

    internal void Set(ChartSettings next)
    {
        settings[session.Plan.Id] = next;
        Changed?.Invoke();
    }

    internal void Resize(double pixels)
    {
        room = Math.Clamp(pixels, 100, 10_000);
        Changed?.Invoke();
    }

    // Its periods mean nothing here if the plan's start has moved since.
    private ScheduleView? Published() =>
        session.Plan.Saved.PublishedPlan is { } agreed && agreed.HasClockOf(session.Current) ? agreed.View : null;
}
