namespace Fermata.Conflicts;

/// <summary>Tries changes on a conflict. One counts only once a schedule has been found with it, if possible for the whole problem.</summary>
internal sealed class RemedyFinder(Problem whole, Problem conflict, ContendedResources contended, FeasibilityCheck check)
{
    private const int MostActivitiesTried = 6;
    private const int MostStartsTried = 32;
    private const int MostStartsSolved = 3;
    private const double Patience = 2 * FeasibilityCheck.QuickSeconds;

    private readonly ITimeLabels labels = whole.Settings.Labels;

    /// <summary>The remedies as they are found, the most usual kinds first.</summary>
    public IEnumerable<Remedy> Find() => Candidates().TakeWhile(_ => !check.Spent).Select(state => state()).OfType<Remedy>();

    /// <summary>The first choice that suffices for the whole problem, or else the first that at least helps.</summary>
    public static Remedy? FirstOf(Adjustment[] choices, Predicate<Adjustment> helps, Predicate<Adjustment> suffices)
    {
        var helpful = Array.FindAll(choices, helps);
        return Array.Find(helpful, suffices) is { } enough ? new Remedy(enough, true)
            : helpful.Length > 0 ? new Remedy(helpful[0], false)
            : null;
    }

    private IEnumerable<Func<Remedy?>> Candidates()
    {
        // Each kind has its own quota: in a long chain, the one deadline is on the last activity.
        var changeable = conflict.Activities.Where(activity => !activity.IsUnderWay && activity.PastEvent is null).ToList();
        foreach (var activity in changeable.Where(activity => activity.Pin is not null).Take(MostActivitiesTried))
        {
            yield return () => activity.Pin?.Start is { } start ? NearestStart(activity, start) : null;
            yield return () => FirstOf(Adjustment.Unpin(activity));
        }

        var smallest = new SmallestChange(whole, conflict, problem => check.Try(problem, Patience).Fits);
        foreach (var candidate in new LinkRemedies(conflict, smallest).Candidates().Concat(new ChoiceRemedies(whole, conflict, contended, smallest).Candidates()))
        {
            yield return candidate;
        }

        foreach (var activity in conflict.Activities.Where(activity => activity.Deadline is not null).Take(MostActivitiesTried))
        {
            yield return () => Nearest(
                activity.Deadline ?? 0,
                [Limits.Periods],
                time => Adjustment.MoveDeadline(activity, time, labels),
                (problem, solution) => Of(activity, problem, solution).End);
        }

        if (conflict.Settings.Horizon is { } horizon)
        {
            yield return () => LaterHorizon(horizon);
        }

        foreach (var activity in changeable.Where(activity => activity.Ways().Any(way => way.Duration > 1) && activity.Preemption != Preemption.Full).Take(MostActivitiesTried))
        {
            yield return () => FirstOf(Adjustment.Pauses(activity, whole));
        }

        foreach (var activity in conflict.Activities.Where(activity => activity.During is not null || activity.MinStretch > 1).Take(MostActivitiesTried))
        {
            yield return () => activity.MinStretch > 1 ? FirstOf(Adjustment.DropMinStretch(activity)) : null;
            yield return () => activity.During is null ? null : FirstOf(Adjustment.DropCalendar(activity));
        }

        // What is left of a week has a release on everything, and nothing can start before the first of them.
        // The release of a routine's run keeps its interval.
        var earliest = whole.Activities.Where(activity => activity.PastEvent is null).Min(activity => activity.Release);
        foreach (var activity in changeable.Where(activity => activity.Release > earliest && activity.Routine is null).Take(MostActivitiesTried))
        {
            yield return () => Nearest(
                activity.Release,
                [earliest],
                time => Adjustment.MoveRelease(activity, time, labels),
                (problem, solution) => Of(activity, problem, solution).Start);
        }

        foreach (var machine in contended.Equipment.Where(Adjustment.MayGrow))
        {
            yield return () => FirstOf(Adjustment.AddUnit(machine));
        }

        var people = new PeopleRemedies(whole, conflict, contended, earliest, smallest, FirstOf);
        yield return people.Newcomer;

        // With a horizon, work may be left out. Of those in the conflict, the least important goes first.
        if (whole.Settings.Horizon is not null && conflict.Activities.Count > 1 && whole.Activities.Any(other => other.Priority != 3)
            && changeable.Where(activity => !DropsRoutine(activity)).MaxBy(activity => activity.Priority) is { } least)
        {
            yield return () => FirstOf(Adjustment.MakeOptional(least));
        }

        foreach (var candidate in people.ForSkills())
        {
            yield return candidate;
        }
    }

