namespace Fermata.Formats.Conversion;

/// <summary>Points a problem's errors back at the file.</summary>
/// <param name="document">With an entry for each activity and technician of the problem. Those that were expanded from one may share it.</param>
internal sealed class ErrorPlaces(ProblemDocument document)
{
    public static Origin OriginOf(ActivityEntry owner, LinkEntry link) => link.Origin.Source is null ? owner.Origin : link.Origin;

    public static Origin OriginOf(ActivityEntry owner, ModeEntry mode) => mode.Origin.Source is null ? owner.Origin : mode.Origin;

    public void Tell(IEnumerable<ProblemError> errors, DiagnosticBag diagnostics)
    {
        // A fault in a routine is one in each of its runs, and is told for the first.
        var firstWith = new Dictionary<(Origin, string), int>();
        var all = errors.ToList();

        // Several names that are no slips for listed equipment are more likely what the work is done on.
        var namesAssets = all.Count(error => IsUnknownEquipment(error) && !error.Message.EndsWith('?')) > 1;
        foreach (var error in all)
        {
            var (origin, field) = RuleOf(error) is { Origin.Source: not null } rule
                ? (rule.Origin, ColumnOf(error))
                : (OriginOf(error), FieldOf(error));
            if (!IsExpanded(error) || firstWith.TryAdd((origin, field), error.Index) || firstWith[(origin, field)] == error.Index)
            {
                var advice = namesAssets && IsUnknownEquipment(error) ? origin.Source?.AdviceToRead(field, "Asset") : null;
                diagnostics.Error(origin, field, error.Message + advice);
            }
        }
    }

    private static bool IsUnknownEquipment(ProblemError error) =>
        error is { Field: "equipment", Mode: null } && error.Message.Contains("uses unknown equipment", StringComparison.Ordinal);

    private static string ColumnOf(ProblemError error)
    {
        bool Says(string words) => error.Message.Contains(words, StringComparison.Ordinal);
        return error.Field switch
        {
            "skills" => "level",
            "apart" => "tag",
            _ when Says("unknown calendar") => "during",
            _ when Says("needs both") => "from",
            _ => "duration",
        };
    }

    private bool IsExpanded(ProblemError error) => error.Part switch
    {
        ProblemPart.Activities => document.Activities[error.Index].IsRoutine,
        ProblemPart.Technicians => document.Technicians[error.Index].Count is not null,
        _ => false,
    };

    private RuleEntry? RuleOf(ProblemError error) => (error.Item, error.Field) switch
    {
        ({ } at, "travel") => document.Travel[at],
        ({ } at, "apart") => document.Apart[at],
        ({ } at, "changeovers") => document.Equipment[error.Index].Changeovers[at],
        ({ } at, "skills") => document.Technicians[error.Index].Qualifications[at],
        _ => null,
    };

    private Origin OriginOf(ProblemError error) => error.Part switch
    {
        ProblemPart.Activities when document.Activities[error.Index] is var owner => error switch
        {
            { Link: { } link } when link < owner.After.Count => OriginOf(owner, owner.After[link]),
            { Mode: { } mode } => OriginOf(owner, owner.Modes[mode]),
            _ => owner.Origin,
        },
        ProblemPart.Supplies => document.Supplies[error.Index].Origin,
        ProblemPart.Calendars => document.Calendars[error.Index].Origin,
        ProblemPart.Technicians => document.Technicians[error.Index].Origin,
        ProblemPart.Equipment => document.Equipment[error.Index].Origin,
        _ => document.Origin,
    };

    // A table has three columns for a pin, and its Modes have the activity's id beside their own.
    private string FieldOf(ProblemError error) => error switch
    {
        { Mode: not null, Field: "id" } => "mode",
        { Part: ProblemPart.Activities, Field: "pin" } when HasUnknownMode(document.Activities[error.Index]) => "pinnedMode",
        { Part: ProblemPart.Activities, Field: "progress" } => ProgressBuilder.FieldOf(error, document.Activities[error.Index]),
        { Part: ProblemPart.Equipment, Field: "changeovers" } => "capacity",
        _ => error.Field,
    };

    private static bool HasUnknownMode(ActivityEntry entry) => entry.PinnedMode is { } pinned && entry.Modes.All(mode => mode.Id != pinned);
}
