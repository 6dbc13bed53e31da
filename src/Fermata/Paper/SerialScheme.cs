using System.Diagnostics;

namespace Fermata.Paper;

/// <summary>The paper's algorithm 1, one activity at a time, with the steps back that its tree search needs.</summary>
internal sealed class SerialScheme
{
    private readonly Instance instance;
    private readonly Timeline timeline;
    private readonly Placer placer;
    private readonly Criticality criticality;
    private readonly CrewFlow flow;
    private readonly Booking[] bookings;
    private readonly Booking periods;
    private readonly ulong[] lastFree;
    private readonly Stack<Job> placed = [];

    public SerialScheme(Instance instance)
    {
        this.instance = instance;
        timeline = new Timeline(instance.Profile);
        placer = new Placer(instance);
        criticality = new Criticality(instance);
        flow = new CrewFlow(instance.Staff, criticality);
        bookings = Booking.ForEach(instance);
        periods = new Booking(instance.Staff.Words);
        lastFree = new ulong[instance.Staff.Words];
    }

    /// <summary>The number of activities placed.</summary>
    public int Placed => placed.Count;

    /// <summary>One greedy pass. A pass that misses a deadline has found nothing, and gives null.</summary>
    public Solution? Run(int[] order, Budget budget)
    {
        Clear();
        return order.All(index => !budget.Spent && Place(instance.Jobs[index], instance.Horizon)) ? ToSolution() : null;
    }

    /// <summary>Books a job in its earliest periods with the best crews, unless it would be late or end after <paramref name="limit"/>.</summary>
    public bool Place(Job job, int limit)
    {
        if (!placer.Find(timeline, job, job.ReadyAt(bookings), Math.Min(limit, job.Deadline), 0, periods) || job.Lateness(periods) > 0)
        {
            return false;
        }

        criticality.Schedule(job);
        bookings[job.Index].Clear();
        AllocateFrom(job, 0);
        placed.Push(job);
        return true;
    }

    /// <summary>Takes back the job placed last.</summary>
    public void TakeBack()
    {
        var job = placed.Pop();
        timeline.Unbook(job, bookings[job.Index]);
        criticality.Unschedule(job);
    }

    public void Clear()
    {
        while (placed.Count > 0)
        {
            TakeBack();
        }
    }

    /// <summary>
    /// Gives the job placed last its second-best crew in one allocation, and the best in those after it.
    /// Changes nothing if there is no second best.
    /// </summary>
    /// <param name="allocation">Its period of work, counted from 0. A non-preemptive job has only allocation 0.</param>
    public bool TakeSecondBest(int allocation)
    {
        var job = placed.Peek();
        var booking = bookings[job.Index];
        var segment = 0;
        for (; allocation >= booking.EndOf(segment) - booking.StartOf(segment); segment++)
        {
            allocation -= booking.EndOf(segment) - booking.StartOf(segment);
        }

        var start = booking.StartOf(segment) + allocation;
        var end = job.IsWhole ? booking.End : start + 1;
        timeline.Unbook(job, booking);
        if (flow.SecondBest(job, placer.FreeThroughout(timeline, start, end), booking.CrewOf(segment)) is not { } second)
        {
            timeline.Book(job, booking);
            return false;
        }

        periods.CopyFrom(booking);
        booking.Clear();
        booking.AppendPart(periods, 0, start);
        booking.Append(start, end, second.Crew);
        AllocateFrom(job, end);
        return true;
    }

    public int EndOf(int job) => bookings[job].End;

    public Solution ToSolution() => new(bookings);

    // Solves the flow once for a non-preemptive job, else once a period, and books people and equipment.
    private void AllocateFrom(Job job, int from)
    {
        var booking = bookings[job.Index];
        if (!job.Crew.IsAttended)
        {
            booking.CopyFrom(periods);
        }

        Allocation? best = null;
        var step = job.IsWhole ? job.Duration : 1;
        for (var segment = 0; segment < periods.Count && job.Crew.IsAttended; segment++)
        {
            for (var start = Math.Max(from, periods.StartOf(segment)); start < periods.EndOf(segment); start += step)
            {
                // The same free people give the same flow.
                var free = placer.FreeThroughout(timeline, start, start + step);
                if (best is null || !free.SequenceEqual(lastFree))
                {
                    best = flow.Best(job, free) ?? throw new UnreachableException("The periods were chosen for having a crew.");
                    free.CopyTo(lastFree, 0);
                }

                booking.Append(start, start + step, best.Crew);
            }
        }

        booking.Start = periods.Start;
        timeline.Book(job, booking);
    }
}
