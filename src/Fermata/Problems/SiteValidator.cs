namespace Fermata.Problems;

/// <summary>What makes changeovers, travel, batches, separations, qualifications and limits malformed.</summary>
internal sealed class SiteValidator(Problem problem, ProblemErrors errors, Dictionary<string, int> calendars)
{
    private readonly Dictionary<string, Equipment> batched = problem.Equipment
        .Where(piece => piece is { Batch: true, Id: not null })
        .DistinctBy(piece => piece.Id)
        .ToDictionary(piece => piece.Id);

    public void CheckSettings()
    {
        CheckRows("travel", "journey", problem.Settings.Travel.Select(row => (row.From, row.To, row.Duration)));
        foreach (var (at, rule) in problem.Settings.Apart.Index())
        {
            errors.Item = at;
            CheckLabels("apart", "a tag", rule.Tag ?? "", rule.OtherTag ?? "");
        }

        errors.Item = null;
    }

    public void Check(Equipment piece)
    {
        CheckLabels("family", "the family", piece.Family);
        CheckRows("changeovers", "changeover", piece.Changeovers.Select(row => (row.From, row.To, row.Duration)));
        foreach (var (at, row) in piece.Changeovers.Index())
        {
            errors.Item = at;
            errors.CheckKnown("changeovers", "counts a changeover in unknown calendar", row.During is { } id ? [id] : [], calendars);
        }

        errors.Item = null;
        if (piece is { Changeovers.Count: > 0, Capacity: > 1, Batch: false })
        {
            const string Advice = "Changeovers need a capacity of 1, or batch. List each unit as a piece of its own.";
            errors.Add("changeovers", $"has changeovers and a capacity of {piece.Capacity}. {Advice}");
        }
    }

    public void Check(Technician person)
    {
        errors.CheckSkillNames(person.Qualifications.Select(each => each.Skill));
        foreach (var (at, qualification) in person.Qualifications.Index())
        {
            errors.Item = at;
            CheckLevel("skills", qualification.Skill ?? "", qualification.Level);
            if (qualification is { From: { } from, Until: { } until } && until < from)
            {
                errors.Add("skills", $"the skill {Phrases.Quote(qualification.Skill ?? "")} runs out before it begins.");
            }
        }

        foreach (var (at, limit) in person.Limits.Index())
        {
            errors.Item = at;
            Check(limit);
        }

        errors.Item = null;
    }

    public void Check(Activity activity)
    {
        CheckLabels("family", "the family", activity.Family);
        CheckLabels("place", "the place", activity.Place);
        CheckLabels("tags", "a tag", [.. activity.Tags]);
        CheckLevels(activity.Levels, [activity.Skills, .. activity.Modes.Select(mode => mode.Skills ?? Frozen.NoAmounts)]);
        foreach (var (at, mode) in activity.Modes.Index())
        {
            errors.Mode = at;
            CheckLevels(mode.Levels ?? Frozen.NoAmounts, [mode.Skills ?? activity.Skills]);
        }

        errors.Mode = null;
        foreach (var piece in batched.Values.Where(piece => activity.Preemption != Preemption.None && activity.MayComeToUse(piece.Id)))
        {
            errors.Add("preemption", $"may pause, but uses {piece.Label()}, which runs in batches. Make its preemption none.");
        }

        foreach (var (at, link) in activity.After.Index())
        {
            errors.Link = at;
            foreach (var id in link.Keep.Where(batched.ContainsKey))
            {
                errors.Add("after", $"keeps {batched[id].Label()}, which runs in batches and so cannot be kept.");
            }
        }

        errors.Link = null;
    }

    private void Check(PersonalLimit limit)
    {
        if (limit.Dose is null == limit.Work is null)
        {
            errors.Add("limits", "a limit needs either a dose or an amount of work, and not both.");
        }

        errors.CheckRange("limits", "a limit's dose", limit.Dose, Limits.Stock);
        errors.CheckRange("limits", "a limit's work", limit.Work, Limits.Stock);
        errors.CheckRange("limits", "what is used of a limit", limit.Used, Limits.Stock);
        if (errors.CheckTime("limits", "a limit's start", limit.From) & errors.CheckTime("limits", "a limit's end", limit.To)
            && limit.To < limit.From)
        {
            var labels = problem.Settings.Labels;
            errors.Add("limits", $"a limit ends at {labels.Moment(limit.To)}, before it starts at {labels.Moment(limit.From)}.");
        }
    }

    private void CheckLevels(IReadOnlyDictionary<string, int> levels, IReadOnlyDictionary<string, int>[] needs)
    {
        foreach (var (skill, level) in levels)
        {
            CheckLevel("levels", skill, level);
            if (!Array.Exists(needs, skills => skills.ContainsKey(skill)))
            {
                var hint = errors.Suggest(skill, needs.SelectMany(skills => skills.Keys));
                errors.Add("levels", $"asks for a level of {Phrases.Quote(skill)}, which is not among the skills that it needs.{hint}");
            }
        }
    }

    private void CheckLevel(string field, string skill, int level)
    {
        if (level is < 1 or > Limits.Level)
        {
            errors.Add(field, $"the level of {Phrases.Quote(skill)} must be from 1 to {Limits.Level}, but is {level}.");
        }
    }

    private void CheckRows(string field, string kind, IEnumerable<(string From, string To, int Duration)> rows)
    {
        var seen = new HashSet<(string, string)>();
        foreach (var (at, (from, to, duration)) in rows.Index())
        {
            errors.Item = at;
            var row = $"the {kind} from {Phrases.Quote(from ?? "")} to {Phrases.Quote(to ?? "")}";
            errors.CheckTime(field, row, duration);
            if (string.IsNullOrWhiteSpace(from) || string.IsNullOrWhiteSpace(to))
            {
                errors.Add(field, $"a {kind} needs both a 'from' and a 'to'. Write * for any.");
            }
            else if (!seen.Add((from, to)))
            {
                errors.Add(field, $"{row} is given twice.");
            }
        }

        errors.Item = null;
    }

    private void CheckLabels(string field, string what, params string?[] labels)
    {
        if (labels.Any(label => label is not null && (string.IsNullOrWhiteSpace(label) || label == Transitions.Any)))
        {
            errors.Add(field, $"{what} is empty or *. Give it a name, or leave it out.");
        }
    }
}
