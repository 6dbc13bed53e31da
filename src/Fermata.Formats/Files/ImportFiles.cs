namespace Fermata.Formats.Files;

/// <summary>The files that say how another system's export is read.</summary>
/// <param name="Profile">An import profile.</param>
/// <param name="Site">Those that give the people, shifts, equipment and settings.</param>
internal sealed record ImportFiles(Input? Profile, IReadOnlyList<Input> Site)
{
    /// <summary>The numbers of the work's rows that the planner leaves out.</summary>
    public IReadOnlySet<int> SkippedRows { get; init; } = new HashSet<int>();
}
