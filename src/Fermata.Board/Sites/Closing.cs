using Fermata.Board.Editing;

namespace Fermata.Board.Sites;

/// <summary>What becomes of the standing data when a plan closes, and when a closed plan's record is corrected.</summary>
internal static class Closing
{
    /// <summary>The site as of the next plan's start, without the finished jobs and what lies in the past.</summary>
    /// <param name="next">That plan's <see cref="Window.Whole"/>.</param>
    public static StandingData MovedOn(StandingData site, ProblemDocument next, DateOnly today)
    {
        // The last runs stay in the ledger, where a correction reaches them.
        var stated = site.Document.Activities.ToDictionary(job => job.Id, job => job.LastDone);
        var work = next.Activities.Select(job => job.IsRoutine ? job with { LastDone = stated.GetValueOrDefault(job.Id) } : job);
        return site.With(next.WithoutUsed() with { Activities = [.. work] }, today);
    }

    /// <summary>The site without the jobs that a closed plan did finish after all, and with those that it did not.</summary>
    /// <param name="was">The plan's summary before the correction.</param>
    /// <param name="ledger">With the corrected summary.</param>
    /// <param name="begun">The jobs that have begun in an open plan, which stay whatever a closed one says.</param>
    public static StandingData Corrected(StandingData site, WeekSummary was, Handover corrected, SiteLedger ledger, IReadOnlySet<string> begun)
    {
        var document = Window.Without(site.Document, corrected.Summary.Finished.Except(was.Finished).Except(begun).ToHashSet());
        var open = document.Activities.Select(job => job.Id).ToHashSet();
        var reopened = corrected.Next.Activities
            .Where(job => was.Finished.Contains(job.Id) && !open.Contains(job.Id) && !ledger.HasFinished(job.Id)).ToList();
        var back = reopened.Select(job => job.Id).ToHashSet();
        var links = corrected.Next.Activities.ToDictionary(job => job.Id, job => job.After.Where(link => back.Contains(link.Id)));

        // What followed a job that seemed finished waits for it again.
        var waiting = document.Activities.Select(job => job with { After = [.. job.After, .. links.GetValueOrDefault(job.Id, [])] });
        var suited = reopened.Select(job => Suited(job, document, corrected.Summary.DoseUnit) with
        {
            After = [.. job.After.Where(link => open.Contains(link.Id) || back.Contains(link.Id))],
        });
        return site.With(document with { Activities = [.. waiting, .. suited] }, DateOnly.FromDateTime(was.Start));
    }

    // The site may have lost people, equipment or calendars since, and may count doses in another unit.
    private static ActivityEntry Suited(ActivityEntry job, ProblemDocument site, string? unit)
    {
        var people = site.Technicians.SelectMany(entry => entry.Ids().Append(entry.Id)).ToHashSet();
        var things = site.Equipment.Select(piece => piece.Id).Concat(site.Supplies.Select(supply => supply.Id)).ToHashSet();
        Dictionary<string, int> Known(IReadOnlyDictionary<string, int> uses) => uses.Where(use => things.Contains(use.Key)).ToDictionary();
        return job.WithoutPeople(person => !people.Contains(person)) with
        {
            PinnedStart = null,
            Dose = SiteLedger.InUnit(job.Dose, unit, site.DoseUnit),
            During = site.Calendars.Any(calendar => calendar.Id == job.During) ? job.During : null,
            Equipment = Known(job.Equipment),
            Consumes = Known(job.Consumes),
            Held = [.. job.Held.Where(things.Contains)],
            Modes = [.. job.Modes.Select(mode => mode with
            {
                Dose = mode.Dose is { } dose ? SiteLedger.InUnit(dose, unit, site.DoseUnit) : null,
                Equipment = mode.Equipment is { } pieces ? Known(pieces) : null,
                Consumes = mode.Consumes is { } supplies ? Known(supplies) : null,
                Held = mode.Held?.Where(things.Contains).ToList(),
            })],
        };
    }
}
