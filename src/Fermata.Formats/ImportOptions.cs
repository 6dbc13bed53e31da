namespace Fermata.Formats;

/// <summary>How <see cref="ProblemFile.Import"/> reads an export.</summary>
public sealed record ImportOptions
{
    /// <summary>The path of an import profile, which says what its columns and codes mean. A known layout needs none.</summary>
    public string? Profile { get; init; }

    /// <summary>The paths of the files that give the people, shifts, equipment and settings. Any work in them is not used.</summary>
    public IReadOnlyList<string> With { get; init; } = [];

    /// <summary>The code page of text that is not in UTF-8.</summary>
    public Encoding? Encoding { get; init; }
}
