namespace Fermata.Model;

/// <summary>Finds the least wages of people who meet a job's quotas, by branch and bound. One for each thread.</summary>
internal sealed class CheapestCrew(Staff staff, long[] wages)
{
    private const int MostSteps = 300;
    private const int MostQuotas = 64;
    private const long Impossible = long.MaxValue / 4;

    private readonly int[] byWage = [.. Enumerable.Range(0, staff.Count).OrderBy(person => wages[person])];
    private readonly Dictionary<ulong[], long> known = new(SequenceComparer<ulong>.Instance);
    private readonly List<Candidate> candidates = [];
    private int[] lacking = [];
    private bool[] isGone = [];
    private long least;
    private int steps;

    /// <summary>No crew costs less for a period. This is the true least unless the search for it gave up.</summary>
    public long RateFor(Job way)
    {
        var need = way.Crew;
        if (!need.IsAttended || wages.Length == 0 || wages[byWage[^1]] == 0)
        {
            return 0;
        }

        ulong[] key =
        [
            (ulong)need.Needs.Length,
            (ulong)need.Pinned.Length,
            .. need.Needs.Select(each => ((ulong)each.Skill << 32) + (ulong)each.Count),
            .. need.Pinned.Select(person => (ulong)person),
            .. way.Allowed ?? [],
        ];
        return known.TryGetValue(key, out var rate) ? rate : known[key] = need.Pinned.Sum(person => wages[person]) + RateOfOthers(way);
    }

    private long RateOfOthers(Job way)
    {
        var need = way.Crew;
        Quota[] quotas = [.. need.Quotas.Take(MostQuotas)];
        lacking = Array.ConvertAll(quotas, quota => quota.Count - need.Pinned.Count(person => Bits.Has(quota.People, person)));

        // Of people who count towards the same quotas, only the cheapest few can be of use.
        var (mostAlike, alike) = (lacking.Append(0).Max(), new Dictionary<ulong, int>());
        candidates.Clear();
        foreach (var person in byWage.Where(person => !need.Pinned.Contains(person) && (way.Allowed is null || Bits.Has(way.Allowed, person))))
        {
            var counts = 0UL;
            for (var quota = 0; quota < quotas.Length; quota++)
            {
                counts |= Bits.Has(quotas[quota].People, person) ? 1UL << quota : 0;
            }

            if (counts != 0 && (alike[counts] = alike.GetValueOrDefault(counts) + 1) <= mostAlike)
            {
                candidates.Add(new Candidate(wages[person], counts));
            }
        }

        (isGone, least, steps) = (new bool[candidates.Count], Impossible, MostSteps);
        Branch(0);
        var heads = SmallestCrew.SizeOf(need, staff) - need.Pinned.Length;
        var rate = steps >= 0 ? least : Math.Max(Dearest().Cost, candidates.Take(heads).Sum(candidate => candidate.Wage));
        return rate < Impossible ? rate : 0;
    }

    // Someone must count towards the quota that is dearest to meet, so each of its people is tried, and then done without.
    private void Branch(long spent)
    {
        var (quota, cost) = Dearest();
        if (quota < 0)
        {
            least = Math.Min(least, spent);
            return;
        }

        var tried = new List<int>();
        for (var at = 0; at < candidates.Count && spent + cost < least && steps >= 0; at++)
        {
            if (!isGone[at] && candidates[at].CountsTowards(quota))
            {
                steps--;
                isGone[at] = true;
                tried.Add(at);
                Count(candidates[at], -1);
                Branch(spent + candidates[at].Wage);
                Count(candidates[at], 1);
                cost = CostOfMeeting(quota);
            }
        }

        tried.ForEach(at => isGone[at] = false);
    }

    private void Count(Candidate candidate, int change)
    {
        for (var quota = 0; quota < lacking.Length; quota++)
        {
            lacking[quota] += candidate.CountsTowards(quota) ? change : 0;
        }
    }

    // The quota is -1 if all are met.
    private (int Quota, long Cost) Dearest()
    {
        var dearest = (Quota: -1, Cost: 0L);
        for (var quota = 0; quota < lacking.Length; quota++)
        {
            if (lacking[quota] > 0 && CostOfMeeting(quota) is var cost && cost >= dearest.Cost)
            {
                dearest = (quota, cost);
            }
        }

        return dearest;
    }

    private long CostOfMeeting(int quota)
    {
        var (cost, left) = (0L, lacking[quota]);
        for (var at = 0; at < candidates.Count && left > 0; at++)
        {
            if (!isGone[at] && candidates[at].CountsTowards(quota))
            {
                (cost, left) = (cost + candidates[at].Wage, left - 1);
            }
        }

        return left > 0 ? Impossible : cost;
    }

    private readonly record struct Candidate(long Wage, ulong Quotas)
    {
        public bool CountsTowards(int quota) => ((Quotas >> quota) & 1) != 0;
    }
}
