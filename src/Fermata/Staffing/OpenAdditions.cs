namespace Fermata.Staffing;

/// <summary>
/// The proof that cheaper additions would not do. If one is too small, so is each that lies within it, and so any that suffices has more
/// of some kind. This follows those branches, the cheapest first, to the additions that are still open.
/// </summary>
internal sealed class OpenAdditions
{
    private const int LeastHeadroom = 8;
    private const int MostPeopleInProof = 400;

    private readonly Problem work;
    private readonly StaffKinds kinds;
    private readonly Addition saturation;
    private readonly List<Addition> tooSmall = [];
    private readonly List<Addition> open = [];
    private readonly HashSet<Addition> seen = [];
    private readonly PriorityQueue<Addition, (decimal Price, int People, int Order)> waiting = new();

    public OpenAdditions(Problem work, StaffKinds kinds)
    {
        (this.work, this.kinds, saturation) = (work, kinds, kinds.Saturation(work));
        Enqueue(kinds.Nobody);
    }

    /// <summary>No addition that suffices is cheaper; null if none suffices.</summary>
    public Addition? Cheapest => open.Concat(waiting.TryPeek(out var next, out _) ? [next] : []).MinBy(kinds.Outlay);

    public bool IsTooSmall(Addition addition) => tooSmall.Exists(addition.IsWithin);

    /// <summary>Records a proof that was found elsewhere.</summary>
    public void RuleOut(Addition addition)
    {
        tooSmall.Add(addition);
        var closed = open.FindAll(each => each.IsWithin(addition));
        open.RemoveAll(closed.Contains);
        closed.ForEach(Branch);
    }

    /// <summary>Up to so many of the cheapest additions that the quick bounds do not rule out.</summary>
    /// <param name="best">Only those that are cheaper than this are of interest.</param>
    public List<Addition> Find(int most, Addition? best, Budget budget, int mostSteps)
    {
        open.RemoveAll(each => !kinds.IsCheaper(each, best));
        for (var step = 0; step < mostSteps && !budget.Spent && waiting.TryPeek(out var next, out _); step++)
        {
            var isWanted = open.Count(each => !kinds.IsCheaper(next, each)) < most && kinds.IsCheaper(next, best);
            if (!isWanted || next.People > kinds.Room)
            {
                break;
            }

            waiting.Dequeue();
            if (!IsTooSmall(next) && IsRefuted(next, budget))
            {
                tooSmall.Add(Widened(next, budget));
            }

            if (IsTooSmall(next))
            {
                Branch(next);
            }
            else
            {
                open.Add(next);
            }
        }

        return [.. open.OrderBy(kinds.Outlay).Take(most)];
    }

    private void Enqueue(Addition addition)
    {
        if (seen.Add(addition))
        {
            var (price, people) = kinds.Outlay(addition);
            waiting.Enqueue(addition, (price, people, seen.Count));
        }
    }

    private void Branch(Addition addition)
    {
        // The proof that is hardest to get past has the fewest cheap branches.
        var proof = tooSmall.Where(addition.IsWithin).MaxBy(each => each.People) ?? addition;
        foreach (var kind in Enumerable.Range(0, kinds.Count).Where(kind => proof[kind] < saturation[kind]))
        {
            Enqueue(addition.With(kind, proof[kind] + 1));
        }
    }

    private bool IsRefuted(Addition addition, Budget budget) =>
        addition.People <= kinds.Room && !budget.Spent && StaffTrial.IsRefuted(kinds.AddTo(work, addition), budget);

    // A shortage of welders stays however many riggers are added, and one proof of that rules out all those additions at once.
    private Addition Widened(Addition refuted, Budget budget)
    {
        var headroom = Math.Clamp(MostPeopleInProof / Math.Max(1, kinds.Count), 1, Math.Max(LeastHeadroom, refuted.People));
        var ceiling = refuted.Select((kind, count) => Math.Max(count, Math.Min(saturation[kind], count + headroom)));
        var stuck = new List<int>();
        Raise([.. ceiling.Kinds]);
        foreach (var kind in stuck)
        {
            for (var fails = ceiling[kind]; fails - refuted[kind] > 1;)
            {
                var middle = (refuted[kind] + fails) / 2;
                (refuted, fails) = IsRefuted(refuted.With(kind, middle), budget) ? (refuted.With(kind, middle), fails) : (refuted, middle);
            }
        }

        return refuted;

        void Raise(int[] some)
        {
            var raised = refuted.Select((kind, count) => some.Contains(kind) ? ceiling[kind] : count);
            if (raised.Equals(refuted) || IsRefuted(raised, budget))
            {
                refuted = raised;
            }
            else if (some.Length == 1)
            {
                stuck.Add(some[0]);
            }
            else
            {
                Raise(some[..(some.Length / 2)]);
                Raise(some[(some.Length / 2)..]);
            }
        }
    }
}
