namespace Fermata.Formats.Conversion;

/// <summary>
/// Warns of a table of changeovers or journeys in which a detour would be quicker. The direct time holds all the same,
/// and mostly a row is missing or wrong.
/// </summary>
internal sealed class Detours(ITimeLabels labels, DiagnosticBag diagnostics)
{
    // The search is cubic, so all of a plan's tables share this many steps, and a table that is too large for them is passed over.
    private long stepsLeft = 200_000_000;

    public void Check(ProblemDocument document, Problem problem)
    {
        var work = problem.Activities.Where(activity => (activity.Family ?? activity.Place) is not null)
            .SelectMany(activity => activity.Ways()).Where(way => way.Duration > 0).ToList();
        var journeys = problem.Settings.Travel
            .Zip(document.Travel, (row, entry) => (row.From, row.To, Leg: new Leg(row.Duration, null, entry.Origin))).ToList();
        var places = work.Where(way => way.MinTechnicians > 0 || way.Skills.Count > 0).Select(way => way.Place);
        Check("Travel", [.. journeys, .. journeys.Select(row => (row.To, row.From, row.Leg))], places);
        var families = work.SelectMany(way => way.Equipment.Keys, (way, piece) => (piece, way.Family))
            .ToLookup(use => use.piece, use => use.Family);
        foreach (var (piece, entry) in problem.Equipment.Zip(document.Equipment).Where(pair => pair.First.Changeovers.Count > 0))
        {
            var rows = piece.Changeovers
                .Zip(entry.Changeovers, (row, written) => (row.From, row.To, new Leg(row.Duration, row.During, written.Origin)));
            Check($"{entry.Subject}: the changeover", [.. rows], families[piece.Id]);
        }
    }

    private static bool IsQuicker(Leg? first, Leg? second, Leg direct) =>
        (first?.Periods ?? 0) + (second?.Periods ?? 0) < direct.Periods && CountsAlike(first, direct) && CountsAlike(second, direct);

    // Time that passes only while a calendar is open cannot be compared with other time.
    private static bool CountsAlike(Leg? leg, Leg direct) => leg is not { Periods: > 0, During: not null } || leg.During == direct.During;

    private void Check(string subject, List<(string From, string To, Leg Leg)> rows, IEnumerable<string?> used)
    {
        var named = rows.SelectMany(row => new[] { row.From, row.To }).Where(name => name != Transitions.Any);
        var names = named.Union(used.OfType<string>()).ToArray();
        var steps = (long)names.Length * names.Length * names.Length;
        if (rows.Count == 0 || steps > stepsLeft)
        {
            return;
        }

        stepsLeft -= steps;
        var table = new Transitions<Leg>(rows);
        var legs = Array.ConvertAll(names, from => Array.ConvertAll(names, to => table.Between(from, to)));
        for (var from = 0; from < names.Length; from++)
        {
            for (var to = 0; to < names.Length; to++)
            {
                for (var via = 0; via < names.Length && legs[from][to] is { } direct; via++)
                {
                    if (IsQuicker(legs[from][via], legs[via][to], direct))
                    {
                        Warn(subject, (names[from], names[via], names[to]), direct, legs[from][via], legs[via][to]);
                        return;
                    }
                }
            }
        }
    }

    private void Warn(string subject, (string From, string Via, string To) way, Leg direct, Leg? first, Leg? second)
    {
        var (from, via, to) = (Phrases.Quote(way.From), Phrases.Quote(way.Via), Phrases.Quote(way.To));
        var detour = labels.Length((first?.Periods ?? 0) + (second?.Periods ?? 0));
        var (gapFrom, gapTo) = first is null ? (from, via) : (via, to);
        var gap = first is null || second is null ? $", since no row gives a time from {gapFrom} to {gapTo}" : "";
        diagnostics.Warn(direct.Origin, "duration", $"{subject} from {from} to {to} takes {labels.Length(direct.Periods)}, "
            + $"but only {detour} by way of {via}{gap}. The longer time holds all the same. Any others like it are not listed.");
    }

    private sealed record Leg(int Periods, string? During, Origin Origin);
}
