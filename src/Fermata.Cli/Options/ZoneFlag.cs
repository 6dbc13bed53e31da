using Fermata.Formats.Time;

namespace Fermata.Cli.Options;

/// <summary><c>--zone</c>, for the commands that read one problem.</summary>
internal static class ZoneFlag
{
    private const string Name = "--zone";

    public static Option<string> Create() => new(Name)
    {
        HelpName = "NAME",
        Description = "The plan's time zone, such as Europe/Paris, which an MS Project or P6 file does not state. Local times stay as they are.",
    };

    /// <summary>Null if it was not given, or the command does not have it.</summary>
    public static string? Read(ParseResult parsed)
    {
        var isOffered = parsed.CommandResult.Command.Options.Any(option => option.Name == Name);
        return isOffered && parsed.GetValue<string>(Name) is { } text ? Zones.Named(new OptionText(Name, text)) : null;
    }
}
