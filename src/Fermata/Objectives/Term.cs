using Fermata.Rules;

namespace Fermata.Objectives;

/// <summary>One part of what a search minimises, as a sum over the jobs. An objective is a list of these.</summary>
internal abstract class Term
{
    /// <summary>What one unit of it counts for in a total.</summary>
    public long Factor { get; init; } = 1;

    public static long TotalOf(Term[] terms, Instance instance, Solution solution) =>
        terms.Sum(term => term.Factor * term.TotalOf(instance, solution));

    /// <summary>Its value for a whole schedule, without <see cref="Factor"/>.</summary>
    public virtual long TotalOf(Instance instance, Solution solution) => instance.Jobs.Sum(job => ValueOf(job, solution.Bookings[job.Index]));

    /// <summary>A job's part. An empty booking means that it is left out.</summary>
    public abstract long ValueOf(Job job, Booking booking);

    /// <summary>No booking gives the job less, so one that has this need not move.</summary>
    public virtual long LeastValue(Job job) => 0;

    /// <summary>Adds what each choice would add to <see cref="ValueOf"/>, times a weight.</summary>
    public virtual void Price(Job way, Prices prices, float weight)
    {
    }
}
