using Fermata.Board.Editing;

namespace Fermata.Board.Auditing;

/// <summary>What differs between two problems, field by field. A row that was added or removed is one change, with all that it says.</summary>
internal sealed class DocumentChanges
{
    private static readonly HashSet<string> PeopleFields =
        [.. Fields.Activity.Where(field => field.Refers == Referent.Technician).Select(FormControls.Heading)];

    private readonly ProblemDocument earlier;
    private readonly ProblemDocument later;
    private readonly Subjects subjects;

    private DocumentChanges(ProblemDocument earlier, ProblemDocument later) =>
        (this.earlier, this.later, subjects) = (earlier, later, new Subjects(later, earlier));

    private ILookup<string, ActivityEntry> Jobs => field ??= earlier.Activities.Concat(later.Activities)
        .SelectMany(entry => entry.Runs.Prepend(entry)).ToLookup(entry => entry.Id);

    private ILookup<string, TechnicianEntry> Groups => field ??=
        earlier.Technicians.Concat(later.Technicians).Where(entry => entry.Count is not null).ToLookup(entry => entry.Id);

    public static List<AuditChange> Between(ProblemDocument earlier, ProblemDocument later) =>
        [.. PlanDiff.Between(earlier, later).SelectMany(new DocumentChanges(earlier, later).Of)];

    private static AuditKind KindOf(TableLayout table) => table.Name switch
    {
        "Activities" or "Runs" => AuditKind.Job,
        "Technicians" => AuditKind.Person,
        "Equipment" => AuditKind.Equipment,
        "Shifts" => AuditKind.Shift,
        "Calendars" => AuditKind.Calendar,
        "Supplies" => AuditKind.Supply,
        _ => table.Columns[0].Refers switch
        {
            Referent.Activity => AuditKind.Job,
            Referent.Technician => AuditKind.Person,
            Referent.Equipment => AuditKind.Equipment,
            Referent.Calendar => AuditKind.Calendar,
            _ => AuditKind.Plan,
        },
    };

    private IEnumerable<AuditChange> Of(RowDifference row)
    {
        var subject = SubjectOf(row);
        var isOwnRow = PlanTables.HasIds(row.Table) || row.Table == TableLayout.Settings;
        var noun = PlanTables.Noun(row.Table);
        var what = char.ToUpperInvariant(noun[0]) + noun[1..];

        // Without a subject of its own, a row's first cell is part of what it says.
        var first = subject.Kind == AuditKind.Plan && !isOwnRow ? $"{FormControls.Heading(row.Table.Columns[0])}: {row.Owner.Name}" : "";
        if (row.Kind == DifferenceKind.Changed)
        {
            var lead = isOwnRow ? "" : $"{what}{(first.Length > 0 ? $", {row.Owner.Name}" : "")}{row.Which}: ";
            return row.Values.Select(value =>
                new AuditChange(subject, lead + value.Heading, value.Before, value.After) { Concerns = PeopleIn(subject, [value]) });
        }

        string[] parts = [first, row.Summary];
        var all = string.Join(" · ", parts.Where(part => part.Length > 0).DefaultIfEmpty(subject.Name));
        var change = row.Kind == DifferenceKind.Added
            ? new AuditChange(subject, isOwnRow ? "Added" : $"{what} added", null, all)
            : new AuditChange(subject, isOwnRow ? "Removed" : $"{what} removed", all, null);
        return [change with { Concerns = PeopleIn(subject, row.Values) }];
    }

    private AuditSubject SubjectOf(RowDifference row) => KindOf(row.Table) switch
    {
        AuditKind.Plan => Subjects.Plan(later),
        AuditKind.Job => subjects.Job(row.Owner.Id),
        var kind => new AuditSubject(kind, row.Owner.Id, row.Owner.Name),
    };

    // A person's history also has the jobs that name them, and the row that they share with others who are alike.
    private List<AuditSubject> PeopleIn(AuditSubject subject, IEnumerable<ValueDifference> values) => subject.Kind switch
    {
        AuditKind.Job when values.Any(value => PeopleFields.Contains(value.Heading)) =>
            subjects.People(Jobs[subject.Id].SelectMany(job => job.PinnedTechnicians.Concat(job.Prefer).Concat(job.DoneBy))),
        AuditKind.Person => subjects.People(Groups[subject.Id].SelectMany(group => group.Ids())),
        _ => [],
    };
}
