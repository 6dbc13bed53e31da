namespace Fermata.Board.Pages.Timeline;

/// <summary>What activities are grouped or coloured by.</summary>
internal enum Facet
{
    None,
    Group,
    WorkOrder,
    Priority,
    Trade,
    Family,
    Place,
    HoldsEnd,
    ChanceLate,
}

internal static class Facets
{
    public static string Label(this Facet facet) => facet switch
    {
        Facet.None => "Nothing",
        Facet.WorkOrder => "Work order",
        Facet.HoldsEnd => "How often it holds the end",
        Facet.ChanceLate => "Chance of being late",
        _ => facet.ToString(),
    };

    /// <summary>An activity's value, or null if it has none. Its trade is the skill of which it needs most.</summary>
    public static string? Of(this Facet facet, Activity activity) => facet switch
    {
        Facet.Group => activity.Group,
        Facet.Family => activity.Family,
        Facet.Place => activity.Place,
        Facet.WorkOrder => activity.WorkOrder,
        Facet.Priority => Names.Number(activity.Priority),
        Facet.Trade => activity.Skills.Where(need => need.Value > 0).OrderByDescending(need => need.Value).Select(need => need.Key).FirstOrDefault(),
        _ => null,
    };

    /// <summary>Few plans have families, places or uncertain durations, so those are offered only where they are used.</summary>
    public static bool IsOffered(this Facet facet, Problem problem) => facet switch
    {
        Facet.Family or Facet.Place => problem.Activities.Any(activity => facet.Of(activity) is not null),
        _ => !facet.IsChance() || problem.IsUncertain,
    };

    /// <summary>Whether it comes from the simulation and not from the activity. Such a facet only colours.</summary>
    public static bool IsChance(this Facet facet) => facet is Facet.HoldsEnd or Facet.ChanceLate;

    /// <summary>A value as a heading or the legend says it.</summary>
    public static string Words(this Facet facet, string? value) =>
        value is null ? $"No {facet.Label().ToLowerInvariant()}"
        : facet is Facet.WorkOrder or Facet.Priority ? $"{facet.Label()} {Names.Plain(value)}"
        : Names.Plain(value);
}
