namespace Fermata.Proof.CpSat;

/// <summary>
/// An interval for each whole job, and one for each period of a split job. People and equipment are cumulative resources.
/// It is small whatever the horizon, and strong where most work is whole. It alone knows the rules beyond the paper's.
/// </summary>
internal sealed class IntervalModel : ExactModel
{
    private readonly Dictionary<(int Job, int Mode), List<int>> work = [];
    private readonly Dictionary<(int Job, int Mode), int> spans = [];
    private readonly List<IntervalDemand>[] classDemands;
    private readonly List<(int Equipment, StayVariables Stay)> keptStays = [];

    /// <param name="breaks">The ways to do each split job that pauses for breaks.</param>
    public IntervalModel(TimeWindows windows, TechnicianClass[] classes, Dictionary<(int Job, int Mode), BreakPatterns> breaks, int lowerBound, Booking[]? hint, Budget budget)
        : base(windows, classes, lowerBound, hint, budget)
    {
        classDemands = Array.ConvertAll(classes, _ => new List<IntervalDemand>());
        foreach (var way in Instance.Jobs.SelectMany(job => job.Ways))
        {
            work[(way.Index, way.Mode)] = [];
            Model.OnlyIf(Choices.IsChosen(way), () => AddWay(way, breaks.GetValueOrDefault((way.Index, way.Mode))));
        }

        Choices.AddRules();

        foreach (var (index, group) in classes.Index())
        {
            Limit(classDemands[index], period => Bits.Has(OnDuty[period], group.First) ? group.Size : 0);
        }

        LimitEquipment();
        if (Instance.HasSiteRules)
        {
            AddSiteRules();
        }

        // The pools of people are redundant constraints, which rule out bad times long before crews are chosen.
        foreach (var pool in Instance.PoolsOfModes.Where(pool => pool.People is not null))
        {
            Limit([.. pool.Demands.SelectMany(DemandsOf)], period => pool.Capacity(Instance.Profile, period, OnDuty[period]));
        }
    }

    /// <summary>About as many as the model will have variables.</summary>
    public static long Size(TimeWindows windows, TechnicianClass[] classes) =>
        windows.Instance.Jobs.SelectMany(job => job.Ways).Sum(job => (job.IsWhole || job.PausesForBreaks ? 1L : job.Duration) * (2 + job.Uses.Length + (job.Crew.IsAttended ? 2 * classes.Count(group => group.IsAllowed(job)) : 0)));

    private IEnumerable<IntervalDemand> DemandsOf(PoolDemand draw) => (draw.Held ? [spans[(draw.Job, draw.Mode)]] : work[(draw.Job, draw.Mode)]).Select(interval => new IntervalDemand(interval, draw.Units));

    private void AddWay(Job way, BreakPatterns? breaks)
    {
        var index = way.Index;
        if (Instance.Jobs[index].Modes.Length > 0 && way.IsWhole)
        {
            Model.Between([new(Ends[index]), new(Starts[index], -1)], way.Duration, way.Duration);
            Model.Within(Starts[index], StartRanges(way), Choices.IsChosen(way));
        }

        if (breaks is not null)
        {
            AddWithBreaks(way, breaks);
        }
        else if (way.IsWhole)
        {
            AddPiece(way, Starts[index], way.Duration, Hint?[index].Start ?? 0);
        }
        else
        {
            AddSplit(way);
        }
    }

    private void AddSiteRules()
    {
        var site = Instance.Site;
        var sequences = new SequenceConstraints(Model, site);
        foreach (var stays in Stays().Where(each => site.HasSequence(each.Equipment)).GroupBy(each => each.Equipment, each => each.Stay))
        {
            sequences.Add(stays.Key, [.. stays]);
        }

        if (site.Journeys is { } journeys)
        {
            new TravelConstraints(Model, journeys, Classes).Add(Pieces);
        }

        new SpanLimitConstraints(Model, site, Classes).Add(Pieces);
        var byHazard = Instance.Jobs.SelectMany(job => job.Ways).Where(way => way.Hazard != Job.NoLabel).ToLookup(way => way.Hazard);
        foreach (var way in byHazard.SelectMany(ways => ways))
        {
            var foes = site.Foes[way.Hazard].SelectMany(hazard => byHazard[hazard]).Where(foe => foe.Index < way.Index);
            Model.KeepApart(work[(way.Index, way.Mode)], [.. foes.SelectMany(foe => work[(foe.Index, foe.Mode)])]);
        }
    }

