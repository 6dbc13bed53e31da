namespace Fermata.Formats.Results;

/// <summary>Work to come that depends on one person: when it is planned, nobody could take their place in one of its skills.</summary>
/// <param name="Work">Earliest first.</param>
internal sealed record KeyPerson(Technician Person, string Skill, int Level, IReadOnlyList<Activity> Work)
{
    private const int MostNamed = 4;

    /// <summary>"crane", or "welding at level 2".</summary>
    public string Qualification => Expiry.SkillAt(Skill, Level);

    /// <summary>"Ana Silva, for crane: Lift the flask and Lower the lid."</summary>
    public string Sentence =>
        $"{Names.Name(Person)}, for {Qualification}: {Phrases.List(Work.Select(Names.Name), MostNamed)}.";

    public static List<KeyPerson> In(Standing standing)
    {
        var staff = standing.Problem.Technicians;
        if (staff.All(person => person.Qualifications.Count == 0))
        {
            return [];
        }

        var holders = new Holders(staff);
        var found =
            from entry in standing.In.OrderBy(entry => entry.Work.Start)
            from segment in entry.Work.Segments
            where segment.End > Math.Max(segment.Start, standing.Now)
            from need in entry.Activity.Skills
            let level = entry.Activity.LevelOf(need.Key)
            from period in new[] { Math.Max(segment.Start, standing.Now), segment.End - 1 }
            let able = holders.At(need.Key, level, period)
            where able.Count <= need.Value
            from person in able
            group entry.Activity by (Person: person, Skill: need.Key, Level: level) into jobs
            select new KeyPerson(jobs.Key.Person, jobs.Key.Skill, jobs.Key.Level, [.. jobs.DistinctBy(job => job.Id)]);
        return [.. found.OrderByDescending(key => key.Work.Sum(job => (long)job.Duration))];
    }
}
