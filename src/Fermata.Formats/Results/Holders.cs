namespace Fermata.Formats.Results;

/// <summary>Who has a skill at a level and a time.</summary>
internal sealed class Holders(IReadOnlyList<Technician> staff)
{
    private readonly ILookup<string, Technician> bySkill = staff
        .SelectMany(person => person.AllSkills.Distinct(), (person, skill) => (person, skill))
        .ToLookup(each => each.skill, each => each.person);

    private readonly Dictionary<(string Skill, int Level, int Period), List<Technician>> known = [];

    /// <summary>In the problem's order.</summary>
    public List<Technician> At(string skill, int level, int period)
    {
        if (!known.TryGetValue((skill, level, period), out var able))
        {
            able = [.. bySkill[skill].Where(person => person.QualificationsFor(skill, level).Any(held => held.CountsIn(period)))];
            known[(skill, level, period)] = able;
        }

        return able;
    }
}
