using System.Text;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Formats.Files;
using Fermata.Tests.Solving;

namespace Fermata.Tests.Board;

/// <summary>A week that is small enough to work out by hand. The oven is busy until Tuesday 10:00 at best, with 'anneal' held overnight.</summary>
internal static class Workshop
{
    public const string Json = """
        {"version": 1, "name": "Workshop",
         "time": {"start": "2027-01-11T08:00", "zone": "Europe/Paris", "periodMinutes": 60},
         "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
         "technicians": [
          {"id": "F1", "name": "First fitter", "skills": ["cutting", "heat"], "shift": "day"},
          {"id": "F2", "name": "Second fitter", "skills": ["cutting", "heat"], "shift": "day"},
          {"id": "I", "name": "Inspector", "skills": ["ndt"], "shift": "day"}],
         "equipment": [{"id": "oven", "name": "Oven", "capacity": 1}],
         "activities": [
          {"id": "cut", "name": "Cut", "duration": "2h", "skills": {"cutting": 1}},
          {"id": "anneal", "name": "Anneal", "duration": "8h", "preemption": "partial", "skills": {"heat": 1}, "equipment": {"oven": 1}, "held": ["oven"], "after": ["cut"]},
          {"id": "scan", "name": "Scan", "duration": "2h", "skills": {"ndt": 1}, "deadline": "2027-01-11T12:00"}]}
        """;

    /// <summary>Limited by work, so that a slow machine gives the same schedules.</summary>
    public static SolveOptions Limits => Runs.Options(Method.Auto, 2000);

    public static ProblemDocument Document => ProblemFile.Read(new Input("workshop.json", Encoding.UTF8.GetBytes(Json))).Document;

    public static Snapshot Solved()
    {
        var bare = Snapshot.Of(Document);
        return bare.With(Solver.Solve(bare.Problem, Limits));
    }

    public static PlanState State(Snapshot plan)
    {
        var week = plan.Opened();
        return new(new SavedPlan(1, 0, week.Sources.Draft, [new Step(0, "Start the plan", null)], 0) { Record = week.Record }, week);
    }

    public static ScheduledActivity Work(this Snapshot plan, string id) => Assert.IsType<Schedule>(plan.Schedule).Activities.Single(work => work.Id == id);

    public static Activity Activity(this Snapshot plan, string id) => plan.Problem.Activities.Single(activity => activity.Id == id);
}
