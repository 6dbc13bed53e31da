using Fermata.Schedules;

namespace Fermata.Formats.Results;

/// <summary>How full each person and each trade is, from now to the horizon, or to the end of the work if there is none.</summary>
internal sealed class Workload
{
    public Workload(Standing standing)
    {
        var problem = standing.Problem;
        From = standing.Now;
        To = Math.Max(From, problem.Settings.Horizon ?? standing.In.Select(entry => entry.Work.End).DefaultIfEmpty().Max());
        var stints = standing.In.SelectMany(entry => entry.Work.Segments).SelectMany(segment => segment.Technicians.Distinct(), (segment, id) => (segment, id))
            .ToLookup(seat => seat.id, seat => seat.segment);
        People = [.. problem.Technicians.Select(person => Of(person, stints[person.Id]))];

        var waiting = standing.LeftOut.Select(work => work.Activity.Ways().OrderBy(way => way.Duration).First())
            .SelectMany(way => way.Skills, (way, need) => (Skill: need.Key, Periods: (long)need.Value * way.Duration)).ToLookup(need => need.Skill, need => need.Periods);
        var holders = problem.Technicians.Zip(People).SelectMany(pair => pair.First.Skills.Distinct(), (pair, skill) => (skill, pair.Second)).ToLookup(pair => pair.skill, pair => pair.Second);
        Trades = [.. problem.Activities.SelectMany(activity => activity.Ways()).SelectMany(way => way.Skills).Where(need => need.Value > 0).Select(need => need.Key).Distinct()
            .Select(skill => new Fullness(skill, Names.Plain(skill), holders[skill].Sum(person => person.Planned), holders[skill].Sum(person => person.Available)) { LeftOut = waiting[skill].Sum() })
            .OrderByDescending(trade => trade.Share).ThenBy(trade => trade.Id, StringComparer.Ordinal)];
    }

    public int From { get; }

    public int To { get; }

    /// <summary>In the problem's order.</summary>
    public IReadOnlyList<Fullness> People { get; }

    /// <summary>Each skill that some work needs, the fullest first. It sums the people who have it, whatever they work on, so one person may count in several.</summary>
    public IReadOnlyList<Fullness> Trades { get; }

    private Fullness Of(Technician person, IEnumerable<Segment> stints)
    {
        long Worked(int from, int to) => stints.Sum(stint => (long)Math.Max(0, Math.Min(to, stint.End) - Math.Max(from, stint.Start)));
        var allowed = Math.Max(0, person.MaxWork - Worked(0, From) ?? long.MaxValue);
        var (ordinary, duty) = (new OpenSpans(person.Available), person.Overtime.Count == 0 ? null : new OpenSpans(person.Duty));
        long WorkedIn(OpenSpans spans) => stints.Sum(stint => Math.Max(0, spans.Between(Math.Max(From, stint.Start), Math.Min(To, stint.End))));

        // Overtime that is not worked is no room that anyone wants filled.
        var overtime = duty is null ? 0 : WorkedIn(duty) - WorkedIn(ordinary);
        return new(person.Id, Names.Name(person), Worked(From, To), Math.Min(allowed, ordinary.Between(From, To) + overtime));
    }
}

/// <summary>The periods of work that are planned for a person or a trade, and those that their duty and limits allow.</summary>
internal sealed record Fullness(string Id, string Name, long Planned, long Available)
{
    /// <summary>For a trade, the person-periods of it that the work which is left out asks for.</summary>
    public long LeftOut { get; init; }

    /// <summary>From 0 to 1; 0 if there is no time at all.</summary>
    public double Share => Available == 0 ? 0 : (double)Planned / Available;

    /// <summary>Rounded down, so that 100 means no room at all.</summary>
    public int Percent => Available == 0 ? 0 : (int)(100 * Planned / Available);
}