    // Years of shifts are slow to write out and to search, and a few weeks are nearly always enough.
    private static int[] FarHorizons(int horizon) =>
        [.. new[] { 3, 20, Limits.Periods }.Select(factor => (int)Math.Min((long)factor * Math.Max(horizon, 100), Limits.Periods)).Distinct()];

    private static Booking Of(Activity activity, Problem problem, Solution solution) =>
        solution.Bookings[problem.Activities.Index().First(other => other.Item.Id == activity.Id).Index];

    private bool DropsRoutine(Activity activity) => activity.Routine is not null
        || (activity.WorkOrder is { } order && whole.Activities.Any(other => other.WorkOrder == order && other.Routine is not null));

    // A routine may need more runs by then, which only its file can add, so they have not been tried.
    private Remedy? LaterHorizon(int horizon)
    {
        var remedy = Nearest(horizon, FarHorizons(horizon), time => Adjustment.MoveHorizon(time, labels), (_, solution) => solution.Makespan);
        return remedy is not null && whole.Activities.Any(activity => activity.Routine is not null)
            ? new Remedy(remedy.Adjustment, false)
            : remedy;
    }

    private Remedy? FirstOf(params Adjustment[] choices) =>
        FirstOf(choices, choice => check.Try(choice.ApplyTo(conflict), Patience).Fits, choice => check.Try(choice.ApplyTo(whole), Patience).Fits);

    // A bar dropped on the board often lands just off a time at which its work could begin.
    private Remedy? NearestStart(Activity activity, int pinned)
    {
        var index = whole.Activities.Index().First(other => other.Item.Id == activity.Id).Index;
        var free = Compiler.Compile(whole.With(whole.Activities.Select(other => other.Id == activity.Id ? other with { Pin = (other.Pin ?? new()) with { Start = null } } : other)));
        if (TimeWindows.For(free, free.Horizon, new Placer(free)) is not { } windows)
        {
            return null;
        }

        var (job, first, last) = (free.Jobs[index], windows.EarliestStart[index], windows.LatestStart[index]);
        var open = windows.Open(job);
        var starts = Enumerable.Range(first, Math.Max(0, last - first + 1))
            .Where(time => time != pinned && (job.Duration == 0 || (Bits.Has(open, time) && (!job.IsWhole || windows.MayStart(job, time)))));
        return FirstOf([.. starts.OrderBy(time => Math.Abs(time - pinned)).Take(MostStartsTried).Select(time => Adjustment.MovePin(activity, time, labels))
            .Where(choice => check.Try(choice.ApplyTo(conflict), Patience).Fits).Take(MostStartsSolved)]);
    }

    // The time nearest to the present one that works: first for the conflict, which is quick, and from there for the whole problem.
    // The bisection starts from the first of the far times that works.
    private Remedy? Nearest(int present, int[] far, Func<int, Adjustment> moveTo, Func<Problem, Solution, int> timeIn)
    {
        var towards = Math.Sign(far[^1] - present);
        return Bisect(conflict, present) is not { } least ? null
            : Bisect(whole, least - towards) is { } enough ? new Remedy(moveTo(enough), true)
            : new Remedy(moveTo(least), false);

        int? Bisect(Problem problem, int fails)
        {
            int? Reached(int time) => check.Try(moveTo(time).ApplyTo(problem), Patience).Solution is { } solution ? timeIn(problem, solution) : null;
            if (Reached(fails + towards) is not null)
            {
                return fails + towards;
            }

            var works = far.Select(Reached).FirstOrDefault(time => time is not null);
            for (fails += towards; works is { } known && (known - fails) * towards > 1 && !check.Spent;)
            {
                var middle = (known + fails) / 2;
                (works, fails) = Reached(middle) is { } reached ? (reached, fails) : (known, middle);
            }

            // A schedule that needed less than was asked for may have needed no change to this time at all.
            return works is { } time ? present + (towards * Math.Max(1, (time - present) * towards)) : null;
        }
    }
}
