using Fermata.Board.Editing;
using Fermata.Board.Plans;

namespace Fermata.Board.Sites;

/// <summary>An edit in one of a site's open plans, as a change to the site.</summary>
/// <param name="Before">The plan's <see cref="Window.Whole"/>.</param>
/// <param name="After">The same with the edit, and without period numbers.</param>
internal sealed record StandingEdit(Window Window, ProblemDocument Before, ProblemDocument After)
{
    private StandingData Site => Window.Site;

    /// <summary>The site with the edit.</summary>
    /// <exception cref="RefusedException">A site's plan cannot be changed so.</exception>
    public StandingData Apply(DateOnly today)
    {
        RequireHorizon();
        var (before, after) = (Before.WithoutUsed(), Shared(After.WithoutUsed(Before)));
        var changed = PlanPatch.Between(before, Window.WithSettingsOf(before, after)).Overrule(Site.Document);
        var hasLeft = FormerPeople.NotIn(changed);
        var removed = Site.Document.Activities.Select(job => job.Id).Except(changed.Activities.Select(job => job.Id)).ToHashSet();
        changed = Window.Without(changed, removed);
        changed = changed with { Activities = [.. changed.Activities.Select(job => job.WithoutPeople(hasLeft))] };

        // A new unit changes every dose, and no reading.
        var isConversion = Before.DoseUnit is not null && Before.DoseUnit != After.DoseUnit;
        var readings = isConversion ? Site.Readings : WithLaterFigures(UsedLimits.Read(Site.Readings, Before, After, Window.Ledger));
        return (Site with { Readings = readings, NotBefore = NotBefore(changed) }).With(changed, today);
    }

    /// <summary>The names of the jobs, equipment and people that it changes, but that the record or the plan before decides.</summary>
    /// <param name="whole">The plan's <see cref="Window.Whole"/> with the changed site.</param>
    public List<string> Overruled(ProblemDocument whole)
    {
        var again = PlanPatch.Between(Before with { Technicians = [] }, After with { Technicians = [] }).Overrule(whole);
        var difference = PlanPatch.Between(whole with { Technicians = [] }, again with { Technicians = [] });
        var (kept, wanted) = (PlanPatch.Read(difference.Before), PlanPatch.Read(difference.After));
        var families = whole.Equipment.ToDictionary(piece => piece.Id, piece => piece.Family);
        var loads = Before.People().Concat(whole.People()).Select(person => (person.Id, person.EarlierWork, person.EarlierDuty)).ToHashSet();
        IEnumerable<Entry> rows =
        [
            .. wanted.Activities,
            .. kept.Activities,
            .. wanted.Equipment.Where(piece => piece.Family != families.GetValueOrDefault(piece.Id)),
            .. After.People().Where(person => !loads.Contains((person.Id, person.EarlierWork, person.EarlierDuty))),
        ];
        return Before.DoseUnit != After.DoseUnit ? [] : [.. rows.Select(row => Names.Name(row.Id, row.Name)).Distinct()];
    }

    private void RequireHorizon()
    {
        if (After.Horizon is null)
        {
            throw new RefusedException("A site's plan needs its horizon, which says where it ends.");
        }
    }

    /// <summary>The edit without what only a later plan's own copy keeps.</summary>
    private ProblemDocument Shared(ProblemDocument after)
    {
        if (Window.Handed is null)
        {
            return after;
        }

        var had = Before.Activities.ToDictionary(job => job.Id);
        var stated = Site.Document.Activities.Select(job => job.Id).ToHashSet();
        ActivityEntry Job(ActivityEntry job) => had.GetValueOrDefault(job.Id) switch
        {
            null => job,
            var old when stated.Contains(job.Id) => Window.WithOwnFieldsOf(old, IsLaterRun(job) ? job with { LastDone = old.LastDone } : job),
            var old => old,
        };

        var amounts = Before.Supplies.ToDictionary(supply => supply.Id, supply => supply.Amount);
        var families = Before.Equipment.ToDictionary(piece => piece.Id, piece => piece.Family);
        return after with
        {
            Activities = [.. after.Activities.Select(Job)],
            Supplies = [.. after.Supplies.Select(supply => supply with { Amount = amounts.GetValueOrDefault(supply.Id, supply.Amount) })],
            Equipment = [.. after.Equipment.Select(piece => piece with { Family = families.GetValueOrDefault(piece.Id, piece.Family) })],
        };
    }

    private bool IsLaterRun(ActivityEntry job) => Window.Handed is not null && job.LastDone?.Local > Site.Document.Start();

    /// <summary>With the stocks and the last runs that the edit states, and that the plans before this one must not go by.</summary>
    private List<Reading> WithLaterFigures(List<Reading> readings)
    {
        var start = After.Start();
        var amounts = Before.Supplies.ToDictionary(supply => supply.Id, supply => supply.Amount);
        var stocks = After.Supplies.Where(supply => Window.Handed is not null && supply.Amount != amounts.GetValueOrDefault(supply.Id, supply.Amount))
            .Select(supply => new Reading(supply.Id, Reading.Stock, start, supply.Amount)).ToList();
        var lastRuns = Before.Activities.ToDictionary(job => job.Id, job => job.LastDone);
        var restated = After.Activities.Where(job => job.LastDone != lastRuns.GetValueOrDefault(job.Id, job.LastDone)).ToList();
        readings.RemoveAll(old => old.Figure == Reading.Stock && old.At == start && stocks.Exists(stock => stock.Of == old.Of));
        readings.RemoveAll(old => old.Figure == Reading.LastRun && old.At <= start && restated.Exists(job => job.Id == old.Of));
        var runs = restated.Where(IsLaterRun).Select(job => new Reading(job.Id, Reading.LastRun, job.LastDone?.Local ?? start));
        return [.. readings, .. stocks, .. runs];
    }

    private Dictionary<string, DateTime> NotBefore(ProblemDocument changed)
    {
        var wereRequired = Site.Document.Activities.Where(job => !job.Optional).Select(job => job.Id).ToHashSet();
        var starts = new Dictionary<string, DateTime>();
        foreach (var id in changed.Activities.Where(job => !job.Optional).Select(job => job.Id))
        {
            if (!wereRequired.Contains(id))
            {
                starts[id] = After.Start();
            }
            else if (Site.NotBefore.TryGetValue(id, out var start))
            {
                starts[id] = start;
            }
        }

        return starts;
    }
}
