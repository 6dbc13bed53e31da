using Fermata.Board.Plans;

namespace Fermata.Tests.Board;

/// <summary>
/// Two jobs of four hours, for a cheap and a dear fitter. Side by side they end on Monday at 12:00 and cost 245.
/// If Ann does both, they end at 16:00 and cost 85.
/// </summary>
internal static class Pumps
{
    public const string Json = """
        {"version": 3, "name": "Pumps",
         "time": {"start": "2027-01-11T08:00", "zone": "Europe/Paris", "periodMinutes": 60},
         "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
         "preferences": {"littleWaste": 0.5, "evenLoad": 2},
         "technicians": [
          {"id": "A", "name": "Ann", "skills": ["fitting"], "shift": "day", "cost": 10, "overtimeCost": 7,
           "overtime": [["2027-01-11T16:00", "2027-01-11T20:00"], ["2027-01-18T16:00", "2027-01-18T20:00"]]},
          {"id": "B", "name": "Bob", "skills": ["fitting"], "shift": "day", "cost": 50}],
         "activities": [
          {"id": "north", "name": "North pump", "duration": "4h", "skills": {"fitting": 1}, "cost": 5},
          {"id": "south", "name": "South pump", "duration": "4h", "skills": {"fitting": 1}, "prefer": ["B"]}]}
        """;

    /// <summary>The north pump takes Ann until 18:00, which is two hours into her overtime.</summary>
    public static readonly string WithOvertime = Json.Replace("\"4h\", \"skills\": {\"fitting\": 1}, \"cost\"", "\"10h\", \"skills\": {\"fitting\": 1}, \"cost\"");

    public static Snapshot Solved(string json = Json)
    {
        var bare = Snapshot.Read(json, null);
        return bare.With(Solver.Solve(bare.Problem, Workshop.Limits));
    }
}
