using Fermata.Board.Editing;
using Fermata.Formats.Json;

namespace Fermata.Board.Sites;

/// <summary>
/// An import is merged with one plan's jobs, so it takes the site's other jobs for new ones, and would give them an export's defaults.
/// </summary>
internal static class SiteImports
{
    private const int MostNamed = 3;

    /// <summary>An import without what is for another of the site's plans to take in, and with a remark that says so.</summary>
    /// <param name="seen">The plan that it was merged with.</param>
    public static Edit Suited(Edit import, ProblemDocument seen, Window window)
    {
        var had = seen.Activities.ToDictionary(job => job.Id);
        var open = window.Site.Document.Activities.Select(job => job.Id).ToHashSet();
        var added = import.Document.Activities.Where(job => !had.ContainsKey(job.Id)).ToList();
        var elsewhere = added.FindAll(job => open.Contains(job.Id));
        var finished = added.FindAll(job => !open.Contains(job.Id) && window.Ledger.HasFinished(job.Id));
        var document = Window.Without(import.Document, elsewhere.Concat(finished).Select(job => job.Id).ToHashSet());
        var isAhead = window.Handed is not null && (import.NotBegun.Count > 0 || WorkIn(import.Document) != WorkIn(seen));
        string?[] sentences =
        [
            isAhead ? "This plan has not begun, so it takes no progress from the file. Import the file into the running plan for that." : null,
            elsewhere.Count == 0 ? null : $"These jobs are in another plan, or wait for a later one, and stay as they are: {Named(elsewhere)}.",
            finished.Count == 0 ? null : $"The import leaves out what an earlier plan has finished: {Named(finished)}.",
        ];
        return import with
        {
            Document = isAhead ? WithProgressOf(seen, document) : document,
            NotBegun = isAhead ? [] : import.NotBegun,
            Remark = string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } remark ? remark : null,
        };
    }

    private static string WorkIn(ProblemDocument plan) => ProblemJsonWriter.ToText(new ProblemDocument { Activities = plan.Activities });

    private static string Named(List<ActivityEntry> jobs) =>
        Phrases.List(jobs.Select(job => Phrases.Quote(Names.Name(job.Id, job.Name))), MostNamed);

    private static ProblemDocument WithProgressOf(ProblemDocument seen, ProblemDocument imported)
    {
        var had = seen.Activities.ToDictionary(job => job.Id);
        ActivityEntry Job(ActivityEntry job) => had.GetValueOrDefault(job.Id) is not { } old ? job.WithoutProgress() : job with
        {
            Status = old.Status,
            ActualStart = old.ActualStart,
            ActualEnd = old.ActualEnd,
            Remaining = old.Remaining,
            DoneBy = old.DoneBy,
            ActualMode = old.ActualMode,
            Runs = old.Runs,
        };

        var done = imported.Activities.Where(job => !had.ContainsKey(job.Id) && (job.Status == ProgressStatus.Done || job.ActualEnd is not null));
        var rest = Window.Without(imported, done.Select(job => job.Id).ToHashSet());
        return rest with { Now = seen.Now, Activities = [.. rest.Activities.Select(Job)] };
    }
}
