using System.Net;
using System.Net.Http.Headers;
using Fermata.Board.Api;

namespace Fermata.Tests.Api;

public class SolverApiTests(OpenServer server) : ApiTest(server), IClassFixture<OpenServer>
{
    private const string Limits = "iterations=2000&threads=1&timeLimit=300";
    private const string Pair = "{'equipment': [{'id': 'rig'}], 'activities': [{'id': 'x', 'duration': 3, 'equipment': {'rig': 1}}, {'id': 'y', 'duration': 2, 'equipment': {'rig': 1}}]}";
    private const string Overlapping = "{'activities': [{'id': 'x', 'segments': [{'start': 0, 'end': 3}]}, {'id': 'y', 'segments': [{'start': 2, 'end': 4}]}]}";

    [Theory]
    [InlineData("application/json")]
    [InlineData("application/x-www-form-urlencoded")]
    [InlineData(null)]
    public async Task Solve_gives_the_file_that_the_command_line_prints(string? type)
    {
        var path = Bundled("examples/hot-cell-week.json");
        var answer = await Post($"/api/solve?{Limits}&method=search&seed=7", Bytes(path, type));
        Assert.Equal((HttpStatusCode.OK, "application/json"), (answer.Status, answer.Type));
        Assert.Equal(Run("solve", path, "--json", "--method", "search", "--seed", "7", "--iterations", "2000", "--threads", "1", "--time-limit", "300").Out, answer.Text);
    }

    [Fact]
    public async Task Other_formats_are_told_by_content_query_or_file_name()
    {
        var (workbook, patterson) = (Bundled("Formats/Samples/version-1/hot-cell-week.xlsx"), Save("p.rcp", "3 1\n1\n0 0 1 2\n4 1 1 3\n0 0 0\n"));
        Assert.Equal(58, (await Post("/api/solve?method=greedy", Bytes(workbook))).Json["activities"]?.AsArray().Count);
        Assert.Equal(4, (int?)(await Post("/api/solve?format=rcp", Bytes(patterson))).Json["makespan"]);
        Assert.Equal(4, (int?)(await Post("/api/solve", new MultipartFormDataContent { { Bytes(patterson), "problem", "p.rcp" } })).Json["makespan"]);
        Assert.Equal(5, (int?)(await Post("/api/solve", Bytes(Save("p.csv", "Id,Duration\na,5\n"), "text/csv"))).Json["makespan"]);
    }

    [Fact]
    public async Task A_progen_max_file_is_checked_with_its_negative_lags()
    {
        var file = Save("p.sch", "1 1 0 0\n0 1 1 1 [0]\n1 1 2 2 0 [4] [-1]\n2 1 0\n0 1 0 0\n1 1 4 1\n2 1 0 0\n1\n");
        var late = Text("{'activities': [{'id': '0', 'segments': [{'start': 0, 'end': 0}]}, {'id': '1', 'segments': [{'start': 2, 'end': 6}]}, {'id': '2', 'segments': [{'start': 6, 'end': 6}]}]}");
        var check = await Post("/api/check", new MultipartFormDataContent { { Bytes(file), "problem", "p.sch" }, { late, "schedule" } });
        Assert.Equal("Precedence", (string?)Assert.Single(check.Json["faults"]?.AsArray() ?? [])?["rule"]);
    }

    [Fact]
    public async Task No_schedule_is_an_answer_and_lateness_can_be_allowed()
    {
        var impossible = await Post($"/api/solve?{Limits}", Bytes(Case("two-jobs-one-rig.json")));
        Assert.Equal((HttpStatusCode.OK, "infeasible"), (impossible.Status, (string?)impossible.Json["status"]));
        var late = await Post($"/api/solve?{Limits}&allowLate=true", Bytes(Case("two-jobs-one-rig.json")));
        var check = await Post("/api/check", new MultipartFormDataContent { { Bytes(Case("two-jobs-one-rig.json")), "problem", "p.json" }, { new StringContent(late.Text), "schedule" } });
        Assert.Equal(("late", true, 1), ((string?)late.Json["status"], (bool?)check.Json["valid"], check.Json["missedDeadlines"]?.AsArray().Count));
    }

