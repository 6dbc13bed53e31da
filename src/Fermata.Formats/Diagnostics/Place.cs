namespace Fermata.Formats.Diagnostics;

/// <summary>Somewhere in a user's files.</summary>
/// <param name="Source">The file, or the file and the sheet.</param>
/// <param name="Line">The line or row, from 1; 0 for the source as a whole.</param>
/// <param name="Address">The cell, such as "C4", in a table.</param>
internal readonly record struct Place(string Source, int Line = 0, string? Address = null)
{
    public override string ToString() => Address is not null ? $"{Source}, cell {Address}" : Line > 0 ? $"{Source}, line {Line}" : Source;
}

/// <summary>A file or table that can say where a field of one of its entries stands.</summary>
internal interface ISource
{
    Place Locate(int position, string? field);

    /// <summary>The end of a message that says how to have a field's column read as another field; nothing where there is no way.</summary>
    string AdviceToRead(string field, string asHeading) => "";
}

/// <summary>Where an entry came from. It is cheap to keep, and the exact place is worked out only for a message.</summary>
internal readonly record struct Origin(ISource? Source, int Position)
{
    public Place Of(string? field) => Source?.Locate(Position, field) ?? new Place("problem");
}

/// <summary>A source whose positions are line numbers; 0 is the whole file.</summary>
internal sealed class NumberedLines(string path) : ISource
{
    public Place Locate(int position, string? field) => new(path, position);
}
