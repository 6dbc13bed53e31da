namespace Fermata.Formats.Conversion;

/// <summary>Warns of skills that nobody has. Such a problem is not malformed, but the cause is mostly a slip that only the file can point to.</summary>
internal sealed class SkillWarnings(IEnumerable<Technician> people, DiagnosticBag diagnostics)
{
    private readonly ILookup<string, Qualification> held = people
        .SelectMany(person => person.Qualifications.Concat(person.Skills.Select(skill => new Qualification(skill))))
        .Distinct().ToLookup(each => each.Skill);

    private readonly HashSet<(string Skill, int Level)> seen = [];

    public void Check(ProblemDocument document)
    {
        foreach (var activity in document.Activities.Where(activity => activity.Duration.Amount > 0 || activity.Modes.Any(mode => mode.Duration?.Amount > 0)))
        {
            CheckNeeds(activity, activity.Origin, activity.Skills, activity.Levels);
            foreach (var mode in activity.Modes)
            {
                CheckNeeds(activity, mode.Origin, mode.Skills ?? activity.Skills, mode.Levels ?? activity.Levels);
            }
        }

        foreach (var person in document.Technicians)
        {
            foreach (var idle in person.Qualifications.Where(each => each.Level == 1 && person.Skills.Contains(each.Skill)))
            {
                diagnostics.Warn(idle.Origin, "until", $"{person.Subject}: the dates of {Phrases.Quote(idle.Skill)} have no effect, "
                    + "because it is also among their skills without any. Take it out there.");
            }
        }
    }

    private void CheckNeeds(
        ActivityEntry activity, Origin origin, IReadOnlyDictionary<string, int> skills, IReadOnlyDictionary<string, int> levels)
    {
        foreach (var skill in skills.Where(need => need.Value > 0).Select(need => need.Key))
        {
            var level = levels.GetValueOrDefault(skill, 1);
            if (seen.Count < Limits.Skills && seen.Add((skill, level)) && Lack(skill, level) is { } lack)
            {
                diagnostics.Warn(origin, level > 1 && held.Contains(skill) ? "levels" : "skills", $"{activity.Subject}: {lack}");
            }
        }
    }

    private string? Lack(string skill, int level)
    {
        var what = $"the skill {Phrases.Quote(skill)}";
        if (!held.Contains(skill))
        {
            return $"no technician has {what}.{diagnostics.DidYouMean(skill, held.Select(holders => holders.Key))}";
        }

        what += level > 1 ? $" at level {level}" : "";
        return held[skill].Where(each => each.Level >= level).ToList() switch
        {
            [] => $"no technician has {what}.",
            var able when able.TrueForAll(each => each.Until <= 0) => $"{what} has run out for everyone before the plan starts.",
            _ => null,
        };
    }
}
