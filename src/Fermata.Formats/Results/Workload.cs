using Fermata.Schedules;

namespace Fermata.Formats.Results;

/// <summary>How full each person and each trade is, from now to the horizon, or to the end of the work if there is none.</summary>
internal sealed class Workload
{
    public Workload(Standing standing)
    {
        var problem = standing.Problem;
        From = standing.Now;
        To = Math.Max(From, problem.Settings.Horizon ?? standing.End);
        People = [.. problem.Technicians.Select(person => Of(person, [.. standing.StintsOf(person)], NeededTime.Always))];

        var waiting = standing.LeftOut.Select(work => work.Activity.Ways().OrderBy(way => way.Duration).First())
            .SelectMany(way => way.Skills, (way, need) => (Skill: need.Key, Periods: (long)need.Value * way.Duration)).ToLookup(need => need.Skill, need => need.Periods);
        var holders = (
            from pair in problem.Technicians.Zip(People)
            from skill in pair.First.AllSkills.Distinct()
            let load = DatesOf(pair.First, skill) is { } dates ? Of(pair.First, [.. standing.StintsOf(pair.First)], dates) : pair.Second
            select (skill, load)).ToLookup(holder => holder.skill, holder => holder.load);
        Trades = [.. problem.Activities.SelectMany(activity => activity.Ways()).SelectMany(way => way.Skills).Where(need => need.Value > 0).Select(need => need.Key).Distinct()
            .Select(skill => new Fullness(skill, Names.Plain(skill), holders[skill].Sum(person => person.Planned), holders[skill].Sum(person => person.Available)) { LeftOut = waiting[skill].Sum() })
            .OrderByDescending(trade => trade.Share).ThenBy(trade => trade.Id, StringComparer.Ordinal)];
    }

    public int From { get; }

    public int To { get; }

    /// <summary>In the problem's order.</summary>
    public IReadOnlyList<Fullness> People { get; }

    /// <summary>
    /// Each skill that some work needs, the fullest first. It sums the people who have it, at any level and for as long as they do,
    /// whatever they work on, so one person may count in several.
    /// </summary>
    public IReadOnlyList<Fullness> Trades { get; }

    // Null if they have it at all times.
    private static OpenSpans? DatesOf(Technician person, string skill)
    {
        var held = person.QualificationsFor(skill, level: 1).ToList();
        return held.Exists(each => (each.From ?? each.Until) is null)
            ? null
            : new(held.Select(each => new PeriodSpan(each.From ?? 0, each.Until ?? int.MaxValue)));
    }

    /// <param name="counted">The periods that count at all. It changes only where a qualification begins or ends.</param>
    private Fullness Of(Technician person, List<Spell> stints, OpenSpans counted)
    {
        long WorkedIn(OpenSpans spans, int from, int to) =>
            stints.Sum(stint => Math.Max(0, spans.Between(Math.Max(from, stint.Start), Math.Min(to, stint.End))));
        var (ordinary, duty) = (new OpenSpans(person.Available), person.Overtime.Count == 0 ? null : new OpenSpans(person.Duty));
        var limits = WorkLimitsOf(person);
        var left = limits.ConvertAll(limit => Math.Max(0, (long)(limit.Work - limit.Used ?? 0) - WorkedIn(NeededTime.Always, limit.From, From)));
        var edges = limits.SelectMany(limit => new[] { limit.From, limit.To })
            .Concat(person.Qualifications.SelectMany(held => new[] { held.From ?? From, held.Until ?? To }))
            .Append(From).Append(To).Select(edge => Math.Clamp(edge, From, To)).Distinct().Order().ToList();

        // Taking each stretch as fully as the limits allow, earliest first, leaves the most in all.
        var available = 0L;
        foreach (var (from, to) in edges.Zip(edges.Skip(1)).Where(stretch => counted.Between(stretch.First, stretch.Second) > 0))
        {
            // Overtime that is not worked is no room that anyone wants filled.
            var overtime = duty is null ? 0 : WorkedIn(duty, from, to) - WorkedIn(ordinary, from, to);
            var binding = Enumerable.Range(0, limits.Count).Where(at => limits[at].From <= from && to <= limits[at].To).ToList();
            var taken = binding.Select(at => left[at]).Append(ordinary.Between(from, to) + overtime).Min();
            binding.ForEach(at => left[at] -= taken);
            available += taken;
        }

        return new(person.Id, Names.Name(person), WorkedIn(counted, From, To), available);
    }

    private List<PersonalLimit> WorkLimitsOf(Technician person) => [.. person.Limits
        .Append(new(0, To) { Work = person.MaxWork })
        .Where(limit => limit.Work is not null && limit.From < To && limit.To > From)];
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
