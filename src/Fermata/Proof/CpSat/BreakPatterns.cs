namespace Fermata.Proof.CpSat;

/// <summary>
/// Every way to do one job that pauses for breaks. Its crews are those with nobody to spare, as head counts for each class.
/// Crews that are on duty together in the same periods share a pattern, in which the start settles all the segments.
/// Where qualifications have dates, a crew has only the starts from which it covers every period and needs each member in some.
/// </summary>
internal sealed class BreakPatterns
{
    private const int MostCrewsLookedAt = 20_000;

    private readonly Job job;
    private readonly TimeWindows windows;
    private readonly CrewPicker picker;
    private readonly DatedNeed[] dated;
    private readonly Dictionary<ulong[], Pattern> byOpenPeriods = new(SequenceComparer<ulong>.Instance);
    private int lookedAt;

    /// <param name="classes">The people, with equals together.</param>
    public BreakPatterns(Job job, TimeWindows windows, TechnicianClass[] classes, CrewPicker picker)
    {
        this.job = job;
        this.windows = windows;
        this.picker = picker;
        dated = DatedNeed.Of(job, windows);
        Classes = Array.FindAll(classes, group => group.MostFor(job, windows.Instance.Staff) > 0);
        FindCrews(new int[Classes.Length], 0, new ulong[windows.Instance.Staff.Words]);
        Patterns = [.. byOpenPeriods.Values.Where(pattern => pattern.Shapes.Count > 0)];
        MostSegments = Patterns.SelectMany(pattern => pattern.Shapes).Select(shape => shape.Runs.Length).Append(1).Max();
    }

    /// <summary>The classes that may serve.</summary>
    public TechnicianClass[] Classes { get; }

    public List<Pattern> Patterns { get; }

    public int MostSegments { get; }

    /// <summary>About as many as it adds variables and constraints; beyond any limit if there are too many crews to list.</summary>
    public long Size => lookedAt > MostCrewsLookedAt ? ModelChoice.LargestSize + 1
        : Patterns.Sum(pattern => ((long)pattern.Crews.Count * Classes.Length) + ((long)pattern.Shapes.Count * MostSegments)) + ((long)MostSegments * Classes.Sum(group => group.Size));

    /// <summary>Work of one period has no breaks, but it too may have nobody to spare, which matters if later work wants its people.</summary>
    public static bool AreNeededFor(Job way) => way.PausesForBreaks && (!way.IsWhole || way.PassesOnCrew);

    private void FindCrews(int[] heads, int firstClass, ulong[] people)
    {
        if (++lookedAt > MostCrewsLookedAt || (dated.Length == 0 ? Completes(heads, people) : CompletesByDates(heads, people)))
        {
            return;
        }

        var seats = (job.Crew.Needs.Sum(need => (long)need.Count) * Math.Max(1, dated.Length)) + job.Crew.Pinned.Length;
        for (var group = firstClass; group < Classes.Length && heads.Sum() < seats; group++)
        {
            if (heads[group] < Classes[group].MostFor(job, windows.Instance.Staff))
            {
                Bits.Add(people, Classes[group].Members[heads[group]++]);
                FindCrews(heads, group, people);
                Bits.Remove(people, Classes[group].Members[--heads[group]]);
            }
        }
    }

    // A crew is complete once it covers the job, and has nobody to spare if the picker keeps all of it.
    private bool Completes(int[] heads, ulong[] people)
    {
        var kept = new ulong[people.Length];
        var covers = !job.Crew.IsAttended || picker.Pick(job, people, 0, kept);
        if (covers && kept.SequenceEqual(people))
        {
            PatternOf(people, null, []).Crews.Add([.. heads]);
        }

        return covers;
    }

    // A crew that covers the job only at some times may still grow into one for other times.
    private bool CompletesByDates(int[] heads, ulong[] people)
    {
        var members = Array.FindAll(Bits.Members(people), member => !job.Crew.Pinned.Contains(member));
        if (!Array.TrueForAll(members, member => Array.Exists(dated, each => MayNeed(each.Need, people, member))))
        {
            return true;
        }

        var covered = CoveredBy(people);
        var needing = Array.ConvertAll(members, member => covered.Except(CoveredBy(Without(people, member))).ToList());
        if (covered.Count > 0 && Array.TrueForAll(needing, needs => needs.Count > 0))
        {
            ulong[][] sometimes = [.. needing.Where(needs => needs.Count < covered.Count).Select(PeriodsOf)];
            PatternOf(people, PeriodsOf(covered), sometimes).Crews.Add([.. heads]);
        }

        return covered.Count == dated.Length;
    }

