namespace Fermata.Cli.Options;

/// <summary><c>--project</c>, <c>--ignore-resources</c> and the choices of what to level, which say how much of a file is the problem.</summary>
internal static class ProjectFlags
{
    private const string ProjectName = "--project";
    private const string IgnoreName = "--ignore-resources";
    private const string LevelName = "--level";
    private const string NoLevelName = "--no-level";
    private const string LimitName = "--limit";

    public static Option<string> Project() => new(ProjectName) { HelpName = "ID", Description = "The project to read from an .xer file that has several. Default: the largest." };

    public static Option<bool> IgnoreResources() => new(IgnoreName) { Description = "Go by links and calendars alone, with each activity as early as it can be." };

    /// <summary>Adds the choices of what to level.</summary>
    public static Command WithLevelling(this Command command)
    {
        Add(LevelName, "RESOURCE", "Level only this resource of a Project or P6 file.");
        Add(NoLevelName, "RESOURCE", "Do not level this resource of a Project or P6 file.");
        Add(LimitName, "RESOURCE=UNITS", "Level a resource of a Project or P6 file at this limit, as in Fitters=6.");
        return command;

        void Add(string name, string value, string help) =>
            command.Options.Add(new Option<string[]>(name) { HelpName = value, Description = $"{help} May be repeated." });
    }

    /// <summary>An input with these choices, where the command has them.</summary>
    public static Input WithChoices(this Input input, ParseResult parsed) => input with
    {
        Project = parsed.Has(ProjectName) ? parsed.GetValue<string>(ProjectName) : null,
        IgnoresResources = parsed.Has(IgnoreName) && parsed.GetValue<bool>(IgnoreName),
        Levelling = LevellingChoices.Read(parsed.All(LevelName), parsed.All(NoLevelName), parsed.All(LimitName), LimitName),
    };

    private static string[] All(this ParseResult parsed, string name) => parsed.Has(name) ? parsed.GetValue<string[]>(name) ?? [] : [];

    private static bool Has(this ParseResult parsed, string name) => parsed.CommandResult.Command.Options.Any(option => option.Name == name);
}
