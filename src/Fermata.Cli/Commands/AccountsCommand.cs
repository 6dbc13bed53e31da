using Fermata.Board.Access;
using Fermata.Board.Accounts;
using Fermata.Board.Plans;
using Fermata.Board.Storage;
using Fermata.Cli.Options;

namespace Fermata.Cli.Commands;

/// <summary><c>fermata accounts</c>: makes the first administrator, and helps one who is locked out.</summary>
internal sealed class AccountsCommand(Terminal terminal)
{
    private const string Roles = "viewer, planner or administrator";
    private const string NoRole = "none";

    private readonly DataFlag data = new();
    private readonly Argument<string> name = new("NAME") { Description = "The account's name, with which its owner signs in." };

    public static Command Create(Terminal terminal)
    {
        var accounts = new AccountsCommand(terminal);
        var command = new Command("accounts", "Manage who can sign in to a shared board.")
        {
            accounts.Add(), accounts.List(), accounts.Password(), accounts.ChangeRole(), accounts.Remove(),
        };
        return command.WithExamples("fermata accounts add ana --role administrator");
    }

    private static Role RoleOf(string text, string choices) =>
        Enum.GetValues<Role>().Cast<Role?>().FirstOrDefault(role => text.Equals(role.ToString(), StringComparison.OrdinalIgnoreCase))
        ?? throw new UsageException($"The role must be {choices}, not {Phrases.Quote(text)}.");

    private static string Describe(Account account) =>
        $"{account.Name}: {AccountWords.Of(account.Role).ToLowerInvariant()}"
        + (account.Technician is null ? "" : $", technician {account.Technician}")
        + (account.Subject is null ? "" : $", single sign-on as {account.Subject}");

    private Command Add()
    {
        var role = new Option<string>("--role") { HelpName = "ROLE", Required = true, Description = $"One of {Roles}." };
        var technician = new Option<string>("--technician") { HelpName = "ID", Description = "The technician whose own doses the account sees." };
        var command = new Command("add", "Add an account. Its password is asked for, or read from standard input.")
        {
            name, role, technician, data.Option,
        };
        command.SetAction(parsed =>
        {
            var (chosen, password) = (RoleOf(parsed.GetRequiredValue(role), Roles), AskPassword());
            return Run(parsed, mayBeFirst: true, async store =>
            {
                await store.Add(Name(parsed), password, chosen, parsed.GetValue(technician));
                terminal.Say($"Added {Name(parsed)} to the board in {Path.GetFullPath(data.Read(parsed))}.");
                if (store.List().Count == 1)
                {
                    terminal.Say("That board now asks everyone to sign in.");
                }
            });
        });
        return command.WithExamples("fermata accounts add ben --role viewer --technician ben --data plans");
    }

    private Command List()
    {
        var command = new Command("list", "List the accounts and their roles.") { data.Option };
        command.SetAction(parsed => Run(parsed, mayBeFirst: false, store =>
        {
            store.List().ForEach(account => terminal.Say(Describe(account)));
            return Task.CompletedTask;
        }));
        return command.WithExamples("fermata accounts list");
    }

    private Command Password()
    {
        var command = new Command("password", "Give an account a new password, which signs it out everywhere.") { name, data.Option };
        command.SetAction(parsed =>
        {
            var password = AskPassword();
            return Run(parsed, mayBeFirst: false, async store =>
            {
                await store.SetPassword(Name(parsed), password);
                terminal.Say($"{Name(parsed)} has a new password, and is signed out everywhere.");
            });
        });
        return command.WithExamples("fermata accounts password ana");
    }

    private Command ChangeRole()
    {
        var role = new Argument<string>("ROLE") { Description = $"One of {Roles}, or {NoRole} for no access." };
        var command = new Command("role", "Give an account another role.") { name, role, data.Option };
        command.SetAction(parsed => Run(parsed, mayBeFirst: false, async store =>
        {
            var text = parsed.GetRequiredValue(role);
            var chosen = text.Equals(NoRole, StringComparison.OrdinalIgnoreCase) ? default(Role?) : RoleOf(text, $"{NoRole}, {Roles}");
            var present = store.List().Find(account => account.Name.Equals(Name(parsed), StringComparison.OrdinalIgnoreCase));
            await store.Change(Name(parsed), chosen, present?.Technician);
            terminal.Say($"The role of {Name(parsed)} is now: {AccountWords.Of(chosen).ToLowerInvariant()}.");
        }));
        return command.WithExamples("fermata accounts role ben planner");
    }

    private Command Remove()
    {
        var command = new Command("remove", "Remove an account. What it did stays in the audit trail.") { name, data.Option };
        command.SetAction(parsed => Run(parsed, mayBeFirst: false, async store =>
        {
            await store.Remove(Name(parsed));
            terminal.Say($"Removed {Name(parsed)}.");
        }));
        return command.WithExamples("fermata accounts remove ben");
    }

    private string Name(ParseResult parsed) => parsed.GetRequiredValue(name).Trim();

    private int Run(ParseResult parsed, bool mayBeFirst, Func<AccountStore, Task> work)
    {
        var path = data.Read(parsed);
        var none = $"{path}: There is no board with accounts here, or you may not read it. Name its folder with --data.";
        if (!mayBeFirst && !File.Exists(DataFolder.DatabaseIn(path)))
        {
            throw new UsageException(none);
        }

        using var folder = DataFolder.Beside(path);
        var accounts = StorageFaults.Explained(path, () => new BoardAccounts(folder, TimeProvider.System));
        if (!accounts.AreInUse && (folder.IsShared || !mayBeFirst))
        {
            // A board that began without accounts does not look for them, and would go on letting everyone in.
            throw new UsageException(mayBeFirst ? $"{path}: A board is running on this folder. Stop it to add the first account." : none);
        }

        try
        {
            return StorageFaults.Explained(path, () =>
            {
                work(AccountStore.OfCommandLine(accounts)).GetAwaiter().GetResult();
                return Exit.Success;
            });
        }
        catch (RefusedException refusal)
        {
            throw new UsageException(refusal.Message);
        }
    }

    private string AskPassword()
    {
        if (!terminal.Secrets.IsTyped)
        {
            return terminal.Secrets.ReadLine() ?? throw new UsageException("The password must be the first line of standard input, which is empty.");
        }

        var password = Prompt($"Password ({Passwords.Shortest} characters or more): ");
        return password == Prompt("The same again: ") ? password : throw new UsageException("The two passwords differ. Nothing was changed.");
    }

    private string Prompt(string words)
    {
        terminal.Error.Write(words);
        var typed = terminal.Secrets.ReadLine();
        terminal.Error.WriteLine();
        return typed ?? "";
    }
}
