using System.Text;
using Fermata.Formats;

namespace Fermata.Tests.Formats;

public class ProblemJsonTests : FileTest
{
    private const string Everything = """
        {
          'version': 1, 'name': 'Été', 'skillUse': 'exclusive', 'horizon': 168,
          'technicians': [{ 'id': 'T1', 'name': 'Welder 1', 'skills': ['welding'], 'available': [[6, 14], [30, 38]] }, { 'id': 'T2' }],
          'equipment': [{ 'id': 'cell', 'capacity': 2, 'outages': [{ 'from': 10, 'to': 12, 'capacity': 1 }, { 'from': 20, 'to': 22 }] }, { 'id': 'saw' }],
          'activities': [
            { 'id': 'cut', 'name': 'Cut the rod', 'duration': 9, 'preemption': 'partial', 'skills': { 'welding': 1 }, 'minTechnicians': 2,
              'equipment': { 'cell': 1 }, 'held': ['cell'], 'after': [{ 'id': 'receive', 'lag': 3 }, 'sign'], 'release': 6, 'deadline': 40,
              'pin': { 'start': 7, 'technicians': ['T1'] } },
            { 'id': 'receive', 'duration': 2 },
            { 'id': 'sign', 'duration': 0 }
          ]
        }
        """;

    [Fact]
    public void Every_field_is_read()
    {
        var file = ReadJson(Everything);
        var (problem, cut) = (file.Problem, file.Problem.Activities[0]);
        Assert.Empty(file.Warnings);
        Assert.Equal(new ProblemSettings { Name = "Été", SkillUse = SkillUse.Exclusive, Horizon = 168 }, problem.Settings);
        Assert.Equal([new(6, 14), new(30, 38)], problem.Technicians[0].Available);
        Assert.Null(problem.Technicians[1].Available);
        Assert.Equal([new(10, 12, 1), new(20, 22, 0)], problem.Equipment[0].Outages);
        Assert.Equal([2, 1], problem.Equipment.Select(equipment => equipment.Capacity));
        Assert.Equal(("Cut the rod", 9, Preemption.Partial, 2, 6, 40, 7), (cut.Name, cut.Duration, cut.Preemption, cut.MinTechnicians, cut.Release, cut.Deadline, cut.Pin?.Start));
        Assert.Equal((1, 1), (cut.Skills["welding"], cut.Equipment["cell"]));
        Assert.Equal(["cell"], cut.Held);
        Assert.Equal(["T1"], cut.Pin?.Technicians);
        Assert.Equal([new("receive", 3), new("sign")], cut.After);
    }

