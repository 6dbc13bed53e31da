namespace Fermata.Explaining;

/// <summary>
/// Places one activity with nothing but the given people and equipment in its way. Links, supplies and limits
/// for the whole plan are the caller's to judge.
/// </summary>
internal sealed class LonePlacer
{
    private readonly Problem lone;
    private readonly Instance instance;

    /// <param name="activity">As its mode makes it.</param>
    /// <param name="end">No placement ends later.</param>
    public LonePlacer(Activity activity, IEnumerable<Technician> staff, IEnumerable<Equipment> equipment, ProblemSettings settings, int end)
    {
        lone = new Problem(
            [activity with { After = [], Consumes = Frozen.NoAmounts }],
            staff.Select(person => person with { MaxDose = null, MaxWork = null }),
            equipment,
            settings with { Supplies = [], Horizon = null });
        instance = Compiler.Compile(lone, end);
    }

    /// <summary>Its earliest placement within a span, if there is one.</summary>
    public ScheduledActivity? Find(int from, int until)
    {
        var booking = new Booking(instance.Staff.Words);
        var (timeline, job) = (Timeline.For(instance), instance.Jobs[0]);
        timeline.Clearance = timeline.Surroundings is { } surroundings ? new Clearance(surroundings, job, from) : null;
        return new Placer(instance).Find(timeline, job, from, until, 0, booking)
            ? new Solution([booking]).ToSchedule(lone, instance).Activities[0]
            : null;
    }
}
