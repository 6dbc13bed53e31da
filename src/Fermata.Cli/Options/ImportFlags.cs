namespace Fermata.Cli.Options;

/// <summary><c>--profile</c> and <c>--with</c>, which say how another system's export is read.</summary>
internal static class ImportFlags
{
    private const string ProfileName = "--profile";
    private const string WithName = "--with";

    public static Command WithImport(this Command command)
    {
        command.Options.Add(new Option<string>(ProfileName)
        {
            HelpName = "FILE",
            Description = "An import profile, which says what an export's columns and codes mean.",
        });
        command.Options.Add(new Option<string[]>(WithName)
        {
            HelpName = "FILE",
            Description = "Take the people, shifts, equipment and settings from this file. May be repeated.",
        });
        return command;
    }

    public static bool AreGiven(ParseResult parsed) => parsed.GetResult(ProfileName) is not null || parsed.GetResult(WithName) is not null;

    /// <summary>An input with these files, where the command has the flags and any is given.</summary>
    public static Input WithImportFiles(this Input input, ParseResult parsed)
    {
        if (!parsed.CommandResult.Command.Options.Any(option => option.Name == ProfileName))
        {
            return input;
        }

        Input Named(string flag, string path) => new(Arguments.FileOf(flag, path)) { Encoding = input.Encoding };
        var profile = parsed.GetValue<string>(ProfileName) is { } name ? Named(ProfileName, name) : default(Input?);
        var site = Array.ConvertAll(parsed.GetValue<string[]>(WithName) ?? [], path => Named(WithName, path));
        return profile is null && site.Length == 0 ? input : input with { Import = new ImportFiles(profile, site) };
    }
}
