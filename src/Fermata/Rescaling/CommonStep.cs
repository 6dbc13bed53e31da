namespace Fermata.Rescaling;

/// <summary>
/// Longer periods, where nearly all durations and hours of duty are multiples of one step, as whole
/// hours are in a plan of quarter hours.
/// </summary>
internal sealed class CommonStep(int step) : Timescale
{
    private const double LeastShare = 0.9;

    public override int Step => step;

    // Work that may pause could be packed more tightly in shorter periods.
    public override bool LosesNothing => false;

    /// <summary>The longest such step, if there is one.</summary>
    public static CommonStep? Of(Problem problem)
    {
        var durations = problem.Activities.SelectMany(activity => activity.Ways()).Select(way => way.Duration)
            .Where(duration => duration > 0).ToList();
        var hours = problem.Technicians.Select(person => person.Duty)
            .Concat(problem.Equipment.Select(piece => piece.Available))
            .Concat(problem.Settings.Calendars.Select(calendar => calendar.Available));
        var changes = hours.Distinct().SelectMany(spans => spans ?? []).SelectMany(span => new[] { span.Start, span.End }).ToList();

        // A step that nearly all share divides the median.
        var median = durations.Order().ElementAtOrDefault(durations.Count / 2);
        var steps = Enumerable.Range(2, Math.Max(0, median - 1)).Where(step => median % step == 0).Reverse();
        return steps.Where(step => IsShared(durations, step) && IsShared(changes, step)).Select(step => new CommonStep(step)).FirstOrDefault();
    }

    public override int StartOf(int period) => period * step;

    public override int Up(int time) => (int)Math.Ceiling(time / (double)step);

    public override int Down(int time) => time / step;

    private static bool IsShared(List<int> lengths, int step) => lengths.Count(length => length % step == 0) >= LeastShare * lengths.Count;
}
