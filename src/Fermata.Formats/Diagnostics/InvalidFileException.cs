namespace Fermata.Formats;

/// <summary>A file cannot be read, or what it says is wrong.</summary>
public sealed class InvalidFileException : Exception
{
    internal InvalidFileException(IReadOnlyList<string> errors, IReadOnlyList<string> warnings)
        : base(string.Join(Environment.NewLine, errors))
    {
        (Errors, Warnings) = (errors, warnings);
    }

    /// <summary>
    /// The errors, each with its file, its line or cell, and its cause. Many of one cause are one entry.
    /// After 200, a last entry counts the rest.
    /// </summary>
    public IReadOnlyList<string> Errors { get; }

    /// <summary>What else was doubtful. A column that was ignored often explains an error.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
