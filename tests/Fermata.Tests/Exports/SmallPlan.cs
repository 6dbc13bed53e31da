using Fermata.Formats;
using Fermata.Formats.Exports;
using Fermata.Tests.Measuring;

namespace Fermata.Tests.Exports;

/// <summary>A schedule small enough to check by hand, across the night in which the clocks go back, with awkward names.</summary>
internal static class SmallPlan
{
    public const string Formula = "=SUM(1;2), \"x\"";
    public const string Markup = "</title><b>Kiln</b> & é";

    public const string Json = """
        {
          "name": "Week <44>",
          "time": { "start": "2027-10-30T20:00", "zone": "Europe/Paris" },
          "technicians": [
            { "id": "T1", "name": "'Day' hand", "available": [[0, 2], [12, 16]] },
            { "id": "T2", "name": "Night\u0001hand", "available": [[0, 16]] },
            { "id": "T3", "available": [] }
          ],
          "equipment": [{ "id": "cell", "name": "@cell", "capacity": 2, "outages": [{ "from": 8, "to": 10, "capacity": 1 }, { "from": 9, "to": 12, "capacity": 1 }] }],
          "activities": [
            { "id": "done", "name": "Done\\now", "duration": 0, "after": ["cut"] },
            { "id": "cut", "name": "=SUM(1;2), \"x\"", "duration": 4, "preemption": "partial", "minTechnicians": 1, "equipment": { "cell": 1 }, "held": ["cell"], "deadline": 15 },
            { "id": "fire", "name": "</title><b>Kiln</b> & é", "duration": 7, "equipment": { "cell": 1 }, "release": 1 }
          ]
        }
        """;

    public static Timetable Timetable(int resumeAt = 12, int lowerBound = 11, string json = Json)
    {
        using var bench = new Workbench();
        bench.Write("plan.json", json);
        var problem = ProblemFile.Read(bench["plan.json"]).Problem;
        var schedule = new Schedule(
        [
            new("done", [new(resumeAt + 2, resumeAt + 2, [])]),
            new("cut", [new(0, 2, ["T1"]), new(resumeAt, resumeAt + 1, ["T1"]), new(resumeAt + 1, resumeAt + 2, ["T2"])]),
            new("fire", [new(1, 8, [])]),
        ]);
        Assert.Empty(Checker.Check(problem, schedule));
        return new(problem, schedule, lowerBound);
    }

    public static MemoryStream Written(Action<Stream, Timetable> write, Timetable? timetable = null)
    {
        var stream = new MemoryStream();
        write(stream, timetable ?? Timetable());
        stream.Position = 0;
        return stream;
    }

    public static string Text(Action<Stream, Timetable> write, Timetable? timetable = null)
    {
        using var reader = new StreamReader(Written(write, timetable));
        return reader.ReadToEnd();
    }
}
