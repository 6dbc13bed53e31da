using Fermata.Board.Access;
using Fermata.Board.Auditing;

namespace Fermata.Board.Storage;

/// <summary>One entry of the audit trail: what one author did at one time. The database refuses to change or delete one.</summary>
internal sealed class AuditRow
{
    public int Id { get; set; }

    /// <summary>In UTC.</summary>
    public DateTime At { get; set; }

    public string Author { get; set; } = "";

    public Credential KnownBy { get; set; }

    public string Action { get; set; } = "";

    /// <summary>No foreign key, so that an entry outlasts whatever it is about.</summary>
    public int? PlanId { get; set; }

    public int? SiteId { get; set; }

    /// <summary>Whether it is about an account or a key.</summary>
    public bool IsForAdministrators { get; set; }

    /// <summary>See <see cref="PackedChanges"/>.</summary>
    public byte[] Changes { get; set; } = [];
}

/// <summary>A thing that the audit trail speaks of. One that was renamed has a row for each name.</summary>
internal sealed class AuditSubjectRow
{
    public int Id { get; set; }

    public AuditKind Kind { get; set; }

    /// <summary>Its id in the plan.</summary>
    public string Key { get; set; } = "";

    public string Name { get; set; } = "";
}

/// <summary>Says that an entry is about a thing, so that a job's or a person's history is found without unpacking any other entry.</summary>
internal sealed class AuditMentionRow
{
    public int SubjectId { get; set; }

    public int EntryId { get; set; }
}
