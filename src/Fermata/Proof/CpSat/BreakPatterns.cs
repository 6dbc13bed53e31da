namespace Fermata.Proof.CpSat;

/// <summary>
/// Every way to do one job that pauses for breaks. Its crews are those with nobody to spare, as head counts for each class.
/// Crews that are on duty together in the same periods share a pattern, in which the start settles all the segments.
/// </summary>
internal sealed class BreakPatterns
{
    private const int MostCrewsLookedAt = 20_000;

    private readonly Job job;
    private readonly TimeWindows windows;
    private readonly CrewPicker picker;
    private readonly Dictionary<ulong[], Pattern> byOpenPeriods = new(SequenceComparer<ulong>.Instance);
    private int lookedAt;

    /// <param name="classes">The people, with equals together.</param>
    public BreakPatterns(Job job, TimeWindows windows, TechnicianClass[] classes, CrewPicker picker)
    {
        this.job = job;
        this.windows = windows;
        this.picker = picker;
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

    // A crew is complete once it covers the job, and has nobody to spare if the picker keeps all of it.
    private void FindCrews(int[] heads, int firstClass, ulong[] people)
    {
        var kept = new ulong[people.Length];
        if (++lookedAt > MostCrewsLookedAt)
        {
            return;
        }

        if (!job.Crew.IsAttended || picker.Pick(job, people, 0, kept))
        {
            if (kept.SequenceEqual(people))
            {
                PatternOf(people).Crews.Add([.. heads]);
            }

            return;
        }

        for (var group = firstClass; group < Classes.Length && heads.Sum() < job.Crew.Needs.Sum(need => need.Count) + job.Crew.Pinned.Length; group++)
        {
            if (heads[group] < Classes[group].MostFor(job, windows.Instance.Staff))
            {
                Bits.Add(people, Classes[group].Members[heads[group]++]);
                FindCrews(heads, group, people);
                Bits.Remove(people, Classes[group].Members[--heads[group]]);
            }
        }
    }

    private Pattern PatternOf(ulong[] people)
    {
        var instance = windows.Instance;
        var open = new ulong[(windows.Target + 63) >> 6];
        for (var word = 0; word < open.Length; word++)
        {
            var rows = instance.Profile.Word(word);
            open[word] = Timeline.Open(rows, job) & new StaffRows(rows, instance.Staff.Rows).Together(people);
        }

        return byOpenPeriods.TryGetValue(open, out var known) ? known : byOpenPeriods[open] = new Pattern([], Shapes(open));
    }

    private List<Shape> Shapes(ulong[] open)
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
        var starts = Enumerable.Range(0, Math.Max(0, periods.Length - job.Duration + 1)).Where(at => job.IsPaused ? at == 0 : periods[at] <= windows.LatestStart[job.Index]);
        return [.. starts.GroupBy(at => (First: runOf[at], Last: runOf[at + job.Duration - 1])).Select(alike => new Shape(
            periods[alike.First()], periods[alike.Last()], periods[alike.First() + job.Duration - 1] + 1 - periods[alike.First()], [.. runs[alike.Key.First..(alike.Key.Last + 1)]]))];
    }

    /// <param name="Crews">For each crew, how many it has of each of the <see cref="Classes"/>.</param>
    internal sealed record Pattern(List<int[]> Crews, List<Shape> Shapes);

    /// <summary>The starts from which the job runs through the same breaks, and so takes equally long.</summary>
    /// <param name="Runs">The open periods that it works in; the first and the last only in part.</param>
    internal sealed record Shape(int FirstStart, int LastStart, int Elapsed, PeriodSpan[] Runs);
}
