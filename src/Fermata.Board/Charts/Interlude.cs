namespace Fermata.Board.Charts;

/// <summary>A changeover or a journey on a row of a chart.</summary>
/// <param name="Style">"changeover" or "travel".</param>
/// <param name="Title">What it is, without its times.</param>
internal sealed record Interlude(string Style, int Start, int End, string Title)
{
    public const string Changeover = "changeover";
    public const string Travel = "travel";

    /// <summary>Those of a piece or a person, or those that lead up to an activity.</summary>
    public static IEnumerable<Interlude> On(Track track, SiteSummary site) => track switch
    {
        { Piece: { } piece } => site.ChangeoversOf(piece).SelectMany(changeover => Of(changeover, changeover.Title)),
        { Technician: { } person } => site.JourneysOf(person).Select(journey => new Interlude(Travel, journey.Start, journey.End, journey.Title)),
        { Activity: { } work } => work.Segments.SelectMany(segment => Before(segment, site)),
        _ => [],
    };

    private static IEnumerable<Interlude> Of(PlannedChangeover changeover, string title) =>
        changeover.Spans.Select(span => new Interlude(Changeover, span.Start, span.End, title));

    private static IEnumerable<Interlude> Before(PlannedSegment segment, SiteSummary site)
    {
        var changeovers = site.ChangeoversBefore(segment.Work.Activity, segment.Start)
            .SelectMany(changeover => Of(changeover, $"{changeover.Title} on {Names.Name(changeover.Piece)}"));
        var journeys = site.JourneysBefore(segment.Work.Activity, segment.Start)
            .GroupBy(journey => new Interlude(Travel, journey.Start, journey.End, journey.Title), journey => journey.Person)
            .Select(party => party.Key with { Title = $"{party.Key.Title} for {Names.List(party)}" });
        return changeovers.Concat(journeys);
    }
}
