using Fermata.Board.Storage;

namespace Fermata.Cli.Options;

/// <summary><c>--data</c>, which names the board's folder.</summary>
internal sealed class DataFlag
{
    public Option<string> Option { get; } = new("--data") { HelpName = "FOLDER", Description = "Where plans are kept. Default: Fermata in your data folder." };

    public string Read(ParseResult parsed) => parsed.GetValue(Option) switch
    {
        null => DataFolder.Default,
        "" => throw new UsageException("--data must be a folder."),
        var folder => folder,
    };
}
