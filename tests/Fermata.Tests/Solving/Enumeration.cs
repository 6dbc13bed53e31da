using Fermata.Problems;
using Fermata.Schedules;

namespace Fermata.Tests.Solving;

/// <summary>
/// The true optimum of a tiny problem under all the rules. It lists every way to do each activity, and tries every combination
/// with the checker as the judge, so it shares no code with the solvers. The checker has tests of its own, against answers worked out by hand.
/// </summary>
internal sealed class Enumeration(Problem problem, Schedule? earlier = null, int now = 0)
{
    private const int MostChecks = 4000;

    private readonly Problem[] firstFew = [.. problem.Activities.Select((_, index) => problem.With(problem.Activities.Take(index + 1)))];
    private readonly Actuals actuals = new(problem, earlier ?? new Schedule([]), now);
    private Figures? best;
    private int checks;

    /// <summary>A penalty and a cost up to these count as just that much, so what follows them decides among all that are as good.</summary>
    public (long Penalty, decimal Cost) GoodEnough { get; init; }

    /// <summary>Whether there were too many combinations, so that <see cref="Optimum"/> proved nothing.</summary>
    public bool GaveUp => checks > MostChecks;

    /// <summary>The least penalty, once <see cref="Optimum"/> has found a schedule.</summary>
    public long? Penalty => best?.Penalty;

    /// <summary>The cost that goes with the optimum; 0 where there are no costs.</summary>
    public decimal? Cost => best?.Cost;

    /// <summary>The best makespan at the least penalty, or null if there is no schedule. What the earlier schedule has before now stays. The problem needs a horizon.</summary>
    public int? Optimum()
    {
        // All candidates are counted before any is checked, so a problem with too many costs little.
        var counted = problem.Activities.Zip(actuals.Problem.Activities, Ways).ToList();
        if (GaveUp)
        {
            return null;
        }

        var ways = counted.ConvertAll(each => each.ToList());
        if (ways.TrueForAll(each => each.Count > 0))
        {
            Search(ways, []);
        }

        return best?.Makespan;
    }

    private void Search(List<List<ScheduledActivity>> ways, List<ScheduledActivity> chosen)
    {
        if (chosen.Count == ways.Count)
        {
            best = Rank(chosen);
            return;
        }

        foreach (var way in ways[chosen.Count].TakeWhile(_ => !GaveUp).Where(way => best is null || IsBetter(Rank([.. chosen, way]), best)))
        {
            if (chosen.Exists(other => SharesPerson(other, way)))
            {
                continue;
            }

            checks++;
            if (IsValid(firstFew[chosen.Count], [.. chosen, way]))
            {
                Search(ways, [.. chosen, way]);
            }
        }
    }

    private bool IsBetter(Figures one, Figures other) => InOrder(one).CompareTo(InOrder(other)) < 0;

    private (long, decimal, decimal) InOrder(Figures figures)
    {
        var (penalty, cost) = (Math.Max(figures.Penalty, GoodEnough.Penalty), Math.Max(figures.Cost, GoodEnough.Cost));
        return problem.Settings.Objective == Objective.Cost ? (penalty, cost, figures.Makespan) : (penalty, figures.Makespan, cost);
    }

    // The penalty as the rules state it. Work without segments is left out.
    private Figures Rank(List<ScheduledActivity> chosen) => new(
        actuals.Problem.Activities.Zip(chosen).Sum(pair => (long)Math.Pow(10, 5 - pair.First.Priority) * (pair.Second.Segments.Count > 0
            ? Math.Max(0, pair.Second.End - pair.First.Due ?? 0)
            : Math.Max(1, pair.First.Ways().Min(way => way.Duration)) + Math.Max(0, problem.Settings.Horizon - pair.First.Due ?? 0))),
        chosen.Max(work => work.End),
        problem.HasCosts ? Costs.Of(firstFew[chosen.Count - 1], new Schedule(chosen.Where(work => work.Segments.Count > 0)) { Now = now }).Total : 0);

    private bool IsValid(Problem part, List<ScheduledActivity> work)
    {
        var leftOut = work.FindAll(each => each.Segments.Count == 0);
        return Checker.Check(part, new Schedule(work.Except(leftOut)) { Now = now, LeftOut = leftOut.ConvertAll(each => new LeftOutActivity(each.Id, "")) }).Count == 0;
    }

    // The checker would see this too, but far more slowly.
    private bool SharesPerson(ScheduledActivity one, ScheduledActivity other) => one.Segments.Any(a => other.Segments.Any(
        b => Math.Max(now, Math.Max(a.Start, b.Start)) < Math.Min(a.End, b.End) && a.Technicians.Any(b.Technicians.Contains)));

