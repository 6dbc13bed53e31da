using Fermata.Board.Access;
using Fermata.Cli;
using Fermata.Cli.Display;
using Fermata.Tests.Api;
using static System.Net.HttpStatusCode;

namespace Fermata.Tests.Accounts;

public class AccountsCommandTests : AccountsTest
{
    [Fact]
    public async Task The_first_administrator_is_made_and_can_sign_in_also_to_a_backup()
    {
        Assert.Contains("must be an administrator", Piped(Password, "add", "Ben", "--role", "viewer").Error);
        var added = Accounts(isTyped: true, [Password, Password], "add", "Ana", "--role", "Administrator");
        Assert.Equal((0, $"Added Ana to the board in {Data}.\nThat board now asks everyone to sign in.\n"), (added.Exit, added.Out));
        Assert.Equal("Password (12 characters or more): \nThe same again: \n", added.Error);

        await Start();
        var cookies = CookiesOf(await SignIn("Ana", Password));
        Assert.Equal((OK, Unauthorized), (await StatusWith(cookies), await StatusWith()));

        Assert.Equal(0, Run("backup", PathOf("copy.db"), "--data", Data).Exit);
        await Stop();
        Directory.Delete(Data, recursive: true);
        File.Move(PathOf("copy.db"), Path.Join(Directory.CreateDirectory(Data).FullName, "board.db"));
        await Start();
        Assert.Equal((OK, SeeOther), (await StatusWith(cookies), (await SignIn("Ana", Password)).Status));
    }

    [Fact]
    public async Task A_running_board_follows_at_once_but_must_be_stopped_for_its_first_account()
    {
        await Start();
        Assert.Contains("Stop it to add the first account", Piped(Password, "add", "Ana", "--role", "administrator").Error);

        var root = await Host.CookieHeader(Role.Administrator, Root);
        Assert.Equal(0, Piped(Password, "add", "Ben", "--role", "viewer", "--technician", "ben").Exit);
        var ben = CookiesOf(await SignIn("Ben", Password));
        Assert.Equal(0, Piped("", "role", "ben", "planner").Exit);
        Assert.Equal((0, "Ben: planner, technician ben\nRoot: administrator\n", ""), Piped("", "list"));
        Assert.Equal((OK, OK), (await StatusWith(root), await StatusWith(ben)));

        Assert.Equal((0, 0), (Piped("größer und länger", "password", Root).Exit, Piped("", "remove", "Ben").Exit));
        Assert.Equal((Unauthorized, Unauthorized), (await StatusWith(root), await StatusWith(ben)));
        Assert.Equal(SeeOther, (await SignIn(Root, "größer und länger")).Status);
        Assert.Contains("Command line: Remove an account: Ben, Role Planner > ", Trail());
        Assert.Equal((2, "", "error: 'Root' is the last administrator. Make another one first.\n"), Piped("", "role", Root, "none"));
    }

    [Theory]
    [InlineData("add Ana --role boss", Password, "The role must be viewer, planner or administrator, not 'boss'.")]
    [InlineData("add Ana --role 2", Password, "The role must be")]
    [InlineData("add Ana", Password, "See 'fermata accounts add --help'.")]
    [InlineData("add Ana --role administrator --password secret", Password, "'--password' is not understood here.")]
    [InlineData("add Ana --role administrator", null, "first line of standard input")]
    [InlineData("list", null, "There is no board with accounts here")]
    [InlineData("password Ana", Password, "There is no board with accounts here")]
    public void Misuse_is_explained_and_leaves_no_folder(string line, string? input, string cause)
    {
        var (exit, output, error) = Piped(input, line.Split(' '));
        Assert.Equal((2, "", false), (exit, output, Directory.Exists(Data)));
        Assert.Contains(cause, error);
    }

    [Fact]
    public void A_password_that_is_typed_differently_twice_is_refused() =>
        Assert.Contains("The two passwords differ", Accounts(isTyped: true, [Password, "a slip"], "add", "Ana", "--role", "administrator").Error);

    private (int Exit, string Out, string Error) Piped(string? input, params string[] args) => Accounts(isTyped: false, [input], args);

    private (int Exit, string Out, string Error) Accounts(bool isTyped, string?[] lines, params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var terminal = new Terminal(output, error) { Secrets = new SecretInput(isTyped, new Queue<string?>(lines).Dequeue) };
        return (Program.Run(["accounts", .. args, "--data", Data], terminal), output.ToString(), error.ToString());
    }
}
