namespace Fermata.Board.Pages.Timeline;

/// <summary>Shades bars by a chance from the simulation, in a few bands.</summary>
/// <param name="chances">Null while they are not known.</param>
internal sealed class ChanceColours(Facet facet, IReadOnlyDictionary<string, ActivityRisk>? chances)
{
    private static readonly (double From, string Words)[] Bands =
        [(0, "under 5%"), (0.05, "5 to 20%"), (0.2, "20 to 50%"), (0.5, "50 to 80%"), (0.8, "80% or more")];

    private string Subject => facet == Facet.HoldsEnd ? "Holds the end" : "Late";

    /// <summary>All the bands, so that the key reads as a scale.</summary>
    public IEnumerable<(string Style, string Meaning)> Key => chances is null
        ? [("bar work tinted", "Chances not worked out yet")]
        : Bands.Select((band, index) => ($"bar work {Style(index)}", index == 0 ? $"{Subject} in {band.Words} of runs" : band.Words));

    public string Style(Activity activity) =>
        Of(activity) is { } chance ? Style(Array.FindLastIndex(Bands, band => band.From <= chance)) : "tinted";

    public string? Words(Activity activity) =>
        Of(activity) is > 0 and var chance ? $"{Subject} in {Chances.Percent(chance)} of runs" : null;

    private static string Style(int band) => $"tinted heat-{Names.Number(band)}";

    private double? Of(Activity activity) => chances?.GetValueOrDefault(activity.Id) switch
    {
        null => null,
        var risk => facet == Facet.HoldsEnd ? risk.Criticality : risk.ChanceLate,
    };
}
