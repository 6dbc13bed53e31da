using Fermata.Schedules;

namespace Fermata.Formats.Results;

/// <summary>A changeover that a schedule leaves room for. It is shown as early as it can be done.</summary>
/// <param name="From">The family before it.</param>
/// <param name="To">The family after it.</param>
/// <param name="After">The work before it; null if that was before the plan.</param>
/// <param name="Before">The work that needs it; of a batch, the first in the problem.</param>
/// <param name="Periods">The time that it takes.</param>
/// <param name="Spans">When, in order: several if its calendar closes meanwhile, and never none.</param>
internal sealed record PlannedChangeover(
    Equipment Piece, string From, string To, Activity? After, Activity Before, int Periods, IReadOnlyList<PeriodSpan> Spans)
{
    public int Start => Spans[0].Start;

    public int End => Spans[^1].End;

    /// <summary>When the work that needs it takes the piece.</summary>
    public int NeededBy { get; init; }

    /// <summary>"Changeover from oxide to metal".</summary>
    public string Title => $"Changeover from {Names.Plain(From)} to {Names.Plain(To)}";

    public static List<PlannedChangeover> In(Standing standing)
    {
        var pieces = standing.Problem.Equipment.Where(piece => piece.Changeovers.Count > 0).ToList();
        if (pieces.Count == 0)
        {
            return [];
        }

        var calendars = standing.Problem.Settings.Calendars.ToDictionary(each => each.Id, each => new OpenSpans(each.Available));
        var claims = EquipmentChecks.ClaimsOf([.. standing.In], now: 0).ToLookup(claim => claim.Equipment);
        return [.. pieces.SelectMany(piece => On(piece, claims[piece.Id], calendars))];
    }

    private static IEnumerable<PlannedChangeover> On(
        Equipment piece, IEnumerable<EquipmentChecks.Claim> claims, Dictionary<string, OpenSpans> calendars)
    {
        NeededTime TimeOf(Changeover row) => new(row.Duration, row.During is { } id ? calendars[id] : NeededTime.Always);
        var rows = Transitions.Of(piece.Changeovers);
        var longest = piece.Changeovers.GroupBy(row => row.During).Select(alike => TimeOf(alike.OrderBy(row => row.Duration).Last()));
        var passages = new Passages((from, to) => rows.Between(from, to) is { } row ? TimeOf(row) : null, [.. longest]);

        // What starts together is one batch.
        var visits = claims.GroupBy(claim => claim.Start).OrderBy(run => run.Key)
            .Select(run => new Visit(run.First().Activity.Family, run.First().Activity, run.Key, run.Max(claim => claim.End)))
            .Prepend(new Visit(piece.Family, null, 0, 0));
        foreach (var passage in passages.Along(visits))
        {
            if (passage is { From.Label: { } from, To: { Label: { } to, Work: { } next } })
            {
                yield return new(piece, from, to, passage.From.Work, next, passage.Periods, passage.Spans) { NeededBy = passage.To.Start };
            }
        }
    }
}
