using Fermata.Schedules;

namespace Fermata.Simulation;

/// <summary>Works out the <see cref="CrewHours"/> for each crew and kind of work once.</summary>
internal sealed class SiteHours
{
    private readonly Problem problem;
    private readonly int reach;
    private readonly Dictionary<string, Technician> people;
    private readonly Dictionary<string, Equipment> machines;
    private readonly Dictionary<string, StatedHours> calendars;
    private readonly Dictionary<string, CrewHours> known = [];
    private readonly Dictionary<string, CrewHours> duties = [];

    /// <param name="reach">The time up to which hours are wanted.</param>
    public SiteHours(Problem problem, int reach)
    {
        (this.problem, this.reach) = (problem, reach);
        people = problem.Technicians.ToDictionary(person => person.Id);
        machines = problem.Equipment.Where(piece => piece.Available is not null).ToDictionary(piece => piece.Id);
        calendars = problem.Settings.Calendars.ToDictionary(calendar => calendar.Id, calendar => Within(calendar.Available));
    }

    private StatedHours Anyone => field ??=
        Within(problem.Technicians.Any(person => person.Duty is null) ? null : problem.Technicians.SelectMany(person => person.Duty ?? []));

    /// <summary>The record may name someone who has left since.</summary>
    public bool Knows(string id) => people.ContainsKey(id);

    public Technician Person(string id) => people[id];

    public StatedHours? Calendar(string? id) => id is null ? null : calendars[id];

    public CrewHours Of(Activity activity, IReadOnlyList<string> crew)
    {
        var pieces = activity.Equipment.Where(use => use.Value > 0 && machines.ContainsKey(use.Key)).Select(use => use.Key).ToList();
        var key = string.Join('\n', [activity.During, .. pieces, "", .. crew.Order(StringComparer.Ordinal)]);
        if (!known.TryGetValue(key, out var hours))
        {
            var others = pieces.Select(id => Within(machines[id].Available)).Append(Calendar(activity.During)).OfType<StatedHours>();
            var parts = crew.Select(DutyOf).Concat(others.Select(open => new CrewHours(open, open.End)));
            known[key] = hours = parts.DefaultIfEmpty(CrewHours.Always).Aggregate(Both);
        }

        return QualifiedTimes(activity, [.. crew.Select(Person)]) is { } qualified ? hours with { Qualified = qualified } : hours;
    }

    private static CrewHours Both(CrewHours one, CrewHours other)
    {
        var common = one.Open.Intersect(other.Open);
        return new CrewHours(common, Math.Min(common.End, Math.Min(one.StatedUntil, other.StatedUntil)));
    }

    private StatedHours Within(IEnumerable<PeriodSpan>? spans) =>
        spans is null ? StatedHours.Always : new(spans.Where(span => span.Start < reach));

    // Work that slips past someone's last duty would never end, so they are taken to go on whenever anyone is there.
    private CrewHours DutyOf(string id)
    {
        if (!duties.TryGetValue(id, out var hours))
        {
            var own = Within(people[id].Duty);
            var isCutShort = people[id].Duty?.All(span => span.Start < reach) == true;
            var later = isCutShort ? Anyone.Spans.Select(span => new PeriodSpan(Math.Max(span.Start, own.End + 1), span.End)) : [];
            var assumed = later.Where(span => span.End < StatedHours.Far).ToList();
            duties[id] = hours = new CrewHours(assumed.Count == 0 ? own : new StatedHours(own.Spans.Concat(assumed)), own.End);
        }

        return hours;
    }

    private StatedHours? QualifiedTimes(Activity activity, List<Technician> crew)
    {
        var dated = crew.SelectMany(person => person.Qualifications).Where(each => activity.Skills.ContainsKey(each.Skill));
        var changes = dated.SelectMany(each => new[] { each.From, each.Until }).OfType<int>().Where(time => time > 0).ToList();
        if (changes.Count == 0)
        {
            return null;
        }

        int[] edges = [0, .. changes.Distinct().Order(), StatedHours.Far];
        return new StatedHours(edges.Zip(edges.Skip(1), (from, to) => new PeriodSpan(from, to))
            .Where(span => SkillChecks.Cover(activity, [new Segment(span.Start, span.Start + 1, [])], crew, problem.Settings.SkillUse)));
    }
}
