using Fermata.Cli.Bench;
using Fermata.Cli.Commands;
using Fermata.Cli.Desktop;
using Fermata.Cli.Options;

namespace Fermata.Cli;

/// <summary>The way in: picks the command, and turns bad input or a fault into a message and an exit status.</summary>
internal static class Program
{
    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return RunCommand(args, terminal);
        }
        catch (Exception fault)
        {
            return InternalErrors.Tell(fault, terminal);
        }
    }

    private static int RunCommand(string[] args, Terminal terminal)
    {
        var root = new Command("fermata", "Schedules the work of labs, plants and maintenance shops.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            SolveCommand.Create(terminal),
            CheckCommand.Create(terminal),
            ReplanCommand.Create(terminal),
            ExplainCommand.Create(terminal),
            RiskCommand.Create(terminal),
            StaffCommand.Create(terminal),
            ConvertCommand.Create(terminal),
            NewCommand.Create(terminal),
            ServeCommand.Create(terminal),
            BackupCommand.Create(terminal),
            AccountsCommand.Create(terminal),
        };
        MeasuringCommands.AddTo(root, args, terminal);
        Examples.AddToHelp(root);

        // A file's name may begin with @.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            return parsed.Action is System.CommandLine.Invocation.ParseErrorAction
                ? Misuse.Refuse(parsed, terminal)
                : parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (InvalidFileException invalid)
        {
            terminal.Warn(invalid.Warnings);
            return terminal.Refuse(invalid.Errors);
        }
        catch (Exception error) when (error is UsageException or IOException or UnauthorizedAccessException)
        {
            return terminal.Refuse([error.Message]);
        }
        finally
        {
            terminal.WarnOfMissingSolver();
        }
    }

    private static int Main(string[] args)
    {
        InternalErrors.Watch();
        var clicked = DoubleClick.CommandFor(args);
        args = clicked ?? args;
        Terminal? terminal = null;
        var status = (WineRestart.IsUnderWine ? WineRestart.Run(args) : null) ?? Run(args, terminal = Prepare(args));
        if (clicked is not null && status != Exit.Success)
        {
            DoubleClick.ShowFailure(terminal ?? Terminal.OfProcess());
        }

        // A board outlives the faults that it has told of, and ends only when it is asked to.
        return InternalErrors.HasLostTask && args is not ["serve", ..] ? Exit.InternalError : status;
    }

    private static Terminal Prepare(string[] args)
    {
        if (args is ["solve" or "replan" or "explain" or Isolation.WorkerName, ..])
        {
            WarmUp.Start(args is [Isolation.WorkerName, ..] ? (_, _) => { } : SolverRun.Rehearse);
        }
        else if (args is ["risk", ..])
        {
            WarmUp.Beside(RiskCommand.Rehearse);
        }
        else if (args is ["serve", ..])
        {
            ServeCommand.WarmUp();
        }

        return Terminal.OfProcess();
    }
}
