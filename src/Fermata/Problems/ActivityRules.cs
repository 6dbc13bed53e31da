namespace Fermata.Problems;

/// <summary>What makes an activity or one of its modes malformed.</summary>
/// <param name="ids">For each part of the problem, the position of each id.</param>
internal sealed class ActivityRules(Problem problem, ProblemErrors errors, Dictionary<ProblemPart, Dictionary<string, int>> ids)
{
    private readonly LinkRules links = new(problem.Activities, ids[ProblemPart.Activities], problem.Settings.Labels);
    private readonly Lazy<int?> placesTooMany = new(() => Doses.PlacesIn(problem) is var places && !Doses.AreCountable(problem, places) ? places : null);

    public void Check(Activity activity)
    {
        errors.CheckTime("duration", "duration", activity.Duration);
        errors.CheckTime("minStretch", "minStretch", activity.MinStretch);
        errors.CheckTime("release", "release", activity.Release);
        errors.CheckTime("deadline", "deadline", activity.Deadline);
        errors.CheckTime("pin", "the pinned start", activity.Pin?.Start);
        if (!Enum.IsDefined(activity.Preemption))
        {
            errors.Add("preemption", "preemption must be none, partial, full or breaks.");
        }

        CheckNeeds(activity.MinTechnicians, activity.Skills, activity.Equipment, activity.Consumes, activity.Dose);
        errors.CheckKnown("during", "names unknown calendar", activity.During is { } calendar ? [calendar] : [], ids[ProblemPart.Calendars]);
        errors.CheckKnown("pin", "pins unknown technician", activity.Pin?.Technicians ?? [], ids[ProblemPart.Technicians]);
        CheckHeld(activity.Held, "the activity", [activity.Equipment, .. activity.Modes.Select(mode => mode.Equipment ?? Frozen.NoAmounts)]);
        CheckModes(activity);
        CheckLinks(activity);
        CheckWishes(activity);
        var ranges = activity.Modes.Select(mode => mode.Range).Prepend(activity.Range);
        if (ranges.Select(UncertaintyRules.Fault).FirstOrDefault(fault => fault is not null) is { } wrongRange)
        {
            errors.Add("range", wrongRange);
        }

        if (activity.Progress is { } progress)
        {
            CheckProgress(activity, progress);
        }
    }

    private void CheckWishes(Activity activity)
    {
        errors.CheckRange("cost", "the cost", activity.Cost, Limits.Stock);
        errors.CheckKnown("prefer", "prefers unknown technician", activity.Prefer, ids[ProblemPart.Technicians]);
        if (activity.Priority is < 1 or > 5)
        {
            errors.Add("priority", $"priority must be from 1 (first) to 5, but is {activity.Priority}.");
        }

        if (activity.Due is < -Limits.Periods or > Limits.Periods)
        {
            errors.Add("due", $"its due time is more than {Phrases.Count(Limits.Periods, "period")} from the plan's start.");
        }

        if (activity.WorkOrder is { } order && string.IsNullOrWhiteSpace(order))
        {
            errors.Add("workOrder", "the work order is empty. Give it a name, or leave it out.");
        }
    }

    private void CheckProgress(Activity activity, Progress progress)
    {
        errors.CheckKnown("progress", "was done by unknown technician", progress.Technicians, ids[ProblemPart.Technicians]);
        if (errors.CheckTime("progress", "the actual start", progress.Start) & errors.CheckTime("progress", "the actual end", progress.End) & errors.CheckTime("progress", "the work remaining", progress.Remaining))
        {
            foreach (var fault in ProgressRules.Faults(activity, progress, problem.Settings))
            {
                errors.Add("progress", fault);
            }
        }
    }