    // All the times in which equipment is used, held or kept.
    private IEnumerable<(int Equipment, StayVariables Stay)> Stays()
    {
        var kept = keptStays.Select(each => (each.Equipment, each.Stay.Way.Index, each.Stay.Way.Mode)).ToHashSet();
        return keptStays.Concat(
            from pieces in Pieces.GroupBy(piece => (piece.Job.Index, piece.Job.Mode))
            let way = pieces.First().Job
            from use in way.Uses
            where !kept.Contains((use.Equipment, way.Index, way.Mode))
            from stay in use.Held ? [new(way, Choices.IsChosen(way), Starts[way.Index], Ends[way.Index])] : pieces.Select(piece => piece.Stay)
            select (use.Equipment, stay));
    }

    private void LimitEquipment()
    {
        var keeps = Instance.Jobs.SelectMany(job => job.Keeps).Distinct().Where(keep => work.ContainsKey((keep.From, keep.FromMode))).ToLookup(keep => keep.Use.Equipment);
        var draws = Instance.PoolsOfModes.Where(pool => pool.People is null).ToDictionary(pool => pool.Equipment, pool => pool.Demands);
        foreach (var equipment in draws.Keys.Union(keeps.Select(kept => kept.Key)))
        {
            var keeping = keeps[equipment].Select(keep => (keep.From, keep.FromMode)).ToHashSet();
            var others = draws.GetValueOrDefault(equipment, []).Where(draw => !keeping.Contains((draw.Job, draw.Mode)));
            Limit([.. others.SelectMany(DemandsOf), .. keeps[equipment].Select(KeptDemand)], period => Instance.Profile.Capacity(equipment, period));
        }
    }

    // Kept equipment is one interval from the first job's start to the second's. If the first is over, it runs from now, and may be empty.
    private IntervalDemand KeptDemand(KeptUse keep)
    {
        var before = Instance.Jobs[keep.From].Ways.First(way => way.Mode == keep.FromMode);
        var isOver = before.Duration == 0;
        var hinted = Hint?[keep.To].Start - (isOver ? keep.NotBefore : Hint?[keep.From].Start) ?? 0;
        var length = Model.Variable(Math.Min(before.Duration, Windows.Target), Windows.Target, hinted);
        if (!isOver)
        {
            keptStays.Add((keep.Use.Equipment, new(before, Choices.IsChosen(before), Starts[keep.From], Starts[keep.To])));
            return new IntervalDemand(Model.Stretch(Starts[keep.From], length, Starts[keep.To], Choices.IsChosen(before)), keep.Use.Units);
        }

        var waits = Model.Boolean(hinted > 0);
        Model.AtMost([new(Starts[keep.To])], keep.NotBefore, CpSatModel.Not(waits));
        var now = Model.Variable(keep.NotBefore, keep.NotBefore, keep.NotBefore);
        keptStays.Add((keep.Use.Equipment, new(before, waits, now, Starts[keep.To])));
        return new IntervalDemand(Model.Stretch(now, length, Starts[keep.To], waits), keep.Use.Units);
    }

    private void AddWithBreaks(Job job, BreakPatterns ways)
    {
        var index = job.Index;
        var window = new PeriodSpan(Windows.EarliestStart[index], Windows.LatestEnd[index]);
        var added = new BreakConstraints(Model, ways, Classes, FirstWork[index], Ends[index], window, job.Duration, HintFor(job));
        Choices.AddWork(job, added.Crew, job.Duration);
        foreach (var (start, length, end) in added.Segments)
        {
            AddSegment(job, new SegmentVariables(start, length, end), added.Crew);
            work[(index, job.Mode)].Add(Model.Stretch(start, length, end));
            foreach (var member in added.Crew)
            {
                classDemands[member.Class].Add(new IntervalDemand(Model.Stretch(start, length, end, member.Variable), 1));
            }
        }

        AddSpan(job);
    }

