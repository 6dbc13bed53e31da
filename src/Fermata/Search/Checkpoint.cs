using Fermata.Rules;

namespace Fermata.Search;

/// <summary>Where the jobs were that have moved since some moment, so that a try can be taken back.</summary>
internal sealed class Checkpoint(Instance instance, RelaxedSchedule schedule)
{
    private readonly Booking[] before = Booking.ForEach(instance);
    private readonly IndexSet moved = new(instance.Jobs.Length);

    /// <summary>How many jobs have moved.</summary>
    public int Count => moved.Count;

    /// <summary>The number of one of them.</summary>
    public int this[int place] => moved[place];

    /// <summary>Where a job was at that moment.</summary>
    public Booking Before(Job job) => moved.Has(job.Index) ? before[job.Index] : schedule.Bookings[job.Index];

    /// <summary>To be told before each move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(Job job)
    {
        if (!moved.Has(job.Index))
        {
            moved.Set(job.Index, true);
            before[job.Index].CopyFrom(schedule.Bookings[job.Index]);
        }
    }

    public void Keep() => moved.Clear();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GoBack()
    {
        for (var at = 0; at < moved.Count; at++)
        {
            var job = instance.Jobs[moved[at]];
            schedule.Lift(job);
            schedule.Bookings[job.Index].CopyFrom(before[job.Index]);
            if (before[job.Index].Count > 0)
            {
                schedule.Put(job);
            }
        }

        moved.Clear();
    }
}
