using Fermata.Board.Hosting;
using Microsoft.AspNetCore.Http;

namespace Fermata.Tests.Api;

public class ForwardedRequestTests
{
    [Theory]
    [InlineData("X-Forwarded-Host", "plans.example:8443", "plans.example:8443 /api")]
    [InlineData("X-Forwarded-Port", "8080", "plans.example:8080 /api")]
    [InlineData("X-Forwarded-Port", "443", "plans.example /api")]
    [InlineData("Sec-Fetch-Site", "same-origin", "plans.example:81 /api")]
    [InlineData("Sec-Fetch-Site", "same-site", "plans.example /api")]
    [InlineData("X-Forwarded-Host", "other.example:8443", "plans.example /api")]
    [InlineData("X-Forwarded-Prefix", "/shop/week/", "plans.example/shop/week /api")]
    [InlineData("X-Forwarded-Prefix", "//other.example", "plans.example /api")]
    [InlineData("X-Forwarded-Prefix", "/../x", "plans.example /api")]
    public void A_proxy_may_give_a_port_and_a_folder_but_never_another_name(string header, string value, string restored)
    {
        var request = new DefaultHttpContext { Request = { Host = new HostString("plans.example"), Path = "/api" } }.Request;
        request.Headers.Origin = "http://plans.example:81";
        request.Headers[header] = value;
        ForwardedRequest.Restore(request);
        Assert.Equal(restored, $"{request.Host}{request.PathBase} {request.Path}");
    }

    [Theory]
    [InlineData("X-Forwarded-Proto", "https", true)]
    [InlineData("X-Forwarded-Proto", "https, http", true)]
    [InlineData("X-Forwarded-Proto", "HTTPS,http", true)]
    [InlineData("X-Forwarded-Proto", "http, https", false)]
    [InlineData("Forwarded", "for=a;proto=https, for=b;proto=http", true)]
    [InlineData("Forwarded", "for=a;proto=http, for=b;proto=https", false)]
    [InlineData("Origin", "https://plans.example", true)]
    [InlineData("Origin", "http://plans.example", false)]
    public void The_cookie_is_secure_if_the_browser_speaks_https(string header, string value, bool isSecure)
    {
        var context = new DefaultHttpContext();
        context.Request.Headers[header] = value;
        Assert.Equal(isSecure, SignInCookies.OptionsFor(context.Request).Secure);
    }
}
