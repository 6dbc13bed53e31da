using System.Net;
using Fermata.Board.Access;
using Fermata.Board.Accounts;
using Fermata.Board.Editing;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Api;
using Fermata.Tests.Board;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using static System.Net.HttpStatusCode;

namespace Fermata.Tests.Accounts;

public class GuessTests : AccountsTest
{
    private Guesses Guesses => Host.Services.GetRequiredService<Guesses>();

    [Theory]
    [InlineData(Root, Root)]
    [InlineData("Nobody", "An unknown name")]
    public async Task Five_wrong_passwords_lock_a_name_at_one_address_for_five_minutes_whether_or_not_it_exists(string name, string noted)
    {
        await StartWithAccounts();
        var guesses = await Task.WhenAll(Enumerable.Range(0, 12).Select(guess => SignIn(name, $"guess {guess}", From(1))));
        Assert.Equal((5, 7), (guesses.Count(answer => answer.Status == Unauthorized), guesses.Count(answer => answer.Status == TooManyRequests)));
        Assert.Equal([$"Fermata: Lock out after wrong passwords: {noted}, Address  > 192.0.2.1"], Trail()[1..]);

        Clock.Now += TimeSpan.FromMinutes(3);
        var locked = await SignIn(name.ToUpperInvariant(), Password, From(1));
        Assert.Equal((TooManyRequests, "120"), (locked.Status, locked.Header("Retry-After")));
        Assert.Contains("Too many wrong guesses. Try again in 2 minutes.", locked.Text);
        Assert.Equal(SeeOther, (await SignIn(Root, Password, From(2))).Status);

        Clock.Now += TimeSpan.FromMinutes(2);
        Assert.Equal(SeeOther, (await SignIn(Root, Password, From(1))).Status);
    }

    [Fact]
    public async Task Guesses_from_many_addresses_lock_a_name_but_not_its_open_sign_ins_or_a_browser_that_is_known()
    {
        await StartWithAccounts();
        var before = await SignIn(Root, Password);
        for (var client = 0; client < 25; client++)
        {
            Assert.False(await Guesses.Try(new PasswordGuess(Root, $"client {client}", Root, IsKnown: false), () => false));
        }

        Assert.Equal(TooManyRequests, (await SignIn(Root, Password, From(9))).Status);
        Assert.Equal(OK, await StatusWith(CookiesOf(before)));
        var mark = CookiesOf(before, "fermata-browser");
        Assert.Equal((TooManyRequests, SeeOther), ((await SignIn(Root, Password, $"{mark}0")).Status, (await SignIn(Root, Password, mark)).Status));

        // A known browser has a limit of its own.
        await Task.WhenAll(Enumerable.Range(0, 5).Select(guess => SignIn(Root, $"guess {guess}", mark)));
        Assert.Equal(TooManyRequests, (await SignIn(Root, Password, mark)).Status);
    }

    [Fact]
    public async Task One_address_cannot_try_every_name_and_right_passwords_do_not_count()
    {
        await Start();
        for (var guess = 0; guess < 30; guess++)
        {
            Assert.True(await Guesses.Try(new PasswordGuess(Root, "here", Root, IsKnown: false), () => true));
            Assert.False(await Guesses.Try(new PasswordGuess($"Name {guess}", "here", null, IsKnown: false), () => false));
        }

        await Assert.ThrowsAsync<ThrottledException>(() => Guesses.Try(new PasswordGuess(Root, "here", Root, IsKnown: false), () => true));
    }

