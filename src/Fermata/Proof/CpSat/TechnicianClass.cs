namespace Fermata.Proof.CpSat;

/// <summary>
/// People with the same skills, dates of qualifications, hours and costs, and no limits. A model only counts how many of them a job takes, which removes their symmetry;
/// as whole activities are intervals, names can always be put to those counts afterwards.
/// </summary>
internal sealed record TechnicianClass(int[] Members)
{
    public int Size => Members.Length;

    /// <summary>Stands for all the members.</summary>
    public int First => Members[0];

    /// <summary>The classes of those who are on duty before <paramref name="end"/>. Someone who is pinned or has a limit is in a class alone.</summary>
    /// <param name="tariff">Null if costs do not matter to the model.</param>
    public static TechnicianClass[] Of(Instance instance, int end, Tariff? tariff)
    {
        var pinned = instance.Jobs.SelectMany(job => job.Ways).SelectMany(way => way.Crew.Pinned).ToHashSet();
        var groups = instance.Jobs.Select(job => job.Allowed).OfType<ulong[]>().Distinct(SequenceComparer<ulong>.Instance).ToList();
        var dates = (
            from skill in Enumerable.Range(0, instance.Staff.Anyone)
            from tenure in instance.Site.DatedSkills?.TenuresOf(skill) ?? []
            from span in tenure.Spans
            from trait in new[] { skill, Math.Min(span.Start, end), Math.Min(span.End, end) }
            select (tenure.Person, Trait: (ulong)trait)).ToLookup(each => each.Person, each => each.Trait);
        return [.. Enumerable.Range(0, instance.Staff.Count)
            .Where(technician => Hours(technician).Any(hours => hours != 0))
            .GroupBy(Traits, SequenceComparer<ulong>.Instance)
            .Select(members => new TechnicianClass([.. members]))];

        IEnumerable<ulong> Hours(int technician) =>
            Enumerable.Range(0, (end + 63) >> 6).Select(word => instance.Profile.Word(word)[technician] & Bits.Span(word, 0, end));

        bool IsLimited(int technician) =>
            instance.Budgets.IsLimited(technician) || Array.Exists(instance.Site.LimitsOf(technician), limit => limit.From < end);

        ulong[] Traits(int technician) =>
            [
            pinned.Contains(technician) || IsLimited(technician) ? (ulong)technician + 1 : 0,
            (ulong)dates[technician].Count(),
            .. dates[technician],
            .. groups.Select(group => Bits.Has(group, technician) ? 1UL : 0),
            .. Hours(technician),
            .. tariff?.TraitsOf(technician, end) ?? [],
            .. instance.Staff.SkillsOf[technician].Select(skill => (ulong)skill),
        ];
    }

    /// <summary>
    /// Splits into single people the classes that may serve work with breaks, with a crew link, or with a place where there are journeys.
    /// The first is no interval, so counts would not settle who does it, and the others are about who does it.
    /// </summary>
    public static TechnicianClass[] Named(TechnicianClass[] classes, Instance instance)
    {
        bool IsPersonal(Job way) => BreakPatterns.AreNeededFor(way)
            || way.Couplings.Any(coupling => coupling.Crew != CrewRule.Any)
            || (way.Place != Job.NoLabel && instance.Site.Journeys is not null);
        var personal = instance.Jobs.SelectMany(job => job.Ways).Where(IsPersonal).ToList();
        return [.. classes.SelectMany(group => personal.Exists(way => group.MostFor(way, instance.Staff) > 0) ? group.Members.Select(member => new TechnicianClass([member])) : [group])];
    }

    public bool IsAllowed(Job job) => job.Allowed is null || Bits.Has(job.Allowed, First);

    /// <summary>The most members that a crew with no needless person can hold.</summary>
    public int MostFor(Job job, Staff staff)
    {
        var crew = job.Crew;
        var most = crew.Pinned.Contains(First) ? 1 : 0;
        foreach (var need in crew.Needs)
        {
            var count = Bits.Has(staff.Holders[need.Skill], First) ? need.Count : 0;
            most = staff.Exclusive ? most + count : Math.Max(most, count);
        }

        return IsAllowed(job) ? Math.Min(most, Size) : 0;
    }
}