    private IEnumerable<ScheduledActivity> Ways(Activity stated, Activity actual)
    {
        var before = actuals.Schedule.Activities.FirstOrDefault(work => work.Id == stated.Id && work.Segments.Count > 0 && work.HasBegun(now));
        if (before?.IsRecordedDone == true)
        {
            return [before];
        }
        List<Segment> past = [.. (before?.Segments ?? []).Where(segment => segment.Start < now).Select(segment => new Segment(segment.Start, Math.Min(segment.End, now), segment.Technicians))];
        var byMode = actual.Ways().Where(way => before is null || way.ChosenMode == before.Mode).Select(way => Ways(stated, way, past)).ToList();
        var ways = byMode.SelectMany(each => each).OrderBy(way => way.End);
        return actual.Optional && before is null ? ways.Append(new ScheduledActivity(stated.Id, [])) : ways;
    }

    private IEnumerable<ScheduledActivity> Ways(Activity stated, Activity activity, List<Segment> past)
    {
        var left = activity.Duration - past.Sum(segment => segment.End - segment.Start);
        if (past.Count > 0 && left <= 0)
        {
            return [new ScheduledActivity(activity.Id, past) { Mode = activity.ChosenMode }];
        }

        var alone = problem.With([stated]);
        var all = activity.Duration == 0
            ? Enumerable.Range(now, Math.Max(0, (problem.Settings.Horizon ?? 0) - now + 1)).Select(time => new List<Segment> { new(time, time, []) })
            : Continuations(activity, Crews(activity), past, now, left);
        var candidates = all.Take(MostChecks + 1 - checks).ToList();
        checks += candidates.Count;
        return candidates.Select(segments => new ScheduledActivity(activity.Id, segments) { Mode = activity.ChosenMode }).Where(way => IsValid(alone, [way]));
    }

    // A spare person helps only if later work must be done by the same people.
    private List<List<Technician>> Crews(Activity activity) => [.. Enumerable.Range(0, 1 << problem.Technicians.Count)
        .Select(set => problem.Technicians.Where((_, index) => ((set >> index) & 1) != 0).ToList())
        .Where(crew => PeriodsCovered(activity, crew) is > 0 and var periods
            && (PassesOnCrew(activity) || !crew.Exists(spare => PeriodsCovered(activity, crew.FindAll(other => other != spare)) == periods)))];

    // Fewer people cover no more periods, so someone without whom a crew covers as many is never of use to it.
    private int PeriodsCovered(Activity activity, List<Technician> crew)
    {
        Technician AsIn(int period, Technician person) => person with
        {
            Skills = [.. activity.Skills.Keys.Where(skill => person.QualificationsFor(skill, activity.LevelOf(skill)).Any(each => each.CountsIn(period)))],
        };

        var periods = Enumerable.Range(0, problem.HasSiteRules ? problem.Settings.Horizon ?? 0 : 1);
        return periods.Count(period => BruteForce.Covers(problem, activity, crew.ConvertAll(person => AsIn(period, person))));
    }

    private bool PassesOnCrew(Activity activity) => problem.Activities.SelectMany(other => other.After).Any(link => link.Id == activity.Id && link.Crew == CrewRule.Same);

    private IEnumerable<List<Segment>> Continuations(Activity activity, List<List<Technician>> crews, List<Segment> done, int next, int left)
    {
        var keepsCrew = done.Count > 0 && activity.Preemption is Preemption.None or Preemption.Breaks;
        var last = done.Count > 0 && activity.Preemption == Preemption.None ? next : (problem.Settings.Horizon ?? 0) - left;
        return left == 0 ? [done] :
            from period in Enumerable.Range(next, Math.Max(0, last - next + 1))
            from crew in keepsCrew && done[^1].Technicians.Count > 0 ? [done[^1].Technicians] : crews.Where(crew => crew.TrueForAll(person => IsOnDuty(person, period))).Select(Ids)
            from all in Continuations(activity, crews, [.. done, new Segment(period, period + 1, crew)], period + 1, left - 1)
            select all;
    }

    private static IReadOnlyList<string> Ids(List<Technician> crew) => crew.ConvertAll(person => person.Id);

    private static bool IsOnDuty(Technician person, int period) => person.Duty?.Any(span => span.Start <= period && period < span.End) != false;

    private sealed record Figures(long Penalty, int Makespan, decimal Cost);
}
