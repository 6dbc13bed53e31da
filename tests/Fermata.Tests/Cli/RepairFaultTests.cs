using System.Text.Json.Nodes;
using Fermata.Formats;
using static Fermata.Tests.Solving.Runs;

namespace Fermata.Tests.Cli;

/// <summary>Small files on which repairs and remedies are easy to get wrong.</summary>
public class RepairFaultTests : CommandTest
{
    [Theory]
    [InlineData("sick.json")]
    [InlineData("sick-with-dose.json")]
    public void Paused_work_that_gets_a_new_crew_keeps_its_past(string name)
    {
        var (problem, first, second) = (Sample(name), PathOf("first.json"), PathOf("second.json"));
        Assert.Equal(0, Run(Limited("replan", problem, Sample("sick.schedule.json"), "-o", first)).Exit);
        Assert.Equal(0, Run(Limited("replan", problem, first, "-o", second)).Exit);
        Assert.All([first, second], path => Assert.Equal("a 0-2 T1, 5-6 T1, 6-9 T2", Describe(ScheduleFile.Read(path))));
        Assert.Equal((0, 0), (Run("check", problem, first).Exit, Run(Limited("explain", problem, first)).Exit));
    }

    [Theory]
    [InlineData("")]
    [InlineData(", 'progress': {'start': 0, 'technicians': ['T1']}")]
    public void Nobody_joins_running_work_only_to_be_allowed_on_its_successor(string progress)
    {
        var text = File.ReadAllText(Sample("same-crew.json")).Replace("\"duration\": 4", Json($"'duration': 4{progress}"), StringComparison.Ordinal);
        var remedies = Remedies("replan", Save("p.json", text), Sample("same-crew.schedule.json"), "--now", "2");
        Assert.Contains(remedies, remedy => (string?)remedy["kind"] == "dropSameCrew");
    }

    [Fact]
    public void A_horizon_on_a_Friday_moves_to_the_Monday() =>
        Assert.Contains(Remedies("solve", Sample("friday-horizon.json")), remedy => (string?)remedy["message"] == "Move the horizon to Mon 8 Mar 16:00.");

    [Fact]
    public void A_later_horizon_has_the_shifts_of_calendars_and_machines_and_the_closures_after_the_old_one()
    {
        var problem = ReadJson("""
            { 'time': {'start': '2027-03-05', 'zone': 'UTC'}, 'horizon': '2027-03-05', 'closures': [['2027-03-08', '2027-03-08']],
              'shifts': {'day': [{'days': 'Mon-Fri', 'from': '08:00', 'to': '16:00'}]},
              'calendars': [{'id': 'open', 'shift': 'day'}], 'equipment': [{'id': 'oven', 'shift': 'day'}],
              'activities': [{'id': 'a', 'duration': '6h', 'during': 'open', 'equipment': {'oven': 1}}, {'id': 'b', 'duration': '6h', 'after': ['a'], 'during': 'open'}] }
            """).Problem;
        var conflict = Assert.IsType<Conflict>(Solver.Solve(problem, Options(Method.Auto, 2000)).Conflict);
        var remedy = Assert.Single(conflict.Remedies, remedy => remedy.Adjustment.Kind == AdjustmentKind.MoveHorizon).Adjustment;
        Assert.Equal("Move the horizon to Tue 9 Mar 14:00.", remedy.Message);
        Assert.Equal("a 8-14; b 104-110", Describe(Schedule(remedy.ApplyTo(problem), Options(Method.Auto, 2000))));
    }

    [Fact]
    public void A_plain_shortage_is_met_with_one_more_person() =>
        Assert.Contains(Remedies("solve", Sample("one-short.json")), remedy => (string?)remedy["kind"] == "addPerson");

    private static string Sample(string name) => Bundled($"Formats/Samples/faults/{name}");

    private static List<JsonNode> Remedies(params string[] args)
    {
        var (exit, output, _) = Run(Limited([.. args, "--json"]));
        Assert.Equal(1, exit);
        return [.. Assert.IsType<JsonArray>(JsonNode.Parse(output)?["conflict"]?["remedies"]).OfType<JsonNode>()];
    }
}
