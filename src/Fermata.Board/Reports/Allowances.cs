namespace Fermata.Board.Reports;

/// <summary>What a schedule takes of each person's hours and dose and of each supply, against what there is. History counts.</summary>
public sealed class Allowances
{
    /// <param name="timetable">A valid schedule.</param>
    /// <param name="only">The id of the one person whom it is to be about, without the supplies.</param>
    internal Allowances(Timetable timetable, string? only = null)
    {
        var (problem, usage) = (timetable.Problem, timetable.Usage);
        var people = problem.Technicians.Where(person => only is null || person.Id == only).ToList();
        var limits = timetable.Site.Limits.Where(use => only is null || use.Person.Id == only).ToList();
        var places = Doses.PlacesOfTotals(problem, least: 6);
        string Dose(decimal dose) => problem.Settings.DoseText(decimal.Round(dose, places));
        string Hours(decimal periods) => timetable.Length((int)Math.Min(Math.Ceiling(periods), int.MaxValue));
        HasDoses = people.Exists(person => person.MaxDose is not null || usage.Dose(person.Id) > 0);

        // A limit for each day would fill pages, so of those with the same amount only the fullest is kept.
        ByDate = [.. limits.Where(use => use.Taken > 0)
            .GroupBy(use => (use.Person.Id, use.IsDose, use.Allowed), (_, alike) => alike.OrderByDescending(use => use.Taken).First())
            .Select(use => (Names.Name(use.Person), SpanOf(use), Allowance.Of(use.Taken, use.Allowed, use.IsDose ? Dose : Hours)))];
        HasDosesByDate = limits.Exists(use => use is { IsDose: true, Taken: > 0 });
        People = !HasDoses && people.TrueForAll(person => person.MaxWork is null) ? [] : [.. people.Select(person => (
            Names.Name(person),
            Allowance.Of(usage.Work(person.Id), person.MaxWork, Hours),
            Allowance.Of(usage.Dose(person.Id), person.MaxDose, Dose) with { IsOver = usage.IsOverDose(person) }))];
        Supplies = [.. problem.Settings.Supplies.Where(_ => only is null)
            .Select(supply => (Names.Name(supply.Id, supply.Name), Allowance.Of(usage.Consumed(supply.Id), supply.Amount, Phrases.Number)))];
    }

    /// <summary>Nobody, unless the plan has a limit or a dose.</summary>
    internal List<(string Name, Allowance Work, Allowance Dose)> People { get; }

    internal List<(string Name, Allowance Use)> Supplies { get; }

    /// <summary>The limits for spans of time of which anything is used.</summary>
    internal List<(string Name, string Span, Allowance Use)> ByDate { get; }

    internal bool HasDoses { get; }

    /// <summary>Null if there is nothing to show.</summary>
    internal string? Heading => (People.Count + ByDate.Count > 0, HasDoses || HasDosesByDate, Supplies.Count > 0) switch
    {
        (true, true, true) => "Hours, doses and supplies",
        (true, true, false) => "Hours and doses",
        (true, false, true) => "Hours and supplies",
        (true, false, false) => "Hours",
        (false, _, var hasSupplies) => hasSupplies ? "Supplies" : null,
    };

    private bool HasDosesByDate { get; }

    private static string SpanOf(LimitUse use) => (use.IsDose ? "Dose " : "Work ") + use.Limit switch
    {
        { From: 0, To: >= Limits.Periods } => "in all",
        { To: >= Limits.Periods } => $"from {use.Settings.Labels.Moment(use.Limit.From)}",
        _ => use.When,
    };
}

/// <summary>An amount and its limit, in words.</summary>
/// <param name="Share">Of the limit, from 0 to 1; null without one.</param>
internal sealed record Allowance(string Used, string? Limit, double? Share, bool IsOver)
{
    public static Allowance Of(decimal used, decimal? limit, Func<decimal, string> words) => limit is { } most
        ? new(words(used), words(most), used >= most ? Math.Sign(used) : (double)used / (double)most, used > most)
        : new(words(used), null, null, false);
}
