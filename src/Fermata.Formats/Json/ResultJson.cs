using Fermata.Formats.Results;
using static Fermata.Formats.Strings.JsonText;

namespace Fermata.Formats.Json;

/// <summary>The parts that a schedule file and an explanation share.</summary>
internal sealed class ResultJson(Problem problem)
{
    private readonly PlanClock? clock = problem.Settings.TimeLabels as PlanClock;

    /// <summary>What was found and proven, up to the conflict or the missed deadlines.</summary>
    public (string, string?)[] Heading(SolveResult result, bool hasBound = true) =>
    [
        ("version", Number(Version(result))),
        ("status", Text(Keywords.Of(result.Status))),
        ("makespan", result.Schedule is { } schedule ? Number(schedule.Makespan) : null),
        ("lowerBound", hasBound && result.Status != SolveStatus.Infeasible ? Number(result.LowerBound) : null),
        ("penalty", Large(result.Penalty)),
        ("penaltyBound", hasBound ? Large(result.PenaltyBound) : null),
        ("cost", Exact(result.Cost)),
        ("costBound", hasBound ? Exact(result.CostBound) : null),
        .. Time("now", result.Schedule?.Now is > 0 and var now ? now : null),
        ("conflict", result.Conflict is { } conflict ? Conflict(conflict) : null),
        MissedDeadlines(result.MissedDeadlines),
        ("notes", result.Notes.Count > 0 ? Lines(result.Notes.Select(Text).OfType<string>()) : null),
    ];

    public static string? Large(long? number) => number?.ToString(CultureInfo.InvariantCulture);

    public static string? Exact(decimal? number) => number is { } known ? Names.Number(known) : null;

    public static string LeftOut(LeftOutActivity activity) => Object(("id", Text(activity.Id)), ("reason", Text(activity.Reason)));

    /// <summary>What the command line prints on standard error, for a caller who has none.</summary>
    /// <summary>How an export was read. The name "notes" is taken by what the solver says of progress.</summary>
    public static (string, string?) ImportNotes(IReadOnlyList<string>? notes) => ("importNotes", Warnings(notes).Item2);

    public static (string, string?) Warnings(IReadOnlyList<string>? warnings) => ("warnings", warnings is [_, ..] ? Lines(warnings.Select(Text).OfType<string>()) : null);

    public (string, string?) MissedDeadlines(IReadOnlyList<MissedDeadline> missed) => ("missedDeadlines", missed.Count > 0 ? Lines(missed.Select(Missed)) : null);

    public string Activity(ScheduledActivity activity) => Object(("id", Text(activity.Id)), ("mode", Text(activity.Mode)), ("segments", Segments(activity)));

    public string Segments(ScheduledActivity activity) => List(activity.Segments.Select(segment => Object(
        ("start", Number(segment.Start)),
        ("end", Number(segment.End)),
        ("technicians", List(segment.Technicians.Select(Text))),
        ("startTime", Local(segment.Start)),
        ("endTime", Local(segment.End)))));

    /// <summary>A period number and, if the problem has dates, its local time.</summary>
    public (string, string?)[] Time(string field, int? period) => period is { } known ? [(field, Number(known)), (field + "Time", Local(known))] : [];

    public (string, string?)[] Adjustment(Adjustment adjustment) =>
    [
        ("kind", Text(Keywords.Of(adjustment.Kind))),
        ("id", Text(adjustment.Subject)),
        ("skill", Text(adjustment.Skill)),
        ("level", adjustment.Level is { } level ? Number(level) : null),
        ("after", Text(adjustment.Predecessor)),
        ("lag", adjustment.Lag is { } lag ? Number(lag) : null),
        ("amount", adjustment.Amount is { } amount ? Number(amount) : null),
        ("newId", Text(adjustment.NewId)),
        .. Time("from", adjustment.From),
        .. Time("to", adjustment.Time),
        ("message", Text(adjustment.Message)),
    ];

    public string Change(Change change, ChangeMessages words) => Object(
        ("id", Text(change.Activity)),
        ("kind", Text(Keywords.Of(change.Kind))),
        ("tell", List(change.Technicians.Select(Text))),
        ("message", Text(words.Sentence(change))),
        ("before", change.Before is { } before ? Segments(before) : null),
        ("modeBefore", Text(change.Before?.Mode)));

    /// <summary>A schedule within another file, which is a schedule file when it is cut out.</summary>
    public string Proof(Schedule found) => Object(
    [
        ("makespan", Number(found.Makespan)),
        .. Time("now", found.Now > 0 ? found.Now : null),
        ("leftOut", found.LeftOut.Count > 0 ? List(found.LeftOut.Select(LeftOut)) : null),
        ("activities", List(found.Activities.Select(Activity))),
    ]);

    private static int Version(SolveResult result) =>
        result is { Cost: null, CostBound: null, Confidence: null } ? EarlierVersion(result) : 3;

    private static int EarlierVersion(SolveResult result) => result is { Penalty: null, Notes.Count: 0 }
        && (result.Schedule is not { } schedule || (schedule.LeftOut.Count == 0 && schedule.Activities.All(activity => activity.Mode is null))) ? 1 : 2;

    private string Missed(MissedDeadline missed) => Object([("id", Text(missed.Activity)), .. Time("deadline", missed.Deadline), .. Time("end", missed.End)]);

    public string Conflict(Conflict conflict)
    {
        var remedies = conflict.Remedies.Select(remedy => Object([.. Adjustment(remedy.Adjustment), ("suffices", Flag(remedy.Suffices))]));
        var fields = Members(
        [
            ("activities", List(conflict.Activities.Select(Text))),
            ("message", Text(conflict.Message)),
            ("minimal", Flag(conflict.IsMinimal)),
            ("equipment", List(conflict.Equipment.Select(Text))),
            ("technicians", List(conflict.Technicians.Select(Text))),
            ("supplies", problem.Settings.Supplies.Count == 0 ? null : List(conflict.Supplies.Select(Text))),
            ("remedies", Lines(remedies).Replace("\n", "\n  ", StringComparison.Ordinal)),
        ]);
        return Lines(fields, "{}");
    }

    // The format promises an offset, and programs parse it, so a plan without a zone has that of UTC here.
    private string? Local(int period) => Text(clock?.At(period).ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture));
}