    [Fact]
    public async Task A_backlog_is_solved_checked_and_repaired_at_a_given_time()
    {
        var plan = Tests.Board.Depot.Json.Replace("\"priority\": 1,", "\"priority\": 1, \"progress\": {\"status\": \"done\"},", StringComparison.Ordinal);
        Assert.Empty(Contract.Mismatches(System.Text.Json.Nodes.JsonNode.Parse(plan), Contract.Document["components"]?["schemas"]?["Problem"], "problem"));
        var solved = await Post($"/api/solve?{Limits}&now=2027-01-11T12:00", new StringContent(plan));
        Assert.Equal((4, "paint", 1), ((int?)solved.Json["now"], (string?)solved.Json["leftOut"]?[0]?["id"], solved.Json["notes"]?.AsArray().Count));

        var check = await Post("/api/check?now=5", Both(plan, solved.Text));
        Assert.Equal((true, (long?)solved.Json["penalty"]), ((bool?)check.Json["valid"], (long?)check.Json["penalty"]));
        Assert.Equal(0, (await Post($"/api/replan?{Limits}&prefer=balanced", Both(plan, solved.Text))).Json["changes"]?.AsArray().Count);
        var fit = await Post($"/api/fit?{Limits}&activity=paint", Both(plan, solved.Text));
        Assert.Equal(("fits", 2), ((string?)fit.Json["verdict"], fit.Json["displaced"]?.AsArray().Count));
        Assert.Contains("Did you mean 'paint'", (await Post("/api/fit?activity=pain", Both(plan, solved.Text))).Refusal(HttpStatusCode.BadRequest));
        Assert.Equal(5, (int?)(await Post($"/api/explain?{Limits}&now=5", new StringContent(plan))).Json["now"]);
        Assert.Contains("now", (await Post("/api/solve?now=soon", new StringContent(plan))).Refusal(HttpStatusCode.BadRequest));
    }

    [Fact]
    public async Task A_broken_schedule_is_checked_repaired_and_explained()
    {
        var check = await Post("/api/check", Both(Pair, Overlapping));
        Assert.Equal((HttpStatusCode.OK, false, "Capacity"), (check.Status, (bool?)check.Json["valid"], (string?)check.Json["faults"]?[0]?["rule"]));
        Assert.Contains("only a valid one can be explained", (await Post("/api/explain", Both(Pair, Overlapping))).Refusal(HttpStatusCode.BadRequest));

        var repair = await Post($"/api/replan?{Limits}&now=1&prefer=short", Both(Pair, Overlapping));
        Assert.Equal((1, "y", 5), ((int?)repair.Json["now"], (string?)repair.Json["changes"]?[0]?["id"], (int?)repair.Json["makespan"]));
        Assert.True((bool?)(await Post("/api/check", Both(Pair, repair.Text))).Json["valid"]);

        Assert.Equal("addUnit", (string?)(await Post($"/api/explain?{Limits}", Both(Pair, repair.Text))).Json["whatIfs"]?[0]?["kind"]);
        Assert.Equal("optimal", (string?)(await Post($"/api/explain?{Limits}", Text(Pair))).Json["status"]);
    }

    [Fact]
    public async Task Warnings_come_with_the_answer_and_do_not_spoil_it()
    {
        const string Rounded = "{'time': {'start': '2027-01-11', 'zone': 'UTC'}, 'activities': [{'id': 'a', 'duration': '90m'}]}";
        var answer = await Post("/api/solve", Text(Rounded));
        Assert.Contains("is rounded up to 2h", (string?)answer.Json["warnings"]?[0]);
        Assert.Single((await Post("/api/check", Both(Rounded, answer.Text))).Json["warnings"]?.AsArray() ?? []);
    }

