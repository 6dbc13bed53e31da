using Fermata.Schedules;

namespace Fermata.Simulation;

/// <summary>
/// Keeps the order of work on each machine, with its changeovers and batches. Where there are several units, a job takes whichever is free,
/// so those are counted period by period instead, as are outages.
/// </summary>
internal sealed class EquipmentOrder(Problem problem, SiteHours hours, int now, Func<int, WorkStep> newPoint)
{
    public List<Equipment> Pools { get; } = [];

    public void Add(Dictionary<string, PlayedJob> jobs)
    {
        var keeps = (
            from job in jobs.Values
            from link in job.Activity.After
            where link.Keep.Count > 0 && jobs.ContainsKey(link.Id) && (!job.Work.HasBegun(now) || jobs[link.Id].Work.IsHistory(now))
            from piece in link.Keep.Distinct()
            select (From: jobs[link.Id], Piece: piece, For: job)).ToList();
        var keptFor = keeps.DistinctBy(keep => (keep.From, keep.Piece)).ToDictionary(keep => (keep.From, keep.Piece), keep => keep.For);
        var takenOver = keeps.Select(keep => (keep.For, keep.Piece)).ToHashSet();
        var holds = (
            from job in jobs.Values
            from use in job.Activity.Equipment
            where use.Value > 0 && job.Activity.Duration > 0
            from hold in HoldsOf(job, use.Key, use.Value, keptFor.GetValueOrDefault((job, use.Key)), takenOver.Contains((job, use.Key)))
            orderby hold.First.PlannedStart
            select (use.Key, Hold: hold)).ToLookup(each => each.Key, each => each.Hold);
        foreach (var piece in problem.Equipment.Where(piece => holds.Contains(piece.Id)))
        {
            List<Taking> own = [.. holds[piece.Id]];
            KeepInTurn(piece, own);
            ChangeOver(piece, own);
            Count(piece, own);
        }
    }

    /// <summary>Settles what each claim leaves for the open ones: all that they hold, or as much as the schedule itself leaves.</summary>
    public void Reserve(WorkStep[] ordered)
    {
        var (loads, open) = (Pools.ConvertAll(piece => new UnitLoads(piece)), new int[Pools.Count]);
        foreach (var step in ordered)
        {
            foreach (var claim in step.Settles.Where(claim => claim.StaysOpen))
            {
                open[claim.Pool] -= claim.Units;
                Book(claim);
            }

            foreach (var claim in step.Takes)
            {
                var (pool, free) = (loads[claim.Pool], Pools[claim.Pool].Capacity - claim.Units);
                claim.Reserved =
                    Math.Clamp(free - Spans(claim).Select(span => pool.Peak(span.Start, span.End)).Append(0).Max(), 0, open[claim.Pool]);
                claim.WaitsForGood = claim.StaysOpen && pool.Peak(step.PlannedStart, StatedHours.Far) + claim.Reserved <= free;
                if (claim.StaysOpen)
                {
                    open[claim.Pool] += claim.Units;
                }
                else
                {
                    Book(claim);
                }
            }
        }

        void Book(UnitClaim claim) => Spans(claim).ForEach(span => loads[claim.Pool].Add(span.Start, span.End, claim.Units));
    }

    private static IEnumerable<Taking> HoldsOf(PlayedJob job, string piece, int units, PlayedJob? keptFor, bool isTakenOver)
    {
        var isHeld = job.Activity.Preemption is Preemption.Partial or Preemption.Breaks && job.Activity.Held.Contains(piece);
        if (!isHeld && !isTakenOver && keptFor is null)
        {
            return job.Steps.Select(step => new Taking(step, RunTime.EndOf(step), units));
        }

        var until = keptFor is not null && keptFor.Work.Start >= job.Work.End ? keptFor.Start : job.End;
        return [new Taking(job.Steps[0], until, units) { LastsThroughPauses = true }];
    }

    private List<PeriodSpan> Spans(UnitClaim claim) =>
        [.. (claim.LastsThroughPauses ? [new PeriodSpan(claim.First.PlannedStart, claim.Until.Planned)] : claim.First.Planned)
            .Select(span => new PeriodSpan(Math.Max(now, span.Start), span.End))];

    private void KeepInTurn(Equipment piece, List<Taking> holds)
    {
        var lane = new Lane(newPoint);
        foreach (var hold in holds.Where(hold => (piece.Capacity == 1 || piece.Batch) && hold.Until.Planned > now))
        {
            lane.Hold(hold.First);
            lane.Add(hold.First, hold.Until);
        }

        // The jobs of a batch wait for each other in a ring.
        foreach (var batch in holds.Where(hold => piece.Batch && hold.First is { IsWork: true, IsGoingOn: false })
            .GroupBy(hold => hold.First.PlannedStart))
        {
            var members = batch.Select(hold => hold.First).ToList();
            foreach (var (earlier, later) in members.Zip([.. members.Skip(1), members[0]]).Where(pair => pair.First != pair.Second))
            {
                later.Waits.Add(new StepWait(RunTime.StartOf(earlier)));
            }
        }
    }

    private void ChangeOver(Equipment piece, List<Taking> holds)
    {
        var rows = Transitions.Of(piece.Changeovers);
        LeastGap Between(string? from, string to) =>
            rows.Between(from, to) is { } row ? new LeastGap(row.Duration, hours.Calendar(row.During)) : default;
        var lanes = new LabelledLanes(Between, newPoint);
        foreach (var hold in piece.Changeovers.Count > 0 ? holds : [])
        {
            if (hold.First.Job?.Activity.Family is { } family)
            {
                var first = hold.First;
                first.Floor = Math.Max(first.Floor, Math.Min(first.PlannedStart, Between(piece.Family, family).After(0)));
                var known = first.Avoids.Count;
                lanes.Take(first, hold.Until, family);
                hold.Avoids.AddRange(first.Avoids.Skip(known));
            }
        }
    }

    private void Count(Equipment piece, List<Taking> holds)
    {
        holds = holds.FindAll(hold => hold.Until.Planned > now);

        // Even a single unit is counted where other work may be planned into the pauses of work that frees it.
        var isShared = piece.Capacity > 1 || holds.Exists(hold => hold is { LastsThroughPauses: false, First.Planned.Length: > 1 });
        if (piece.Outages.Count == 0 && (piece.Batch || !isShared || holds.Sum(hold => (long)hold.Units) <= piece.Capacity))
        {
            return;
        }

        foreach (var hold in holds)
        {
            var claim = new UnitClaim(Pools.Count, hold.Units, hold.First, hold.Until, hold.LastsThroughPauses) { Avoids = hold.Avoids };
            claim.First.Takes.Add(claim);
            claim.Until.Owner.Settles.Add(claim);
        }

        Pools.Add(piece);
    }

    private sealed record Taking(WorkStep First, RunTime Until, int Units)
    {
        public bool LastsThroughPauses { get; init; }

        public List<AvoidedWork> Avoids { get; } = [];
    }
}
