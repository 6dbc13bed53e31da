using System.Diagnostics;

namespace Fermata.Proof.CpSat;

/// <summary>What the interval model and the time-indexed one share: starts, ends, links, the makespan, and the rules for a crew.</summary>
internal abstract class ExactModel
{
    private readonly List<WorkPiece> pieces = [];
    private readonly SelectionConstraints selection;
    private readonly Dictionary<CrewNeed, DatedNeed[]> datedNeeds = [];

    /// <param name="windows">The problem, and the makespan not to exceed.</param>
    /// <param name="lowerBound">A makespan that there is no point in going below.</param>
    /// <param name="hint">A schedule to start from. It need not meet the target.</param>
    /// <param name="budget">Building throws <see cref="OperationCanceledException"/> once it is spent.</param>
    protected ExactModel(TimeWindows windows, TechnicianClass[] classes, int lowerBound, Booking[]? hint, Budget budget)
    {
        (Windows, Classes, Hint) = (windows, classes, hint);
        Model = new CpSatModel(budget, hint is not null);
        OnDuty = Instance.Profile.OnDuty(Instance.Staff, windows.Target);
        Starts = Array.ConvertAll(Instance.Jobs, job => Model.Variable(StartRanges(job), hint?[job.Index].Start ?? 0));
        Ends = Array.ConvertAll(
            Instance.Jobs, job => Model.Variable(windows.EarliestEnd[job.Index], windows.LatestEnd[job.Index], hint?[job.Index].End ?? 0));
        FirstWork = Array.ConvertAll(Instance.Jobs, job => job.IsPaused && (job.Before.Length + job.LagsIn.Length > 0 || job.PausesForBreaks)
            ? Model.Variable(job.PinnedStart, windows.LatestEnd[job.Index], hint?[job.Index].FirstWork ?? 0)
            : Starts[job.Index]);
        Makespan = Model.Variable(Math.Min(lowerBound, windows.Target), windows.Target, hint?.Select(booking => booking.End).DefaultIfEmpty().Max() ?? 0);
        Model.Minimise([new(Makespan)]);
        selection = new SelectionConstraints(Model, Instance.Selection, hint);
        Choices = new ChoiceConstraints(Model, Instance, classes, selection, hint);
        new LagConstraints(Model, windows, FirstWork, Ends).AddAll(selection);
        foreach (var job in Instance.Jobs)
        {
            LinearTerm[] pauses = [new(Ends[job.Index]), new(Starts[job.Index], -1), .. job.Ways.Select(way => new LinearTerm(Choices.IsChosen(way), job.Duration - way.Duration)).Where(term => term.Factor != 0)];
            Model.Between(pauses, job.Duration, job.Ways.All(way => way.IsWhole) ? job.Duration : windows.Target);
            foreach (var arc in job.After)
            {
                Model.AtLeast([new(FirstWork[arc.Job]), new(Ends[job.Index], -1)], arc.Lag, selection.IsDone(arc.Job));
            }

            if (job.After.All(arc => selection.IsDone(arc.Job) != Model.True))
            {
                Model.AtLeast([new(Makespan), new(Ends[job.Index], -1)], 0, selection.IsDone(job.Index));
            }
        }
    }

    public CpSatModel Model { get; }

    public TimeWindows Windows { get; }

    public int Makespan { get; }

    protected ChoiceConstraints Choices { get; }

    protected Instance Instance => Windows.Instance;

    protected TechnicianClass[] Classes { get; }

    protected Booking[]? Hint { get; }

    protected ulong[][] OnDuty { get; }

    protected int[] Starts { get; }

    /// <summary>No work comes before these. They are the starts, except where a paused job holds its equipment while it waits for another.</summary>
    protected int[] FirstWork { get; }

    protected int[] Ends { get; }

    /// <summary>All the work that has been added.</summary>
    protected IReadOnlyList<WorkPiece> Pieces => pieces;

    /// <summary>Makes the objective the penalty times a factor, plus the makespan if that factor is above any makespan.</summary>
    public void MinimisePenalty(long factor)
    {
        Model.Minimise([.. Penalty().Select(term => term with { Factor = factor * term.Factor }), new(Makespan, factor > Windows.Target ? 1 : 0)]);
    }

