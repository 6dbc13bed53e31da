using Fermata.Objectives;
using Fermata.Preferences;
using Fermata.Rules;

namespace Fermata.Search.Tidying;

/// <summary>Puts back the lifted jobs of one work order, one after another, each at its cheapest place in some hours. One for each thread.</summary>
internal sealed class OrderPlacer(Week week, Arena arena, BreakoutSearch search, ObjectiveRule objective, Lure lure, IndexSet lifted)
{
    private const double SecondTryChance = 0.7;
    private const double NoSliversChance = 0.85;
    private const double LookAheadChance = 0.85;
    private const double PointsPerHourOfPause = 0.3;
    private const double MostPointsForGap = 0.6;

    // What makes a second try keep one crew, for the whole job.
    private const double PointsForOneCrew = 60;

    // So many lifted jobs in a row are followed to the placed ones that limit them.
    private const int LongestLook = 4;

    private readonly Job[] jobs = week.Instance.Jobs;
    private readonly Job[] withoutSlivers = Array.ConvertAll(week.Instance.Jobs, job => WithoutSlivers(job, week.PeriodsInAnHour));
    private readonly Booking[] bookings = search.Schedule.Bookings;
    private readonly Booking first = new(week.Instance.Staff.Words);
    private readonly SlotFinder slots = new(arena, search.Schedule);
    private readonly Rng rng = arena.Rng;

    private float Point => objective.Weight * Week.Point;

    /// <summary>Returns false if some job has no place at any price. The places may break rules.</summary>
    /// <param name="order">Each after its predecessors.</param>
    /// <param name="heedsLinks">Whether to look only between the work that is placed before and after. If not, that may have to give way.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Place(ReadOnlySpan<Job> order, PeriodSpan hours, bool heedsLinks)
    {
        var slot = order.Length > 1 && rng.Chance(LookAheadChance) ? SlotFor(order, hours, heedsLinks) : null;
        foreach (var job in order)
        {
            var window = WindowOf(job, hours, heedsLinks);
            if (slot is var (person, start) && ReferenceEquals(job, order[0]))
            {
                Array.Clear(lure.People);
                Bits.Add(lure.People, person);
                lure.CostOfOthers = (float)PointsForOneCrew * Point / job.Duration;
                window = Clamped(job, start, Math.Max(start + job.Duration, window.End));
            }

            var haste = lure.Haste;
            lure.Haste += slot is not null && ReferenceEquals(job, order[0]) ? Point : 0;
            var isPlaced = Place(job, window);
            (lure.Haste, lure.CostOfOthers) = (haste, 0);
            if (!isPlaced)
            {
                return false;
            }

            lifted.Set(job.Index, false);
        }

        return true;
    }

    /// <summary>Moves a job, which may be placed, to its cheapest place in some hours or else in its whole window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Place(Job job, PeriodSpan window)
    {
        var shape = job.IsWhole || rng.Chance(NoSliversChance) ? withoutSlivers[job.Index] : job;
        if (search.Move(shape, window) is null && search.Move(job) is null)
        {
            return false;
        }

        if (!job.In(bookings[job.Index]).PausesForBreaks && ChangesCrew(bookings[job.Index]) && rng.Chance(SecondTryChance))
        {
            TryOneCrew(job, shape, window);
        }

        return true;
    }

    /// <summary>The part of some hours that a job may use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PeriodSpan WindowOf(Job job, PeriodSpan hours, bool heedsLinks)
    {
        if (!heedsLinks)
        {
            return Clamped(job, hours.Start, hours.End);
        }

        var (earliest, latest) = (EarliestStart(job, LongestLook), LatestEnd(job, LongestLook));
        var length = hours.End - hours.Start;
        var from = Math.Max(earliest, Math.Min(hours.Start, latest - (length / 2) - job.Duration));
        var to = Math.Min(latest, Math.Max(hours.End, earliest + (length / 2) + job.Duration));
        return to - from >= job.Duration ? Clamped(job, from, to) : Clamped(job, from, from + length + job.Duration);
    }

