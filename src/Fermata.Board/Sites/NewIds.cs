using System.Text.RegularExpressions;
using Fermata.Board.Editing;
using Fermata.Board.Plans;

namespace Fermata.Board.Sites;

/// <summary>
/// A plan numbers a new row without knowing the site's other jobs, or those who have left. Under one of their ids the row would take that
/// job's place, or that person's doses.
/// </summary>
internal static partial class NewIds
{
    /// <summary>An edit with other numbers for the rows that it adds under one that the site knows.</summary>
    /// <param name="seen">The plan that was edited.</param>
    /// <exception cref="RefusedException">The planner has typed the id of another of the site's open jobs.</exception>
    public static Edit Free(Edit edit, ProblemDocument seen, Window window)
    {
        var (document, ledger) = (edit.Document, window.Ledger);
        var open = window.Site.Document.Activities.Select(job => job.Id).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var jobs = Renumbered(document.Activities, seen.Activities, id => open.Contains(id) || ledger.HasFinished(id));
        var people = Renumbered(document.Technicians, seen.Technicians, ledger.Knows);
        var typed = document.Activities.Select(job => job.Id).Except(seen.Activities.Select(job => job.Id)).Except(jobs.Keys);
        if (typed.FirstOrDefault(open.Contains) is { } taken)
        {
            throw new RefusedException(
                $"The site has a job with the id {Phrases.Quote(taken)} already, in another plan or for later. Give this one another id, "
                + "or change that one in the site's tables.");
        }

        ActivityEntry Job(ActivityEntry job) => job with
        {
            Id = jobs.GetValueOrDefault(job.Id, job.Id),
            After = [.. job.After.Select(link => link with { Id = jobs.GetValueOrDefault(link.Id, link.Id) })],
        };

        return jobs.Count + people.Count == 0 ? edit : edit with
        {
            Document = document with
            {
                Activities = [.. document.Activities.Select(Job)],
                Technicians = [.. document.Technicians.Select(person => person with { Id = people.GetValueOrDefault(person.Id, person.Id) })],
            },
        };
    }

    private static Dictionary<string, string> Renumbered(IReadOnlyList<Entry> rows, IReadOnlyList<Entry> seen, Predicate<string> isKnown)
    {
        var taken = rows.Select(row => row.Id).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var added = rows.Select(row => row.Id).Except(seen.Select(row => row.Id)).Where(id => Numbered().IsMatch(id) && isKnown(id));
        return added.ToDictionary(id => id, id => Enumerable.Range(taken.Count, int.MaxValue / 2)
            .Select(number => $"{id[0]}{Names.Number(number)}").First(free => !isKnown(free) && taken.Add(free)));
    }

    /// <summary>See <see cref="NewRows.FreeIds"/>.</summary>
    [GeneratedRegex(@"^[AT][0-9]+\z")]
    private static partial Regex Numbered();
}
