using Fermata.Schedules;

namespace Fermata.Staffing;

/// <summary>Finds those who have the skills for some work, but are never on duty with enough others to make up any crew.</summary>
internal static class Partners
{
    public static List<UnpartneredPeople> Lacking(Problem work, PeriodSpan span)
    {
        var ways = work.Activities.SelectMany(activity => activity.Ways()).Where(way => way.Duration > 0)
            .DistinctBy(StaffKinds.CrewOf).ToList();
        var pinned = work.Activities.SelectMany(activity => activity.Pin?.Technicians ?? []).ToHashSet();
        var duty = work.Technicians.Select(person => new OpenSpans(person.Duty)).ToList();
        var jobsOf = work.Technicians.Select(person => ways.FindAll(way => StaffKind.MayJoin(person, way))).ToList();
        var isExclusive = work.Settings.SkillUse == SkillUse.Exclusive;
        var nearest = new Dictionary<int, Gap>();
        var inDoubt = Enumerable.Range(0, duty.Count)
            .Where(person => jobsOf[person].Count > 0 && !pinned.Contains(work.Technicians[person].Id)).ToList();
        foreach (var period in Changes(work, duty, span).TakeWhile(_ => inDoubt.Count > 0))
        {
            bool IsOnDuty(int person) => duty[person].NextOpen(period) == period;
            var present = work.Technicians.Where((_, person) => IsOnDuty(person)).ToList();
            var gaps = new Dictionary<Activity, Gap>(ReferenceEqualityComparer.Instance);
            foreach (var person in inDoubt.Where(IsOnDuty))
            {
                foreach (var way in jobsOf[person])
                {
                    var gap = gaps[way] = gaps.GetValueOrDefault(way) ?? GapOf(way, present, period, isExclusive);
                    nearest[person] = nearest.TryGetValue(person, out var known) && known.Missing <= gap.Missing ? known : gap;
                }
            }

            inDoubt.RemoveAll(person => nearest.GetValueOrDefault(person)?.Missing <= 0);
        }

        return
        [
            .. inDoubt.Where(nearest.ContainsKey)
                .GroupBy(person => (work.Technicians[person].TradeAndShift(), nearest[person]), person => work.Technicians[person])
                .Select(team => new UnpartneredPeople(team.Select(person => person.Id), Words([.. team], team.Key.Item2))),
        ];
    }

    // Only someone's coming on duty, or their qualification's beginning, can complete a crew.
    private static IEnumerable<int> Changes(Problem work, List<OpenSpans> duty, PeriodSpan span) => duty
        .SelectMany(open => StaffKind.Within(open, span)).Select(each => each.Start)
        .Union(work.Technicians.SelectMany(person => person.Qualifications).Select(each => each.From ?? span.Start))
        .Where(period => period >= span.Start && period < span.End).Order();

    // It counts heads for each skill and for all together, so a crew that it passes may still be impossible, but never the reverse.
    private static Gap GapOf(Activity way, List<Technician> present, int period, bool isExclusive)
    {
        bool Has(Technician person, string skill) => person.QualificationsFor(skill, way.LevelOf(skill)).Any(each => each.CountsIn(period));
        var gaps = way.Skills.Select(need => new Gap(way, need.Key, need.Value, present.Count(person => Has(person, need.Key)))).ToList();
        gaps.Add(new Gap(way, null, way.MinTechnicians, present.Count));
        if (isExclusive)
        {
            var skilled = present.Count(person => way.Skills.Keys.Any(skill => Has(person, skill)));
            gaps.Add(new Gap(way, null, way.Skills.Values.Sum(count => (long)count), skilled));
        }

        return gaps.OrderByDescending(gap => gap.Missing).First();
    }

    private static string Words(List<Technician> team, Gap gap)
    {
        var needed = gap.Skill is { } skill ? $"{gap.Needed} with the skill {Phrases.Quote(skill)}" : $"a crew of {gap.Needed}";
        var present = gap.Present == 0 ? "none is" : $"only {gap.Present} {(gap.Present == 1 ? "is" : "are")}";
        return $"{Trades.Count(team)} cannot work for want of a partner: {Phrases.List(team.Select(person => person.Label()), 4)}. "
            + $"Every job for them needs more people than are on duty in their hours. {gap.Way.Label()} comes nearest: "
            + $"it needs {needed}, and {present} there.";
    }

    private sealed record Gap(Activity Way, string? Skill, long Needed, int Present)
    {
        public long Missing => Needed - Present;
    }
}
