using Fermata.Board.Plans;
using Fermata.Board.Running;

namespace Fermata.Board.Pages.Timeline;

/// <summary>All that decides how the chart looks. While it stays equal, nothing is laid out again.</summary>
internal sealed record ChartScene(ScheduleView View, ChartSettings Settings)
{
    /// <summary>The id of the activity that is singled out with its links.</summary>
    public string? Selected { get; init; }

    /// <summary>The Now line; 0 if there is none.</summary>
    public int Now { get; init; }

    /// <summary>Says how far each job is; null for a schedule that is drawn by itself.</summary>
    public WeekState? Week { get; init; }

    /// <summary>The agreed plan, if its bars are to be shown.</summary>
    public ScheduleView? Published { get; init; }

    /// <summary>How each activity fares in the simulation, if the bars are coloured by that and it is known.</summary>
    public IReadOnlyDictionary<string, ActivityRisk>? Chances { get; init; }

    /// <summary>The pixels beside the names.</summary>
    public double Room { get; init; } = 1200;

    public bool IsMovable { get; init; }

    /// <summary>The chain that holds the end, if it is to be shown.</summary>
    public IReadOnlyList<ChainLink> Chain => Settings.ShowsChain ? View.Chain : [];

    /// <summary>Whether a block is of work that the search asks for, by its name, its people or its equipment.</summary>
    public bool Finds(Block block) => Finds([
        block.Work.NameAndMode, block.Work.Activity.Id, block.Work.Activity.WorkOrder, block.Work.Activity.Group,
        block.Work.Activity.Family, block.Work.Activity.Place, .. block.Work.Activity.Tags,
        .. block.Ids, .. block.Run?.Contents.Select(item => item.Activity.Name) ?? [],
        .. block.Crew.Select(Names.Name), .. block.Work.Uses.Select(use => Names.Name(use.Equipment))]);

    public bool Finds(params IEnumerable<string?> texts) => texts.Any(text => text?.Contains(Settings.Search.Trim(), StringComparison.OrdinalIgnoreCase) == true);
}
