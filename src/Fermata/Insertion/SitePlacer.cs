namespace Fermata.Insertion;

/// <summary>Makes a way of finding places keep the <see cref="SiteRules"/>, and join a batch where that is sooner. One for each thread.</summary>
internal sealed class SitePlacer(Timeline timeline, Surroundings surroundings, Placer placer)
{
    private readonly Booking joined = new(surroundings.Instance.Staff.Words, 16);
    private readonly SortedSet<int> starts = [];

    public bool Find(Job way, int from, int pricing, FindWork find, Booking found)
    {
        from = Math.Max(from, way.Release);
        timeline.Clearance = new Clearance(surroundings, way, from);
        var fits = find(way, from, pricing, found);
        ListBatches(way, from, fits ? found.Start : int.MaxValue);
        foreach (var start in starts)
        {
            if (Join(way, start, pricing, find))
            {
                found.CopyFrom(joined);
                fits = true;
                break;
            }
        }

        timeline.Clearance = null;
        return fits;
    }

    private void ListBatches(Job way, int from, int before)
    {
        starts.Clear();
        foreach (var use in way.Uses)
        {
            foreach (var stay in surroundings.Instance.Site.IsBatch(use.Equipment) ? surroundings.OnEquipment(use.Equipment) : [])
            {
                if (stay.Way.BatchKind == way.BatchKind && from <= stay.Start && stay.Start < before)
                {
                    starts.Add(stay.Start);
                }
            }
        }
    }

    // Most batches are full, which the plain rows show sooner.
    private bool Join(Job way, int start, int pricing, FindWork find)
    {
        timeline.Clearance = null;
        if (!HasRun(way, start, pricing))
        {
            return false;
        }

        timeline.Clearance = new Clearance(surroundings, way, start) { Joins = start };
        return HasRun(way, start, pricing) && find(way, start, pricing, joined) && joined.Start == start;
    }

    private bool HasRun(Job way, int start, int pricing)
    {
        joined.Clear();
        return placer.AppendRun(timeline, way, start, start + way.Duration, way.Duration, pricing, joined);
    }
}
