using Fermata.Board.Editing;
using Fermata.Board.Running;

namespace Fermata.Board.Sites;

/// <summary>A site as one of its open plans sees it, given what the plans before that one have done and will do.</summary>
/// <param name="Handed">What the open plan before it leaves; null for the first, which starts where the standing data does.</param>
internal sealed record Window(StandingData Site, SiteLedger Ledger, Handover? Handed)
{
    /// <summary>The next plan's.</summary>
    public Window After(Handover handover) => new(Site, Ledger.With(handover.Summary), handover);

    /// <summary>The plan's problem, together with the site's jobs that lie after it.</summary>
    /// <param name="own">The plan as it was, which keeps its name, dates and aims.</param>
    public ProblemDocument Whole(ProblemDocument own)
    {
        var standing = Site.Document;
        var stated = standing.Activities.ToDictionary(job => job.Id);
        var document = WithSettingsOf(own, Handed is null ? standing : Later(own, Handed.Next, stated));
        var hasLeft = FormerPeople.NotIn(document);
        TimeValue? LastDone(ActivityEntry job) => Ledger.LastDone(stated.GetValueOrDefault(job.Id, job), Site.Readings, own.Start());
        var work = document.Activities.Select(job => job.WithoutPeople(hasLeft))
            .Select(job => job.IsRoutine ? job with { LastDone = LastDone(job) } : job);
        document = (document with { Activities = [.. work] }).Within(own.Start(), DateTime.MaxValue);

        // Which runs a routine has depends on the plan's days, and on when the last was really done.
        return RoutineRuns.WithoutLooseLinks(document.WithUsed(Ledger, Site.Readings));
    }

    /// <summary>The plan's problem: without the jobs that cannot start in it, those that a later plan has taken, and what waits for them.</summary>
    /// <param name="isLast">Whether no plan follows it.</param>
    /// <param name="scheduled">The jobs that its schedule has, which a later plan cannot take.</param>
    /// <param name="begun">The jobs that have begun in it, which stay whatever their dates.</param>
    public ProblemDocument Cut(ProblemDocument whole, bool isLast, IReadOnlySet<string> scheduled, IReadOnlySet<string> begun)
    {
        var (start, end) = (whole.Start(), whole.End());
        bool IsTaken(ActivityEntry job) => Site.NotBefore.TryGetValue(job.Id, out var first) && first > start && (!isLast || first >= end);
        bool IsLater(ActivityEntry job) => (IsTaken(job) && !scheduled.Contains(job.Id))
            || (!job.IsRoutine && (job.Release?.Local >= end || job.PinnedStart?.Local >= end));

        var followers = whole.Activities.SelectMany(job => job.After, (job, link) => (Leader: Routines.RoutineIn(link.Id) ?? link.Id, job))
            .ToLookup(pair => pair.Leader, pair => pair.job);

        // A step that the next must follow soon, or that keeps equipment for it, waits with it, unless its own deadline comes first.
        var movable = whole.Activities.Where(job => !job.IsRoutine && !(job.Deadline?.AsEnd() <= end)).ToDictionary(job => job.Id);
        IEnumerable<ActivityEntry> TiedLeaders(ActivityEntry job) => job.After.Where(link => link.MaxLag is not null || link.Keep.Count > 0)
            .Select(link => movable.GetValueOrDefault(link.Id)).OfType<ActivityEntry>();

        var later = new HashSet<string>();
        for (var waiting = new Stack<ActivityEntry>(whole.Activities.Where(IsLater)); waiting.TryPop(out var job);)
        {
            if (!begun.Contains(job.Id) && later.Add(job.Id))
            {
                followers[job.Id].Concat(TiedLeaders(job)).ToList().ForEach(waiting.Push);
            }
        }

        return later.Count == 0 ? whole : Without(whole, later);
    }

    /// <summary>A plan without some jobs, and without the links to them.</summary>
    public static ProblemDocument Without(ProblemDocument plan, IReadOnlySet<string> jobs)
    {
        bool Stays(LinkEntry link) => !jobs.Contains(link.Id) && !jobs.Contains(Routines.RoutineIn(link.Id) ?? link.Id);
        var rest = plan.Activities.Where(job => !jobs.Contains(job.Id));
        return plan with { Activities = [.. rest.Select(job => job.After.All(Stays) ? job : job with { After = [.. job.After.Where(Stays)] })] };
    }

    /// <summary>A document with what each plan decides for itself taken from another.</summary>
    public static ProblemDocument WithSettingsOf(ProblemDocument own, ProblemDocument document) => document with
    {
        Name = own.Name,
        Time = own.Time is { } time ? time with { Zone = document.Time?.Zone } : null,
        Horizon = own.Horizon,
        Objective = own.Objective,
        TimeCost = own.TimeCost,
        Allowance = own.Allowance,
        Preferences = own.Preferences,
        Spread = own.Spread,
    };

    /// <summary>
    /// A job with what holds for one plan only taken from that plan's copy: that the planner postponed it, and for work that comes again in
    /// each plan, its dates and pins.
    /// </summary>
    public static ActivityEntry WithOwnFieldsOf(ActivityEntry own, ActivityEntry job)
    {
        job = Holds.IsOn(job) ? job : job with { Postponed = Holds.IsPlannersOwn(own), HoldReason = null };
        if (job.IsRoutine)
        {
            return own.IsRoutine ? job with { Runs = own.Runs, Release = own.Release, Deadline = own.Deadline, Due = own.Due } : job;
        }

        return !job.Recurring || !own.Recurring ? job : job with
        {
            Release = own.Release,
            Deadline = own.Deadline,
            Due = own.Due,
            Optional = own.Optional,
            PinnedStart = own.PinnedStart,
            PinnedTechnicians = own.PinnedTechnicians,
            PinnedMode = own.PinnedMode,
        };
    }

    private ProblemDocument Later(ProblemDocument own, ProblemDocument left, Dictionary<string, ActivityEntry> stated)
    {
        var had = own.Activities.Index().ToDictionary(job => job.Item.Id);

        // A handover makes postponed work optional, also where this plan has brought it in.
        ActivityEntry Required(ActivityEntry job) =>
            Site.NotBefore.GetValueOrDefault(job.Id) == own.Start() ? job with { Optional = false } : job;

        // The rest of a recurring job's last run is made by the handover, so only this plan can keep a change to it.
        ActivityEntry Job(ActivityEntry job) => had.GetValueOrDefault(job.Id).Item switch
        {
            null => job,
            var known when stated.ContainsKey(job.Id) => WithOwnFieldsOf(known, job),
            var known => known with { After = job.After },
        };

        var families = left.Equipment.ToDictionary(piece => piece.Id, piece => piece.Family);
        var amounts = left.Supplies.ToDictionary(supply => supply.Id, supply => supply.Amount);
        foreach (var stock in Site.Readings.Where(each => each.Figure == Reading.Stock && each.At == own.Start()))
        {
            amounts[stock.Of] = (int)stock.Amount;
        }

        return Site.Document with
        {
            Activities = [.. left.Activities.OrderBy(job => had.TryGetValue(job.Id, out var known) ? known.Index : had.Count)
                .Select(Required).Select(Job)],
            Equipment = [.. Site.Document.Equipment.Select(piece => piece with { Family = families.GetValueOrDefault(piece.Id, piece.Family) })],
            Supplies = [.. Site.Document.Supplies.Select(supply => supply with { Amount = amounts.GetValueOrDefault(supply.Id, supply.Amount) })],
        };
    }
}
