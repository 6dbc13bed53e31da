using Fermata.Schedules;

namespace Fermata.Formats.Results;

/// <summary>
/// The scorecard as every summary, report and page shows it. A row is there only if the plan uses what it measures,
/// so a simple plan has few or none.
/// </summary>
internal sealed class ScoreRows
{
    public const string CostKey = "cost";

    private static readonly (string, string) Counted = ("fewer", "more");
    private static readonly (string, string) Lasting = ("shorter", "longer");

    private readonly Scorecard card;
    private readonly Problem problem;

    private ScoreRows(Scorecard card) => (this.card, problem) = (card, card.Problem);

    public static IReadOnlyList<ScoreRow> Of(Problem problem, Schedule schedule) => Of(Scorecard.Of(problem, schedule));

    public static IReadOnlyList<ScoreRow> Of(Scorecard card)
    {
        var rows = new ScoreRows(card);
        return [.. rows.Cost(), .. rows.Dose(), .. rows.UnsocialWork(), .. rows.Load(), .. rows.Urgency(), .. rows.Orders(), .. rows.Crews()];
    }

    /// <summary>The rows that both have, and in which they differ.</summary>
    public static IReadOnlyList<ScoreChange> Changes(IReadOnlyList<ScoreRow> before, IReadOnlyList<ScoreRow> after) =>
    [
        .. after.Join(before, row => row.Key, row => row.Key, (now, was) => now.ChangeFrom(was) is { } words ? new ScoreChange(was, now, words) : null)
            .OfType<ScoreChange>(),
    ];

    /// <summary>An amount of money, with its cents if it has any: "1,200.50".</summary>
    public static string Money(decimal amount) =>
        amount.ToString(decimal.Round(amount, 2) % 1 == 0 ? "#,0" : "#,0.00", CultureInfo.InvariantCulture);

    /// <summary>A bound on the cost, rounded down so that it stays true.</summary>
    public static string Bound(decimal least) => Money(decimal.Round(least, 2, MidpointRounding.ToNegativeInfinity));

    private static string Tenths(decimal number) => number.ToString("#,0.#", CultureInfo.InvariantCulture);

    private static string LoadOf(PersonScore score) => FormattableString.Invariant($"{Names.Name(score.Person)} {score.OverallLoad:0}%");

    private IEnumerable<ScoreRow> Cost()
    {
        if (card.Cost is not { } cost)
        {
            yield break;
        }

        (string Name, decimal Amount)[] all =
            [("people", cost.Labour), ("overtime", cost.Overtime), ("equipment", cost.Equipment), ("fixed", cost.Fixed), ("time", cost.Time)];
        var parts = all.Where(part => part.Amount > 0).Select(part => $"{part.Name} {Money(part.Amount)}").ToList();
        yield return new(CostKey, "Cost", cost.Total, Money) { Detail = parts.Count > 1 ? string.Join(", ", parts) : "" };
    }

    private IEnumerable<ScoreRow> Dose()
    {
        if (!problem.Activities.Any(activity => activity.Dose > 0 || activity.Modes.Any(mode => mode.Dose > 0)))
        {
            yield break;
        }

        var places = Doses.PlacesOfTotals(problem, least: 4);
        yield return new("dose", "Total dose", decimal.Round(card.Dose, places), problem.Settings.DoseText);
        var person = card.MostDosed?.Person;
        var limit = person?.MaxDose is { } most ? $", whose limit is {problem.Settings.DoseText(most)}" : "";
        yield return new("highestDose", "Highest dose", decimal.Round(card.HighestDose, places), problem.Settings.DoseText)
        {
            Detail = person is null ? "" : Names.Name(person) + limit,
        };
    }

    private IEnumerable<ScoreRow> UnsocialWork()
    {
        if (problem.Technicians.Any(person => person.Overtime.Count > 0 || person.Unsocial.Extra.Count > 0))
        {
            yield return Hours("overtime", "Overtime", score => score.Overtime);
        }

        if (problem.Technicians.Any(person => person.Unsocial.Nights.Count > 0))
        {
            yield return Hours("nightWork", "Night work", score => score.Nights);
        }

        if (problem.Technicians.Any(person => person.Unsocial.Weekends.Count > 0))
        {
            yield return Hours("weekendWork", "Weekend work", score => score.Weekends);
        }
    }