    private void AddSpan(Job job) => spans[(job.Index, job.Mode)] = Model.Stretch(Starts[job.Index], Model.Variable(job.Duration, Math.Max(job.Duration, Windows.Target), Hint?[job.Index].End - Hint?[job.Index].Start ?? 0), Ends[job.Index]);

    // A pause may come before a period only with a whole stretch on each side of it, and no two pauses within a stretch of each other.
    private void AddStretches(Job job, int[] periods, int[] hinted)
    {
        var pauses = new List<int>();
        for (var done = 1; done < job.Duration; done++)
        {
            var mayPause = done >= job.FirstStretch && job.Duration - done >= job.MinStretch;
            pauses.Add(Model.Variable(0, mayPause ? 1 : 0, hinted[done] > hinted[done - 1] + 1 ? 1 : 0));
            Model.AtMost([new(periods[done]), new(periods[done - 1], -1)], 1, CpSatModel.Not(pauses[^1]));
            if (mayPause)
            {
                Model.AtMost(pauses.TakeLast(job.MinStretch).Select(pause => new LinearTerm(pause)), 1);
            }

            if (mayPause && done < job.MinStretch)
            {
                Model.AtMost([new(periods[0])], job.Release, pauses[^1]);
            }
        }
    }

    private void AddSplit(Job job)
    {
        var (index, hint) = (job.Index, HintFor(job));
        var open = Windows.Open(job);
        var hinted = hint?.Periods().ToArray() ?? new int[job.Duration];
        var previous = FirstWork[index];
        var periods = new int[job.Duration];

        // A mode may have to wait for a changeover, and so may work that holds other equipment from its pinned start.
        var ready = Math.Max(Windows.EarliestStart[index], job.Release);
        for (var done = 0; done < job.Duration; done++)
        {
            var (first, last) = (ready + done, Windows.LatestEnd[index] - job.Duration + done);
            var period = Model.Variable(Ranges(first, last, at => Bits.Has(open, at)), hinted[done]);
            Model.Between([new(period), new(previous, -1)], done == 0 ? 0 : 1, done == 0 && !job.IsPaused ? 0 : Windows.Target);
            AddPiece(job, period, 1, hinted[done]);
            previous = periods[done] = period;
        }

        Model.Between([new(Ends[index]), new(previous, -1)], 1, 1);
        AddSpan(job);
        if (job.MinStretch > 1)
        {
            AddStretches(job, periods, hinted);
        }
    }

    private void AddPiece(Job job, int start, int length, int hintedAt)
    {
        var crew = AddWorkPiece(job, start, 0, Choices.IsChosen(job), hintedAt, _ => true);
        if (length == 0)
        {
            return;
        }

        var interval = Model.Interval(start, length);
        work[(job.Index, job.Mode)].Add(interval);
        foreach (var share in crew)
        {
            classDemands[share.Class].Add(share.Most == 1 ? new IntervalDemand(Model.Interval(start, length, share.Variable), 1) : new IntervalDemand(interval, 0, share.Variable));
        }
    }

    // Capacity that comes and goes is the highest one, less fixed intervals that take what is missing.
    private void Limit(List<IntervalDemand> demands, Func<int, int> capacityIn)
    {
        if (demands.Count == 0)
        {
            return;
        }

        var capacities = Enumerable.Range(0, Windows.Target).Select(capacityIn).ToArray();
        var most = capacities.DefaultIfEmpty().Max();
        for (int start = 0, end = 1; start < capacities.Length; end++)
        {
            if (end == capacities.Length || capacities[end] != capacities[start])
            {
                if (capacities[start] < most)
                {
                    demands.Add(new IntervalDemand(Model.FixedInterval(start, end), most - capacities[start]));
                }

                start = end;
            }
        }

        Model.Cumulative(demands, most);
    }
}
