using Fermata.Objectives;

namespace Fermata.Preferences;

/// <summary>Something that is lost between each job and the next in a row, such as a machine or a person.</summary>
internal abstract class SequenceTerm(int rows) : SharedTerm
{
    private static readonly Comparer<Stay> InOrder = Comparer<Stay>.Create((one, other) =>
        one.Start != other.Start ? one.Start - other.Start : one.Way.Index - other.Way.Index);

    private readonly List<Stay>[] stays = [.. Enumerable.Range(0, rows).Select(_ => new List<Stay>())];

    public sealed override void Put(Job way, Booking booking) => Book(way, booking, takes: true);

    public sealed override void Lift(Job way, Booking booking) => Book(way, booking, takes: false);

    /// <summary>Passes each of a job's stays to <see cref="Change"/>.</summary>
    protected abstract void Book(Job way, Booking booking, bool takes);

    protected abstract long ValueBetween(int row, Stay first, Stay second);

    protected List<Stay> StaysIn(int row) => stays[row];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Change(int row, Stay stay, bool takes)
    {
        var at = stays[row].BinarySearch(stay, InOrder);
        if (takes)
        {
            Shared += AddedBy(row, stay, ~at);
            stays[row].Insert(~at, stay);
        }
        else
        {
            stays[row].RemoveAt(at);
            Shared -= AddedBy(row, stay, at);
        }
    }

    /// <summary>What a stay would add at a position in a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected long AddedBy(int row, Stay stay, int at)
    {
        var others = stays[row];
        var (hasBefore, hasAfter) = (at > 0, at < others.Count);
        var added = hasBefore ? ValueBetween(row, others[at - 1], stay) : 0;
        added += hasAfter ? ValueBetween(row, stay, others[at]) : 0;
        return hasBefore && hasAfter ? added - ValueBetween(row, others[at - 1], others[at]) : added;
    }

    /// <summary>The time between the stays on either side of a position.</summary>
    protected PeriodSpan RoomAt(int row, int at) =>
        new(at > 0 ? stays[row][at - 1].End : 0, at < stays[row].Count ? stays[row][at].Start : Limits.Periods);
}
