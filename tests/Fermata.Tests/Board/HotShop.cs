using Fermata.Board.Plans;

namespace Fermata.Tests.Board;

/// <summary>
/// A week with every rule of a regulated site. On Monday the lead cuts from 08:00, the cell is cleaned from 10:00 to 13:00,
/// and the lead welds from 13:00 and walks to the yard for the lift. Both bakes share a run. The test is due by Tuesday 10:00.
/// </summary>
internal static class HotShop
{
    public const string Json = """
        {"version": 3, "name": "Hot shop", "doseUnit": "mSv",
         "time": {"start": "2027-01-11T08:00", "zone": "UTC", "periodMinutes": 60}, "horizon": "2027-01-18T08:00",
         "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
         "technicians": [
          {"id": "lead", "name": "Lead", "shift": "day",
           "skills": ["cutting", {"id": "welding", "level": 2}, {"id": "crane", "until": "2027-01-13"}],
           "limits": [{"dose": 1, "per": "day", "used": 0.1}, {"dose": 20, "per": "year", "used": 3}]},
          {"id": "fitter", "name": "Fitter", "count": 2, "shift": "day", "skills": ["fitting", "welding"],
           "limits": [{"work": "100h", "per": "month"}]}],
         "equipment": [
          {"id": "cell", "name": "Cell", "family": "fuel", "changeovers": [{"from": "fuel", "to": "steel", "duration": "3h"}]},
          {"id": "oven", "name": "Oven", "capacity": 3, "batch": true}],
         "travel": [{"from": "hall", "to": "yard", "duration": "1h"}],
         "apart": [{"tags": ["hot work", "solvent"]}],
         "activities": [
          {"id": "cut", "name": "Cut", "duration": "2h", "skills": {"cutting": 1}, "equipment": {"cell": 1}, "dose": 0.2,
           "family": "fuel", "place": "hall", "tags": ["solvent"], "pin": {"start": "2027-01-11T08:00"}},
          {"id": "weld", "name": "Weld", "duration": "1h", "skills": {"welding": 1}, "levels": {"welding": 2}, "equipment": {"cell": 1},
           "family": "steel", "place": "hall", "tags": ["hot work"], "after": ["cut"]},
          {"id": "lift", "name": "Lift", "duration": "1h", "skills": {"crane": 1}, "place": "yard", "after": ["weld"], "deadline": "2027-01-11"},
          {"id": "bake-a", "name": "Bake A", "duration": "4h", "equipment": {"oven": 1}, "family": "steel", "deadline": "2027-01-11T12:00"},
          {"id": "bake-b", "name": "Bake <b>", "duration": "4h", "equipment": {"oven": 1}, "family": "steel", "deadline": "2027-01-11T12:00"},
          {"id": "test", "name": "Test", "duration": "1h", "skills": {"fitting": 1},
           "every": {"max": "7ed", "min": "1ed", "lastDone": "2027-01-05T10:00"}}]}
        """;

    private static readonly Lazy<Snapshot> Week = new(() => Solve(Json));

    public static Snapshot Solved => Week.Value;

    public static Snapshot Solve(string json)
    {
        var bare = Snapshot.Read(json, null);
        return bare.With(Solver.Solve(bare.Problem, Workshop.Limits));
    }
}
