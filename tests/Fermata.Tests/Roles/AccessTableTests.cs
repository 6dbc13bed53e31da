using System.Net;
using System.Reflection;
using Fermata.Board.Access;
using Fermata.Board.Hosting;
using Fermata.Board.Meetings;
using Fermata.Board.Pages.Session;
using Fermata.Board.Plans;
using Fermata.Tests.Api;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.JSInterop;
using Mono.Cecil;

namespace Fermata.Tests.Roles;

/// <summary>Holds the board to the <see cref="AccessTable"/>.</summary>
[Trait("Speed", "Slow")]
public class AccessTableTests(CanaryBoard board) : ApiTest(board), IClassFixture<CanaryBoard>
{
    // Strangers and crew links get no live connection, as the rows for its routes show.
    private static readonly Caller[] LiveCallers = [Caller.Unnamed, .. Enum.GetValues<Role>().Select(role => new Caller("Someone", role))];

    private static IEnumerable<MethodInfo> Scripts =>
        typeof(Seat).Assembly.GetTypes().SelectMany(type => type.GetMethods()).Where(method => method.IsDefined(typeof(JSInvokableAttribute)));

    private static IEnumerable<MethodInfo> Commands =>
        typeof(Seat).GetMethods(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .Where(method => !method.IsSpecialName && !method.IsPrivate);

    [Fact]
    public void All_that_the_board_offers_has_one_row()
    {
        var routes = board.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Where(route => route.Metadata.GetMetadata<ComponentTypeMetadata>() is null).ToList();
        var pages = PageCode.Components.Keys.SelectMany(type => type.GetCustomAttributes<RouteAttribute>()).Select(route => route.Template);
        var services = PageCode.Components.Values.SelectMany(calls => calls).Select(PageCode.ServiceOf).OfType<string>();
        HashSet<(Kind, string)> found =
        [
            .. routes.SelectMany(NamesOf).Select(name => (Kind.Route, name)),
            .. pages.Select(name => (Kind.Page, name)),
            .. Commands.Select(method => (Kind.Command, method.Name)),
            .. Scripts.Select(method => (Kind.Script, NameOf(method))),
            .. services.Select(name => (Kind.Service, name)),
        ];
        var rows = AccessTable.Rows.Select(row => (row.Kind, row.Name)).ToList();
        Assert.Distinct(rows);
        None([
            .. found.Except(rows).Order().Select(each => $"{each} needs a row in AccessTable"),
            .. rows.Except(found).Select(each => $"{each} has a row in AccessTable, but the board has no such thing"),
            .. routes.Where(route => route.LeastRole("GET") is null).Select(route => $"{route.RoutePattern.RawText} needs a rule"),
        ]);
    }

    [Fact]
    public async Task Each_route_and_page_answers_only_the_callers_of_its_row()
    {
        List<string> wrong = [];
        foreach (var (name, least) in AccessTable.Of(Kind.Route).Concat(AccessTable.Of(Kind.Page).Select(row => ($"GET {row.Name}", row.Least))))
        {
            var (method, path) = (name.Split(' ')[0] == "POST" ? HttpMethod.Post : HttpMethod.Get, board.PathOf(name.Split(' ')[1]));
            foreach (var visitor in board.Visitors)
            {
                using var response = await board.Send(method, path, visitor);
                var status = response.StatusCode;
                var isRight = visitor.Role switch
                {
                    null => status == HttpStatusCode.Unauthorized,
                    var role when role < least => status == HttpStatusCode.Forbidden,
                    _ => status is not (HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden) and < HttpStatusCode.TooManyRequests,
                };
                wrong.AddRange(isRight ? [] : [$"{name} gives {visitor.Name} {status}"]);
            }
        }

        None(wrong);
    }

    [Fact]
    public Task Each_page_keeps_its_rule_inside_a_live_connection() => Hold(Kind.Page, async (page, _) =>
    {
        var html = await page.Draw();
        Assert.DoesNotContain("cannot be", html);
        return !html.Contains("Your role may not open this page", StringComparison.Ordinal);
    });

    [Fact]
    public Task Each_command_reaches_the_plan_only_for_the_callers_of_its_row() => Hold(Kind.Command, (page, _) => GetsSeat(page));

    [Fact]
    public Task Each_script_call_works_only_for_the_callers_of_its_row() => Hold(Kind.Script, async (page, name) =>
    {
        var method = Scripts.Single(method => NameOf(method) == name);
        var isCommand = PageCode.CallsOf(method)
            .Exists(call => call is { DeclaringType.Name: nameof(BrowserSession), Name: "Try" or "Do" or "Attempt" });
        return method.DeclaringType is { } component && IsMade(page, component) && (!isCommand || await GetsSeat(page));
    });

    [Fact]
    public Task Each_service_is_called_only_by_components_that_the_callers_of_its_row_can_have() => Hold(Kind.Service, (page, name) =>
        Task.FromResult(PageCode.Components.Any(each => each.Value.Exists(call => PageCode.ServiceOf(call) == name) && IsMade(page, each.Key))));

    [Fact]
    public void A_component_draws_only_components_that_are_as_open_as_itself()
    {
        var rules = PageCode.Components.Keys.ToDictionary(type => type.FullName ?? "", ComponentRules.LeastRole);
        None([.. PageCode.Components.SelectMany(each => each.Value.OfType<GenericInstanceMethod>()
            .Where(call => call.Name is "OpenComponent" or "Show" or "RenderComponentAsync")
            .Select(call => call.GenericArguments[0].GetElementType().FullName)
            .Where(drawn => rules.GetValueOrDefault(drawn) > ComponentRules.LeastRole(each.Key))
            .Select(drawn => $"{each.Key.Name} draws {drawn}"))]);
    }

    [Fact]
    public void Of_a_viewers_components_only_the_look_ahead_and_the_account_are_handed_a_service()
    {
        var handed = PageCode.Components.Keys.Where(type => ComponentRules.LeastRole(type) == Role.Viewer)
            .Where(type => type.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .Any(property => PageCode.IsService(property.PropertyType.Name)));
        Assert.Equal(["AccountMenu", "LookAheadPage", "OwnPasswordDialog"], handed.Select(type => type.Name).Order());
    }

    [Fact]
    public async Task A_viewers_session_has_no_meeting_no_proposal_and_no_steps()
    {
        await using var page = new LivePage(board.Host, new Caller("Someone", Role.Viewer));
        page.Session.Join(board.Meeting);
        Assert.Equal("This needs the role planner, and yours is viewer.", Assert.Throws<RefusedException>(() => page.Session.Meeting).Message);
        Assert.Equal((null, null, null), (page.Session.Run, page.Session.Forecast, page.Session.Plan.Undo));
    }

    [Fact]
    public async Task A_route_or_a_page_without_a_rule_is_refused_even_to_an_administrator()
    {
        var administrator = new Caller("Root", Role.Administrator);
        var context = new DefaultHttpContext { RequestServices = board.Services };
        context.Features.Set(administrator);
        context.SetEndpoint(new RouteEndpoint(_ => Task.CompletedTask, RoutePatternFactory.Parse("/new"), 0, null, null));
        await RoleGuard.Admit(context, _ => throw new InvalidOperationException("It was let through."));
        Assert.Equal(StatusCodes.Status403Forbidden, context.Response.StatusCode);
        Assert.Null(ComponentRules.PageFor(administrator, typeof(NewPage)));
    }

    [Fact]
    public async Task A_refusal_names_the_role_that_is_needed()
    {
        var viewer = board.Visitors.First(visitor => visitor.Name == "Viewer key").Header;
        var answer = await Post("/api/plans", Text(CanaryBoard.Json), viewer);
        Assert.Equal("This needs the role planner, and yours is viewer.", answer.Refusal(HttpStatusCode.Forbidden));
        Assert.Equal(HttpStatusCode.Forbidden, (await Get($"/PLANS/{board.PlanId}/files/Plan.JSON/", viewer)).Status);
    }

    private static void None(List<string> faults) => Assert.True(faults.Count == 0, string.Join('\n', faults));

    private static string NameOf(MethodInfo method) => $"{method.DeclaringType?.Name}.{method.Name}";

    private static IEnumerable<string> NamesOf(RouteEndpoint route)
    {
        var path = route.RoutePattern.RawText is { } text && !text.StartsWith("/assets/", StringComparison.Ordinal) ? text : "/assets/*";
        return route.Metadata.OfType<OpenToAttribute>().Select(rule => rule.Method).OfType<string>()
            .Concat(route.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? [])
            .DefaultIfEmpty("ANY").Select(method => $"{method} {path}");
    }

    private static bool IsMade(LivePage page, Type component) =>
        Record.Exception(() => page.Guard.CreateInstance(component)) switch
        {
            null => true,
            RefusedException => false,
            var fault => throw fault,
        };

    // No page can make a seat by itself, or Meeting.As would need a row as a service.
    private async Task<bool> GetsSeat(LivePage page)
    {
        Seat? given = null;
        page.Session.Join(board.Meeting);
        var refusal = await page.Session.Attempt((seat, _) => given = seat);
        Assert.Equal(given is null, refusal is RefusedException);
        return given is not null;
    }

    private async Task Hold(Kind kind, Func<LivePage, string, Task<bool>> isAllowed)
    {
        List<string> wrong = [];
        foreach (var (name, least) in AccessTable.Of(kind))
        {
            foreach (var caller in LiveCallers)
            {
                await using var page = new LivePage(board.Host, caller, kind == Kind.Page ? board.PathOf(name) : "/");
                var mayHave = caller.Role >= least;
                wrong.AddRange(await isAllowed(page, name) == mayHave ? [] : [$"{name} is {(mayHave ? "closed" : "open")} to {caller.Role}"]);
            }
        }

        None(wrong);
    }

    [Route("/new")]
    private sealed class NewPage : ComponentBase;
}
