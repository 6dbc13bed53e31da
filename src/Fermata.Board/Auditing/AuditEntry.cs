using Fermata.Board.Access;

namespace Fermata.Board.Auditing;

/// <summary>What one author did at one time, as it is read from the audit trail.</summary>
/// <param name="At">In the server's time zone.</param>
/// <param name="Changes">Those that the reader asked for. They are unpacked at each call, since one entry may have thousands.</param>
internal sealed record AuditEntry(int Id, DateTimeOffset At, string Author, Credential KnownBy, string Action, Func<List<AuditChange>> Changes)
{
    public int? PlanId { get; init; }

    /// <summary>What the plan is called today.</summary>
    public string? PlanName { get; init; }

    public int? SiteId { get; init; }

    /// <summary>How far the author's name can be relied on.</summary>
    public string KnownAs => KnownBy switch
    {
        Credential.Computer => "at the board's computer, not signed in",
        Credential.Token => "with the token, not signed in",
        Credential.Account => "signed in",
        Credential.Key => "with a key",
        Credential.CrewLink => "through their crew link",
        Credential.CommandLine => "from the command line",
        _ => "automatically",
    };
}
