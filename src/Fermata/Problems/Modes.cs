namespace Fermata.Problems;

/// <summary>Turns activities with modes into plain ones, so that whatever reads a schedule need not know of modes.</summary>
internal static class Modes
{
    /// <summary>The activity as each of its modes makes it, or just itself.</summary>
    public static IReadOnlyList<Activity> Ways(this Activity activity) => activity.Modes.Count == 0 ? [activity] : [.. activity.Modes.Select(activity.In)];

    /// <summary>The activity as one of its modes makes it.</summary>
    public static Activity In(this Activity activity, Mode mode)
    {
        var equipment = mode.Equipment ?? activity.Equipment;
        return activity with
        {
            Modes = [],
            ChosenMode = mode.Id,
            Duration = mode.Duration ?? activity.Duration,
            Range = mode.Range ?? RangeFor(activity, mode.Duration ?? activity.Duration),
            Skills = mode.Skills ?? activity.Skills,
            Levels = mode.Levels ?? LevelsFor(activity, mode.Skills ?? activity.Skills),
            MinTechnicians = mode.MinTechnicians ?? activity.MinTechnicians,
            Equipment = equipment,
            Held = mode.Held ?? [.. activity.Held.Where(id => equipment.GetValueOrDefault(id) > 0)],
            Consumes = mode.Consumes ?? activity.Consumes,
            Dose = mode.Dose ?? activity.Dose,
            Cost = mode.Cost ?? activity.Cost,
            Progress = activity.Progress is { Mode: not null } progress ? progress with { Mode = null } : activity.Progress,
            Pin = activity.Pin is { Mode: not null } pin ? pin with { Mode = null } : activity.Pin,
        };
    }

    /// <summary>Whether it takes a piece of equipment. A milestone takes none, unless it stands in for work that has been done.</summary>
    public static bool Uses(this Activity way, string equipment) => (way.Duration > 0 || way.PastEvent is not null) && way.Equipment.GetValueOrDefault(equipment) > 0;

    public static bool MayUse(this Activity activity, string equipment) => activity.Ways().Any(way => way.Uses(equipment));

    /// <summary>The problem with a mode chosen for some activities. A link then keeps only the pieces that its predecessor uses.</summary>
    public static Problem InModes(this Problem problem, Func<Activity, Mode?> choose)
    {
        if (problem.Activities.All(activity => activity.Modes.Count == 0))
        {
            return problem;
        }

        var chosen = problem.Activities.ToDictionary(activity => activity.Id, activity => activity.Modes.Count > 0 && choose(activity) is { } mode ? activity.In(mode) : activity);
        return problem.With(problem.Activities.Select(activity => chosen[activity.Id] with
        {
            After = [.. activity.After.Select(link => link.Keep.Count == 0 ? link : link with { Keep = [.. link.Keep.Where(chosen[link.Id].MayUse)], KeepsInOtherModes = true })],
        }));
    }

    /// <summary>The same as <see cref="MayUse"/>, but a milestone counts if its progress gives it work.</summary>
    public static bool MayComeToUse(this Activity activity, string piece) =>
        activity.MayUse(piece) || (activity.Progress?.Remaining > 0 && activity.Ways().Any(way => way.Equipment.GetValueOrDefault(piece) > 0));

    private static DurationRange? RangeFor(Activity activity, int duration)
    {
        int Scaled(int periods) => (int)Math.Min(Limits.Periods, Math.Round((double)periods * duration / activity.Duration));
        return activity is { Range: { } range, Duration: > 0 } ? new DurationRange(Scaled(range.Low), Scaled(range.High)) : activity.Range;
    }

    private static IReadOnlyDictionary<string, int> LevelsFor(Activity activity, IReadOnlyDictionary<string, int> skills) =>
        activity.Levels.Count == 0 ? activity.Levels : activity.Levels.Where(level => skills.ContainsKey(level.Key)).ToDictionary();
}