    private static Job WithoutSlivers(Job job, int hour) => job.IsWhole || job.IsPinned || hour == 1 ? job : job.InEveryMode(way =>
    {
        var stretch = Math.Max(way.MinStretch, Math.Min(hour, way.Duration));
        var isFree = !way.IsWhole && !way.PausesForBreaks && way.FirstStretch == way.MinStretch;
        return isFree ? way with { MinStretch = stretch, FirstStretch = stretch } : way;
    });

    private static bool ChangesCrew(Booking booking)
    {
        for (var segment = 1; segment < booking.Count; segment++)
        {
            if (!booking.CrewOf(segment).SequenceEqual(booking.CrewOf(0)))
            {
                return true;
            }
        }

        return false;
    }

    // The prices cannot tell a change of crew across a pause from the pause itself.
    private void TryOneCrew(Job job, Job shape, PeriodSpan window)
    {
        first.CopyFrom(bookings[job.Index]);
        var before = (search.Schedule.Clashes(job), objective.Total);
        var costOfOthers = lure.CostOfOthers;
        first.CrewOf(rng.Next(first.Count)).CopyTo(lure.People);
        lure.CostOfOthers = (float)(PointsForOneCrew * (1 + rng.Exponential())) * Point / job.Duration;
        search.Move(shape, window);
        lure.CostOfOthers = costOfOthers;
        if ((search.Schedule.Clashes(job), objective.Total).CompareTo(before) > 0)
        {
            search.Move(job, first);
        }
    }

    private (int Person, int Start)? SlotFor(ReadOnlySpan<Job> order, PeriodSpan hours, bool heedsLinks)
    {
        var way = order[0].In(search.Checkpoint.Before(order[0]));
        if (way.IsPinned || way.Duration == 0 || !way.Crew.IsAttended)
        {
            return null;
        }

        var (ownLength, length) = (way.Duration, way.Duration);
        foreach (var job in order[1..])
        {
            ownLength += ownLength == length && job.Crew.Needs.AsSpan().SequenceEqual(way.Crew.Needs) ? job.Duration : 0;
            length += job.Duration;
        }

        var from = WindowOf(order[0], hours, heedsLinks).Start;
        var to = WindowOf(order[^1], hours, heedsLinks).End;
        var gap = (float)(MostPointsForGap * rng.NextDouble()) * Point;
        var wanted = new Slot(ownLength, length, (float)(PointsPerHourOfPause * week.Hours) * Point, gap, gap);
        return to - from < length ? null : slots.Find(way, new PeriodSpan(from, to), wanted);
    }

    private PeriodSpan Clamped(Job job, int from, int to)
    {
        var (first, last) = (search.Windows.EarliestStart[job.Index], Math.Min(search.Windows.LatestEnd[job.Index], arena.End));
        from = job.IsPinned ? first : Math.Clamp(from, first, Math.Max(first, last - job.Duration));
        return new PeriodSpan(Math.Min(from, last), Math.Min(last, Math.Max(to, from + job.Duration)));
    }

    private int EarliestStart(Job job, int depth)
    {
        var time = search.Windows.EarliestStart[job.Index];
        foreach (var (other, lag) in job.Before)
        {
            if (bookings[other].Count > 0)
            {
                time = Math.Max(time, bookings[other].End + lag);
            }
            else if (depth > 0 && lifted.Has(other))
            {
                time = Math.Max(time, EarliestStart(jobs[other], depth - 1) + jobs[other].Duration + lag);
            }
        }

        return time;
    }

    private int LatestEnd(Job job, int depth)
    {
        var time = Math.Min(search.Windows.LatestEnd[job.Index], arena.End);
        foreach (var (other, lag) in job.After)
        {
            if (bookings[other].Count > 0)
            {
                time = Math.Min(time, bookings[other].FirstWork - lag);
            }
            else if (depth > 0 && lifted.Has(other))
            {
                time = Math.Min(time, LatestEnd(jobs[other], depth - 1) - jobs[other].Duration - lag);
            }
        }

        return time;
    }
}
