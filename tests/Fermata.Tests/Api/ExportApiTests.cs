using System.Net;
using System.Text;
using Fermata.Board.Api;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats;
using Fermata.Formats.Files;
using Fermata.Tests.Board;

namespace Fermata.Tests.Api;

/// <summary>The API reads an export with its profile and its site, and the board hands it back.</summary>
public class ExportApiTests(OpenServer server) : ApiTest(server), IClassFixture<OpenServer>
{
    private const string Limits = "iterations=200&threads=1&timeLimit=300";
    private const string Export = "WONUM,STATUS,LEADCRAFT,ESTDUR\n1,GO,MECH,2\n2,CAN,MECH,1\n";

    [Fact]
    public async Task Every_call_takes_a_profile_and_a_site_and_says_how_the_export_was_read()
    {
        var solved = await Post($"/api/solve?{Limits}", Parts());
        Assert.Null(solved.Json["warnings"]);
        Assert.Contains("'Maximo'", (string?)solved.Json["importNotes"]?[0]);
        foreach (var call in new[] { "check", $"replan?{Limits}", $"explain?{Limits}", "plans" })
        {
            var parts = Parts();
            parts.Add(new StringContent(solved.Text), "schedule");
            var answer = (await Post($"/api/{call}", parts)).Json;
            Assert.Equal((solved.Json["importNotes"]?.ToJsonString(), null), (answer["importNotes"]?.ToJsonString(), answer["warnings"]));
        }
    }

    [Fact]
    public async Task A_plan_without_a_start_goes_by_the_board_s_clock() =>
        Assert.Contains("Monday 6 January 2020",
            (await Post($"/api/solve?{Limits}&format=csv", new StringContent("WONUM,ESTDUR\n1,2\n"))).Text);

    [Fact]
    public async Task A_solve_and_a_published_plan_hand_the_export_back()
    {
        var solved = await Post($"/api/solve?{Limits}&output=hand-back", Parts());
        Assert.Contains("\n1,GO,MECH,2,2027-01-11 07:00,2027-01-11 09:00,M1,M1\n2,CAN,MECH,1,,,,\n", solved.Text);
        Assert.Contains("cancelled", solved.Header("Fermata-Import-Notes"));

        var id = (int?)(await Post("/api/plans", Parts())).Json["id"];
        (await Get($"/api/plans/{id}/hand-back")).Refusal(HttpStatusCode.NotFound);
        await Post($"/api/plans/{id}/publish?timeLimit=300", new StringContent(""));
        Assert.Equal(solved.Text, (await Get($"/api/plans/{id}/hand-back")).Text);
        Assert.Equal(solved.Text, (await Get($"/plans/{id}/files/hand-back")).Text);
    }

    [Fact]
    public async Task What_is_no_export_and_a_wrong_profile_are_refused()
    {
        const string Problem = "{'activities': [{'id': 'a', 'duration': 1}]}";
        Assert.Contains("CSV file or a workbook",
            (await Post("/api/solve?output=hand-back", Text(Problem))).Refusal(HttpStatusCode.BadRequest));
        var id = (int?)(await Post("/api/plans", Text(Problem))).Json["id"];
        await Post($"/api/plans/{id}/publish?timeLimit=300", new StringContent(""));
        Assert.Contains("no export", (await Get($"/api/plans/{id}/hand-back")).Refusal(HttpStatusCode.Conflict));
        Assert.StartsWith("site.profile, line 1: ", (await Post("/api/solve", Parts("colum A = Id"))).Refusal(HttpStatusCode.BadRequest));
    }

    [Fact]
    public void The_latest_export_outlasts_a_restart_and_a_job_that_it_lacks_is_named()
    {
        var encoding = TextEncodings.Find("windows-1251") ?? Encoding.UTF8;
        ProblemFile Read(string name, string rows) => ProblemFile.Read(
            new Input(name, encoding.GetBytes($"WONUM;DESCRIPTION;ESTDUR\n{rows}"))
            { Encoding = encoding, Today = new DateTime(2027, 1, 9) });
        var first = Read("first.csv", "1;Насос;1\n2;Кран;1\n").Document;
        var bare = Snapshot.Of(first);
        var plan = bare.With(Solver.Solve(bare.Problem, Workshop.Limits));
        int id;
        using (var before = new DataFolder(Folder))
        {
            var store = before.Store();
            id = store.Create(plan);
            store.Exports.Keep(id, first.SourceTable, Author.Planner);
            store.Exports.Keep(id, Read("second.csv", "2;Кран;1\n").Document.SourceTable, Author.Planner);
            store.Exports.Keep(id, ProblemFile.Read(Save("own.csv", "Id,Duration\n2,1\n")).Document.SourceTable, Author.Planner);
        }

        using var folder = new DataFolder(Folder);
        var source = folder.Store().Exports.Find(id);
        var download = ProjectDownload.OfExport(plan, source);
        Assert.Equal(("second-scheduled.csv", encoding), (download.FileName, source?.File.Input.Encoding));
        Assert.Equal("1 job has no row in the export, and cannot be handed back: '1'.", Assert.Single(download.Warnings));
    }

    private static MultipartFormDataContent Parts(string profile = "code Status: GO = not started") => new()
    {
        { new StringContent(Export), "problem", "export.csv" },
        { new StringContent(profile), "profile", "site.profile" },
        { new StringContent("Id,Skills\nM1,MECH\n"), "with", "technicians.csv" },
        { new StringContent("Setting,Value\nStart,2027-01-11 07:00\nTime zone,UTC\nPeriod minutes,60\n"), "with", "settings.csv" },
    };
}
