using Fermata.Conflicts;
using Fermata.Construction;
using Fermata.Insertion;
using Fermata.Model;
using Fermata.Primitives;
using Fermata.Replanning;
using Fermata.Simulation;
using Fermata.Tests.Solving;

namespace Fermata.Tests.Simulation;

/// <summary>Holds simulated runs to the checker, on random problems with every rule, some of them in the middle of their week.</summary>
public class PlaybackPropertyTests
{
    private const int RunsOfEach = 8;

    private static readonly int Seeds = 40 * int.Parse(Environment.GetEnvironmentVariable("FERMATA_TEST_SCALE") ?? "1", null);

    private static readonly Rule[] OnlyCounted = [Rule.Deadline, Rule.Horizon, Rule.MaxLag, Rule.Routine];

    private static readonly (Strain Strain, Rule[] Rules)[] Excuses =
    [
        (Strain.StayedOn | Strain.PastStatedHours, [Rule.Duty, Rule.Calendar, Rule.Preemption]),
        (Strain.PastStatedHours, [Rule.Precedence, Rule.Changeover]),
        (Strain.Unqualified, [Rule.Qualification]),
        (Strain.OverLimit, [Rule.MaxDose, Rule.MaxWork]),
        (Strain.Tied, [Rule.Precedence, Rule.Capacity, Rule.Batch, Rule.Changeover, Rule.CrewLink]),
    ];

    [Theory]
    [InlineData("plain")]
    [InlineData("time")]
    [InlineData("choices")]
    [InlineData("site")]
    [InlineData("progress")]
    public void Runs_keep_the_rules_and_without_a_spread_are_the_schedule(string kind)
    {
        var (played, unstrained) = (0, 0);
        foreach (var seed in Enumerable.Range(1, Seeds))
        {
            if (Case(kind, seed) is not var (problem, schedule))
            {
                continue;
            }

            var graph = OrderGraphBuilder.Build(problem, schedule);
            var lengths = new int[problem.Activities.Count];
            MonteCarlo.Draw(graph, seed, 0, lengths);
            var playback = new Playback(graph, StartPolicy.Planned);
            playback.Run(lengths);
            var moved = Words(schedule).Zip(Words(Stretches.ToSchedule(graph, playback.State)))
                .Where(job => job.First != job.Second).ToList();
            Assert.True(moved.Count == 0
                && playback.State.Strain == Strain.None, $"Seed {seed}: {playback.State.Strain} {string.Join('\n', moved)}");

            var spread = problem.Settings with { Spread = new DurationSpread(-60, 80) };
            graph = OrderGraphBuilder.Build(new Problem(problem.Activities, problem.Technicians, problem.Equipment, spread), schedule);
            Playback[] policies = [new(graph, StartPolicy.Planned), new(graph, StartPolicy.Early)];
            for (var run = 0; run < RunsOfEach; run++)
            {
                MonteCarlo.Draw(graph, seed, run, lengths);
                playback = policies[run % 2];
                playback.Run(lengths);
                var faults = Faults(problem, graph, playback.State, lengths);
                Assert.True(faults.Count == 0, $"Seed {seed}, run {run}: {faults.FirstOrDefault()}");
                (played, unstrained) = (played + 1, unstrained + (playback.State.Strain == Strain.None ? 1 : 0));
            }
        }

        Assert.True(played >= Seeds * RunsOfEach / 4 && 4 * unstrained >= played, $"Only {unstrained} of {played} runs needed no excuse.");
    }

    private static (Problem, Schedule)? Case(string kind, int seed)
    {
        var problem = kind switch
        {
            "plain" => TinyProblems.Medium(seed),
            "time" => TimeRuleProblems.Medium(seed),
            "choices" => ChoiceProblems.Medium(seed),
            _ => SiteProblems.Medium(seed),
        };
        var schedule = FirstScheduleOf(problem);
        if (kind == "progress" && schedule is not null)
        {
            var now = Math.Max(1, schedule.Makespan / 3);
            problem = BacklogProblems.WithProgress(problem, schedule, now, new Rng(seed));
            var history = new History(problem, schedule, now);
            schedule = history.Conflict is null && FirstScheduleOf(history.Rest) is { } rest ? history.FollowedBy(rest) : null;
        }

        return schedule is null || Simulator.Obstacles(problem, schedule).Count > 0 ? null : (problem, schedule);
    }

    // A search would spend most of this test's time on the problems that have no schedule.
    private static Schedule? FirstScheduleOf(Problem problem)
    {
        var (instance, _, conflict) = Presolve.Run(problem);
        var placer = new Placer(instance);
        var built = conflict is null
            ? FirstSchedule.Build(instance, FirstSchedule.Urgency(instance, placer), placer, new Rng(1), Budget.Unlimited)
            : null;
        return built is not null && FirstSchedule.IsValid(instance, built) ? new Solution(built).ToSchedule(problem, instance) : null;
    }

    private static IEnumerable<string> Words(Schedule schedule) => schedule.Activities.Select(work => $"{work.Id} {work.Mode} "
        + string.Join(" ", work.Segments.Where(segment => segment.End > schedule.Now).SelectMany(segment =>
            Enumerable.Range(segment.Start, Math.Max(1, segment.End - segment.Start)).Where(period => period >= schedule.Now)
                .Select(period => $"{period}:{string.Join('+', segment.Technicians.Order())}"))));

    private static List<Violation> Faults(Problem problem, OrderGraph graph, RunState state, int[] lengths)
    {
        var jobs = graph.Jobs.Where(job => job.Duration.Likeliest > 0).ToDictionary(job => job.Activity.Id);
        Activity Drawn(Activity activity)
        {
            activity = activity with { Pin = activity.Pin is { } pin ? pin with { Start = null } : null };
            if (!jobs.TryGetValue(activity.Id, out var job))
            {
                return activity;
            }

            var duration = lengths[job.Index] + job.Steps.Where(step => step.Kind == StepKind.Past).Sum(step => step.PlannedLength);
            return activity.Progress is { } progress
                ? activity with { Progress = progress with { Remaining = lengths[job.Index] } }
                : activity with
                {
                    Duration = activity.Modes.Count > 0 ? activity.Duration : duration,
                    Modes = [.. activity.Modes.Select(mode => mode.Id == job.Work.Mode ? mode with { Duration = duration } : mode)],
                };
        }

        var excused = Excuses.Where(excuse => (state.Strain & excuse.Strain) != 0).SelectMany(excuse => excuse.Rules).Concat(OnlyCounted);
        return [.. Checker.Check(problem.With(problem.Activities.Select(Drawn)), Stretches.ToSchedule(graph, state))
            .ExceptBy(excused, fault => fault.Rule)];
    }
}
