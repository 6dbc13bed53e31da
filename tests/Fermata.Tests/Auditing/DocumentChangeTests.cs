using System.Text.Json.Nodes;
using Fermata.Board.Auditing;
using Fermata.Board.Plans;
using Fermata.Formats;
using Fermata.Tests.Board;

namespace Fermata.Tests.Auditing;

public class DocumentChangeTests
{
    [Theory]
    [InlineData("\"dose\": 20, \"per\"", "\"dose\": 25, \"per\"", "Person lead", "Lead | Limit, per year: Dose | 20 mSv | 25 mSv")]
    [InlineData("\"Cut\", \"duration\": \"2h\"", "\"Cut\", \"duration\": \"3h\"", "Job cut", "Cut | Duration | 2h | 3h")]
    [InlineData("\"capacity\": 3", "\"capacity\": 4", "Equipment oven", "Oven | Capacity | 3 | 4")]
    [InlineData("\"to\": \"16:00\"", "\"to\": \"17:00\"", "Shift day", "day | Shift, Mon-Fri: To | 16:00 | 17:00")]
    [InlineData("2027-01-13", "2027-02-13", "Person lead", "Lead | Qualification, crane: Until | Wed 13 Jan 2027 | Sat 13 Feb 2027")]
    [InlineData("\"name\": \"Hot shop\"", "\"name\": \"Cold shop\"", "Plan ", "Cold shop | Name | Hot shop | Cold shop")]
    [InlineData("\"yard\", \"duration\": \"1h\"", "\"yard\", \"duration\": \"2h\"", "Plan ", "Hot shop | Journey, hall, yard: Duration | 1h | 2h")]
    [InlineData(
        "\"name\": \"Lead\",",
        "\"name\": \"Lead\", \"absences\": [[\"2027-01-14\", \"2027-01-15\"]],",
        "Person lead",
        "Lead | Absence added |  | From: Thu 14 Jan 2027 · To: Fri 15 Jan 2027")]
    public void A_change_is_told_in_the_planners_words(string old, string fresh, string subject, string line)
    {
        var changes = Changes(HotShop.Json, HotShop.Json.Replace(old, fresh, StringComparison.Ordinal));
        Assert.Equal([line], changes.Lines());
        Assert.Equal(subject, $"{changes[0].Subject.Kind} {changes[0].Subject.Id}");
    }

    [Fact]
    public void A_removed_job_is_told_with_all_that_it_said()
    {
        var document = Workshop.Document;
        Assert.Equal(
            ["Scan | Removed | Duration: 2h · Skills: ndt · Deadline: Mon 11 Jan 2027, 12:00 | "],
            DocumentChanges.Between(document, document with { Activities = [.. document.Activities.SkipLast(1)] }).Lines());
    }

    [Theory]
    [InlineData("\"100h\"", "\"90h\"", "fitter-1 fitter-2")]
    [InlineData("\"pin\": {", "\"pin\": {\"technicians\": [\"lead\"], ", "lead")]
    public void A_change_concerns_those_whom_it_names(string old, string fresh, string people)
    {
        var change = Assert.Single(Changes(HotShop.Json, HotShop.Json.Replace(old, fresh, StringComparison.Ordinal)));
        Assert.Equal(people.Split(' '), change.Concerns.Select(person => person.Id));
    }

    // Jobs and people that look untouched are never compared, so a field that this overlooked would change unseen.
    [Theory]
    [InlineData(HotShop.Json)]
    [InlineData(Kilns.Json)]
    [InlineData(Foundry.Json)]
    public void No_value_of_a_plan_can_go_without_a_change(string json)
    {
        var whole = Snapshot.Of(Snapshot.Read(json, null).Document);
        var count = Parts(JsonNode.Parse(whole.ProblemText)).Count();
        var cut = Enumerable.Range(0, count).Select(index => Without(whole.ProblemText, index))
            .Where(each => each.Plan is not null && each.Plan.ProblemText != whole.ProblemText).ToList();
        Assert.True(cut.Count > 25);
        var unseen = cut.Where(each => DocumentChanges.Between(whole.Document, (each.Plan ?? whole).Document).Count == 0);
        Assert.Empty(unseen.Select(each => each.Path));
    }

    private static List<AuditChange> Changes(string before, string after) =>
        DocumentChanges.Between(Snapshot.Read(before, null).Document, Snapshot.Read(after, null).Document);

    private static IEnumerable<JsonNode> Parts(JsonNode? node)
    {
        var children = node switch
        {
            JsonObject members => members.Select(member => member.Value),
            JsonArray items => items,
            _ => [],
        };
        return children.OfType<JsonNode>().SelectMany(child => Parts(child).Prepend(child));
    }

    private static (string Path, Snapshot? Plan) Without(string json, int index)
    {
        var root = JsonNode.Parse(json);
        var part = Parts(root).ElementAt(index);
        var path = part.GetPath();
        _ = part.Parent is JsonArray items ? items.Remove(part) : part.Parent?.AsObject().Remove(part.GetPropertyName());
        try
        {
            return (path, Snapshot.Of(Snapshot.Read(root?.ToJsonString() ?? "", null).Document));
        }
        catch (InvalidFileException)
        {
            return (path, null);
        }
    }
}
