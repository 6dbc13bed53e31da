using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Sites;
using Fermata.Board.Storage;
using Fermata.Formats.Json;

namespace Fermata.Board.Meetings;

// An edit in an open plan is an edit of the site. It is stored with that plan's step, once every open plan has been shown to take it.
internal sealed partial class SiteDesk
{
    private const int MostNamed = 3;

    /// <summary>An edit whose new rows allow for the jobs and people that the site has had.</summary>
    internal Edit Suited(Meeting meeting, PlanState seen, Edit edit)
    {
        if (Find(meeting)?.Last?.Window is not { } window)
        {
            return edit;
        }

        return edit.IsImport ? SiteImports.Suited(edit, seen.Current.Document, window) : NewIds.Free(edit, seen.Current.Document, window);
    }

    /// <summary>Stores a change to a plan, for a caller who has the lock. Gives what its author must hear of the site.</summary>
    /// <param name="write">Stores it in that plan.</param>
    internal string? Commit(Meeting meeting, Author by, PlanChange change, Action<PlanChange> write)
    {
        if (meeting == Site.Tables.Meeting && change.Entries.Count > 0)
        {
            throw new RefusedException("The site's tables hold no progress. Enter it, or import this file, in the plan of that week.");
        }

        var present = meeting.State.Plan.Saved.Draft.Plan;
        if (!meeting.IsSiteTables && change.Draft is { } moved && moved.Plan.Document.Start() != present.Document.Start())
        {
            throw new RefusedException("A site's plan keeps its start. For other days, archive it and plan the next week again.");
        }

        if (Find(meeting) is not { } plan || change.Draft is not { } draft
            || (change.Position is null && draft.Plan.ProblemText == present.ProblemText))
        {
            write(change);
            return null;
        }

        var edit = change.Position is null ? EditOf(plan, draft) : null;
        var wanted = edit?.After ?? Projection.OwnPart(draft.Plan);
        var standing = edit?.Apply(Today) ?? StepTo(plan, change.Position ?? 0)?.ApplyTo(Site.Standing, wanted, Today) ?? Site.Standing;
        var projections = Trial(standing, plan, draft, wanted);
        var (own, before) = (projections[plan], plan.Last);
        var touched = Site.Open.FindAll(other => other != plan && Touches.Any(other.State.Saved.Draft.Plan, projections[other].Draft.Plan));
        var news = plan == Site.Tables ? [] : own.News(meeting.Record, PlanBefore(Site.Open.IndexOf(plan)));
        var site = new SiteChange(new SiteStep(Site.Standing, standing), before?.Whole ?? present.Document, own.Whole);
        write(change with { Draft = own.Draft, Entries = [.. news, .. change.Entries], Site = site });
        (Site.Standing, plan.Last) = (standing, own);
        Spread(projections, by);
        var later = own.HeldBack.ExceptBy((before?.HeldBack ?? []).Select(job => job.Id), job => job.Id);
        return Remark(touched, [.. later.Select(job => Names.Name(job.Id, job.Name))], edit?.Overruled(own.Whole) ?? []);
    }

    private static string? Remark(List<SitePlan> touched, List<string> later, List<string> overruled)
    {
        static string Listed(IEnumerable<string> names) => Phrases.List(names.Select(Phrases.Quote), MostNamed);
        static string Words(PlanState plan) => plan switch
        {
            { Current: { Schedule: not null, Fits: false }, Published: not null } => " (published, and now needs a repair)",
            { Current: { Schedule: not null, Fits: false } } => " (now needs a repair)",
            { Published: not null } => " (published)",
            _ => "",
        };

        var plans = touched.Select(plan => Phrases.Quote(plan.State.Current.Name) + Words(plan.State));
        string?[] sentences =
        [
            touched.Count == 0 ? null : $"This also changes {Phrases.List(plans)}.",
            later.Count == 0 ? null : $"What cannot start in this plan waits in the site's tables: {Listed(later)}.",
            overruled.Count == 0 ? null : $"The record and the plan before this one still decide on {Listed(overruled)}.",
        ];
        return string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } remark ? remark : null;
    }

    private static bool HasSameSettings(ProblemDocument one, ProblemDocument other) =>
        ProblemJsonWriter.ToText(Window.WithSettingsOf(one, other)) == ProblemJsonWriter.ToText(other);

    /// <summary>What undoing or redoing to a step does to the site; null if only the schedule changes.</summary>
    private SiteStep? StepTo(SitePlan plan, int target)
    {
        var position = plan.State.Saved.Position;
        return target < position ? store.Sites.StepAt(plan.Id, position)?.Reversed : store.Sites.StepAt(plan.Id, target);
    }

    private StandingEdit EditOf(SitePlan plan, Draft draft)
    {
        var (window, heldBack) = ((plan.Last?.Window ?? First) with { Site = Site.Standing }, plan.Last?.HeldBack ?? []);
        var present = Projection.OwnPart(plan.State.Saved.Draft.Plan);
        var edited = PeriodDates.InDates(draft.Plan.File);
        if (present.DoseUnit is not null && edited.DoseUnit != present.DoseUnit && plan != Site.Tables)
        {
            throw new RefusedException("The dose unit is the whole site's. Change it under Settings in the site's tables.");
        }

        if (plan == Site.Tables && !HasSameSettings(present with { Name = edited.Name }, edited))
        {
            throw new RefusedException(
                "Each plan has its own dates and aims. The site's settings are its name, time zone, dose unit and use of skills.");
        }

        var others = heldBack.ExceptBy(edited.Activities.Select(job => job.Id), job => job.Id).ToList();
        ProblemDocument Whole(ProblemDocument part) => part with { Activities = [.. part.Activities, .. others] };
        return new StandingEdit(window, Whole(present), Whole(edited));
    }

    /// <summary>What each plan would be with other standing data.</summary>
    /// <param name="draft">The new draft of the plan that is edited.</param>
    /// <param name="edited">That plan's problem with the edit.</param>
    private Dictionary<SitePlan, Projection> Trial(StandingData standing, SitePlan acting, Draft draft, ProblemDocument edited)
    {
        Projection Project(SitePlan plan, Window window, bool? isLast) =>
            plan == acting ? new Projection(window, draft, plan.State.Week, isLast, edited) : plan.Project(window, isLast);

        var first = First with { Site = standing };
        var (projections, window) = (new Dictionary<SitePlan, Projection>(), first);
        foreach (var (index, plan) in Site.Open.Index())
        {
            var next = Site.Open.ElementAtOrDefault(index + 1);
            window = Explained(plan.State.Current.Name, () =>
            {
                projections[plan] = Project(plan, window, isLast: next is null);
                return next is null ? window : plan.After(projections[plan], PlanBefore(index), next.Start);
            });
        }

        var tables = Site.Tables;
        projections[tables] = Explained(tables.State.Current.Name, () => tables == acting
            ? new Projection(first, draft, tables.State.Week, isLast: null, standing.Document with { Name = edited.Name })
            : ProjectTables(first));
        return projections;
    }

    private void Spread(Dictionary<SitePlan, Projection> projections, Author by)
    {
        try
        {
            foreach (var (plan, projection) in projections)
            {
                Apply(plan, projection, by);
            }
        }
        catch (Exception error) when (StorageFaults.CauseOf(error) is not null)
        {
            // The edit is stored. The other plans catch up before they are next used, and name the fault if it lasts.
        }
    }
}
