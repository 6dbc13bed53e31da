namespace Fermata.Formats.Tables;

/// <summary>
/// Warns of work that is read as it is written, but is often meant otherwise. Each doubt is told once for the whole table.
/// </summary>
internal sealed class WorkDoubts(Table table, List<ActivityEntry> work)
{
    // Fewer jobs of a priority than this may be due in any order by chance.
    private const int FewestToCompare = 3;

    private readonly Dictionary<Origin, TableRow> rows = table.Rows.DistinctBy(row => row.Origin).ToDictionary(row => row.Origin);

    /// <param name="summaries">The numbers of the rows whose durations are not read.</param>
    public void OfMilestones(IReadOnlySet<int> summaries)
    {
        bool SaysZero(TableRow row) => !summaries.Contains(row.Cells.Number) && !row.Written("duration").IsBlank;
        var jobs = work.FindAll(entry => entry is { Duration.Amount: 0, Postponed: false, HasBegun: false, IsTimedByModes: false }
            && entry.Skills.Any(need => need.Value > 0) && SaysZero(rows[entry.Origin]));

        // A duration that was refused is 0 too.
        if (jobs.Count > 0 && !table.Diagnostics.HasErrors)
        {
            var what = jobs.Count == 1 ? "needs a skill but has an estimate of 0, so it becomes a milestone, which takes"
                : "need a skill but have an estimate of 0, so they become milestones, which take";
            table.Diagnostics.Warn(jobs[0].Origin, "duration", $"{Naming(jobs)} {what} nobody's time. Give real work a duration.");
        }
    }

    public void OfCrews(IReadOnlyList<TechnicianEntry> people)
    {
        var holders = people.SelectMany(person => person.AllSkills.Distinct()).CountBy(skill => skill).ToDictionary();
        var jobs = work.FindAll(entry => entry.Skills.Count == 1 && entry.Skills.First() is var (skill, count) && count > 0
            && entry.MinTechnicians > count && holders.GetValueOrDefault(skill) < people.Count);
        if (jobs is [var first, ..])
        {
            var trade = first.Skills.Keys.First();
            table.Diagnostics.Warn(first.Origin, "minTechnicians",
                $"People of any skill may make up the {(jobs.Count == 1 ? "crew" : "crews")} of {Naming(jobs)}. "
                + $"For {first.MinTechnicians} of the trade, write {Phrases.Quote($"{trade}: {first.MinTechnicians}")} under Skills."
                + table.AdviceToRead("minTechnicians", "Head count"));
        }
    }

    /// <summary>
    /// For priorities that are bare numbers. Due times show which way those run, and without them a top of 4 shows a foreign scale.
    /// </summary>
    public void OfPriorities()
    {
        var levels = work.Where(entry => entry.Priority > 0).GroupBy(entry => entry.Priority ?? 0).OrderBy(level => level.Key).ToList();
        if (levels is not [var low, .., var high])
        {
            return;
        }

        var (lowDues, highDues) = (Dues(low), Dues(high));
        var agree = lowDues.Count > 0 && highDues.Count > 0 && lowDues[lowDues.Count / 2] < highDues[highDues.Count / 2];
        var disagree = Math.Min(lowDues.Count, highDues.Count) >= FewestToCompare && highDues[^1] < lowDues[lowDues.Count / 2];
        if (disagree || (high.Key == 4 && !agree))
        {
            var doubt = disagree ? $"the work with {high.Key} is due sooner" : "on some scales of 1 to 4 the emergency is 4";
            var line = ProfileLine.About(LineKind.Setting, TableLayout.Settings, "Priorities", $"{high.Key} is first");
            table.Diagnostics.Warn(high.First().Origin, "priority", $"Priority 1 is read as first, but {doubt}. "
                + $"To settle it, add a row Priorities to Settings with '1 is first' or '{line.Value}'.{line.AdviceFor(table.Sheet)}");
        }
    }

    private static List<long> Dues(IEnumerable<ActivityEntry> jobs) =>
        [.. jobs.Select(entry => entry.Due ?? entry.Deadline).OfType<TimeValue>().Select(time => time.SortKey(isEnd: true)).Order()];

    private static string Naming(List<ActivityEntry> jobs) => Phrases.List(jobs.Select(entry => Phrases.Quote(entry.Id)));
}
