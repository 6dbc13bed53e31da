namespace Fermata.Problems;

/// <summary>The errors found in a problem so far, and the checks of ranges and ids that all its parts share. Each error is about <see cref="Entry"/>.</summary>
internal sealed class ProblemErrors(Problem problem)
{
    // Enough for a few faults in every activity, so that a file's reader can count those of one cause.
    private const int MostErrors = 100_000;

    // Each suggestion compares against every id, so a file full of unknown ids gets only the first few.
    private const int MostSuggestions = 20;

    private readonly List<ProblemError> errors = [];

    public IReadOnlyList<ProblemError> All => errors;

    public bool IsFull => errors.Count >= MostErrors;

    public (ProblemPart Part, int Index) Entry { get; set; }

    /// <summary>The position of the activity's link that is being checked.</summary>
    public int? Link { get; set; }

    /// <summary>The position of the activity's mode that is being checked.</summary>
    public int? Mode { get; set; }

    /// <inheritdoc cref="ProblemError.Item"/>
    public int? Item { get; set; }

    public void CheckKnown(string field, string fault, IEnumerable<string> ids, Dictionary<string, int> known)
    {
        foreach (var id in ids.Where(id => !known.ContainsKey(id)))
        {
            Add(field, $"{fault} {Phrases.Quote(id)}.{Suggest(id, known.Keys)}");
        }
    }

    public void CheckSkillNames(IEnumerable<string> skills)
    {
        if (skills.Any(string.IsNullOrWhiteSpace))
        {
            Add("skills", "a skill has no name.");
        }
    }

    public bool CheckTime(string field, string what, int? value) => CheckRange(field, what, value, Limits.Periods, " periods");

    public bool CheckRange(string field, string what, decimal? value, int limit, string unit = "")
    {
        if (value < 0)
        {
            Add(field, FormattableString.Invariant($"{what} must not be negative, but is {value}."));
        }
        else if (value > limit)
        {
            Add(field, $"{what} is {Phrases.Number(value.Value)}; the limit is {Phrases.Number(limit)}{unit}.");
        }

        return !(value < 0 || value > limit);
    }

    public string Suggest(string id, IEnumerable<string> known) => errors.Count < MostSuggestions ? Phrases.DidYouMean(id, known) : "";

    public void Add(string field, string fault)
    {
        var (part, index) = Entry;
        string Subject(string kind, string? id, Func<string> label) => string.IsNullOrWhiteSpace(id) ? $"{kind} number {index + 1}" : $"{kind} {label()}";
        var subject = part switch
        {
            ProblemPart.Activities => Subject("Activity", problem.Activities[index].Id, problem.Activities[index].Label),
            ProblemPart.Technicians => Subject("Technician", problem.Technicians[index].Id, problem.Technicians[index].Label),
            ProblemPart.Equipment => Subject("Equipment", problem.Equipment[index].Id, problem.Equipment[index].Label),
            ProblemPart.Calendars => Subject("Calendar", problem.Settings.Calendars[index].Id, () => Phrases.Quote(problem.Settings.Calendars[index].Id)),
            ProblemPart.Supplies => Subject("Supply", problem.Settings.Supplies[index].Id, problem.Settings.Supplies[index].Label),
            _ => "The problem",
        };
        if (Mode is { } at)
        {
            var id = problem.Activities[index].Modes[at].Id;
            subject += ", " + (string.IsNullOrWhiteSpace(id) ? $"mode number {at + 1}" : $"mode {Phrases.Quote(id)}");
        }

        if (!IsFull)
        {
            errors.Add(new ProblemError(part, index, field, $"{subject}: {fault}") { Link = Link, Mode = Mode, Item = Item });
        }
    }
}
