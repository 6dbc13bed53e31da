using Fermata.Cli.Options;

namespace Fermata.Cli.Commands;

/// <summary><c>fermata convert</c>.</summary>
internal static class ConvertCommand
{
    public static Command Create(Terminal terminal)
    {
        var input = Arguments.Problem("IN");
        var output = Arguments.Path("OUT", "A .json or .xlsx file, or a folder for CSV files.");
        var command = new Command("convert", "Change a problem's format.")
        {
            input, output, EncodingFlag.Create(), ZoneFlag.Create(), ProjectFlags.Project(), ProjectFlags.IgnoreResources(),
        };
        command.WithImport().WithLevelling();
        command.SetAction(parsed =>
        {
            var (from, to) = (parsed.Problem(parsed.GetRequiredValue(input)), parsed.GetRequiredValue(output));
            Arguments.RefuseToOverwriteAny(from, to);
            var file = terminal.ReadProblem(from);

            // Ctrl+C waits for the writing, so that a folder is never left with old and new tables.
            using var interruption = new Interruption(terminal.Stop);
            file.Write(to);
            terminal.Say($"Wrote {to}: {Summary.Contents(file.Problem)}.");
            return Exit.Success;
        });
        return command.WithExamples(
            "fermata convert plan.xlsx plan.json",
            "fermata convert plan.json tables/",
            "fermata convert export.csv plan.xlsx --with site.xlsx --profile site.profile",
            "fermata convert j301_1.sm j301_1.json");
    }
}
