namespace Fermata.Board.Foresight;

/// <summary>What a job that has no schedule asks of people.</summary>
/// <param name="Skills">The people of each trade.</param>
/// <param name="Heads">The size of its crew.</param>
internal sealed record Effort(int Minutes, IReadOnlyDictionary<string, int> Skills, int Heads)
{
    /// <summary>The minutes of all its people together.</summary>
    public long Labour => (long)Minutes * Heads;
}

/// <summary>Estimates the <see cref="Effort"/> of a site's jobs without choosing anyone.</summary>
internal sealed class Efforts(ProblemDocument site, SiteClock clock)
{
    private readonly List<HashSet<string>> kindsOfPeople =
        [.. site.People().Select(person => person.AllSkills.ToHashSet()).Distinct(HashSet<string>.CreateSetComparer())];

    /// <summary>A job with modes counts in its pinned one, or else in its shortest.</summary>
    public Effort Of(ActivityEntry job)
    {
        var mode = job.Modes.MinBy(each => (each.Id != job.PinnedMode, clock.Minutes(each.Duration ?? job.Duration)));
        var skills = mode?.Skills ?? job.Skills;
        var heads = Math.Max(mode?.MinTechnicians ?? job.MinTechnicians, job.PinnedTechnicians.Count);
        return new(clock.Minutes(job.Remaining ?? mode?.Duration ?? job.Duration), skills, Math.Max(heads, HeadsFor(skills)));
    }

    // Where one person may count towards several skills, the most versatile are taken first.
    private int HeadsFor(IReadOnlyDictionary<string, int> skills)
    {
        if (site.SkillUse == SkillUse.Exclusive || skills.Count < 2)
        {
            return skills.Values.Sum();
        }

        var (heads, unmet) = (0, skills.Where(need => need.Value > 0).ToDictionary());
        while (kindsOfPeople.Select(kind => unmet.Keys.Where(kind.Contains).ToList()).MaxBy(met => met.Count) is [_, ..] most)
        {
            var taken = most.Min(skill => unmet[skill]);
            heads += taken;
            most.ForEach(skill => unmet[skill] -= taken);
            unmet = unmet.Where(need => need.Value > 0).ToDictionary();
        }

        return heads + unmet.Values.Sum();
    }
}
