using Fermata.Schedules;

namespace Fermata.Formats.Results;

/// <summary>Where each activity stands in a schedule, in the light of the problem's progress. The summaries count from this.</summary>
internal sealed class Standing
{
    private int? end;

    public Standing(Problem problem, Schedule schedule)
    {
        (Problem, Now) = (problem, Math.Max(problem.Now, schedule.Now));
        var actuals = new Actuals(problem, schedule, Now);
        var work = Change.ById(actuals.Schedule);
        var reasons = schedule.LeftOut.DistinctBy(entry => entry.Id).ToDictionary(entry => entry.Id, entry => entry.Reason);
        In = WholeWork.Of(actuals);
        LeftOut = [.. actuals.Problem.Activities.Where(activity => !work.ContainsKey(activity.Id))
            .OrderBy(activity => activity.Priority).ThenBy(activity => activity.Due ?? int.MaxValue)
            .Select(activity => new LeftOutWork(activity, reasons.GetValueOrDefault(activity.Id, "")))];
    }

    public Problem Problem { get; }

    /// <summary>The later of the problem's and the schedule's.</summary>
    public int Now { get; }

    /// <summary>The activities that are done or planned, as their modes and progress make them, in the problem's order.</summary>
    public IReadOnlyList<(Activity Activity, ScheduledActivity Work)> In { get; }

    /// <summary>By priority, and then by due time.</summary>
    public IReadOnlyList<LeftOutWork> LeftOut { get; }

    /// <summary>When the last work ends.</summary>
    public int End => end ??= In.Select(entry => entry.Work.End).DefaultIfEmpty().Max();

    /// <summary>Its changeovers, journeys, batches, limits and qualifications.</summary>
    public SiteSummary Site => field ??= new(this);

    public long Penalty => In.Sum(entry => entry.Activity.CostOfEnding(entry.Work.End)) + LeftOut.Sum(work => work.Activity.CostOfLeavingOut(Problem.Settings.Horizon ?? 0));

    private ILookup<string, Spell> Stints => field ??= (
        from entry in In
        from segment in entry.Work.Segments
        where segment.End > segment.Start
        from id in segment.Technicians.Distinct()
        orderby segment.Start
        select (Id: id, Spell: new Spell(entry.Activity, segment.Start, segment.End))).ToLookup(seat => seat.Id, seat => seat.Spell);

    /// <summary>Someone's work, earliest first.</summary>
    public IEnumerable<Spell> StintsOf(Technician person) => Stints[person.Id];

    /// <summary>A length that may be a sum over many activities: "1,250h", or periods without dates.</summary>
    public string Hours(long periods) => Problem.Settings.PeriodMinutes is { } minutes
        ? FormattableString.Invariant($"{periods * minutes / 60.0:#,0.##}h")
        : FormattableString.Invariant($"{periods:N0} {(periods == 1 ? "period" : "periods")}");

    /// <summary>"3 jobs, 14h".</summary>
    public string Words(WorkTally tally) => tally.Jobs == 0 ? "none" : $"{Phrases.Count(tally.Jobs, "job")}, {Hours(tally.Periods)}";

    /// <summary>A due time in words. Unlike other times, it may lie before the plan's start.</summary>
    public string Due(int period) => Problem.Settings.TimeLabels is PlanClock clock ? clock.Date(period) : Problem.Settings.Labels.Moment(period);
}

/// <summary>One person's work on one segment of an activity.</summary>
internal sealed record Spell(Activity Activity, int Start, int End);

/// <summary>An activity that a schedule does not do. The reason is empty if the schedule gives none.</summary>
internal sealed record LeftOutWork(Activity Activity, string Reason)
{
    /// <summary>Its shortest duration.</summary>
    public int Periods => Activity.Ways().Min(way => way.Duration);
}

/// <summary>Some activities, and the sum of their durations, whatever the size of their crews.</summary>
internal readonly record struct WorkTally(int Jobs, long Periods)
{
    public static WorkTally Of(IEnumerable<int> durations) => durations.Aggregate(default(WorkTally), (sum, duration) => new(sum.Jobs + 1, sum.Periods + duration));
}
