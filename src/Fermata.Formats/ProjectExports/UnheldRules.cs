namespace Fermata.Formats.ProjectExports;

/// <summary>The rules of a regulated site and uncertain durations, which neither MS Project nor P6 can hold.</summary>
internal static class UnheldRules
{
    /// <summary>Each kind in words, and how many a problem has of it.</summary>
    public static IEnumerable<(string What, int Count)> OfSite(Problem problem) =>
    [
        ("equipment with changeovers", problem.Equipment.Count(piece => piece.Changeovers.Count > 0)),
        ("equipment that runs in batches", problem.Equipment.Count(piece => piece.Batch)),
        ("travel times", problem.Settings.Travel.Count),
        ("kinds of work to keep apart", problem.Settings.Apart.Count),
        ("levels and dates of qualifications", problem.Technicians.Sum(person => person.Qualifications.Count)),
        ("needs for a level", problem.Activities.Count(activity => activity.Ways().Any(way => way.Levels.Values.Any(level => level > 1)))),
        ("people with limits for a day or another span", problem.Technicians.Count(person => person.Limits.Count > 0)),
        ("the intervals of routines", problem.Activities.Select(activity => activity.Routine?.Routine).OfType<string>().Distinct().Count()),
        ("ranges of durations",
            problem.Activities.Count(activity => activity.Range is not null || activity.Modes.Any(mode => mode.Range is not null))),
        ("a spread of durations", problem.Settings.Spread is null ? 0 : 1),
    ];

    /// <summary>One sentence that lists what there is any of; none if there is nothing.</summary>
    public static IEnumerable<string> Warning(string opening, IEnumerable<(string What, int Count)> items)
    {
        var found = items.Where(item => item.Count > 0).Select(item => $"{item.What} ({Phrases.Number(item.Count)})").ToList();
        return found.Count == 0 ? [] : [$"{opening}: {string.Join(", ", found)}."];
    }

    /// <summary>The warning that a program has no place for some rules.</summary>
    public static IEnumerable<string> In(string program, IEnumerable<(string What, int Count)> rules) =>
        Warning($"{program} has no place for these rules. The dates keep them, but later changes there may not", rules);
}
