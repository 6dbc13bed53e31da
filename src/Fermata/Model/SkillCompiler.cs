namespace Fermata.Model;

/// <summary>Numbers the skills that some work needs. Each level that is asked for is a skill of its own to the solvers.</summary>
internal sealed class SkillCompiler
{
    private readonly Dictionary<(string Skill, int Level), int> numbers = [];

    /// <param name="when">The periods in which work can be done.</param>
    public SkillCompiler(Problem problem, IEnumerable<Activity> ways, PeriodSpan when)
    {
        foreach (var way in ways)
        {
            foreach (var skill in way.Skills.Keys)
            {
                numbers.TryAdd((skill, way.LevelOf(skill)), numbers.Count);
            }
        }

        var levels = numbers.Keys.ToLookup(key => key.Skill);
        var tenures = new List<(int Skill, Tenure Tenure)>();
        int[] SkillsOf(Technician person, int number)
        {
            var held = new List<int>();
            foreach (var key in person.AllSkills.Distinct().SelectMany(skill => levels[skill]))
            {
                var tenure = new Tenure(number, Joined(person.QualificationsFor(key.Skill, key.Level), when));
                if (tenure.Spans.Length == 0)
                {
                    continue;
                }

                held.Add(numbers[key]);
                if (!tenure.Covers(when.Start, when.End))
                {
                    tenures.Add((numbers[key], tenure));
                }
            }

            return [.. held.Order()];
        }

        Staff = new Staff([.. problem.Technicians.Select(SkillsOf)], numbers.Count, problem.Settings.SkillUse == SkillUse.Exclusive);
        var bySkill = tenures.ToLookup(each => each.Skill, each => each.Tenure);
        Dated = tenures.Count == 0 ? null : new(Staff, [.. Enumerable.Range(0, numbers.Count + 1).Select(skill => bySkill[skill].ToArray())]);
    }

    public Staff Staff { get; }

    public DatedSkills? Dated { get; }

    public int NumberOf(Activity way, string skill) => numbers[(skill, way.LevelOf(skill))];

    // What holds to the horizon goes on past it, so that late work still has a place.
    private static PeriodSpan[] Joined(IEnumerable<Qualification> qualifications, PeriodSpan when)
    {
        var spans = new List<PeriodSpan>();
        foreach (var each in qualifications.OrderBy(each => each.From))
        {
            var start = each.From > when.Start ? each.From.Value : 0;
            var end = each.Until < when.End ? each.Until.Value : int.MaxValue;
            if (end <= Math.Max(start, when.Start) || (start > 0 && start >= when.End))
            {
                continue;
            }

            if (spans is [.., var last] && last.End >= start)
            {
                spans[^1] = last with { End = Math.Max(last.End, end) };
            }
            else
            {
                spans.Add(new PeriodSpan(start, end));
            }
        }

        return [.. spans];
    }
}
