namespace Fermata.Objectives;

/// <summary>
/// A term with a part that belongs to no single job, such as one for each person or work order. It follows one search as jobs
/// come and go, so each search needs its own.
/// </summary>
internal abstract class SharedTerm : Term
{
    /// <summary>The shared part, for the jobs that are placed.</summary>
    public long Shared { get; protected set; }

    /// <summary>Only for a term that follows no search meanwhile.</summary>
    public sealed override long TotalOf(Instance instance, Solution solution)
    {
        var placed = instance.Jobs.Select(job => (Job: job, Booking: solution.Bookings[job.Index])).Where(each => each.Booking.Count > 0).ToList();
        placed.ForEach(each => Put(each.Job.In(each.Booking), each.Booking));
        var shared = Shared;
        placed.ForEach(each => Lift(each.Job.In(each.Booking), each.Booking));
        return shared + base.TotalOf(instance, solution);
    }

    public override long ValueOf(Job job, Booking booking) => 0;

    /// <summary>The part of <see cref="Shared"/> that a placed job has a hand in, where that can be told. It guides what is moved.</summary>
    public virtual long SharedBy(Job job) => 0;

    /// <summary>Takes note of a job that has just been placed. The booking stays as it is until the job is lifted.</summary>
    public abstract void Put(Job way, Booking booking);

    /// <summary>Takes note that a job no longer has this place.</summary>
    public abstract void Lift(Job way, Booking booking);
}
