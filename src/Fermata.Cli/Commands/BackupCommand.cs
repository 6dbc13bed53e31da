using Fermata.Board.Storage;
using Fermata.Cli.Options;

namespace Fermata.Cli.Commands;

/// <summary><c>fermata backup</c>.</summary>
internal static class BackupCommand
{
    public static Command Create(Terminal terminal)
    {
        var (target, data) = (Arguments.Path("TARGET", "A new file, or a folder in which the copy is named by the date and time."), new DataFlag());
        var command = new Command("backup", "Copy all of the board's plans to one file, also while it is running.") { target, data.Option };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(target);
            var file = Directory.Exists(path) || Path.EndsInDirectorySeparator(path)
                ? Path.Join(path, string.Create(CultureInfo.InvariantCulture, $"board-{DateTime.Now:yyyy-MM-dd-HHmmss}.db"))
                : path;
            var plans = BoardBackup.Write(data.Read(parsed), file);
            terminal.Say($"Wrote {file}, with {Phrases.Count(plans, "plan")}.");
            return Exit.Success;
        });
        return command.WithExamples("fermata backup friday.db", "fermata backup backups/ --data plans");
    }
}
