namespace Fermata.Rules;

/// <summary>
/// A rule that the search may break at a price. It keeps count of where it is broken, gives each such place a weight that grows while
/// it stays broken, and tells a job what each period, person or mode would cost. What a job cannot do even alone is never offered to it.
/// </summary>
internal abstract class WeightedRule
{
    public virtual bool IsBroken => false;

    /// <summary>Whether it has anything to say on a job, in any of its modes. It hears of no others.</summary>
    public abstract bool Concerns(Job job);

    /// <summary>Adds its costs for a job that is not placed.</summary>
    /// <param name="way">The job in one of its modes.</param>
    public abstract void Price(Job way, Prices prices);

    /// <summary>Takes note of a job that has just been placed.</summary>
    public virtual void Put(Job way, Booking booking)
    {
    }

    /// <summary>Takes note that a job no longer has this place.</summary>
    public virtual void Lift(Job way, Booking booking)
    {
    }

    /// <summary>Whether a placed job has a part in breaking it.</summary>
    public virtual bool IsBrokenBy(Job way, Booking booking) => false;

    /// <summary>Adds the jobs that should move to mend it.</summary>
    public virtual void Blame(IndexSet jobs)
    {
    }

    /// <summary>Adds the other jobs that a placed job can hardly move without, such as the rest of its batch.</summary>
    public virtual void AddCompanions(Job way, Booking booking, IndexSet jobs)
    {
    }

    /// <summary>Makes it dearer wherever it is broken.</summary>
    public virtual void RaiseWeights()
    {
    }

    /// <summary>Every weight keeps this share of what it has gained.</summary>
    public virtual void Decay(float kept)
    {
    }
}
