namespace Fermata.Board.Auditing;

/// <summary>The jobs and people of some plans, by their ids. The first plan that has one names it.</summary>
internal sealed class Subjects(params ProblemDocument[] documents)
{
    private Dictionary<string, string?> Jobs => field ??= Named(documents.SelectMany(document => document.Activities));

    private Dictionary<string, string?> Persons => field ??= Named(documents.SelectMany(document => document.People()));

    public static AuditSubject Plan(ProblemDocument document) => Plan(Names.Name("Untitled plan", document.Name));

    public static AuditSubject Plan(string name) => new(AuditKind.Plan, "", name);

    public AuditSubject Job(string id) => new(AuditKind.Job, id, Names.Name(id, Jobs.GetValueOrDefault(id) ?? RunName(id)));

    public AuditSubject Person(string id) => new(AuditKind.Person, id, Names.Name(id, Persons.GetValueOrDefault(id)));

    public List<AuditSubject> People(IEnumerable<string> ids) => [.. ids.Distinct().Select(Person)];

    /// <summary>"Ann, Ben", or null for nobody.</summary>
    public string? Crew(IEnumerable<string> ids) => People(ids) is [_, ..] people
        ? string.Join(", ", people.Select(person => person.Name).Order(StringComparer.Ordinal))
        : null;

    private static Dictionary<string, string?> Named(IEnumerable<Entry> entries) =>
        entries.DistinctBy(entry => entry.Id).ToDictionary(entry => entry.Id, entry => entry.Name);

    private string? RunName(string id) =>
        NumberedId.StemOf(id, Routines.Mark) is { } routine && Jobs.GetValueOrDefault(routine) is { } name
            ? $"{name} {id[routine.Length..]}"
            : null;
}
