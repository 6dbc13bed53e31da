using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Sites;

namespace Fermata.Board.Storage;

/// <summary>All that one command changes. It is stored whole or not at all. What is null stays as it is.</summary>
internal sealed record PlanChange
{
    /// <summary>For the record. Those that name no author get the command's.</summary>
    public IReadOnlyList<RecordEntry> Entries { get; init; } = [];

    /// <summary>The draft from now on: that of a new step, or that of the step at <see cref="Position"/>.</summary>
    public Draft? Draft { get; init; }

    /// <summary>What a new step is called. It takes the place of the steps that could be redone.</summary>
    public string? Description { get; init; }

    /// <summary>The step to undo or redo to.</summary>
    public int? Position { get; init; }

    public IReadOnlyList<TriedEdit>? Tried { get; init; }

    /// <summary>Whether the new draft holds the changes that were being tried. Otherwise those that go are discarded.</summary>
    public bool AcceptsTried { get; init; }

    public NewVersion? Version { get; init; }

    /// <summary>The id of a kept version that is to be published.</summary>
    public int? Publishes { get; init; }

    /// <summary>What it changes in the plan's site.</summary>
    public SiteChange? Site { get; init; }

    /// <summary>Whether it only brings the draft up to date with the site, and is nobody's edit.</summary>
    public bool FollowsSite { get; init; }
}

/// <param name="Before">The plan's problem before the change, with the jobs that it holds back.</param>
/// <param name="After">The same after it.</param>
internal sealed record SiteChange(SiteStep Step, ProblemDocument Before, ProblemDocument After);

/// <param name="Plan">With the progress as it is now.</param>
internal sealed record NewVersion(string Name, Snapshot Plan, Draft Draft, bool IsPublished);
