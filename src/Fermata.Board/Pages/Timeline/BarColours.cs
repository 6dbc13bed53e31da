namespace Fermata.Board.Pages.Timeline;

/// <summary>The colour of each value of a facet. Left-out work counts too, so that a repair changes no colours.</summary>
internal sealed class BarColours
{
    /// <summary>How many hues the style sheet has.</summary>
    public const int Hues = 10;

    private readonly Facet facet;
    private readonly Dictionary<string, int> places;
    private readonly ChanceColours? shades;

    public BarColours(Facet facet, Problem problem, IReadOnlyDictionary<string, ActivityRisk>? chances)
    {
        this.facet = facet;
        shades = facet.IsChance() ? new ChanceColours(facet, chances) : null;
        var values = problem.Activities.SelectMany(activity => activity.Ways()).Select(activity => facet.Of(activity)).OfType<string>().Distinct();
        places = (facet == Facet.None ? [] : values).Order(StringComparer.OrdinalIgnoreCase).Index().ToDictionary(value => value.Item, value => value.Index);
    }

    public bool Repeat => places.Count > Hues;

    /// <summary>The style of an activity's bars, or null if they are not coloured.</summary>
    public string? Style(Activity activity) => facet == Facet.None ? null : shades?.Style(activity) ?? Style(facet.Of(activity));

    /// <summary>The value in words, so that nothing is told by colour alone.</summary>
    public string? Words(Activity activity) => facet.Of(activity) is { } value ? facet.Words(value) : shades?.Words(activity);

    /// <summary>The colours of some activities, for the legend.</summary>
    public IEnumerable<(string Style, string Meaning)> Key(IEnumerable<Activity> activities) => facet == Facet.None ? []
        : shades?.Key ?? activities.Select(activity => facet.Of(activity)).Distinct()
            .OrderBy(value => value is null ? int.MaxValue : places.GetValueOrDefault(value))
            .Select(value => ($"bar work {Style(value)}", facet.Words(value)));

    private string Style(string? value) => value is null ? "tinted"
        : facet == Facet.Priority ? $"tinted rank-{value}"
        : $"tinted hue-{Names.Number(places.GetValueOrDefault(value) % Hues)}";
}
