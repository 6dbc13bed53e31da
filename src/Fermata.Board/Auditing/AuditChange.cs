namespace Fermata.Board.Auditing;

/// <summary>One field of one thing, before and after, in a planner's words. Null stands for nothing.</summary>
internal sealed record AuditChange(AuditSubject Subject, string Field, string? From, string? To)
{
    public AuditChange(AuditKind kind, string id, string name, string field, string? from, string? to)
        : this(new AuditSubject(kind, id, name), field, from, to)
    {
    }

    /// <summary>The other jobs and people by which it is found, such as the crew of a job that moved.</summary>
    public IReadOnlyList<AuditSubject> Concerns { get; init; } = [];
}

/// <summary>A thing that the audit trail speaks of, under the name that it had at the time.</summary>
internal sealed record AuditSubject(AuditKind Kind, string Id, string Name);

/// <summary>The names are stored.</summary>
internal enum AuditKind
{
    Job,
    Person,
    Equipment,
    Shift,
    Calendar,
    Supply,

    /// <summary>A plan or a site as a whole: its settings, closures, journeys and separations.</summary>
    Plan,

    Site,
    Version,
    Link,
    File,
    Profile,

    /// <summary>Only administrators may read an entry that is about one.</summary>
    Account,

    /// <summary>Only administrators may read an entry that is about one.</summary>
    Key,
}
