using Fermata.Primitives;

namespace Fermata.Tests.Solving;

/// <summary>Seeded problems with costs and overtime on top of all the earlier rules. Two in three minimise the cost first.</summary>
internal static class CostProblems
{
    /// <summary>Within reach of <see cref="Enumeration"/>.</summary>
    public static Problem Tiny(int seed) => Add(
        (seed % 4) switch
        {
            0 => TinyProblems.Make(seed, activities: 3, technicians: 2 + (seed % 3), longest: 2, horizon: 7, strictness: 0.3),
            1 => TimeRuleProblems.Tiny(seed / 4),
            2 => ChoiceProblems.Tiny(seed / 4),
            _ => BacklogProblems.Tiny(seed / 4),
        },
        seed);

    public static Problem Medium(int seed) => Add(seed % 2 == 0 ? ChoiceProblems.Medium(seed) : BacklogProblems.Medium(seed), seed);

    private static Problem Add(Problem plain, int seed)
    {
        var rng = new Rng(seed, 97);
        decimal? Price(double chance, int most) => rng.Chance(chance) ? rng.Next(4 * most) / 4m : null;

        // Some of a person's hours become overtime, and some overtime lies in ordinary duty.
        Technician WithCosts(Technician person)
        {
            var duty = person.Available ?? [new PeriodSpan(0, plain.Settings.Horizon ?? 1000)];
            return !rng.Chance(0.6) ? person with { Cost = Price(0.8, 2) } : person with
            {
                Available = [.. duty.Select(span => span with { End = rng.Between(span.Start + 1, span.End) })],
                Overtime = [.. duty.Where(_ => rng.Chance(0.9))],
                Cost = Price(0.8, 5),
                OvertimeCost = Price(0.9, 5),
            };
        }

        return new Problem(
            plain.Activities.Select(activity => activity with
            {
                Cost = Price(0.3, 10),
                Modes = [.. activity.Modes.Select(mode => mode with { Cost = Price(0.6, 10) })],
            }),
            plain.Technicians.Select(WithCosts),
            plain.Equipment.Select(piece => piece with { Cost = Price(0.6, 3) }),
            plain.Settings with
            {
                Objective = seed % 3 == 0 ? Objective.Makespan : Objective.Cost,
                TimeCost = Price(0.4, 3),
                PeriodMinutes = rng.Chance(0.2) ? 20 : plain.Settings.PeriodMinutes,
            });
    }
}
