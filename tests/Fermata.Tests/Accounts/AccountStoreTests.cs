using Fermata.Board.Access;
using Fermata.Board.Accounts;
using Fermata.Board.Plans;
using Fermata.Tests.Api;
using Fermata.Tests.Board;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Tests.Accounts;

public class AccountStoreTests : AccountsTest
{
    [Fact]
    public async Task Every_change_is_in_the_audit_trail_under_its_author_and_only_for_administrators()
    {
        await StartWithAccounts();
        var store = new AccountStore(Host.Accounts(), new Caller(Root, Role.Administrator));
        var signIns = Host.Services.GetRequiredService<SignIns>();
        await store.Add("Ana", Password, Role.Viewer, "ana");
        await store.Change("Ana", Role.Planner, "ana.b");
        await store.Change("Ana", Role.Planner, "ana.b");
        await store.SetPassword("Ana", "the second password");
        var first = await signIns.ByPassword("Ana", "the second password", "here");
        await signIns.ChangePassword(Ticket.OfSignIn(first.Cookie), "the second password", "the third password");
        await signIns.End(Ticket.OfSignIn((await signIns.ByPassword("Ana", "the third password", "there")).Cookie));
        await store.Remove("Ana");
        await store.MakeKey("Maximo", Role.Planner);
        await store.RevokeKey("Maximo");
        Assert.Equal(
            [
                "Command line: Add an account: Root, Role  > Administrator",
                "Root: Add an account: Ana, Role  > Viewer",
                "Root: Add an account: Ana, Technician  > ana",
                "Root: Change an account: Ana, Role Viewer > Planner",
                "Root: Change an account: Ana, Technician ana > ana.b",
                "Root: Set a new password: Ana, Password  > A new one",
                "Ana: Sign in: Ana, Address  > here",
                "Ana: Set a new password: Ana, Password  > A new one",
                "Ana: Sign in: Ana, Address  > there",
                "Ana: Sign out: Ana, Signed in Yes > No",
                "Root: Remove an account: Ana, Role Planner > ",
                "Root: Make a key: Maximo, Role  > Planner",
                "Root: Revoke a key: Maximo, Role Planner > ",
            ],
            Trail());
        using var database = Host.Accounts().Open();
        Assert.All(database.Audit, entry => Assert.True(entry.IsForAdministrators));
    }

    [Fact]
    public async Task A_change_whose_entry_cannot_be_written_is_not_made()
    {
        var store = await StartWithAccounts();
        using var database = Host.Accounts().Open();
        database.Database.ExecuteSqlRaw("CREATE TRIGGER Broken BEFORE INSERT ON Audit BEGIN SELECT RAISE(ABORT, 'no entry'); END");
        await Assert.ThrowsAsync<DbUpdateException>(() => store.Add("Ana", Password, Role.Planner));
        await Assert.ThrowsAsync<DbUpdateException>(() => store.MakeKey("Maximo", Role.Planner));
        Assert.Equal((1, 0), (store.List().Count, store.Keys().Count));
    }

    [Fact]
    public async Task The_last_administrator_stays_even_if_two_remove_each_other_at_once()
    {
        var store = await StartWithAccounts();
        await Refused("last administrator", () => store.Remove(Root));
        await Refused("last administrator", () => store.Change(Root, Role.Planner, technician: null));
        await Refused("last administrator", () => store.Change(Root, role: null, technician: null));

        await store.Add("Ana", Password, Role.Administrator);
        var outcomes = await Task.WhenAll(new[] { Root, "Ana" }.Select(name => Record.ExceptionAsync(() => Task.Run(() => store.Remove(name)))));
        Assert.IsType<RefusedException>(Assert.Single(outcomes, outcome => outcome is not null));
        Assert.Equal(Role.Administrator, Assert.Single(store.List()).Role);
    }

    [Fact]
    public async Task Bad_names_and_passwords_are_refused_and_change_nothing()
    {
        var store = await StartWithAccounts();
        await store.MakeKey("Maximo", Role.Planner);
        var (cookie, before) = (await Host.CookieOf(Role.Administrator, Root), Trail());
        foreach (var taken in new[] { "root", "MAXIMO", "Planner", "another system", "Command line", "Fermata" })
        {
            await Refused("is taken", () => store.Add(taken, Password, Role.Viewer));
            await Refused("is taken", () => store.MakeKey(taken, Role.Viewer));
        }

        foreach (var malformed in new[] { " ", "Ro\u200Bot", "Two\nlines", "Two  spaces", "\u202Etoor", new string('x', 61) })
        {
            await Refused("visible characters", () => store.Add(malformed, Password, Role.Viewer));
        }

        await Refused("12 to 200 characters", () => store.SetPassword(Root, "eleven char"));
        await Refused("5 different characters", () => store.SetPassword(Root, "abababababab"));
        await Refused("the account's name", () => store.Add("Ana Fitter Smith", "ana fitter smith", Role.Viewer));
        await Refused("Did you mean 'Root'?", () => store.Remove("Roots"));
        var signIns = Host.Services.GetRequiredService<SignIns>();
        await Refused("not your present password", () => signIns.ChangePassword(Ticket.OfSignIn(cookie.Value), "a guess", "the second password"));

        Assert.Equal(before, Trail());
        Assert.NotNull(Host.Accounts().CallerOf(Ticket.OfSignIn(cookie.Value)));
        Assert.Equal(System.Net.HttpStatusCode.SeeOther, (await SignIn(Root, Password)).Status);
    }

    [Fact]
    public async Task Only_an_administrator_gets_the_store()
    {
        await StartWithAccounts();
        Assert.All(
            [new Caller("Ana", Role.Planner), new Caller("Ben", Role.Viewer), Caller.Unnamed],
            caller => Assert.Throws<RefusedException>(() => new AccountStore(Host.Accounts(), caller)));
    }

    [Fact]
    public async Task A_key_s_name_is_the_author_of_what_it_changes()
    {
        await StartWithAccounts(LockedServer.Token);
        await Post("/api/plans", new StringContent(Json(Workshop.Json)), await Host.KeyHeader(Role.Planner, "Maximo"));
        await Post("/api/plans", new StringContent(Json(Workshop.Json)), $"Authorization: Bearer {LockedServer.Token}");
        using var database = Host.Accounts().Open();
        var entries = database.Audit.Where(entry => entry.PlanId != null).OrderBy(entry => entry.Id).AsEnumerable();
        Assert.Equal([("Maximo", Credential.Key), ("Another system", Credential.Token)], entries.Select(entry => (entry.Author, entry.KnownBy)));
    }

    private static async Task Refused(string cause, Func<Task> change) =>
        Assert.Contains(cause, (await Assert.ThrowsAsync<RefusedException>(change)).Message);
}