    private static ulong[] Without(ulong[] people, int member)
    {
        ulong[] others = [.. people];
        Bits.Remove(others, member);
        return others;
    }

    // Someone whose quotas are all met without them stays needless, whoever joins.
    private static bool MayNeed(CrewNeed need, ulong[] people, int member) => !need.QuotasSuffice
        || Array.Exists(need.Quotas, quota => Bits.Has(quota.People, member) && Bits.CountCommon(quota.People, people) <= quota.Count);

    private List<DatedNeed> CoveredBy(ulong[] people) => [.. dated.Where(each => picker.Pick(each.Need, people, 0, new ulong[people.Length]))];

    private ulong[] PeriodsOf(List<DatedNeed> needs) => [.. Enumerable.Range(0, (windows.Target + 63) >> 6).Select(word => needs
        .SelectMany(each => each.Spans)
        .Where(span => span.Start >> 6 <= word && word << 6 < span.End)
        .Aggregate(0UL, (periods, span) => periods | Bits.Span(word, span.Start, span.End)))];

    /// <param name="covered">The periods in which the crew has the skills; all if null.</param>
    /// <param name="needing">For each member who is needed only at times, those periods.</param>
    private Pattern PatternOf(ulong[] people, ulong[]? covered, ulong[][] needing)
    {
        var instance = windows.Instance;
        var open = new ulong[(windows.Target + 63) >> 6];
        for (var word = 0; word < open.Length; word++)
        {
            var rows = instance.Profile.Word(word);
            open[word] = Timeline.Open(rows, job) & new StaffRows(rows, instance.Staff.Rows).Together(people);
        }

        ulong[] key = [.. open, .. covered ?? [], .. needing.SelectMany(periods => periods)];
        return byOpenPeriods.TryGetValue(key, out var known) ? known : byOpenPeriods[key] = new Pattern([], Shapes(open, covered, needing));
    }

    private List<Shape> Shapes(ulong[] open, ulong[]? covered, ulong[][] needing)
    {
        var first = windows.EarliestStart[job.Index];
        var periods = Enumerable.Range(first, windows.LatestEnd[job.Index] - first).Where(period => Bits.Has(open, period)).ToArray();
        var runs = new List<PeriodSpan>();
        var runOf = new int[periods.Length];
        foreach (var (at, period) in periods.Index())
        {
            if (runs.Count == 0 || runs[^1].End < period)
            {
                runs.Add(new PeriodSpan(period, period));
            }

            runs[^1] = runs[^1] with { End = period + 1 };
            runOf[at] = runs.Count - 1;
        }

        // Work that is under way goes on in the first open period.
        var starts = Enumerable.Range(0, Math.Max(0, periods.Length - job.Duration + 1))
            .Where(at => periods[at] >= job.Release && (job.IsPaused ? at == 0 : periods[at] <= windows.LatestStart[job.Index]));
        if (covered is not null)
        {
            var (able, wanted) = (WorkedIn(covered, periods), Array.ConvertAll(needing, each => WorkedIn(each, periods)));
            starts = starts.Where(at => able(at) == job.Duration && Array.TrueForAll(wanted, count => count(at) > 0));
        }

        var shapes = starts.Index().GroupBy(
            start => (First: runOf[start.Item], Last: runOf[start.Item + job.Duration - 1], Skipped: start.Item - start.Index), start => start.Item);
        return [.. shapes.Select(alike => new Shape(
            periods[alike.First()],
            periods[alike.Last()],
            periods[alike.First() + job.Duration - 1] + 1 - periods[alike.First()],
            [.. runs[alike.Key.First..(alike.Key.Last + 1)]]))];
    }

    // For a start at each of the open periods, how much of the work lies in a set.
    private Func<int, int> WorkedIn(ulong[] set, int[] periods)
    {
        var before = new int[periods.Length + 1];
        foreach (var (at, period) in periods.Index())
        {
            before[at + 1] = before[at] + (Bits.Has(set, period) ? 1 : 0);
        }

        return at => before[at + job.Duration] - before[at];
    }

    /// <param name="Crews">For each crew, how many it has of each of the <see cref="Classes"/>.</param>
    internal sealed record Pattern(List<int[]> Crews, List<Shape> Shapes);

    /// <summary>The starts from which the job runs through the same breaks, and so takes equally long.</summary>
    /// <param name="Runs">The open periods that it works in; the first and the last only in part.</param>
    internal sealed record Shape(int FirstStart, int LastStart, int Elapsed, PeriodSpan[] Runs);
}