    private IEnumerable<ScoreRow> Load()
    {
        if (card.WidestLoadGap is { } gap)
        {
            var busy = gap.HasEarlierWeeks ? "busy over this plan and earlier weeks" : "busy";
            yield return new("loadSpread", "Uneven load", card.LoadSpread, points => Phrases.Count((int)points, "point"))
            {
                Text = card.LoadSpread == 0 ? "none" : Phrases.Count(card.LoadSpread, "point"),
                Detail = card.LoadSpread == 0 ? "" : $"{LoadOf(gap.Busiest)} and {LoadOf(gap.Idlest)} {busy}, with the same skills",
            };
        }
    }

    private IEnumerable<ScoreRow> Urgency()
    {
        if (card.LastUrgentEnd is { } end)
        {
            yield return new("urgentEnd", "Urgent work", InHours(end), Time)
            {
                Text = $"done by {problem.Settings.Labels.Moment(end)}",
                Detail = "priority 1 and 2",
                Directions = ("earlier", "later"),
            };
        }
    }

    private IEnumerable<ScoreRow> Orders()
    {
        if (card.LongestOrder is not { } longest)
        {
            yield break;
        }

        if (card.Orders.Count > 1)
        {
            var mean = decimal.Round(InHours(card.OrderSpan) / card.Orders.Count, 1);
            var people = Tenths((decimal)card.OrderPeople / card.Orders.Count);
            yield return new("orderSpan", "Orders open", mean, Time)
            {
                Text = $"{Time(mean)} on average",
                Detail = card.OrderPeople == 0 ? "" : $"{people} {(people == "1" ? "person" : "people")} an order",
                Directions = Lasting,
            };
        }

        yield return new("longestOrder", "Longest open", InHours(longest.Span), Time) { Detail = Names.Plain(longest.Id), Directions = Lasting };
    }

    private IEnumerable<ScoreRow> Crews()
    {
        var maySplit = problem.Activities.Any(activity => activity.Preemption != Preemption.None);
        if ((maySplit && problem.Technicians.Count > 1) || card.HandOvers > 0)
        {
            yield return new("handOvers", "Hand-overs", card.HandOvers, Phrases.Number) { Directions = Counted };
        }

        if (maySplit || card.Pauses > 0)
        {
            var slivers = card.Slivers == 0 ? "" : $"{Phrases.Count(card.Slivers, "piece")} of under an hour";
            yield return new("pauses", "Pauses", card.Pauses, Phrases.Number) { Detail = slivers, Directions = Counted };
        }

        if (problem.Activities.Any(activity => activity.Prefer.Count > 0))
        {
            yield return new("notPreferred", "Stand-ins", InHours(card.NotPreferred), Time)
            {
                Text = card.NotPreferred == 0 ? "none" : Time(InHours(card.NotPreferred)),
                Detail = card.NotPreferred == 0 ? "" : "work by others than the preferred people",
            };
        }
    }

    private ScoreRow Hours(string key, string label, Func<PersonScore, long> periods)
    {
        var people = card.People.Where(score => periods(score) > 0).OrderByDescending(periods).ToList();
        var total = InHours(people.Sum(periods));
        return new(key, label, total, Time)
        {
            Text = total == 0 ? "none" : Time(total),
            Detail = people switch
            {
                [] => "",
                [var only] => Names.Name(only.Person),
                [var first, ..] => $"{people.Count} people; {Names.Name(first.Person)} has the most, {Time(InHours(periods(first)))}",
            },
        };
    }

    private decimal InHours(long periods) => decimal.Round(periods * (problem.Settings.PeriodMinutes ?? 60) / 60m, 2);

    private string Time(decimal amount) => problem.Settings.PeriodMinutes is null
        ? $"{Phrases.Number(amount)} {(amount == 1 ? "period" : "periods")}"
        : $"{Phrases.Number(amount)}h";
}
