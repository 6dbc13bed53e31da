using Fermata.Primitives;

namespace Fermata.Tests.Solving;

/// <summary>
/// Adds one kind of rule to a problem that has only the paper's, in such a way that a known schedule still holds.
/// So that schedule's makespan can be reached with the rule too, and with no penalty.
/// </summary>
internal sealed class DressedWeek(Problem plain, Schedule schedule, int seed)
{
    private const double Share = 0.25;
    private const int Quarters = 4;

    private readonly Dictionary<string, ScheduledActivity> work = Change.ById(schedule);
    private readonly Rng rng = new(seed);

    public static string[] Rules { get; } = ["one lag", "lags", "keep", "pauses", "people", "modes", "due", "backlog", "quarters", "all"];

    /// <summary>The problem with one of the <see cref="Rules"/>, and the makespan that it can reach.</summary>
    public (Problem Problem, int Makespan) With(string rule) => rule switch
    {
        "quarters" => (InQuarters(), Quarters * schedule.Makespan),
        "all" => (Due(Modes(People(Pauses(Keep(Lags(plain, int.MaxValue)))))), schedule.Makespan),
        "one lag" => (Lags(plain, 1), schedule.Makespan),
        "lags" => (Lags(plain, int.MaxValue), schedule.Makespan),
        "keep" => (Keep(plain), schedule.Makespan),
        "pauses" => (Pauses(plain), schedule.Makespan),
        "people" => (People(plain), schedule.Makespan),
        "modes" => (Modes(plain), schedule.Makespan),
        "due" => (Due(plain), schedule.Makespan),
        "backlog" => (Backlog(), schedule.Makespan),
        _ => throw new ArgumentException($"There is no rule '{rule}'.", nameof(rule)),
    };

    private static Problem Relinked(Problem problem, Func<Activity, Link, Link> change) =>
        problem.With(problem.Activities.Select(activity => activity with { After = [.. activity.After.Select(link => change(activity, link))] }));

    private Problem Lags(Problem problem, int most) => Relinked(problem, (activity, link) =>
        rng.Chance(Share) && most-- > 0 ? link with { MaxLag = work[activity.Id].Start - work[link.Id].End + rng.Next(9) } : link);

    // A piece can be kept for only one successor.
    private Problem Keep(Problem problem)
    {
        var pieces = problem.Activities.ToDictionary(activity => activity.Id, activity => activity.Equipment.Keys.Take(1).ToList());
        return WhereItHolds(problem, activity => activity with
        {
            After = [.. activity.After.Select(link => link with { Keep = pieces.Remove(link.Id, out var piece) ? piece : [] })],
        });
    }

    private Problem Pauses(Problem problem) => WhereItHolds(problem, activity => activity.Preemption switch
    {
        Preemption.None => activity,
        _ when rng.Chance(0.5) => activity with { Preemption = Preemption.Breaks },
        _ => activity with { MinStretch = rng.Between(2, 3) },
    });

    private Problem People(Problem problem)
    {
        HashSet<string> Crew(string id) => [.. work[id].Segments.SelectMany(segment => segment.Technicians)];
        var dosed = Relinked(problem, (activity, link) => link with { Crew = Crew(activity.Id).Overlaps(Crew(link.Id)) ? CrewRule.Any : CrewRule.Different })
            .Activities.Select(activity => activity with { Dose = rng.Chance(Share) ? rng.Between(1, 4) : 0 }).ToList();
        decimal DoseOf(string person) => dosed.Sum(activity =>
            activity.Dose * work[activity.Id].Segments.Where(segment => segment.Technicians.Contains(person)).Sum(segment => segment.End - segment.Start));
        var limited = problem.Technicians.Select(person => person with { MaxDose = Math.Ceiling(1.2m * DoseOf(person.Id)) + 4 });
        return new Problem(dosed, limited, problem.Equipment, problem.Settings);
    }

    private Problem Modes(Problem problem) => problem.With(problem.Activities.Select(activity => !rng.Chance(Share) ? activity : activity with
    {
        Modes = [new Mode("usual"), new Mode("slow") { Duration = activity.Duration + rng.Between(1, 3) }],
    }));

    private Problem Due(Problem problem) => problem.With(problem.Activities.Select(activity =>
        rng.Chance(Share) ? activity with { Due = work[activity.Id].End + rng.Next(9), Priority = rng.Between(1, 5) } : activity));

    private Problem Backlog() => new(
        plain.Activities.Select(activity => activity with { Optional = true }), plain.Technicians, plain.Equipment, plain.Settings with { Horizon = schedule.Makespan });

    // One short job keeps the periods from simply being divided.
    private Problem InQuarters() => new(
        plain.Activities.Select(activity => activity with
        {
            Duration = Quarters * activity.Duration,
            Release = Quarters * activity.Release,
            Deadline = Quarters * activity.Deadline,
            After = [.. activity.After.Select(link => link with { Lag = Quarters * link.Lag })],
        }).Append(new Activity("signature", 1)),
        plain.Technicians.Select(person => person with { Available = person.Available?.Select(span => new PeriodSpan(Quarters * span.Start, Quarters * span.End)).ToList() }),
        plain.Equipment.Select(piece => piece with { Outages = [.. piece.Outages.Select(outage => outage with { From = Quarters * outage.From, To = Quarters * outage.To })] }),
        plain.Settings with { Horizon = Quarters * plain.Settings.Horizon });

    private Problem WhereItHolds(Problem problem, Func<Activity, Activity> change)
    {
        foreach (var activity in problem.Activities.Where(_ => rng.Chance(2 * Share)).ToList())
        {
            var changed = problem.With(problem.Activities.Select(each => each.Id == activity.Id ? change(each) : each));
            problem = Checker.Check(changed, schedule).Count == 0 ? changed : problem;
        }

        return problem;
    }
}
