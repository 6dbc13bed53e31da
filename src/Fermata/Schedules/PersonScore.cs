namespace Fermata.Schedules;

/// <summary>What a schedule asks of one person, in periods.</summary>
/// <param name="Duty">Until the schedule ends, overtime included.</param>
/// <param name="Overtime">Work in their overtime, or on duty besides their shift.</param>
internal sealed record PersonScore(Technician Person, long Work, long Duty, decimal Dose, long Overtime, long Nights, long Weekends)
{
    /// <summary>The percentage of their duty that they work.</summary>
    public double Load => 100.0 * Work / Math.Max(1, Duty);

    /// <summary>The same with their work and duty before this plan, which is what an even load compares.</summary>
    public double OverallLoad => 100.0 * (Person.Earlier.Work + Work) / Math.Max(1, Person.Earlier.Duty + Duty);

    public bool HasEarlierWeeks => Person.Earlier.Duty > 0;

    public static List<PersonScore> OfAll(Problem problem, List<(Activity Activity, ScheduledActivity Work)> placed)
    {
        var usage = new Usage(problem.Settings, placed);
        var end = placed.Select(each => each.Work.End).DefaultIfEmpty().Max();
        var stints = placed.SelectMany(each => each.Work.Segments)
            .SelectMany(segment => segment.Technicians.Distinct(), (segment, id) => (Id: id, Segment: segment))
            .ToLookup(stint => stint.Id, stint => stint.Segment);
        return [.. problem.Technicians.Select(person =>
        {
            var duty = Until(end, person.Duty);
            long WorkIn(OpenSpans spans) => stints[person.Id].Sum(stint => spans.Between(stint.Start, stint.End));
            var overtime = person.Overtime.Count == 0 ? 0 : WorkIn(duty) - WorkIn(Until(end, person.Available));
            return new PersonScore(
                person,
                usage.Work(person.Id),
                duty.Between(0, end),
                usage.Dose(person.Id),
                overtime + WorkIn(Until(end, person.Unsocial.Extra)),
                WorkIn(Until(end, person.Unsocial.Nights)),
                WorkIn(Until(end, person.Unsocial.Weekends)));
        })];
    }

    // Without a horizon, shifts are written out for years.
    private static OpenSpans Until(int end, IReadOnlyList<PeriodSpan>? spans) => new(spans?.Where(span => span.Start < end));
}
