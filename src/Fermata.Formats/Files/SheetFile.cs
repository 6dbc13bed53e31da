using System.Text.Json.Serialization;

namespace Fermata.Formats.Files;

/// <summary>Where a sheet's rows were read, so that the very same rows can be read again.</summary>
/// <param name="Input">The file, with its bytes.</param>
internal sealed record SheetFile([property: JsonIgnore] Input Input)
{
    /// <summary>The sheet's name in a workbook; null for text.</summary>
    public string? Tab { get; init; }

    /// <summary>What divides the cells of text.</summary>
    public byte Separator { get; init; }

    /// <summary>The bytes of text, in UTF-8, that come before its first row.</summary>
    public int Skipped { get; init; }
}
