using System.Net;

namespace Fermata.Tests.Api;

public class TokenTests(LockedServer server) : ApiTest(server), IClassFixture<LockedServer>
{
    private const string Token = LockedServer.Token;

    [Theory]
    [InlineData("Accept: */*", HttpStatusCode.Unauthorized)]
    [InlineData("Authorization: Bearer", HttpStatusCode.Unauthorized)]
    [InlineData($"Authorization: Bearer {Token}x", HttpStatusCode.Unauthorized)]
    [InlineData($"Authorization: Basic {Token}", HttpStatusCode.Unauthorized)]
    [InlineData($"Authorization: Bearer {Token}", HttpStatusCode.OK)]
    public async Task Every_door_asks_for_the_token(string header, HttpStatusCode status)
    {
        foreach (var (method, path) in AccessTests.Doors)
        {
            var answer = await Send(new(method, path), header);
            Assert.Equal((status, status == HttpStatusCode.OK ? "" : "Bearer"), (answer.Status, answer.Header("WWW-Authenticate")));
        }
    }

    [Theory]
    [InlineData("Host: other.example")]
    [InlineData("Origin: http://other.example")]
    public async Task The_token_does_not_excuse_a_foreign_host_or_origin(string header) =>
        Assert.Equal(HttpStatusCode.Forbidden, (await Get("/api/plans", header, $"Authorization: Bearer {Token}")).Status);

    [Fact]
    public async Task A_link_with_the_token_becomes_a_cookie_that_opens_every_door()
    {
        var answer = await Get($"/plans/1?token={Token}&view=people");
        Assert.Equal((HttpStatusCode.SeeOther, "/plans/1?view=people"), (answer.Status, answer.Header("Location")));
        var cookie = answer.Header("Set-Cookie");
        Assert.EndsWith("samesite=lax; httponly", cookie);
        Assert.DoesNotContain(Token, cookie);
        foreach (var (method, path) in AccessTests.Doors)
        {
            Assert.Equal(HttpStatusCode.OK, (await Send(new(method, path), $"Cookie: {cookie.Split(';')[0]}")).Status);
            Assert.Equal(HttpStatusCode.Unauthorized, (await Send(new(method, path), $"Cookie: {cookie.Split(';')[0]}0")).Status);
        }
    }

    [Fact]
    public async Task A_browser_gets_a_form_and_is_told_of_a_wrong_token()
    {
        var page = await Get("/plans/1", "Accept: text/html");
        Assert.Equal((HttpStatusCode.Unauthorized, "text/html"), (page.Status, page.Type));
        Assert.Contains("name=\"target\" value=\"/plans/1\"", page.Text);

        var wrong = await SignIn("guess", "/\"><b>");
        Assert.Equal((HttpStatusCode.Unauthorized, ""), (wrong.Status, wrong.Header("Set-Cookie")));
        Assert.Contains("That is not the access token.", wrong.Text);
        Assert.DoesNotContain("<b>", wrong.Text);
    }

    [Theory]
    [InlineData("/plans/1", "/plans/1")]
    [InlineData("//other.example", "/")]
    [InlineData("/\\other.example", "/")]
    [InlineData("/\t/other.example", "/")]
    [InlineData("https://other.example", "/")]
    public async Task Signing_in_leads_only_to_the_board(string target, string location) =>
        Assert.Equal((HttpStatusCode.SeeOther, location), await SignIn(Token, target) is var answer ? (answer.Status, answer.Header("Location")) : default);

    private Task<Answer> SignIn(string token, string target) => Post("/sign-in", new FormUrlEncodedContent([new("token", token), new("target", target)]));
}
