using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Running;

namespace Fermata.Board.Sites;

/// <summary>One of a chain of copied weeks.</summary>
/// <param name="Week">Without what is being tried, and with the reports that wait.</param>
/// <param name="AsCopied">Reads its oldest draft.</param>
internal sealed record CopiedWeek(SavedPlan Saved, WeekState Week, Func<Snapshot> AsCopied);

/// <summary>What a plan will be in the site.</summary>
/// <param name="Summary">Null for a plan that stays open.</param>
internal sealed record AdoptedPlan(int Id, long Revision, int RecordSeen, string Name, WeekSummary? Summary);

/// <summary>What a chain of copied weeks would be as one site. Working it out changes nothing.</summary>
internal sealed class Adoption
{
    private readonly List<CopiedWeek> open = [];
    private readonly List<AdoptedPlan> plans = [];
    private readonly Dictionary<string, DateOnly> entered = [];
    private readonly Dictionary<string, decimal> firstMaxDoses = [];
    private readonly DateOnly today;
    private readonly StandingData merged;

    /// <param name="chain">The earliest first, each with dates and with a later day as its start. One at a time is kept in memory.</param>
    /// <param name="now">What the site's clocks show.</param>
    public Adoption(IEnumerable<CopiedWeek> chain, DateTime now)
    {
        today = DateOnly.FromDateTime(now);
        ProblemDocument? lastClosed = null;
        foreach (var week in chain)
        {
            var document = Projection.OwnPart(week.Saved.Draft.Plan);
            if (open is [var before] && document.Start() <= now)
            {
                plans[^1] = plans[^1] with { Summary = new Handover(before.Week, document.Start()).Summary };
                lastClosed = Projection.OwnPart(before.Saved.Draft.Plan);
                open.Clear();
            }

            open.Add(week);
            var saved = week.Saved;
            plans.Add(new AdoptedPlan(saved.Id, saved.Revision, saved.Record.LastId, saved.Draft.Plan.Name, Summary: null));
            Note(document);
        }

        Closed = new SiteLedger([.. plans.Select(plan => plan.Summary).OfType<WeekSummary>()]);
        merged = Merge(lastClosed);
    }

    public IReadOnlyList<AdoptedPlan> Plans => plans;

    public SiteLedger Closed { get; }

    /// <summary>Whether someone has a limit that holds for one plan, which copying a week may have lowered.</summary>
    public bool HasMaxDoses => merged.Document.Technicians.Any(person => person.MaxDose is not null);

    /// <param name="maxDoseSpan">What each Max dose becomes a limit for; null to leave it one for each plan.</param>
    public StandingData Site(LimitSpan? maxDoseSpan)
    {
        var people = merged.Document.Technicians.Select(person => maxDoseSpan is { } span ? WithLimit(person, span) : person);
        return merged with { Document = merged.Document with { Technicians = [.. people] } };
    }

    /// <summary>How each open plan would change, for the planner to agree to.</summary>
    /// <exception cref="InvalidFileException">The weeks do not go together.</exception>
    public List<(string Plan, List<RowDifference> Rows)> Changes(StandingData site)
    {
        var (window, changes) = (new Window(site, Closed, null), new List<(string, List<RowDifference>)>());
        foreach (var (index, week) in open.Index())
        {
            var (plan, next) = (week.Saved.Draft.Plan, open.ElementAtOrDefault(index + 1));
            var projection = new Projection(window, week.Saved.Draft, week.Week, isLast: next is null);
            changes.Add((plan.Name, PlanDiff.Between(WithoutLoad(plan), WithoutLoad(projection.Draft.Plan))));
            window = next is null ? window : window.After(projection.HandOver(week.Week.Sources, null, next.Saved.Draft.Plan.Document.Start()));
        }

        return changes;
    }

    // Everyone gains these, which would hide the few rows that the planner must look at.
    private static Snapshot WithoutLoad(Snapshot plan)
    {
        static TechnicianEntry Without(TechnicianEntry person) =>
            person.WithoutEarlierWeeks() with { Members = [.. person.Members.Select(Without).Where(Headcounts.IsTelling)] };
        return Snapshot.ForShowing(plan.File.ShownAs(plan.Document with { Technicians = [.. plan.Document.Technicians.Select(Without)] }));
    }

