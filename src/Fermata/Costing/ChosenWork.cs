using Fermata.Objectives;
using Fermata.Schedules;

namespace Fermata.Costing;

/// <summary>
/// The work that a schedule does, as a problem of its own in which no job may end later past its due time. So none of its schedules
/// has a greater penalty, and a search for the cost need not weigh one against the other.
/// </summary>
internal sealed class ChosenWork
{
    private readonly Solution whole;

    public ChosenWork(Finalist finalist)
    {
        whole = finalist.Best;
        Tariff = finalist.Tariff;
        if (finalist.Instance.Selection is not null)
        {
            var part = finalist.Problem.AsScheduled(whole.ToSchedule(finalist.Problem, finalist.Instance));
            Tariff = new Tariff(part, Compiler.Compile(part, whole.Makespan));
        }

        Horizon = Math.Min(Instance.Horizon, finalist.Instance.Horizon);
    }

    public Tariff Tariff { get; }

    public Instance Instance => Tariff.Instance;

    public int Horizon { get; }

    /// <summary>A schedule for all that does just this work, as one for this work.</summary>
    public Solution Narrow(Solution all) =>
        all.Bookings.Length == Instance.Jobs.Length ? all : new Solution(all.Bookings.Where(booking => booking.Count > 0));

    /// <summary>A schedule for this work, as one for all.</summary>
    public Solution Widen(Solution part)
    {
        var next = 0;
        return part.Bookings.Length == whole.Bookings.Length ? part
            : new Solution(whole.Bookings.Select(booking => booking.Count > 0 ? part.Bookings[next++] : booking));
    }
}
