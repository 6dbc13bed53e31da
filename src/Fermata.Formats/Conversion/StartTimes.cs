using Fermata.Schedules;

namespace Fermata.Formats.Conversion;

/// <summary>
/// When an activity could start if it had the site to itself, by its calendar, its equipment's hours and the duty of those with its skills.
/// It allows some starts that no schedule has, and forbids none that one has.
/// </summary>
internal sealed class StartTimes(IReadOnlyList<Technician> people, IReadOnlyList<Equipment> equipment, IReadOnlyList<WorkCalendar> calendars)
{
    private readonly Dictionary<(string Skill, int Level), OpenSpans> covered = [];
    private readonly ILookup<string?, Lazy<OpenSpans>> open = calendars.ToLookup(each => (string?)each.Id, each => Lazily(each.Available));
    private readonly ILookup<string, Lazy<OpenSpans>> usable = equipment.ToLookup(each => each.Id, each => Lazily(each.Available));

    public Func<int, bool> Of(Activity activity)
    {
        var ways = activity.Ways().Select(way => (Unbroken: Unbroken(way), Needs: Needs(way))).ToList();
        return start => ways.Exists(way => way.Needs.TrueForAll(hours => hours.NextClosed(start) - (long)start >= way.Unbroken));
    }

    private static Lazy<OpenSpans> Lazily(IReadOnlyList<PeriodSpan>? spans) => new(() => new OpenSpans(spans));

    private static int Unbroken(Activity way) => way.Preemption == Preemption.None ? way.Duration : Math.Min(way.Duration, 1);

    private List<OpenSpans> Needs(Activity way) =>
    [
        .. open[way.During].Select(hours => hours.Value),
        .. way.Equipment.Where(need => need.Value > 0).SelectMany(need => usable[need.Key]).Select(hours => hours.Value),
        .. way.Skills.Where(need => need.Value > 0).Select(need => Cover(need.Key, way.LevelOf(need.Key))),
        .. way.MinTechnicians > 0 ? [Cover("", 0)] : Array.Empty<OpenSpans>(),
    ];

    /// <summary>When anyone with a skill is on duty; anyone at all, for level 0.</summary>
    private OpenSpans Cover(string skill, int level)
    {
        if (!covered.TryGetValue((skill, level), out var hours))
        {
            var able = people.Where(person => level == 0 || person.QualificationsFor(skill, level).Any());
            var duties = able.Select(person => person.Duty).Distinct().ToList();
            covered[(skill, level)] = hours = new OpenSpans(duties.Contains(null) ? null : duties.SelectMany(duty => duty ?? []).Distinct());
        }

        return hours;
    }
}
