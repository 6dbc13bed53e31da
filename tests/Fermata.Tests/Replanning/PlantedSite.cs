using Fermata.Primitives;
using Fermata.Problems;
using Fermata.Schedules;

namespace Fermata.Tests.Replanning;

/// <summary>Adds a site's rules to a problem, each as tight as it can be or nearly so, in such a way that a known schedule still holds.</summary>
internal sealed class PlantedSite
{
    private const int Day = 12;

    private static readonly string[] Labels = ["red", "blue", "white"];

    private readonly Schedule schedule;
    private readonly Dictionary<string, ScheduledActivity> work;
    private readonly Rng rng;

    public PlantedSite(Problem plain, Schedule schedule, int seed)
    {
        (this.schedule, work, rng) = (schedule, Change.ById(schedule), new Rng(seed, 27));
        Problem = plain.With(plain.Activities.Select(Labelled));
        Try(activities: Problem.Activities.Select(Baked), equipment: [.. Problem.Equipment, new("oven", 4) { Batch = true }]);
        foreach (var (from, to) in Labels.SelectMany(_ => Labels, (from, to) => (from, to)))
        {
            foreach (var id in Problem.Equipment.Where(piece => piece.Batch || piece.Capacity == 1).Select(piece => piece.Id).ToList())
            {
                var row = new Changeover(from, to, rng.Between(1, 3)) { During = rng.Chance(0.2) ? Problem.Settings.Calendars[0].Id : null };
                Try(equipment: Problem.Equipment.Select(piece => piece.Id == id ? piece with { Changeovers = [.. piece.Changeovers, row] } : piece));
            }

            Try(settings: Problem.Settings with { Travel = [.. Problem.Settings.Travel, new(from, to, rng.Between(1, 3))] });
            Try(settings: Problem.Settings with { Apart = [.. Problem.Settings.Apart, new(from, to) { SamePlace = rng.Chance(0.3) }] });
        }

        foreach (var id in Problem.Technicians.Select(person => person.Id).ToList())
        {
            Try(staff: Problem.Technicians.Select(person => person.Id == id ? Dated(person) : person));
            Try(staff: Problem.Technicians.Select(person => person.Id == id && rng.Chance(0.5) ? Limited(person) : person));
        }
    }

    public Problem Problem { get; private set; }

    private void Try(
        IEnumerable<Activity>? activities = null,
        IEnumerable<Technician>? staff = null,
        IEnumerable<Equipment>? equipment = null,
        ProblemSettings? settings = null)
    {
        var changed = new Problem(
            activities ?? Problem.Activities, staff ?? Problem.Technicians, equipment ?? Problem.Equipment, settings ?? Problem.Settings);
        Problem = Checker.Check(changed, schedule).Count == 0 ? changed : Problem;
    }

    private string? Draw(double chance) => rng.Chance(chance) ? Labels[rng.Next(Labels.Length)] : null;

    private Activity Labelled(Activity activity) => activity with
    {
        Family = Draw(0.8),
        Place = Draw(0.7),
        Tags = Draw(0.5) is { } tag ? [tag] : [],
        Routine = !activity.Optional && rng.Chance(0.1) ? new RoutineRun(activity.Id, work[activity.Id].Start + rng.Next(Day)) : null,
    };

    // Unbreakable work that starts with a day goes into the oven, unless it would still be there on the next.
    private Activity Baked(Activity activity) =>
        activity is { Preemption: Preemption.None, Modes.Count: 0 } && work.TryGetValue(activity.Id, out var planned) && IsFirstOfItsDay(planned)
            ? activity with { Family = "red", Equipment = activity.Equipment.Append(new("oven", 1)).ToDictionary() }
            : activity;

    private bool IsFirstOfItsDay(ScheduledActivity planned) => planned.Start / Day == (planned.End - 1) / Day
        && !work.Values.Any(other => other.Start / Day == planned.Start / Day && other.Start < planned.Start);

    private IEnumerable<(Activity Activity, Segment Segment)> StintsOf(Technician person) =>
        from activity in Problem.InModesOf(schedule).Activities
        from segment in work.GetValueOrDefault(activity.Id)?.Segments ?? []
        where segment.Technicians.Contains(person.Id)
        select (activity, segment);

    private Technician Dated(Technician person)
    {
        var dated = person.Skills.Where(_ => rng.Chance(0.5)).ToList();
        int LastUse(string skill) =>
            StintsOf(person).Where(stint => stint.Activity.Skills.ContainsKey(skill)).Select(stint => stint.Segment.End).DefaultIfEmpty().Max();
        return person with
        {
            Skills = [.. person.Skills.Except(dated)],
            Qualifications = [.. dated
                .Select(skill => new Qualification(skill) { Level = rng.Between(1, 2), Until = LastUse(skill) + rng.Next(Day) })],
        };
    }

    private Technician Limited(Technician person)
    {
        var doses = new RunningTotal(StintsOf(person).Select(stint => (stint.Segment.Start, stint.Segment.End, stint.Activity.Dose)));
        var days = Enumerable.Range(0, 1 + (2 * schedule.Makespan / Day)).Select(day => new PersonalLimit(day * Day, (day + 1) * Day)).ToList();
        var most = days.Max(day => doses.Between(day.From, day.To)) + rng.Next(3);
        return person with { Limits = [.. days.Select(day => day with { Dose = most })] };
    }
}
