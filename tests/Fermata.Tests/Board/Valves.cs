using Fermata.Board.Plans;

namespace Fermata.Tests.Board;

/// <summary>One fitter has four valves of four hours each, so that two fitters take one day and four take a morning.</summary>
internal static class Valves
{
    public const string Json = """
        {"version": 1, "name": "Valves",
         "time": {"start": "2027-01-11T08:00", "zone": "Europe/Paris", "periodMinutes": 60},
         "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
         "technicians": [{"id": "F1", "name": "First fitter", "skills": ["fitter"], "shift": "day"}],
         "activities": [
          {"id": "a", "name": "Valve A", "duration": "4h", "skills": {"fitter": 1}, "deadline": "2027-01-11T12:00"},
          {"id": "b", "name": "Valve B", "duration": "4h", "skills": {"fitter": 1}},
          {"id": "c", "name": "Valve C", "duration": "4h", "skills": {"fitter": 1}},
          {"id": "d", "name": "Valve D", "duration": "4h", "skills": {"fitter": 1}}]}
        """;

    public static Snapshot Bare() => Snapshot.Of(Snapshot.Read(Json, null).Document);

    public static Snapshot Solved()
    {
        var bare = Bare();
        return bare.With(Solver.Solve(bare.Problem, Workshop.Limits));
    }
}
