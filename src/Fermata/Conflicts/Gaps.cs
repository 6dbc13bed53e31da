using Fermata.Schedules;

namespace Fermata.Conflicts;

/// <summary>A problem's changeovers and journeys by the planner's names, for the messages that speak of them.</summary>
internal sealed class Gaps(Problem problem)
{
    private readonly Transitions<Journey> journeys = Transitions.Of(problem.Settings.Travel);
    private readonly Dictionary<string, Transitions<Changeover>> changeovers = [];
    private readonly Dictionary<string, OpenSpans> calendars = [];

    public int Journey(string? from, string? to) => journeys.Between(from, to)?.Duration ?? 0;

    /// <summary>The row that applies, with the two families in place of any *. Null where no time is needed.</summary>
    public Changeover? Changeover(Equipment piece, string? from, string? to)
    {
        if (from is null || to is null)
        {
            return null;
        }

        if (!changeovers.TryGetValue(piece.Id, out var table))
        {
            changeovers[piece.Id] = table = Transitions.Of(piece.Changeovers);
        }

        return table.Between(from, to) is { Duration: > 0 } row ? row with { From = from, To = to } : null;
    }

    /// <summary>When a changeover is over that begins at a time. It is past the limit on periods if its calendar never allows it.</summary>
    public int End(Changeover row, int time)
    {
        var open = CalendarOf(row);
        for (var left = row.Duration; left > 0;)
        {
            time = open.NextOpen(time);
            if (time > Limits.Periods)
            {
                return Limits.Periods + 1;
            }

            var run = Math.Min(left, open.NextClosed(time) - time);
            (time, left) = (time + run, left - run);
        }

        return time;
    }

    /// <summary>When a changeover must begin to be over by a time, or 0 if that is too late already.</summary>
    public int Start(Changeover row, int time)
    {
        var (open, early, late) = (CalendarOf(row), 0, time);
        while (late - early > 1)
        {
            var middle = (early + late) / 2;
            (early, late) = open.Between(middle, time) >= row.Duration ? (middle, late) : (early, middle);
        }

        return early;
    }

    /// <summary>The changeover that ends last of those that work needs after what its equipment had before the plan or the re-plan.</summary>
    public FirstChangeover? First(Activity way)
    {
        IEnumerable<PastVisit> Before(Equipment piece) => piece.PastFamilies.Where(visit => visit.Activity != way.Id)
            .Concat(piece.Family is { } family ? [new PastVisit(family, 0, "")] : []);
        var waits =
            from piece in problem.Equipment
            where piece.Changeovers.Count > 0 && way.Uses(piece.Id)
            from visit in Before(piece)
            let row = Changeover(piece, visit.Label, way.Family)
            where row is not null
            select new FirstChangeover(piece, row, End(row, visit.End));
        return waits.MaxBy(wait => wait.End);
    }

    /// <summary>"3h from 'A' to 'B'".</summary>
    public string InWords(Changeover row)
    {
        var counted = row.During is { } calendar ? $" of calendar {Phrases.Quote(calendar)}" : "";
        return $"{problem.Settings.Labels.Length(row.Duration)}{counted} from {Phrases.Quote(row.From)} to {Phrases.Quote(row.To)}";
    }

    private OpenSpans CalendarOf(Changeover row)
    {
        if (!calendars.TryGetValue(row.During ?? "", out var open))
        {
            calendars[row.During ?? ""] = open = new(problem.Settings.Calendars.FirstOrDefault(calendar => calendar.Id == row.During)?.Available);
        }

        return open;
    }
}

internal sealed record FirstChangeover(Equipment Piece, Changeover Row, int End);
