namespace Fermata.Board.Running;

/// <summary>Cuts, joins and compares the segments of a job, which are in order of time.</summary>
internal static class Stints
{
    public static List<Segment> Before(int time, IEnumerable<Segment> segments) =>
    [
        .. segments.Where(segment => segment.Start < time)
            .Select(segment => new Segment(segment.Start, Math.Min(segment.End, time), segment.Technicians)),
    ];

    public static List<Segment> From(int time, IEnumerable<Segment> segments) =>
    [
        .. segments.Where(segment => segment.Start >= time || segment.End > time)
            .Select(segment => new Segment(Math.Max(segment.Start, time), segment.End, segment.Technicians)),
    ];

    /// <summary>The same periods, in which two that touch and have one crew are one segment.</summary>
    public static List<Segment> Joined(IEnumerable<Segment> segments)
    {
        var joined = new List<Segment>();
        foreach (var segment in segments)
        {
            if (joined is [.., var last] && last.End == segment.Start && HaveOneCrew(last, segment))
            {
                joined[^1] = new Segment(last.Start, segment.End, last.Technicians);
            }
            else
            {
                joined.Add(segment);
            }
        }

        return joined;
    }

    /// <summary>A segment for each period of work.</summary>
    public static IEnumerable<Segment> ByPeriod(IEnumerable<Segment> segments) => segments.SelectMany(
        segment => Enumerable.Range(segment.Start, segment.End - segment.Start),
        (segment, period) => new Segment(period, period + 1, segment.Technicians));

    public static int Length(IEnumerable<Segment> segments) => segments.Sum(segment => segment.End - segment.Start);

    public static bool HaveOneCrew(Segment one, Segment other) => AreSame(one.Technicians, other.Technicians);

    public static bool AreSame(IReadOnlyList<string> people, IReadOnlyList<string> others) =>
        people.Count == others.Count && people.All(others.Contains);

    /// <summary>Whether two schedules have the same work from a time on.</summary>
    public static bool Agree(Schedule one, Schedule other, int from = 0)
    {
        var (ours, theirs) = (Change.ById(one), Change.ById(other));
        List<Segment> RestOf(ScheduledActivity? work) => From(from, work?.Segments ?? []);
        return ours.Keys.Union(theirs.Keys).All(id => AreSame(RestOf(ours.GetValueOrDefault(id)), RestOf(theirs.GetValueOrDefault(id))));
    }

    private static bool AreSame(List<Segment> ours, List<Segment> theirs) =>
        ours.Count == theirs.Count && ours.Zip(theirs).All(pair => IsSameStint(pair.First, pair.Second));

    private static bool IsSameStint(Segment one, Segment other) => (one.Start, one.End) == (other.Start, other.End) && HaveOneCrew(one, other);
}
