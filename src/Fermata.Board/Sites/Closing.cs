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

    /// <summary>See <see cref="WeekSummary.Waiting"/>.</summary>
    public static Dictionary<string, List<string>> Waiting(IEnumerable<ActivityEntry> heldBack) =>
        heldBack.Where(job => job.After.Count > 0).ToDictionary(job => job.Id, job => job.After.Select(link => link.Id).ToList());

    /// <summary>The site without the jobs that a closed plan did finish after all, and with those that it did not.</summary>
    /// <param name="was">The plan's summary before the correction.</param>
    /// <param name="ledger">With the corrected summary.</param>
    /// <param name="begun">The jobs that have begun in an open plan, which stay whatever a closed one says.</param>
    public static StandingData Corrected(StandingData site, WeekSummary was, Handover corrected, SiteLedger ledger, IReadOnlySet<string> begun)
    {
        // What a plan leaves of recurring jobs, supplies and equipment was for the next plan alone.
        var (now, isLast) = (corrected.Summary, ledger.Weeks[^1].Start == was.Start);
        var (newRests, goneRests) = isLast ? (now.Rests.Except(was.Rests), was.Rests.Except(now.Rests)) : ([], []);
        var document = Window.Without(site.Document, now.Finished.Except(was.Finished).Union(goneRests).Except(begun).ToHashSet());
        document = isLast ? WithLeftovers(document, was, now) : document;

        var open = document.Activities.Select(job => job.Id).ToHashSet();
        var back = was.Finished.Where(id => !ledger.HasFinished(id)).Union(newRests).Except(open).ToHashSet();
        var returning = corrected.Next.Activities.Where(job => back.Contains(job.Id)).ToList();
        back.IntersectWith(returning.Select(job => job.Id));

        // What followed a job that seemed finished waits for it again.
        var links = corrected.Next.Activities.ToDictionary(job => job.Id, job => job.After);
        IEnumerable<LinkEntry> Lost(string id) => (links.GetValueOrDefault(id) ?? [])
            .Concat(was.Waiting.GetValueOrDefault(id, []).Select(leader => new LinkEntry(leader)))
            .Where(link => back.Contains(link.Id));
        ProblemDocument With(Func<ActivityEntry, ActivityEntry> suit, Func<LinkEntry, LinkEntry> link) => document with
        {
            Activities =
            [
                .. document.Activities.Select(job => job with { After = [.. job.After, .. Lost(job.Id).Select(link)] }),
                .. returning.Select(job => suit(Suited(job, document, now.DoseUnit)) with
                {
                    After = [.. job.After.Where(each => open.Contains(each.Id) || back.Contains(each.Id)).Select(link)],
                }),
            ],
        };

        // Whatever else has changed since, the site must stay valid: the jobs then come back in their order, but without their finer rules.
        static LinkEntry Plain(LinkEntry link) => new(link.Id, link.Lag) { Type = link.Type };
        ProblemDocument[] tries = [With(job => job, link => link), With(job => job, Plain), With(Bare, Plain)];
        var valid = returning.Count == 0 ? tries[0] : tries.FirstOrDefault(IsValid, tries[^1]);
        return site.With(valid, DateOnly.FromDateTime(was.Start));
    }

    private static ProblemDocument WithLeftovers(ProblemDocument site, WeekSummary was, WeekSummary now)
    {
        int Gained(string id) => now.Stocks.GetValueOrDefault(id) - was.Stocks.GetValueOrDefault(id);
        EquipmentEntry Piece(EquipmentEntry piece) => piece.Family == was.Families.GetValueOrDefault(piece.Id)
            ? piece with { Family = now.Families.GetValueOrDefault(piece.Id, piece.Family) }
            : piece;
        return site with
        {
            Supplies = [.. site.Supplies.Select(supply => supply with { Amount = Math.Max(0, supply.Amount + Gained(supply.Id)) })],
            Equipment = [.. site.Equipment.Select(Piece)],
        };
    }

    private static bool IsValid(ProblemDocument document)
    {
        try
        {
            ProblemFile.From(document);
            return true;
        }
        catch (InvalidFileException)
        {
            return false;
        }
    }

    // Equipment that has since become a batch oven takes no work that can pause.
    private static ActivityEntry Bare(ActivityEntry job) =>
        job with { Preemption = Preemption.None, Held = [], MinStretch = 0, PinnedTechnicians = [] };

    // The site may have lost people, equipment or calendars since, and may count doses in another unit.
    private static ActivityEntry Suited(ActivityEntry job, ProblemDocument site, string? unit)
    {
        var hasLeft = FormerPeople.NotIn(site);
        var things = site.Equipment.Select(piece => piece.Id).Concat(site.Supplies.Select(supply => supply.Id)).ToHashSet();
        Dictionary<string, int> Known(IReadOnlyDictionary<string, int> uses) => uses.Where(use => things.Contains(use.Key)).ToDictionary();
        return job.WithoutPeople(hasLeft) with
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
