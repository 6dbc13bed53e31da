namespace Fermata.Conflicts;

/// <summary>Tries changes on a conflict. One counts only once a schedule has been found with it, if possible for the whole problem.</summary>
internal sealed class RemedyFinder(Problem whole, Problem conflict, ContendedResources contended, FeasibilityCheck check)
{
    private const int MostActivitiesTried = 6;
    private const int MostTraineesTried = 4;
    private const int MostModelsTried = 6;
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
            yield return () => Nearest(
                horizon, FarHorizons(horizon), time => Adjustment.MoveHorizon(time, labels), (_, solution) => solution.Makespan);
        }

        foreach (var activity in changeable.Where(activity => activity.Ways().Any(way => way.Duration > 1) && activity.Preemption != Preemption.Full).Take(MostActivitiesTried))
        {
            yield return () => FirstOf([.. activity.Preemption is Preemption.None or Preemption.Breaks ? [Adjustment.AllowPause(activity)] : Array.Empty<Adjustment>(), Adjustment.FreeEquipment(activity)]);
        }

        foreach (var activity in conflict.Activities.Where(activity => activity.During is not null || activity.MinStretch > 1).Take(MostActivitiesTried))
        {
            yield return () => activity.MinStretch > 1 ? FirstOf(Adjustment.DropMinStretch(activity)) : null;
            yield return () => activity.During is null ? null : FirstOf(Adjustment.DropCalendar(activity));
        }

        // What is left of a week has a release on everything, and nothing can start before the first of them.
        var earliest = whole.Activities.Where(activity => activity.PastEvent is null).Min(activity => activity.Release);
        foreach (var activity in changeable.Where(activity => activity.Release > earliest).Take(MostActivitiesTried))
        {
            yield return () => Nearest(
                activity.Release,
                [earliest],
                time => Adjustment.MoveRelease(activity, time, labels),
                (problem, solution) => Of(activity, problem, solution).Start);
        }

        foreach (var machine in contended.Equipment.Where(machine => machine.Capacity < Limits.Amount))
        {
            yield return () => FirstOf(Adjustment.AddUnit(machine));
        }

        if (contended.People.Count > 0 && whole.Technicians.Count < Limits.Technicians)
        {
            yield return () => FirstOf([.. Models().Select(person => Adjustment.AddPerson(person, whole))]);
        }

        // With a horizon, work may be left out. Of those in the conflict, the least important goes first.
        foreach (var activity in changeable.Where(_ => whole.Settings.Horizon is not null && conflict.Activities.Count > 1 && whole.Activities.Any(other => other.Priority != 3)).OrderByDescending(activity => activity.Priority).Take(1))
        {
            yield return () => FirstOf(Adjustment.MakeOptional(activity));
        }

        foreach (var skill in contended.Skills)
        {
            yield return () => FirstOf(Meant(skill) is { } meant
                ? [.. conflict.Activities.Where(activity => activity.Ways().Any(way => way.Skills.ContainsKey(skill))).Select(activity => Adjustment.CorrectSkill(activity, skill, meant))]
                : [.. Trainees(skill).Select(person => Adjustment.Train(person, skill))]);
        }
    }

    // Years of shifts are slow to write out and to search, and a few weeks are nearly always enough.
    private static int[] FarHorizons(int horizon) =>
        [.. new[] { 3, 20, Limits.Periods }.Select(factor => (int)Math.Min((long)factor * Math.Max(horizon, 100), Limits.Periods)).Distinct()];

    private static Booking Of(Activity activity, Problem problem, Solution solution) =>
        solution.Bookings[problem.Activities.Index().First(other => other.Item.Id == activity.Id).Index];

    // A skill that nobody has, and that is spelt nearly like one that people have, is a slip and no reason for training.
    private string? Meant(string skill) => whole.Technicians.SelectMany(person => person.Skills).Distinct().ToList() is var known && known.Contains(skill) ? null : Phrases.Nearest(skill, known);

    // Those with the fewest other calls on them, from as many different shifts as possible.
    private IEnumerable<Technician> Trainees(string skill) => whole.Technicians
        .Where(person => !person.Skills.Contains(skill))
        .OrderBy(person => contended.People.Contains(person))
        .GroupBy(FirstDuty)
        .SelectMany(shift => shift.Index()).OrderBy(person => person.Index).Select(person => person.Item).Take(MostTraineesTried);

    // Whom a newcomer might be like: those with the most room in their limits and the most of the scarce skills, and one of each kind.
    private IEnumerable<Technician> Models() => contended.People
        .OrderByDescending(person => person.Skills.Count(contended.Skills.Contains))
        .ThenByDescending(person => (person.MaxDose ?? decimal.MaxValue, person.MaxWork ?? int.MaxValue))
        .DistinctBy(person => (string.Join('\n', person.Skills.Order(StringComparer.Ordinal)), FirstDuty(person), person.Duty?.Count))
        .Take(MostModelsTried);

    private static PeriodSpan FirstDuty(Technician person) => person.Duty is [var first, ..] ? first : default;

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