    /// <summary>Adds what it takes to tell the penalty, and returns terms that add up to it.</summary>
    public IEnumerable<LinearTerm> Penalty() =>
        selection.Penalty(Windows, Ends).GroupBy(term => term.Variable).Select(same => new LinearTerm(same.Key, same.Sum(term => term.Factor)));

    /// <summary>Adds what it takes to tell the cost, and returns terms that add up to it, or to more where the solver has left slack.</summary>
    /// <param name="tariff">The one that the classes were made with.</param>
    public List<LinearTerm> Cost(Tariff tariff)
    {
        var costs = new CostConstraints(Model, tariff, Classes, Choices, Starts, Ends);
        var byJob = pieces.ToLookup(piece => piece.Job.Index);
        return [.. Instance.Jobs.Select(job => costs.Add(job, byJob[job.Index])), new(Makespan, tariff.Time)];
    }

    /// <summary>The schedule that the solver's values stand for.</summary>
    public Booking[] Read(IList<long> values) => CrewAssignment.Assign(Instance, Classes, [.. pieces
        .Where(piece => values[piece.Done] == 1 && !(piece.Segment is { } segment && values[segment.Length] == 0))
        .Select(piece => new CrewAssignment.CountedWork(
            piece.Job,
            piece.Offset + (piece.Start is { } start ? (int)values[start] : 0),
            piece.Segment is { } segment ? (int)values[segment.Length] : piece.Periods,
            [.. piece.Crew.Select(share => (share.Class, (int)values[share.Variable]))]))]);

    /// <summary>Adds a whole job, or one period of a split one, with a crew from the classes that <paramref name="mayServe"/>.</summary>
    /// <param name="start">The variable for its start, if that is not simply <paramref name="offset"/>.</param>
    /// <param name="offset">Added to the start.</param>
    /// <param name="done">The variable that says whether this work takes place.</param>
    /// <param name="hintedAt">The period of the hint to take the crew from.</param>
    /// <param name="mayServe">Whether a class can be on duty for it.</param>
    protected HeadCount[] AddWorkPiece(Job job, int? start, int offset, int done, int hintedAt, Func<TechnicianClass, bool> mayServe)
    {
        var crew = new List<HeadCount>();
        var hinted = HintFor(job) is { } hint ? hint.CrewAt(hintedAt) : [];
        var takesSpares = job.Duration > 0 && job.PassesOnCrew;
        for (var group = 0; group < Classes.Length && (job.Crew.IsAttended || takesSpares); group++)
        {
            if ((takesSpares && Choices.MayFollow(group) && Classes[group].IsAllowed(job) ? 1 : Classes[group].MostFor(job, Instance.Staff)) is > 0 and var most && mayServe(Classes[group]))
            {
                var heads = 0;
                foreach (var member in hinted.IsEmpty ? [] : Classes[group].Members)
                {
                    heads += Bits.Has(hinted, member) ? 1 : 0;
                }

                crew.Add(new HeadCount(group, Model.Count(most, heads), most, heads));
            }
        }

        if (job.Crew.IsAttended)
        {
            var dated = datedNeeds.TryGetValue(job.Crew, out var known) ? known : datedNeeds[job.Crew] = DatedNeed.Of(job, Windows);
            Cover(job.Crew, crew, done);
            CoverByDates(job, dated, crew, start);

            // Everyone in a crew is pinned or fills a need at some time, unless they come along for the sake of later work.
            var seats = (job.Crew.Needs.Sum(skill => (long)skill.Count) * Math.Max(1, job.IsWhole ? dated.Length : 1)) + job.Crew.Pinned.Length;
            Model.AtMost([.. crew.Where(_ => !takesSpares).Select(share => new LinearTerm(share.Variable)), new(done, -seats)], 0);
        }

        pieces.Add(new WorkPiece(job, start, offset, done, [.. crew]));
        Choices.AddWork(job, crew, job.IsWhole ? job.Duration : 1);
        return pieces[^1].Crew;
    }

    /// <summary>Adds a segment of work whose length is a variable, and may be 0.</summary>
    protected void AddSegment(Job job, SegmentVariables segment, HeadCount[] crew) =>
        pieces.Add(new WorkPiece(job, segment.Start, 0, Choices.IsChosen(job), crew, segment));

    /// <summary>The hint for a job in one mode, if it is in that mode.</summary>
    protected Booking? HintFor(Job way) => Hint?[way.Index] is { Count: > 0 } hint && hint.Mode == way.Mode ? hint : null;