    [Fact]
    public void A_problem_built_in_code_is_written_whole()
    {
        var file = ReadJson(Everything);
        ProblemFile.From(file.Problem).Write(PathOf("out.json"));
        Assert.Equal(AsJson(file), File.ReadAllText(PathOf("out.json")));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void The_encoding_makes_no_difference(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var path = Save("encoded.json", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Json(Everything).ReplaceLineEndings("\r\n"))]);
        Assert.Equal(AsJson(ReadJson(Everything)), AsJson(ProblemFile.Read(path)));
    }

    [Fact]
    public void Comments_trailing_commas_and_numbered_ids_are_accepted()
    {
        var problem = ReadJson("// plan\n{ 'activities': [ /* first */ { 'id': 1, 'duration': 2.0, }, { 'id': 2, 'duration': 1, 'after': [1,], 'deadline': null },], }").Problem;
        Assert.Equal([("1", 2), ("2", 1)], problem.Activities.Select(activity => (activity.Id, activity.Duration)));
        Assert.Equal([new Link("1")], problem.Activities[1].After);
    }

    [Fact]
    public void All_errors_come_at_once_in_the_order_of_their_lines() => Assert.Equal(
        [
            "p.json, line 2: Activity 'a': unknown field 'dedline'. Did you mean 'deadline'?",
            "p.json, line 4: Activity 'b': duration must not be negative, but is -1.",
            "p.json, line 5: Activity 'b': comes after unknown activity 'recieve'. Did you mean 'receive'?",
            "p.json, line 6: Activity 'receive': 'preemption' must be none, partial, full or breaks, but is the text 'partail'. Did you mean 'partial'?",
            "p.json, line 7: Activity 'a': 'duration' is missing.",
            "p.json, line 7: Activity 'a': duplicate id; number 1 in the list has it too.",
        ],
        JsonErrors("""
            { 'activities': [
              { 'id': 'a', 'duration': 1, 'dedline': 3 },
              { 'id': 'b',
                'duration': -1,
                'after': ['recieve'] },
              { 'id': 'receive', 'duration': 1, 'preemption': 'partail' },
              { 'id': 'a' } ] }
            """));

    [Theory]
    [InlineData("", "empty")]
    [InlineData("[]", "one JSON object")]
    [InlineData("{}", "'activities' is missing")]
    [InlineData("{'activities': [{'id': 'a', 'dura", "cut short")]
    [InlineData("{'activities': []\n'name': 'x'}", "line 2: This is not valid JSON")]
    [InlineData("{'activities': []} {}", "not valid JSON")]
    [InlineData("{'activities': [], 'name': '\\ud800'}", "half of a character")]
    [InlineData("{'activities': 3, 'version': 4}", "version 4")]
    [InlineData("{'activities': [], 'version': 0}", "'version' must be from 1 to 3")]
    [InlineData("{'activities': [], 'activities': []}", "given twice")]
    [InlineData("{'activities': [null]}", "null")]
    [InlineData("{'activities': [7]}", "must be an object")]
    [InlineData("{'activities': [{'duration': 1}]}", "'id' is missing")]
    [InlineData("{'activities': [{'id': 'a', 'duration': 1.5}]}", "a whole number, but is 1.5")]
    [InlineData("{'activities': [{'id': 'a', 'duration': 1e12}]}", "within the limits")]
    [InlineData("{'activities': [{'id': 'a', 'duration': 100001}]}", "the limit is 100,000")]
    [InlineData("{'activities': [{'id': 'a', 'duration': '4h'}]}", "\"time\" block")]
    [InlineData("{'activities': [{'id': 'a', 'duration': 1, 'skills': ['x']}]}", "an object such as")]
    [InlineData("{'activities': [{'id': 'a', 'duration': 1, 'after': ['a']}]}", "a -> a")]
    [InlineData("{'activities': [{'id': 'a', 'duration': 1, 'pin': {'technicians': ['T']}}]}", "unknown technician 'T'")]
    [InlineData("{'activities': [{'id': 'a', 'duration': 1, 'held': ['oven']}], 'equipment': [{'id': 'oven'}]}", "does not use")]
    [InlineData("{'activities': [], 'technicians': [{'id': 'T', 'available': [[5, 2]]}]}", "before it starts")]
    [InlineData("{'activities': [], 'technicians': [{'id': 'T', 'available': [[-1, 2]]}]}", "negative")]
    [InlineData("{'activities': [], 'technicians': [{'id': 'T', 'available': [[1, null]]}]}", "a pair of times")]
    [InlineData("{'status': 'optimal', 'makespan': 0, 'activities': []}", "a schedule file")]
    public void A_fault_gets_one_message_that_names_it(string json, string cause) => Assert.Contains(cause, Assert.Single(JsonErrors(json)));

    [Fact]
    public void What_is_not_a_problem_file_is_named_as_such()
    {
        Assert.Contains("binary", Assert.Single(Errors(Save("a.json", [0x89, 0x50, 0x4E, 0x47, 0, 0, 1]))));
        Assert.Contains("line 2: The file is UTF-8, but", Assert.Single(Errors(Save("b.json", [.. "// éé\n// "u8, 0xE9, .. "\n{}"u8]))));
        Assert.Contains("Did you mean '.json'?", Assert.Single(Errors(Save("c.jsno", "{}"))));
        Assert.Contains("no such file. Did you mean 'plan.json'?", Assert.Single(Errors(Save("plan.json", "{}").Replace("plan.", "plna.", StringComparison.Ordinal))));
    }

    [Fact]
    public void Held_is_ignored_with_a_warning_unless_preemption_is_partial()
    {
        var file = ReadJson("{'equipment': [{'id': 'o'}], 'activities': [{'id': 'a', 'duration': 1, 'preemption': 'full', 'equipment': {'o': 1}, 'held': ['o']}]}");
        Assert.Empty(file.Problem.Activities[0].Held);
        Assert.Contains("'held' is ignored", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_skill_that_nobody_has_is_a_warning_with_a_suggestion() => Assert.Equal(
        ["p.json, line 1: Activity 'a': no technician has the skill 'weldng'. Did you mean 'welding'?"],
        Relative(ReadJson("{'technicians': [{'id': 'T', 'skills': ['welding']}], 'activities': [{'id': 'a', 'duration': 1, 'skills': {'weldng': 1}}]}").Warnings));

    [Fact]
    public void A_flood_of_errors_is_cut_short()
    {
        var errors = JsonErrors($"{{'activities': [{string.Join(",\n", Enumerable.Range(0, 250).Select(n => $"{{'id': {n}}}"))}]}}");
        Assert.Contains("There are 249 more like this, beginning with line 2 ('1'),", Assert.Single(errors), StringComparison.Ordinal);
    }
}
