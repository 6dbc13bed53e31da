using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Formats.Json;

namespace Fermata.Board.Sites;

/// <summary>An open plan's draft as its site now makes it. Immutable.</summary>
internal sealed class Projection
{
    /// <summary>The author of the entries that say what an earlier plan has left of a job. It is stored with them.</summary>
    public const string Author = "The plan before";

    /// <param name="draft">Its schedule stays, without the jobs that are no longer in the plan.</param>
    /// <param name="own">What the plan decides for itself, if that is not as the draft has it.</param>
    /// <param name="isLast">Whether no plan follows it; null for the site's own tables, which hold nothing back.</param>
    /// <exception cref="InvalidFileException">The plan cannot have what the site has.</exception>
    public Projection(Window window, Draft draft, WeekState week, bool? isLast, ProblemDocument? own = null)
    {
        var scheduled = (draft.Plan.Schedule?.Activities ?? []).Select(work => work.Id).ToHashSet();
        var begun = week.Current.Problem.Activities.Select(activity => activity.Id)
            .Where(id => week.Job(id).Worked.Count > 0 || week.Record.Latest(id).HasBegun).ToHashSet();
        (Window, IsLast, Whole) = (window, isLast, window.Whole(own ?? OwnPart(draft.Plan)));
        var cut = isLast is { } last ? window.Cut(Whole, last, scheduled, begun) : Whole;
        var present = cut.Activities.Select(job => job.Id).ToHashSet();
        HeldBack = [.. Whole.Activities.Where(job => !present.Contains(job.Id))];

        var gone = draft.Plan.Document.Activities.Select(job => job.Id).Where(id => !present.Contains(id) && !begun.Contains(id)).ToHashSet();
        var isSame = ProblemJsonWriter.ToText(cut) == draft.Plan.ProblemText;
        bool IsGone(string id) => gone.Contains(id) || gone.Contains(Routines.RoutineIn(id) ?? id);
        Draft = isSame ? draft : draft with { Plan = draft.Plan.WithoutInSchedule(IsGone).With(cut) };
    }

    public Window Window { get; }

    public bool? IsLast { get; }

    /// <summary>The very draft that was given, if the site changes nothing in it.</summary>
    public Draft Draft { get; }

    /// <summary>See <see cref="Window.Whole"/>.</summary>
    public ProblemDocument Whole { get; }

    /// <summary>The site's open jobs that are for later plans.</summary>
    public IReadOnlyList<ActivityEntry> HeldBack { get; }

    /// <summary>A plan's problem in dates, with a horizon after whole weeks if it has none.</summary>
    public static ProblemDocument OwnPart(Snapshot plan)
    {
        var document = PeriodDates.InDates(plan.File);
        var end = plan.File.Clock?.At(plan.Schedule?.Makespan ?? 0).DateTime ?? default;
        var weeks = Math.Max(1, (int)Math.Ceiling((end - document.Start()).TotalDays / 7));
        return document.Horizon is null ? document.For(document.Start(), 7 * weeks) : document;
    }

    /// <summary>What the plan leaves to one that starts later.</summary>
    /// <param name="sources">The plan's own, apart from the draft.</param>
    /// <param name="earlierPlan">The id of the plan before it, if there is one.</param>
    public Handover HandOver(WeekSources sources, int? earlierPlan, DateTime nextStart)
    {
        var draft = HeldBack.Count == 0 ? Draft : Draft with { Plan = Draft.Plan.WithProblem(Whole) };
        var record = sources.Record.With([.. News(sources.Record, earlierPlan), .. sources.Record.TakingInAll()]);
        return new Handover(WeekState.Of(sources with { Draft = draft, Record = record }), nextStart);
    }

    /// <summary>The entries by which the plan's record learns which jobs go on from the plan before, and how much is left of them.</summary>
    public List<RecordEntry> News(WeekRecord record, int? earlierPlan)
    {
        var (entries, start) = (new List<RecordEntry>(), Whole.Start().Written());
        var continued = Window.Handed?.Continued.ToHashSet() ?? [];
        foreach (var id in earlierPlan is null ? [] : Draft.Plan.Document.Activities.Select(job => job.Id))
        {
            var (facts, left) = (record.Latest(id), Window.Ledger.Left.GetValueOrDefault(id));
            if (facts.CarriedFrom is null && continued.Contains(id))
            {
                entries.Add(new RecordEntry(EntryKind.Carried, id, 0) { Author = Author, RefersTo = earlierPlan });
            }

            // What a planner has said since stands, until the plan before says something new.
            var said = record.Of(id).LastOrDefault(entry => entry is { Kind: EntryKind.NotStarted, Author: Author })?.Remaining?.Amount ?? 0;
            var minutes = left?.Minutes ?? 0;
            if (!facts.HasBegun && minutes != said && minutes != facts.Length?.Amount)
            {
                var remaining = left is null ? 0 : Length.OfMinutes(minutes);
                var people = left?.People ?? [];
                entries.Add(new RecordEntry(EntryKind.NotStarted, id, start) { Author = Author, Remaining = remaining, People = people });
            }
        }

        return entries;
    }
}
