using Fermata.Rules;

namespace Fermata.Preferences;

/// <summary>The changeovers from each job to the next on a piece of equipment, and each run of one that takes batches.</summary>
internal sealed class ChangeoverTerm(Week week) : SequenceTerm(week.Instance.Profile.EquipmentCount)
{
    private const double PointsPerHour = 1.5;
    private const double PointsPerBatch = 1;

    private readonly SiteRules site = week.Instance.Site;
    private readonly long rate = (long)Week.Units(PointsPerHour * week.Hours, week.Weights.LittleWaste);
    private readonly long batch = (long)Week.Units(PointsPerBatch, week.Weights.LittleWaste);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices, float weight)
    {
        foreach (var use in way.Uses)
        {
            for (var at = 0; at <= StaysIn(use.Equipment).Count && site.HasSequence(use.Equipment); at++)
            {
                var room = RoomAt(use.Equipment, at);
                if (room.Start < room.End && room.Start < prices.To && room.End > prices.From)
                {
                    var added = AddedBy(use.Equipment, new Stay(way, room.Start, room.End), at);
                    prices.Add(prices.Start, room.Start, room.End - 1, weight * Math.Max(0, added));
                }
            }
        }
    }

    protected override void Book(Job way, Booking booking, bool takes)
    {
        foreach (var use in way.Uses)
        {
            for (var part = 0; part < Stay.CountOn(use, booking) && site.HasSequence(use.Equipment); part++)
            {
                Change(use.Equipment, Stay.On(way, use, booking, part), takes);
            }
        }
    }

    protected override long ValueBetween(int row, Stay first, Stay second)
    {
        if (first.Way.Index == second.Way.Index || first.Start == second.Start)
        {
            return 0;
        }

        var periods = site.ChangeoversOf(row)?.Between(first.Way.Family, second.Way.Family).Periods ?? 0;
        return (rate * periods) + (site.IsBatch(row) ? batch : 0);
    }
}
