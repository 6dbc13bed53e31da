using System.Runtime.CompilerServices;

namespace Fermata.Solving;

/// <summary>
/// A makespan to reach, as a time by which each job is due. The search minimises the work done after those times,
/// which changes far more smoothly than the makespan does, and covers missed deadlines and pins too.
/// </summary>
internal sealed class Goal(Windows windows)
{
    private static readonly double Flat = Knob.Get("FLAT", 1);
    private static readonly double Far = Knob.Get("FAR", 0.02);

    public Windows Windows { get; } = windows;

    public int Target { get; } = windows.Target;

    public int[] Due { get; } = windows.LatestEnd;

    /// <summary>How far a booking is from meeting the goal, roughly in periods of work. Zero for all jobs means that it is met.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overrun(Job job, Booking booking)
    {
        var due = Due[job.Index];
        var overrun = booking.End <= due ? 0 : Flat + booking.WorkedFrom(due) + (Far * (booking.End - due));
        return job.IsPinned && booking.Start > job.PinnedStart ? overrun + 1 + job.Duration : overrun;
    }
}