    /// <summary>The ranges of the periods in [first, last] that pass a test. If none does, a model that has no solution.</summary>
    protected List<long> Ranges(int first, int last, Func<int, bool> allowed)
    {
        var ranges = new List<long>();
        for (var period = first; period <= last; period++)
        {
            if (!allowed(period))
            {
                continue;
            }

            if (ranges.Count > 0 && ranges[^1] == period - 1)
            {
                ranges[^1] = period;
            }
            else
            {
                ranges.AddRange(period, period);
            }
        }

        if (ranges.Count == 0)
        {
            Model.AnyOf();
            ranges.AddRange(first, first);
        }

        return ranges;
    }

    protected List<long> StartRanges(Job job) => Ranges(
        Windows.EarliestStart[job.Index],
        Windows.LatestStart[job.Index],
        period => !job.IsWhole || job.Duration == 0 || (period >= job.Release && Windows.MayStart(job, period) && IsOpen(job, period)));

    // The windows judge a long run by its first periods only.
    private bool IsOpen(Job job, int start)
    {
        var end = start + job.Duration;
        return job.CalendarRow == Job.AlwaysOpen
            || Enumerable.Range(start >> 6, ((end - 1) >> 6) - (start >> 6) + 1).All(word => (Bits.Span(word, start, end) & ~Timeline.Open(Instance.Profile.Word(word), job)) == 0);
    }

    // One member may take over a skill from another in mid-work, so the need of each period is met by itself.
    private void CoverByDates(Job job, DatedNeed[] needs, List<HeadCount> crew, int? start)
    {
        foreach (var dated in needs.Where(dated => dated.Need != job.Crew))
        {
            var time = start ?? throw new UnreachableException("Only the interval model knows qualifications with dates.");
            var clear = dated.StartsClearOf((int)Model.Least(time), (int)Model.Most(time), job.IsWhole ? job.Duration : 1);
            Cover(dated.Need, crew, Model.IsOutside(time, clear));
        }
    }

    private void Cover(CrewNeed need, List<HeadCount> crew, int done)
    {
        var staff = need.Staff;
        foreach (var quota in need.Quotas)
        {
            Model.AtLeast([.. HeadsOf(group => Bits.Has(quota.People, group.First)), new(done, -quota.Count)], 0);
        }

        foreach (var technician in need.Pinned)
        {
            Model.AtLeast([.. HeadsOf(group => group.First == technician), new(done, -1)], 0);
        }

        if (need.QuotasSuffice)
        {
            return;
        }

        var seats = crew.ConvertAll(share => new List<LinearTerm> { new(share.Variable, -1) });
        foreach (var (skill, count) in need.Needs)
        {
            var seated = new List<LinearTerm> { new(done, -count) };
            foreach (var (at, share) in crew.Index().Where(pair => Bits.Has(staff.Holders[skill], Classes[pair.Item.Class].First)))
            {
                seated.Add(new LinearTerm(Model.Variable(0, Math.Min(count, share.Most), 0)));
                seats[at].Add(seated[^1]);
            }

            Model.Between(seated, 0, 0);
        }

        seats.ForEach(terms => Model.AtMost(terms, 0));

        IEnumerable<LinearTerm> HeadsOf(Func<TechnicianClass, bool> counts) => crew.Where(share => counts(Classes[share.Class])).Select(share => new LinearTerm(share.Variable));
    }
}

/// <summary>A whole job, or one period or segment of a split one, with the variables for its start, for its taking place and for its crew.</summary>
/// <param name="Segment">Set if its length is a variable.</param>
internal sealed record WorkPiece(Job Job, int? Start, int Offset, int Done, HeadCount[] Crew, SegmentVariables? Segment = null)
{
    /// <summary>Its length, if it is no segment.</summary>
    public int Periods => Job.IsWhole ? Job.Duration : 1;

    /// <summary>Its times, in the interval model.</summary>
    public StayVariables Stay => (Segment, Start) switch
    {
        ({ } segment, _) => new(Job, Done, segment.Start, segment.End),
        (_, { } start) => new(Job, Done, start, start, Periods),
        _ => throw new UnreachableException("A period of the time-indexed model has no variable for its start."),
    };
}

/// <summary>The variable for how many of a class are in a crew, with its upper bound and its hint.</summary>
internal readonly record struct HeadCount(int Class, int Variable, int Most, int Hinted);