    private void CheckNeeds(
        int? crew, IReadOnlyDictionary<string, int>? skills, IReadOnlyDictionary<string, int>? equipment, IReadOnlyDictionary<string, int>? consumes, decimal? dose)
    {
        errors.CheckRange("minTechnicians", "minTechnicians", crew, Limits.Amount);
        errors.CheckSkillNames(skills?.Keys ?? []);
        foreach (var (skill, count) in skills ?? Frozen.NoAmounts)
        {
            errors.CheckRange("skills", $"the need for skill {Phrases.Quote(skill)}", count, Limits.Amount);
        }

        foreach (var (id, units) in equipment ?? Frozen.NoAmounts)
        {
            errors.CheckRange("equipment", $"the need for {Phrases.Quote(id)}", units, Limits.Amount);
        }

        foreach (var (id, amount) in consumes ?? Frozen.NoAmounts)
        {
            errors.CheckRange("consumes", $"the use of {Phrases.Quote(id)}", amount, Limits.Stock);
        }

        errors.CheckKnown("equipment", "uses unknown equipment", equipment?.Keys ?? [], ids[ProblemPart.Equipment]);
        errors.CheckKnown("consumes", "consumes unknown supply", consumes?.Keys ?? [], ids[ProblemPart.Supplies]);
        if (dose is { } rate and not 0 && errors.CheckRange("dose", "the dose", rate, Limits.Stock) && Doses.Places(rate) == placesTooMany.Value)
        {
            errors.Add("dose", FormattableString.Invariant($"the dose {rate} has too many decimal places. Round the doses so that all of them fit in {Limits.DoseDigits} digits."));
        }
    }

    private void CheckHeld(IEnumerable<string> held, string user, IReadOnlyDictionary<string, int>[] uses)
    {
        foreach (var id in held.Where(id => uses.All(equipment => equipment.GetValueOrDefault(id) == 0)))
        {
            errors.Add("held", $"'held' lists {Phrases.Quote(id)}, which {user} does not use.{errors.Suggest(id, uses.SelectMany(equipment => equipment.Keys).Where(used => used != id))}");
        }
    }

    private void CheckModes(Activity activity)
    {
        if (activity.Pin?.Mode is { } pinned && activity.Modes.All(mode => mode.Id != pinned))
        {
            var hint = activity.Modes.Count == 0 ? "It has no modes." : $"Its modes are {Phrases.List(activity.Modes.Select(mode => Phrases.Quote(mode.Id ?? "")))}.";
            errors.Add("pin", $"pins unknown mode {Phrases.Quote(pinned)}. {hint}");
        }

        if (!errors.CheckRange("modes", "the number of modes", activity.Modes.Count, Limits.ModesOfOneActivity))
        {
            return;
        }

        foreach (var (at, mode) in activity.Modes.Index())
        {
            errors.Mode = at;
            if (string.IsNullOrWhiteSpace(mode.Id) || activity.Modes.Take(at).Any(other => other.Id == mode.Id))
            {
                errors.Add("id", string.IsNullOrWhiteSpace(mode.Id) ? "the id is empty." : "duplicate id; another mode of this activity has it too.");
            }

            errors.CheckTime("duration", "duration", mode.Duration);
            errors.CheckRange("cost", "the cost", mode.Cost, Limits.Stock);
            CheckNeeds(mode.MinTechnicians, mode.Skills, mode.Equipment, mode.Consumes, mode.Dose);
            CheckHeld(mode.Held ?? [], "the mode", [mode.Equipment ?? activity.Equipment]);
        }

        errors.Mode = null;
    }

    private void CheckLinks(Activity activity)
    {
        for (var at = 0; at < activity.After.Count; at++)
        {
            var link = activity.After[at];
            errors.Link = at;
            errors.CheckKnown("after", "comes after unknown activity", [link.Id ?? ""], ids[ProblemPart.Activities]);
            errors.CheckKnown("after", "counts a lag in unknown calendar", link.During is { } calendar ? [calendar] : [], ids[ProblemPart.Calendars]);
            foreach (var fault in links.Faults(activity, link))
            {
                errors.Add("after", fault);
            }

            if (!Enum.IsDefined(link.Crew))
            {
                errors.Add("after", $"the crew of the link to {Phrases.Quote(link.Id ?? "")} must be same or different.");
            }
        }

        errors.Link = null;

        // The solvers list every set of pieces that the predecessors' modes can leave it to hold.
        var uncertain = activity.After.Where(link => link.Keep.Count > 0 && ids[ProblemPart.Activities].TryGetValue(link.Id ?? "", out var before) && problem.Activities[before].Modes.Count > 0).ToList();
        if (activity.Preemption != Preemption.None && uncertain.Count > 1)
        {
            errors.CheckRange("after", "the number of pieces that predecessors with modes may keep for it", activity.Ways().Max(way => uncertain.SelectMany(link => link.Keep).Distinct().Count(way.Uses)), Limits.PiecesKeptFromModes);
        }
    }
}
