using Fermata.Board.Plans;
using Fermata.Board.Reports;

namespace Fermata.Board.Privacy;

/// <summary>What <see cref="Redaction"/> takes out of a plan, as far as it is about one person, for that person to read.</summary>
/// <param name="Use">Their hours and doses against their limits; null while the plan has no valid schedule.</param>
/// <param name="Rates">What their time costs.</param>
/// <param name="DaysAway">The roster's days that have a reason for absence.</param>
internal sealed record OwnFigures(string Name, List<OwnFigure>? Use, List<OwnFigure> Rates, List<OwnFigure> DaysAway)
{
    /// <summary>Null if the plan has no such person.</summary>
    public static OwnFigures? Of(Snapshot plan, string? technician)
    {
        if (plan.Document.People().Find(each => each.Id == technician) is not { } person)
        {
            return null;
        }

        (string Label, decimal? Amount)[] rates = [("An hour", person.Cost), ("On top of that, in overtime", person.OvertimeCost)];
        var away = person.Roster.Where(day => day.Duty is not null && !plan.Document.Shifts.Any(shift => shift.Id == day.Duty))
            .OrderBy(day => day.Date.Local);
        return new OwnFigures(
            Names.Name(person.Id, person.Name),
            plan is { Fits: true, View: { } view } ? UseOf(new Allowances(view.Timetable, person.Id)) : null,
            [.. rates.Where(rate => rate.Amount is not null)
                .Select(rate => new OwnFigure(rate.Label, FormattableString.Invariant($"{rate.Amount:0.####}")))],
            [.. away.Select(day => new OwnFigure(day.Date.Local.ToString("ddd d MMM yyyy", CultureInfo.InvariantCulture), day.Duty ?? ""))]);
    }

    private static List<OwnFigure> UseOf(Allowances allowances) =>
    [
        .. allowances.People.Select(person => Figure("Work in this plan", person.Work)),
        .. allowances.People.Where(_ => allowances.HasDoses).Select(person => Figure("Dose in this plan", person.Dose)),
        .. allowances.ByDate.Select(limit => Figure(limit.Span, limit.Use)),
    ];

    private static OwnFigure Figure(string label, Allowance use) => new(label, use.Limit is null ? use.Used : $"{use.Used} of {use.Limit}");
}

internal sealed record OwnFigure(string Label, string Value);
