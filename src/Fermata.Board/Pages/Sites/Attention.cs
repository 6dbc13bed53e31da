using Fermata.Board.Foresight;
using Fermata.Board.Meetings;
using Fermata.Board.Sites;

namespace Fermata.Board.Pages.Sites;

/// <summary>One thing that a planner should look at today.</summary>
/// <param name="Link">The page where it is dealt with; null if that takes a new plan.</param>
/// <param name="Verb">The words on that link.</param>
internal sealed record Concern(bool IsUrgent, string Text, string? Link, string Verb);

/// <summary>Works out what needs attention at a site today.</summary>
/// <param name="lastClosed">The plan before the open ones, whose last days may still be unconfirmed.</param>
internal sealed class Attention(SiteState site, Meeting? lastClosed)
{
    // From Thursday on, for a plan that starts on Monday.
    private const int DaysToPrepare = 4;
    private const int DaysForRoutines = 7;
    private const int DaysForQualifications = 30;
    private const int MostNamed = 3;
    private const decimal NearLimit = 0.8m;

    private readonly LookAheadInput ahead = SiteOutlook.Of(site, new Dictionary<int, string>());

    private string AheadLink => FormattableString.Invariant($"sites/{site.Id}/look-ahead");

    /// <summary>The urgent ones first.</summary>
    public List<Concern> Concerns()
    {
        Concern?[] all =
        [
            .. site.Open.Prepend(lastClosed).OfType<Meeting>().SelectMany(OfRecord),
            .. site.Open.Select(OfSchedule),
            OfCover(),
            OfRoutines(),
            OfOverdueWork(),
            OfDoses(),
            OfQualifications(),
        ];
        return [.. all.OfType<Concern>().OrderByDescending(concern => concern.IsUrgent)];
    }

    private static string Listed(IEnumerable<string> names) => Phrases.List(names, MostNamed);

    private static string Link(Meeting plan) => FormattableString.Invariant($"plans/{plan.Id}");

    private static IEnumerable<Concern> OfRecord(Meeting meeting)
    {
        var plan = meeting.State.Plan;
        var name = Phrases.Quote(plan.Current.Name);
        if (plan.Saved.Record.Pending.Count is > 0 and var reports)
        {
            var text = $"{Phrases.Count(reports, "report")} from the crew {(reports == 1 ? "waits" : "wait")} in {name}.";
            yield return new Concern(IsUrgent: true, text, $"{Link(meeting)}/morning", "Take in");
        }

        if (plan.Published is not null && plan.Week.OpenQuestions.Count is > 0 and var jobs)
        {
            var text = $"Nobody has said how {Phrases.Count(jobs, "job")} in {name} went.";
            yield return new Concern(IsUrgent: false, text, $"{Link(meeting)}/morning", "Confirm");
        }
    }

    private Concern? OfSchedule(Meeting meeting)
    {
        var (plan, document) = (meeting.State.Plan, meeting.State.Plan.Current.Document);
        var (name, hasBegun) = (Phrases.Quote(plan.Current.Name), document.Start() <= site.Now);
        var starts = hasBegun ? "has begun" : $"starts on {Day(document.Start())}";
        var text = plan switch
        {
            _ when document.End() <= site.Now => null,
            { Tried.Count: > 0 } => $"A change to {name} has been neither accepted nor discarded.",
            { Published: not null, Current.Fits: false } => $"{name} is published, and its schedule no longer fits.",
            { Published: not null, Saved.IsDraftPublished: false } => $"{name} has changed since it was published.",
            { Published: null } when document.Start() <= site.Now.AddDays(DaysToPrepare) => $"{name} {starts}, and is not published.",
            _ => null,
        };
        return text is null ? null : new Concern(hasBegun || plan is { Published: not null, Current.Fits: false }, text, Link(meeting), "Open");
    }

    private Concern? OfCover()
    {
        var end = site.Open.Max(meeting => meeting.State.Plan.Current.Document.End());
        var text = $"Nothing is planned after {Day(end.AddMinutes(-1))}.";
        return end > site.Now.AddDays(DaysToPrepare) ? null : new Concern(end <= site.Now, text, null, "Plan next week");
    }

    private Concern? OfRoutines()
    {
        var due = DueRoutines.Within(ahead, DaysForRoutines)
            .FindAll(routine => routine.IsOverdue || routine.Scheduled is null || routine.IsScheduledLate);
        var names = due.Select(routine =>
            $"{Phrases.Quote(routine.Name)} ({(routine is { IsOverdue: false, Due: { } day } ? AheadWords.Day(day, site.Today) : "overdue")})");
        var text = $"No plan has {(due.Count == 1 ? "this routine" : "these routines")} in time: {Listed(names)}.";
        return due.Count == 0 ? null : new Concern(due.Exists(routine => routine.IsOverdue), text, AheadLink, "Look ahead");
    }

    private Concern? OfOverdueWork()
    {
        var scheduled = ahead.Plans.SelectMany(plan => plan.Plan.Schedule?.Activities ?? []).Select(work => work.Id).ToHashSet();
        var late = site.Whole.Activities.Where(job => !job.IsRoutine && job.Due?.AsEnd() <= site.Now && !scheduled.Contains(job.Id))
            .OrderBy(job => job.Priority ?? ActivityEntry.UsualPriority).ToList();
        var names = Listed(late.Select(job => Phrases.Quote(Names.Name(job.Id, job.Name))));
        var text = $"{Phrases.Count(late.Count, "overdue job")} {(late.Count == 1 ? "is" : "are")} in no schedule: {names}.";
        return late.Count == 0 ? null : new Concern(late[0].Priority == 1, text, AheadLink, "Look ahead");
    }

    // A limit for a day or a week is meant to be used up, and starts afresh soon.
    private Concern? OfDoses()
    {
        var last = site.Open[^1];
        var plan = last.State.Plan.Current.Document;
        var near =
            from person in plan.People()
            let fullest = person.Limits.Where(limit => limit is { Dose: > 0, Per: LimitSpan.Once or LimitSpan.Month or LimitSpan.Year })
                .Where(limit => !(limit.To?.AsEnd() <= plan.Start())).Max(limit => limit.UsedDose / limit.Dose)
            where fullest >= NearLimit
            orderby fullest descending
            select (Share: fullest, Words: FormattableString.Invariant($"{Names.Name(person.Id, person.Name)} ({(int)(100 * fullest)}%)"));
        if (near.ToList() is not [var first, ..] people)
        {
            return null;
        }

        var names = Listed(people.Select(person => person.Words));
        var text = $"Close to a dose limit at the start of {Phrases.Quote(last.State.Plan.Current.Name)}: {names}.";
        return new Concern(first.Share >= 1, text, $"{Link(last)}/limits", "See the limits");
    }

    private Concern? OfQualifications()
    {
        var ending = ExpiringQualifications.Within(ahead, DaysForQualifications);
        var names = ending.Select(each => $"{each.What} of {each.Person} ({AheadWords.Day(each.LastDay, site.Today)})");
        var text = $"{Phrases.Count(ending.Count, "qualification")} {(ending.Count == 1 ? "runs" : "run")} out: {Listed(names)}.";
        return ending.Count == 0 ? null : new Concern(ending.Exists(each => each.Left.Count == 0), text, AheadLink, "Look ahead");
    }

    private string Day(DateTime time) => AheadWords.Day(DateOnly.FromDateTime(time), site.Today);
}