    private void Note(ProblemDocument document)
    {
        var day = DateOnly.FromDateTime(document.Start());
        foreach (var job in document.Activities)
        {
            entered.TryAdd(job.Id, day < today ? day : today);
        }

        foreach (var person in document.Technicians)
        {
            if (person.MaxDose is { } limit)
            {
                firstMaxDoses.TryAdd(person.Id, limit);
            }
        }
    }

    // The first open week has the site, and each later one what was changed in it since it was copied.
    private StandingData Merge(ProblemDocument? lastClosed)
    {
        var first = Projection.OwnPart(open[0].Saved.Draft.Plan);
        var document = lastClosed is null ? first : WithLateNews(first, Projection.OwnPart(open[0].AsCopied()), lastClosed);
        var stated = UsedLimits.Amounts(first).Where(each => each.Amount > Closed.Used(each.Person, each.Limit, first, []));
        var site = new StandingData(document) { Entered = entered }.With(document.WithoutUsed(), today) with
        {
            Readings = [.. stated.Select(each =>
                new Reading(each.Person, UsedLimits.KeyOf(each.Limit), first.Start(), each.Amount, first.DoseUnit))],
        };
        var window = new Window(site, Closed, null);
        foreach (var (before, week) in open.Zip(open.Skip(1)))
        {
            var edited = Projection.OwnPart(week.Saved.Draft.Plan);
            window = window.After(new Handover(before.Week, edited.Start()));
            site = new StandingEdit(window, Window.WithSettingsOf(edited, Projection.OwnPart(week.AsCopied())), edited).Apply(today);
            window = window with { Site = site };
        }

        return site;
    }

    /// <summary>A plan with the absences, outages and closures that were entered in the week before, after it was copied.</summary>
    private static ProblemDocument WithLateNews(ProblemDocument plan, ProblemDocument asCopied, ProblemDocument before)
    {
        static List<T> Joined<T>(IEnumerable<T> own, IEnumerable<T> copied, IEnumerable<T> earlier, Func<T, SpanEntry> span)
        {
            (TimeValue, TimeValue) Key(T row) => (span(row).From, span(row).To);
            return [.. own, .. earlier.ExceptBy(copied.Concat(own).Select(Key), Key)];
        }

        before = before.Within(plan.Start(), DateTime.MaxValue);
        static IEnumerable<SpanEntry> Absences(ProblemDocument of, string id) =>
            of.Technicians.Where(each => each.Id == id).SelectMany(each => each.Absences);
        static IEnumerable<OutageEntry> Outages(ProblemDocument of, string id) =>
            of.Equipment.Where(each => each.Id == id).SelectMany(each => each.Outages);
        return plan with
        {
            Closures = Joined(plan.Closures, asCopied.Closures, before.Closures, span => span),
            Technicians = [.. plan.Technicians.Select(person => person with
            {
                Absences = Joined(person.Absences, Absences(asCopied, person.Id), Absences(before, person.Id), span => span),
            })],
            Equipment = [.. plan.Equipment.Select(piece => piece with
            {
                Outages = Joined(piece.Outages, Outages(asCopied, piece.Id), Outages(before, piece.Id), outage => outage.Span),
            })],
        };
    }

    // What copying took off comes back, since the ledger now counts it. It never comes to more than the first week's limit.
    private TechnicianEntry WithLimit(TechnicianEntry person, LimitSpan span)
    {
        if (person.MaxDose is not { } left)
        {
            return person;
        }

        var first = firstMaxDoses.GetValueOrDefault(person.Id, left);
        var taken = Closed.Used(person.Id, new LimitEntry { Dose = left }, merged.Document, []);
        var limit = new LimitEntry { Dose = left < first ? Math.Min(first, left + taken) : left, Per = span };
        var same = person.Limits.Where(other => UsedLimits.KeyOf(other) == UsedLimits.KeyOf(limit)).ToList();
        var strictest = limit with { Dose = same.Append(limit).Min(each => each.Dose) };
        return person with { MaxDose = null, Limits = [.. person.Limits.Except(same), strictest] };
    }
}
