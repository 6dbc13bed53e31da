namespace Fermata.Schedules;

/// <summary>What a schedule costs, history included. Like the checker, it shares no logic with any solver.</summary>
/// <param name="Labour">People's work at their ordinary rates.</param>
/// <param name="Overtime">What overtime adds to that.</param>
/// <param name="Fixed">What activities and modes cost once.</param>
/// <param name="Time">The cost of the makespan.</param>
internal sealed record Costs(decimal Labour, decimal Overtime, decimal Equipment, decimal Fixed, decimal Time, decimal Total)
{
    /// <summary>A rate per hour over periods of 20 minutes has no last digit, so amounts are rounded to this many.</summary>
    public const int Places = 8;

    public static Costs Of(Problem problem, Schedule schedule)
    {
        var actuals = new Actuals(problem, schedule, Math.Max(problem.Now, schedule.Now));
        var work = Change.ById(actuals.Schedule);
        List<(Activity Activity, ScheduledActivity Work)> placed =
        [
            .. actuals.Problem.InModesOf(actuals.Schedule).Activities
                .Where(activity => work.GetValueOrDefault(activity.Id)?.Segments.Count > 0)
                .Select(activity => (activity, work[activity.Id])),
        ];
        var (labour, overtime) = RatesOfPeople(problem, placed);
        var rates = problem.Equipment.ToDictionary(piece => piece.Id, piece => piece.Cost ?? 0);
        var equipment = EquipmentChecks.ClaimsOf(placed, int.MinValue)
            .Sum(claim => rates[claim.Equipment] * claim.Units * ((long)claim.End - claim.Start));
        var time = (problem.Settings.TimeCost ?? 0) * actuals.Schedule.Makespan;
        var once = placed.Sum(each => each.Activity.Cost ?? 0);

        decimal Amount(decimal ratePeriods) => decimal.Round(ratePeriods * (problem.Settings.PeriodMinutes ?? 60) / 60, Places);
        return new(Amount(labour), Amount(overtime), Amount(equipment), once, Amount(time), once + Amount(labour + overtime + equipment + time));
    }

    // The sums of the rates over all periods of work.
    private static (decimal Labour, decimal Overtime) RatesOfPeople(Problem problem, List<(Activity Activity, ScheduledActivity Work)> placed)
    {
        var stints = placed.SelectMany(each => each.Work.Segments)
            .SelectMany(segment => segment.Technicians.Distinct(), (segment, id) => (Id: id, Segment: segment))
            .ToLookup(stint => stint.Id, stint => stint.Segment);
        var (labour, overtime) = (0m, 0m);
        foreach (var person in problem.Technicians)
        {
            var (duty, ordinary) = (new OpenSpans(person.Duty), new OpenSpans(person.Available));
            foreach (var stint in stints[person.Id])
            {
                labour += (person.Cost ?? 0) * ((long)stint.End - stint.Start);
                overtime += (person.OvertimeCost ?? 0) * (duty.Between(stint.Start, stint.End) - ordinary.Between(stint.Start, stint.End));
            }
        }

        return (labour, overtime);
    }
}