    [Fact]
    public async Task Wrong_keys_tokens_and_links_are_held_back_and_right_ones_never()
    {
        await StartWithAccounts(LockedServer.Token);
        var key = await Host.KeyHeader(Role.Viewer);
        var (links, plan) = (Host.Services.GetRequiredService<LinkStore>(), Host.Meetings.Start(NewPlans.Example(), Author.Planner));
        links.Make(plan, LinkScope.Wall, Author.Planner);
        for (var guess = 0; guess < 10; guess++)
        {
            // A program whose key was revoked sends the same one again and again, which is no guessing.
            Assert.Equal(Unauthorized, await StatusWith($"Authorization: Bearer guess-{guess}"));
            Assert.Equal(Unauthorized, await StatusWith($"Authorization: Bearer guess-{guess}"));
            Assert.Equal(NotFound, (await Get($"/crew/guess{guess}")).Status);
        }

        var program = await Get("/api/plans", "Authorization: Bearer another");
        Assert.Equal(("Too many wrong guesses. Try again in 5 minutes.", "300"), (program.Refusal(TooManyRequests), program.Header("Retry-After")));
        Assert.Equal((TooManyRequests, TooManyRequests), ((await Get("/crew/another")).Status, (await Get("/?token=another")).Status));
        Assert.Equal(Unauthorized, await StatusWith("Authorization: Bearer another", From(1)));
        Assert.Single(Trail(), entry => entry.Contains("Lock out"));

        Assert.Equal((OK, OK), (await StatusWith(key), await StatusWith($"Authorization: Bearer {LockedServer.Token}")));
        Assert.Equal(OK, (await Get($"/crew/{links.Of(plan)[0].Secret}{Fermata.Board.Crew.LinkAddresses.Ending(LinkScope.Wall)}")).Status);

        Clock.Now += TimeSpan.FromMinutes(5);
        Assert.Equal(NotFound, (await Get("/crew/another")).Status);
    }

    [Theory]
    [InlineData("Authorization: Bearer ")]
    [InlineData("Cookie: fermata-PORT=")]
    public async Task A_short_token_is_not_checked_during_a_lockout_whatever_address_is_claimed(string header)
    {
        await Start("short");
        var pass = CookiesOf(await Get("/?token=short"));
        for (var guess = 0; guess < 20; guess++)
        {
            Assert.Equal(Unauthorized, await StatusWith($"{header.Replace("PORT", $"{Host.Address.Port}")}guess-{guess}", From(guess)));
        }

        HttpStatusCode[] right = [await StatusWith("Authorization: Bearer short"), await StatusWith(pass), (await Get("/?token=short")).Status];
        Assert.All(right, status => Assert.Equal(TooManyRequests, status));

        Clock.Now += TimeSpan.FromMinutes(5);
        Assert.Equal(OK, await StatusWith(pass));
    }

    [Theory]
    [InlineData("127.0.0.1", "198.51.100.7, 192.0.2.1", "192.0.2.1")]
    [InlineData("::ffff:127.0.0.1", "192.0.2.1", "192.0.2.1")]
    [InlineData("::1", "not an address", "::1")]
    [InlineData("192.0.2.9", "192.0.2.1", "192.0.2.9")]
    [InlineData("2001:db8:1:2:3:4:5:6", "", "2001:db8:1:2::/64")]
    public void Only_a_proxy_on_this_computer_is_believed(string peer, string forwarded, string address)
    {
        var context = new DefaultHttpContext { Connection = { RemoteIpAddress = IPAddress.Parse(peer) } };
        context.Request.Headers["X-Forwarded-For"] = forwarded;
        Assert.Equal(address, ClientAddress.Of(context));
    }

    [Fact]
    public void The_counts_take_bounded_room_and_outlast_no_change_of_the_clock()
    {
        var clock = new FixedClock();
        var throttle = new Throttle(most: 1, clock);
        Assert.All(Enumerable.Range(0, Throttle.MostSources), source => Assert.True(throttle.Count($"{source}", "guess")));
        Assert.Equal((Throttle.Window, Throttle.Window), (throttle.WaitOf("0"), throttle.WaitOf("new")));

        clock.Now -= TimeSpan.FromDays(1);
        Assert.Equal((TimeSpan.Zero, TimeSpan.Zero), (throttle.WaitOf("0"), throttle.WaitOf("new")));
    }
}
