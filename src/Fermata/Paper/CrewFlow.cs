namespace Fermata.Paper;

/// <summary>
/// The paper's crew allocation (section 3.1): a minimum-cost maximum flow from the source through skills and technicians to the sink.
/// With shared skills it is the graph of figure 3, and with exclusive skills that of figure 2.
/// </summary>
/// <remarks>
/// It augments along successive shortest paths. Only the arcs into the sink have a cost, so the shortest path is one to the
/// cheapest technician who can be reached in the residual graph and whose arc to the sink is not full.
/// </remarks>
internal sealed class CrewFlow(Staff staff, Criticality criticality)
{
    private const int Source = -1;
    private const int Unreached = -2;

    private readonly List<int> skills = [];
    private readonly List<int> queue = [];
    private readonly int[] sourceRoom = new int[staff.Anyone + 1];
    private readonly int[] sinkRoom = new int[staff.Count];
    private readonly int[] correlation = new int[staff.Count];
    private readonly double[] cost = new double[staff.Count];

    // For each skill vertex, the technicians to whom its arc carries flow.
    private readonly ulong[][] flow = Array.ConvertAll(staff.Holders, holders => new ulong[holders.Length]);
    private readonly int[] skillReachedFrom = new int[staff.Anyone + 1];
    private readonly int[] technicianReachedFrom = new int[staff.Count];
    private readonly ulong[] unreached = new ulong[staff.Words];

    /// <summary>The cheapest crew among the free technicians, or null if the flow falls short of the need.</summary>
    public Allocation? Best(Job job, ReadOnlySpan<ulong> free)
    {
        var crew = new ulong[staff.Words];
        foreach (var technician in job.Crew.Pinned)
        {
            Bits.Add(crew, technician);
        }

        if (Bits.CountCommon(crew, free) < job.Crew.Pinned.Length)
        {
            return null;
        }

        var total = 0.0;
        for (var need = BuildGraph(job, free, crew); need > 0; need--)
        {
            if (ShortestPath(free, crew) is not { } technician)
            {
                return null;
            }

            Augment(technician);
            Bits.Add(crew, technician);
            total += cost[technician];
        }

        if (staff.Exclusive)
        {
            return MakeUpTheNumbers(job, free, crew) is { } extra ? new Allocation(crew, total + extra) : null;
        }

        DropTheNeedless(job, crew);
        return new Allocation(crew, total);
    }

    /// <summary>The cheapest crew that differs from <paramref name="best"/>: the flow again, with each of its members barred in turn.</summary>
    public Allocation? SecondBest(Job job, ReadOnlySpan<ulong> free, ReadOnlySpan<ulong> best)
    {
        Allocation? second = null;
        var allowed = free.ToArray();
        foreach (var barred in Bits.Each(best))
        {
            Bits.Remove(allowed, barred);
            if (Best(job, allowed) is { } other && (second is null || other.Cost < second.Cost))
            {
                second = other;
            }

            Bits.Add(allowed, barred);
        }

        return second;
    }

    // Sets the capacities and costs, and returns the flow that a crew needs.
    private int BuildGraph(Job job, ReadOnlySpan<ulong> free, ulong[] pinned)
    {
        skills.Clear();
        var total = 0;
        foreach (var need in job.Crew.Skills)
        {
            AddVertex(need);
        }

        if (!staff.Exclusive && job.Crew.MinTechnicians > 0)
        {
            AddVertex(new Need(staff.Anyone, job.Crew.MinTechnicians));
        }

        foreach (var technician in Bits.Each(free))
        {
            correlation[technician] = criticality.Correlation(job, technician);

            // A pinned technician is in the crew anyway, so using them costs nothing.
            cost[technician] = correlation[technician] == 0 || Bits.Has(pinned, technician) ? 0 : criticality.Cost(technician, correlation[technician]);
            sinkRoom[technician] = staff.Exclusive ? 1 : staff.SkillsOf[technician].Length + 1;
        }

        return total;

        void AddVertex(Need need)
        {
            skills.Add(need.Skill);
            total += sourceRoom[need.Skill] = need.Count;
            Array.Clear(flow[need.Skill]);
        }
    }

    private int? ShortestPath(ReadOnlySpan<ulong> free, ulong[] crew)
    {
        queue.Clear();
        free.CopyTo(unreached);
        foreach (var skill in skills)
        {
            skillReachedFrom[skill] = sourceRoom[skill] > 0 ? Source : Unreached;
            if (sourceRoom[skill] > 0)
            {
                queue.Add(skill);
            }
        }

        int? cheapest = null;
        for (var next = 0; next < queue.Count; next++)
        {
            var skill = queue[next];
            foreach (var technician in Bits.EachCommon(staff.Holders[skill], unreached))
            {
                if (!Bits.Has(flow[skill], technician))
                {
                    Bits.Remove(unreached, technician);
                    technicianReachedFrom[technician] = skill;
                    cheapest = sinkRoom[technician] > 0 && (cheapest is not { } other || IsCheaper(technician, other, crew)) ? technician : cheapest;
                    FollowBackArcs(technician, crew);
                }
            }
        }

        return cheapest;
    }

    private void FollowBackArcs(int technician, ulong[] crew)
    {
        for (var at = 0; at < skills.Count && Bits.Has(crew, technician); at++)
        {
            if (skillReachedFrom[skills[at]] == Unreached && Bits.Has(flow[skills[at]], technician))
            {
                skillReachedFrom[skills[at]] = technician;
                queue.Add(skills[at]);
            }
        }
    }

    // Ties favour the smaller crew: someone who is in it already, then someone who covers more.
    private bool IsCheaper(int technician, int other, ulong[] crew) =>
        cost[technician] != cost[other] ? cost[technician] < cost[other]
        : Bits.Has(crew, technician) != Bits.Has(crew, other) ? Bits.Has(crew, technician)
        : correlation[technician] > correlation[other];

    private void Augment(int technician)
    {
        sinkRoom[technician]--;
        while (true)
        {
            var skill = technicianReachedFrom[technician];
            Bits.Add(flow[skill], technician);
            technician = skillReachedFrom[skill];
            if (technician == Source)
            {
                sourceRoom[skill]--;
                return;
            }

            Bits.Remove(flow[skill], technician);
        }
    }

    // Figure 2 has no S*, so the cheapest others fill the crew. Returns their cost.
    private double? MakeUpTheNumbers(Job job, ReadOnlySpan<ulong> free, ulong[] crew)
    {
        var missing = job.Crew.MinTechnicians - Bits.Count(crew);
        if (missing <= 0)
        {
            return 0;
        }

        var others = Bits.Members(free).Where(technician => !Bits.Has(crew, technician)).OrderBy(technician => cost[technician]).Take(missing).ToList();
        others.ForEach(technician => Bits.Add(crew, technician));
        return others.Count == missing ? others.Sum(technician => cost[technician]) : null;
    }

    // The flow prices units, not people, so it can spread over more people than the job needs.
    private void DropTheNeedless(Job job, ulong[] crew)
    {
        if (Bits.Count(crew) == job.Crew.LeastSize)
        {
            return;
        }

        foreach (var technician in Bits.Members(crew).OrderByDescending(technician => cost[technician]))
        {
            Bits.Remove(crew, technician);
            if (!job.Crew.QuotasAreMetBy(crew))
            {
                Bits.Add(crew, technician);
            }
        }
    }
}

/// <summary>A crew, and the cost of the flow that chose it.</summary>
internal sealed record Allocation(ulong[] Crew, double Cost);
