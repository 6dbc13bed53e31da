using Fermata.Board.Access;
using Fermata.Board.Plans;
using Fermata.Board.Records;

namespace Fermata.Board.Running;

/// <summary>What is stored of a plan at one revision. The draft, the changes that are being tried and the record are kept apart.</summary>
/// <param name="Position">The step that is the draft. Those after it can be redone.</param>
internal sealed record SavedPlan(int Id, long Revision, Draft Draft, IReadOnlyList<Step> Steps, int Position)
{
    /// <summary>The site that it belonged to when this was read.</summary>
    public int? SiteId { get; init; }

    public IReadOnlyList<TriedEdit> Tried { get; init; } = [];

    public WeekRecord Record { get; init; } = WeekRecord.Empty;

    public IReadOnlyList<NamedVersion> Versions { get; init; } = [];

    public NamedVersion? Published { get; init; }

    public Snapshot? PublishedPlan { get; init; }

    /// <summary>Whether the published version was made from this draft.</summary>
    public bool IsDraftPublished { get; init; }
}

/// <param name="Author">Null for a step from before authors were kept.</param>
internal sealed record Step(int Position, string Description, Author? Author);

/// <summary>A change that is being tried. It is played again on the draft whenever that changes, and when it is accepted.</summary>
/// <param name="Step">Its position is the draft's at the time.</param>
internal sealed record TriedEdit(Step Step, PlanPatch Patch);

internal sealed record NamedVersion(int Id, string Name, DateTime SavedAt, string? Author);

/// <summary>Who asks for a change.</summary>
/// <param name="Window">Tells one planner's browser window from another's. It is empty for all others.</param>
internal sealed record Author(string Name, string Window)
{
    /// <summary>How the board knows them, which the audit trail keeps.</summary>
    public Credential KnownBy { get; init; }

    public static Author AnotherSystem { get; } = new("Another system", "");

    /// <summary>For a plan that is opened before any browser is known.</summary>
    public static Author Planner { get; } = new("Planner", "");

    /// <summary>A program that calls the API.</summary>
    public static Author Of(Caller caller) => new(caller.Name ?? AnotherSystem.Name, "") { KnownBy = caller.KnownBy };
}