    [Theory]
    [InlineData("/api/solve", "{'activities': [\n{'id': 'a', 'duration': 1, 'dedline': 2}]}", "problem, line 2: Activity 'a': unknown field 'dedline'. Did you mean 'deadline'?")]
    [InlineData("/api/solve", "{'activities': [", "problem, line 1")]
    [InlineData("/api/solve", "", "has no body")]
    [InlineData("/api/solve?format=xlsx", Pair, "problem.xlsx: This is not an .xlsx workbook")]
    [InlineData("/api/solve?format=../x", Pair, "format must be one of json, xlsx")]
    [InlineData("/api/solve?timeLimit=301", Pair, "timeLimit must be a number of seconds from 0.001 to 300, not '301'.")]
    [InlineData("/api/solve?time-limit=1", Pair, "Did you mean 'timeLimit'?")]
    [InlineData("/api/solve?seed=1&seed=2", Pair, "'seed' is given twice.")]
    [InlineData("/api/solve?method=gready", Pair, "Did you mean 'greedy'?")]
    [InlineData("/api/solve?allowLate=maybe", Pair, "one of false, true")]
    [InlineData("/api/solve", $"{{'problem': {Pair}, 'schedule': {Overlapping}}}", "use /api/replan")]
    [InlineData("/api/check", Pair, "The schedule is missing.")]
    [InlineData("/api/check", $"{{'schedule': {Overlapping}}}", "'problem' is missing.")]
    [InlineData("/api/check", $"{{'problem': 'plan.json', 'schedule': {Overlapping}}}", "'problem' must be an object")]
    [InlineData("/api/check", $"{{'problem': {Pair},\n\n'schedule': {{'activities': 3}}}}", "schedule, line 3: 'activities' must be a list")]
    [InlineData("/api/replan?now=soon", $"{{'problem': {Pair}, 'schedule': {Overlapping}}}", "now: 'soon' is not a period number.")]
    public async Task Bad_input_is_refused_in_the_words_of_the_command_line(string path, string body, string cause) =>
        Assert.Contains(cause, (await Post(path, Text(body))).Refusal(HttpStatusCode.BadRequest));

    [Fact]
    public async Task A_file_name_is_never_a_path()
    {
        var real = Save("real.json", Json(Pair));
        var detail = (await Post("/api/solve", new MultipartFormDataContent { { Text("[]"), "problem", real } })).Refusal(HttpStatusCode.BadRequest);
        Assert.StartsWith("real.json, line 1: The file must hold one JSON object", detail);
    }

    [Fact]
    public async Task A_malformed_multipart_body_is_refused()
    {
        Assert.Contains("The part 'plan' is not understood", (await Post("/api/solve", new MultipartFormDataContent { { Text(Pair), "plan" } })).Refusal(HttpStatusCode.BadRequest));
        foreach (var type in new[] { "multipart/form-data", "multipart/form-data; boundary=x" })
        {
            Assert.Contains("malformed", (await Post("/api/solve", Bytes(Save("body", "--x\r\nContent-Dis"), type))).Refusal(HttpStatusCode.BadRequest));
        }
    }

    [Fact]
    public async Task A_body_past_the_limit_is_refused_before_it_is_sent()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/solve") { Content = new ByteArrayContent(new byte[(ArrivingBodies.MostMegabytes << 20) + 1]) };
        request.Headers.ExpectContinue = true;
        Assert.Contains("limit of 16 MB", (await Send(request)).Refusal(HttpStatusCode.RequestEntityTooLarge));
    }

    [Fact]
    public async Task A_wrong_path_or_method_gets_problem_details()
    {
        Assert.Contains("/openapi/v1.json", (await Get("/api/slove")).Refusal(HttpStatusCode.NotFound));
        Assert.Contains("POST", (await Get("/api/solve")).Refusal(HttpStatusCode.MethodNotAllowed));
    }

    private static StringContent Both(string problem, string schedule) => new($"{{\"problem\": {Json(problem)}, \"schedule\": {(schedule.Contains('"') ? schedule : Json(schedule))}}}");

    private static ByteArrayContent Bytes(string path, string? type = null) =>
        new(File.ReadAllBytes(path)) { Headers = { ContentType = type is null ? null : MediaTypeHeaderValue.Parse(type) } };
}
