using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Formats.Conversion;

namespace Fermata.Board.Editing;

/// <summary>People's qualifications and their limits for spans of time, as the next plan has them.</summary>
/// <param name="done">Up to when the old schedule is taken as done.</param>
/// <param name="start">The period of the old plan that is the new one's first.</param>
internal sealed class CarriedPeople(Snapshot plan, CarriedProgress old, int done, int start)
{
    private readonly PlanClock? clock = plan.File.Clock;
    private readonly RecordTimes times = new(plan.File.Clock);
    private readonly int dosePlaces = Doses.PlacesOfTotals(old.Problem, least: 6);

    private readonly ILookup<string, (decimal Rate, int Start, int End)> stints = (
        from activity in old.Problem.Activities
        from segment in old.Work.GetValueOrDefault(activity.Id)?.Segments ?? []
        from person in segment.Technicians
        select (person, Stint: (activity.Dose, segment.Start, segment.End))).ToLookup(each => each.person, each => each.Stint);

    /// <summary>Whether a limit on dose that has no dates goes on from the old plan, or starts afresh.</summary>
    public bool TakesOffDoses { get; init; }

    /// <summary>An entry's own rows. For a number of people these have no work to count, so see <see cref="WithEachOfThem"/>.</summary>
    public TechnicianEntry Carry(TechnicianEntry entry) => entry with
    {
        Limits = LimitsOf(entry),
        Qualifications = [.. entry.Qualifications.Select(held => held with { From = Shifted(held.From), Until = Shifted(held.Until) })],
    };

    /// <summary>Gives each of a number of people what they themselves have used.</summary>
    /// <param name="group">As the old plan has it.</param>
    public ProblemDocument WithEachOfThem(ProblemDocument next, TechnicianEntry group) =>
        group.People().Where(person => stints.Contains(person.Id)).Aggregate(next, (document, person) =>
        {
            // Max dose is the same for all of them, so what one of them has taken of it becomes a limit of their own.
            var whole = new LimitEntry { Dose = person.MaxDose };
            var needsWhole = TakesOffDoses && person.MaxDose is not null && DoseIn(person.Id, new(0, done)) > 0
                && !person.Limits.Any(limit => IsOpenEnded(limit) && limit.Dose == person.MaxDose);
            var limits = LimitsOf(needsWhole ? person with { Limits = [.. person.Limits, whole] } : person);
            return document.ChangeTechnician(person.Id, entry => entry with { Limits = limits });
        });

    public static bool IsDoseInAll(LimitEntry limit) => limit.Dose is not null && IsOpenEnded(limit);

    private static bool IsOpenEnded(LimitEntry limit) => limit is { Per: LimitSpan.Once, From: null, To: null };

    private static LimitEntry Unused(LimitEntry limit) => limit with { UsedDose = 0, UsedWork = 0 };

    // Dates keep their meaning in the new plan, and period numbers do not.
    private TimeValue? Shifted(TimeValue? time) => time is { Form: TimeForm.Period } number ? number.Period - start : time;

    private List<LimitEntry> LimitsOf(TechnicianEntry person) => [.. person.Limits.Select(limit => Carry(limit, person.Id)).OfType<LimitEntry>()];

    private LimitEntry? Carry(LimitEntry limit, string person)
    {
        if (limit.Per != LimitSpan.Once)
        {
            var from = FirstPeriod(limit.Per, person);
            return Adding(from <= 0 ? limit : Unused(limit), person, from);
        }

        if (IsOpenEnded(limit))
        {
            return limit.Dose is not null && TakesOffDoses ? Adding(limit, person, 0) : limit;
        }

        if (limit.To is { } to && times.End(new(to, IsTap: false)) <= start)
        {
            // A plan without dates starts again from period 0, with the same hours and so with the same limits.
            return clock is null ? Unused(limit) : null;
        }

        var used = Adding(limit, person, limit.From is { } first ? times.Down(first) : 0);
        return used with { From = Shifted(limit.From) is { Form: TimeForm.Period, Period: <= 0 } ? 0 : Shifted(limit.From), To = Shifted(limit.To) };
    }

    /// <summary>When the day, week, month, year or shift begins in which the new plan starts.</summary>
    private int FirstPeriod(LimitSpan per, string person)
    {
        if (per == LimitSpan.Shift || clock is null)
        {
            // Duty is cut off at the horizon, so a shift that ends there may go on.
            var duty = Spans.Merge(old.Problem.Technicians.FirstOrDefault(each => each.Id == person)?.Duty ?? []);
            bool GoesOn(PeriodSpan shift) => shift.End > start || (shift.End == start && start == old.Problem.Settings.Horizon);
            return duty.Where(shift => clock is not null && shift.Start < start && GoesOn(shift)).Select(shift => shift.Start).FirstOrDefault(start);
        }

        return (int)(clock.Read(LimitBuilder.FirstDay(per, clock.At(start).Date)).Earlier / 60 / clock.PeriodMinutes);
    }

    private LimitEntry Adding(LimitEntry limit, string person, int from)
    {
        var span = new PeriodSpan(from, done);
        if (limit.Dose is not null)
        {
            return limit with { UsedDose = limit.UsedDose + DoseIn(person, span) };
        }

        var worked = stints[person].Sum(stint => span.Overlap(stint.Start, stint.End));
        return worked == 0 ? limit : limit with { UsedWork = times.LengthOf(times.Periods(limit.UsedWork) + worked) };
    }

    // Rounded up, so that the two plans together never allow more than the limit.
    private decimal DoseIn(string person, PeriodSpan span) => decimal.Round(
        old.Problem.Settings.DoseOf(stints[person].Sum(stint => stint.Rate * span.Overlap(stint.Start, stint.End))),
        dosePlaces,
        MidpointRounding.ToPositiveInfinity);
}
