using Fermata.Formats.Time;

namespace Fermata.Cli.Options;

/// <summary><c>--spread</c>, which tries a spread without a change to the file.</summary>
internal static class SpreadFlag
{
    public const string Example = $"{Name} -10,50";

    private const string Name = "--spread";

    public static Option<string> Create() => new(Name)
    {
        HelpName = "LOW,HIGH",
        Description = "By what percentages work without a range may be shorter and longer, such as -10,50. Default: the problem's own.",
    };

    /// <summary>Null unless the command has the flag and it is given.</summary>
    public static DurationSpread? Read(ParseResult parsed) => parsed.CommandResult.Command.Options.Any(option => option.Name == Name)
        ? SpreadText.Read(new OptionText(Name, parsed.GetValue<string>(Name)))
        : null;
}
