using System.Net;
using Fermata.Tests.Api;
using static Fermata.Tests.ProjectFiles.P6Export;

namespace Fermata.Tests.ProjectFiles;

public class ProjectFileApiTests(OpenServer server) : ApiTest(server), IClassFixture<OpenServer>
{
    [Fact]
    public async Task Both_formats_are_told_by_their_content_and_take_the_choices()
    {
        var export = File(Project(1, "ONE"), Project(2, "TWO"), Job("A", 8), Job("B", 8), Job("C", 4, "proj_id=2"));
        Assert.Equal(12, (int?)(await Post("/api/solve?iterations=100&timeLimit=300&project=TWO", new StringContent(export))).Json["makespan"]);

        var xml = ProjectXml.File(ProjectXml.Job(1, 2) + ProjectXml.Job(2, 2), ProjectXml.Resource(1, "Ann"), ProjectXml.Assign(1, 1) + ProjectXml.Assign(2, 1));
        Assert.Equal(4, (int?)(await Post("/api/solve?iterations=100&timeLimit=300", new StringContent(xml))).Json["makespan"]);
        Assert.Equal(2, (int?)(await Post("/api/solve?timeLimit=300&ignoreResources", new StringContent(xml))).Json["makespan"]);

        const string Choosing = "/api/solve?iterations=100&timeLimit=300&limit=Fitters=8&noLevel=Ann&noLevel=Crane,big";
        Assert.Equal(105, (int?)(await Post(Choosing, new StringContent(LevellingChoiceTests.Crowded))).Json["makespan"]);
    }

    [Fact]
    public async Task A_schedule_comes_back_in_a_planner_s_format_with_its_warnings_in_a_header()
    {
        const string Solving = "/api/solve?iterations=100&timeLimit=300&output=";
        var export = File(Job("A", 8, "cstr_type=CS_ALAP"));
        var xer = await Post(Solving + "xer", new StringContent(export));
        Assert.Contains("\tCS_MSOA\t2027-01-11 08:00", xer.Text);
        Assert.Contains("cannot stand beside the new one", xer.Header("Fermata-Warnings"));

        var xml = await Post(Solving + "xml", new StringContent(export));
        Assert.Equal("application/xml", xml.Type);
        Assert.Contains("<ConstraintDate>2027-01-11T08:00:00<", xml.Text);
        Assert.Contains("not read from an .xer file", (await Post(Solving + "xer", new StringContent(xml.Text))).Refusal(HttpStatusCode.BadRequest));

        var late = Text("{'time': {'start': '2027-01-11', 'zone': 'UTC'}, 'activities': [{'id': 'a', 'duration': 2, 'deadline': 1}]}");
        Assert.StartsWith("There is no schedule to write.", (await Post(Solving + "xml", late)).Refusal(HttpStatusCode.Conflict), StringComparison.Ordinal);
    }
}
