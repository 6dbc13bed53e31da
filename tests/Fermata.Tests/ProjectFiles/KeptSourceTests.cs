using System.Net;
using System.Text;
using Fermata.Board.Api;
using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats;
using Fermata.Formats.Files;
using Fermata.Formats.Time;
using Fermata.Tests.Api;
using Fermata.Tests.Board;
using static Fermata.Tests.ProjectFiles.P6Export;

namespace Fermata.Tests.ProjectFiles;

/// <summary>The board keeps a planner's file, and hands it back.</summary>
public class KeptSourceTests(OpenServer server) : ApiTest(server), IClassFixture<OpenServer>
{
    [Fact]
    public async Task A_p6_export_comes_back_with_the_meeting_s_schedule_and_says_what_it_cannot_hold()
    {
        var id = await Published(File(Project(1, "ONE"), Project(2, "TWO"), Job("A", 8), Job("B", 8), Job("C", 4, "proj_id=2")), "project=TWO");
        var meeting = Board.Host.Meetings.Open(id) ?? throw new InvalidOperationException();
        var document = meeting.State.Plan.Current.Document;
        var later = document.Activities[0] with { Release = TimeValue.Parse("2027-01-13T08:00"), Duration = Length.OfMinutes(120) };
        meeting.Planner().Edit(meeting.State.Plan, new Edit("Later and shorter", document with { Activities = [later] }));

        Assert.Contains("no valid schedule", (await Get($"/plans/{id}/files/project.xer")).Refusal(HttpStatusCode.Conflict));
        Assert.Contains("\tCS_MSOA\t2027-01-11 08:00", (await Get($"/api/plans/{id}/published.xer")).Text);

        await Post($"/api/plans/{id}/publish?timeLimit=300", new StringContent(""));
        var xer = await Get($"/plans/{id}/files/project.xer");
        Assert.Contains("\tCS_MSOA\t2027-01-13 08:00", xer.Text);
        Assert.Contains("another duration", xer.Header("Fermata-Warnings"));
        Assert.Contains("Fermata ID", (await Get($"/plans/{id}/files/project.xml")).Text);
    }

    [Fact]
    public async Task A_project_file_comes_back_as_itself_and_a_new_file_can_be_had_too()
    {
        var id = await Published(ProjectXml.File(ProjectXml.Job(7, 8, "Notes=Mine")));
        Assert.Contains("<Notes>Mine<", (await Get($"/api/plans/{id}/published.xml")).Text);
        Assert.Contains("<Notes>Mine<", (await Get($"/plans/{id}/files/project.xml")).Text);
        Assert.Contains("Fermata ID", (await Get($"/plans/{id}/files/new-project.xml")).Text);
        Assert.Contains("not read from an .xer file", (await Get($"/api/plans/{id}/published.xer")).Refusal(HttpStatusCode.Conflict));
    }

    [Fact]
    public void The_file_is_stored_compressed_and_outlasts_a_restart_with_its_encoding()
    {
        var encoding = TextEncodings.Find("windows-1251") ?? Encoding.UTF8;
        var bytes = encoding.GetBytes(File([.. Enumerable.Range(1, 50).Select(key => Job($"A{key}", 8, "task_name=Насос"))]));
        var document = ProblemFile.Read(new Input("plans/week.XER", bytes) { Encoding = encoding }).Document;
        int id;
        using (var first = new DataFolder(Folder))
        {
            var bare = Snapshot.Of(document);
            id = first.Store().Create(bare.With(Solver.Solve(bare.Problem, Workshop.Limits)));
            new SourceStore(first, new FixedClock()).Keep(id, document.Source, Author.Planner);
        }

        using var folder = new DataFolder(Folder);
        using var database = folder.Open();
        var store = folder.Store();
        Assert.InRange(database.Sources.Single().Content.Length, 1, bytes.Length / 2);
        Assert.Equal("week.XER", store.Sources.NameOf(id));
        Assert.Equal(bytes, store.Sources.Find(id)?.Bytes?.ToArray());
        Assert.Empty(ProjectDownload.Of(store.Load(id)?.Draft.Plan ?? throw new InvalidOperationException(), ".xer", store.Sources.Find(id)).Warnings);
    }

    private async Task<int> Published(string text, string query = "")
    {
        var id = (int?)(await Post($"/api/plans?{query}", new StringContent(text))).Json["id"] ?? 0;
        await Post($"/api/plans/{id}/publish?timeLimit=300", new StringContent(""));
        return id;
    }
}
