using System.Net;
using System.Text.Json.Nodes;
using Fermata.Board.Api;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace Fermata.Tests.Api;

public class OpenApiTests(OpenServer server) : ApiTest(server), IClassFixture<OpenServer>
{
    [Fact]
    public async Task The_document_is_valid_and_describes_every_route()
    {
        var answer = await Get("/openapi/v1.json");
        var (document, diagnostic) = OpenApiDocument.Parse(answer.Text, "json");
        Assert.Equal((HttpStatusCode.OK, OpenApiSpecVersion.OpenApi3_1), (answer.Status, diagnostic?.SpecificationVersion));
        Assert.Empty((diagnostic?.Errors ?? []).Concat(diagnostic?.Warnings ?? []));

        var routes = Board.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Select(endpoint => endpoint.RoutePattern.RawText ?? "").Where(route => route.StartsWith("/api/", StringComparison.Ordinal) && !route.Contains('*'));
        Assert.Equal(routes.Order(), document?.Paths.Keys.Order());
    }

    [Fact]
    public void Every_option_is_described()
    {
        static IEnumerable<string> Described(string call) => (Contract.Document["paths"]?[$"/api/{call}"]?["post"]?["parameters"]?.AsArray() ?? []).Select(option => $"{Contract.Resolve(option)?["name"]}").Order();
        Assert.All(
            [("solve", ApiQuery.ForSolving), ("explain", ApiQuery.ForExplaining), ("fit", ApiQuery.ForFitting), ("replan", ApiQuery.ForReplanning), ("check", ApiQuery.ForChecking),
                ("risk", ApiQuery.ForRisk), ("staff", ApiQuery.ForStaffing)],
            ((string Name, string[] Options) call) => Assert.Equal(call.Options.Order(), Described(call.Name)));
    }

    [Fact]
    public void Every_rule_and_kind_of_adjustment_is_described()
    {
        var schemas = Contract.Document["components"]?["schemas"];
        Assert.Equal(Enum.GetNames<Rule>(), schemas?["Rule"]?["examples"]?.AsArray().Select(name => $"{name}"));
        Assert.Empty(Enum.GetNames<AdjustmentKind>().Except(schemas?["Adjustment"]?["properties"]?["kind"]?["enum"]?.AsArray().Select(name => $"{name}") ?? [], StringComparer.OrdinalIgnoreCase));
    }

    [Fact]
    public void Links_calendars_and_rotas_fit_the_schema() =>
        Assert.Empty(Contract.Mismatches(JsonNode.Parse(Tests.Board.Foundry.Json), Contract.Document["components"]?["schemas"]?["Problem"], "problem"));

    [Fact]
    public void The_rules_of_a_site_fit_the_schema()
    {
        var site = JsonNode.Parse(File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Formats/Samples/version-3/site.json")));
        Assert.Empty(Contract.Mismatches(site, Contract.Document["components"]?["schemas"]?["Problem"], "problem"));
    }

    [Fact]
    public void Choices_and_their_answers_fit_the_schema()
    {
        var (plan, schemas) = (Tests.Board.Kilns.Planned(), Contract.Document["components"]?["schemas"]);
        Assert.Empty(Contract.Mismatches(JsonNode.Parse(Tests.Board.Kilns.Json), schemas?["Problem"], "problem"));
        Assert.Empty(Contract.Mismatches(JsonNode.Parse(plan.ScheduleText ?? ""), schemas?["Schedule"], "schedule"));

        var lacking = plan.Problem.With(plan.Problem.Activities.Select(activity => activity.Id == "cut" ? activity with { Pin = new() { Mode = "fast" } } : activity));
        var answer = Fermata.Formats.Json.ScheduleJsonWriter.ToText(lacking, Solver.Solve(lacking, Tests.Board.Workshop.Limits));
        Assert.Contains("addSupply", answer);
        Assert.Empty(Contract.Mismatches(JsonNode.Parse(answer), schemas?["Schedule"], "conflict"));
    }

    [Fact]
    public void The_bundled_problems_fit_the_schema() => Assert.All(
        Directory.GetFiles(Case(""), "*.json").Concat(Directory.GetFiles(Bundled("examples"), "*.json")),
        path => Assert.Empty(Contract.Mismatches(JsonNode.Parse(File.ReadAllText(path)), Contract.Document["components"]?["schemas"]?["Problem"], "problem")));
}
