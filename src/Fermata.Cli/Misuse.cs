namespace Fermata.Cli;

/// <summary>Says briefly what is wrong with a command line.</summary>
internal static class Misuse
{
    public static int Refuse(ParseResult parsed, Terminal terminal)
    {
        var command = parsed.CommandResult.Command;
        var names = command.Subcommands.Select(known => known.Name).Concat(command.Options.Select(known => known.Name)).ToList();

        // A misspelt option is taken for an argument, and then its value is what is left over.
        var unknown = parsed.CommandResult.Tokens.Select(token => token.Value).Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .Concat(parsed.UnmatchedTokens).FirstOrDefault();
        terminal.Refuse(unknown is null
            ? parsed.Errors.Select(error => string.Join(' ', error.Message.Split(['\r', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries)))
            : [$"{Phrases.Quote(unknown)} is not understood here.{Phrases.DidYouMean(unknown, names)}"]);
        terminal.Note($"See '{FullName(command)} --help'.");
        return Exit.BadInput;
    }

    private static string FullName(Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? $"{FullName(parent)} {command.Name}" : command.Name;
}
