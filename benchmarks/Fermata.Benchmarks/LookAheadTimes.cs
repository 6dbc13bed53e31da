using System.Diagnostics;
using Fermata.Board.Foresight;
using Fermata.Board.Pages.Ahead;
using Fermata.Board.Plans;
using Fermata.Board.Reports;
using Fermata.Formats.Documents;
using Fermata.Formats.Results;
using Fermata.Formats.Time;
using Fermata.Primitives;

namespace Fermata.Benchmarks;

/// <summary>How long it takes to work out and render the look-ahead of a large site with periods of five minutes.</summary>
internal static class LookAheadTimes
{
    private const int People = 200;
    private const int Trades = 12;
    private const int Jobs = 5_000;
    private const int Routines = 300;
    private const int JobsInAPlan = 1_000;

    private static readonly DateTime Start = new(2027, 1, 11, 6, 0, 0, DateTimeKind.Unspecified);

    public static void Measure()
    {
        var input = Input();
        Console.WriteLine($"{People} people, {Jobs:N0} open jobs, {Routines} routines, and two schedules of {JobsInAPlan:N0} jobs");
        for (var round = 1; round <= 3; round++)
        {
            var watch = Stopwatch.StartNew();
            var ahead = new LookAhead(input);
            var workedOut = watch.ElapsedMilliseconds;
            ReportWriter.Render<LookAheadView>(Stream.Null, new() { [nameof(LookAheadView.Ahead)] = ahead });
            Console.WriteLine($"Opening {round}: worked out in {workedOut} ms, rendered in {watch.ElapsedMilliseconds - workedOut} ms");
        }
    }

    private static LookAheadInput Input()
    {
        var (rng, today) = (new Rng(1, 0), DateOnly.FromDateTime(Start));
        var site = PlanPatch.Read("""
            {"time": {"start": "2027-01-11T06:00", "zone": "Europe/Paris", "periodMinutes": 5}, "activities": [],
             "shifts": {"day": [{"days": "Mon-Fri", "from": "07:00", "to": "15:00"}]}}
            """);
        ActivityEntry Work(string id) => new(id, Length.OfMinutes(30 * rng.Between(1, 16)))
        {
            Skills = Enumerable.Range(0, 2).Select(_ => $"trade {rng.Next(Trades)}").Distinct().ToDictionary(trade => trade, _ => 1),
        };

        List<ActivityEntry> jobs = [.. Enumerable.Range(0, Jobs).Select(number =>
            Work($"job {number}") with { Optional = true, Priority = rng.Between(1, 5), Due = rng.Chance(0.6) ? Day(rng.Between(-10, 60)) : null })];
        var routines = Enumerable.Range(0, Routines).Select(number =>
            Work($"routine {number}") with { Every = Length.OfMinutes(1440 * rng.Between(1, 60)), LastDone = Day(-rng.Between(1, 30)) });
        List<TechnicianEntry> people = [.. Enumerable.Range(0, People).Select(number => Person(number, rng))];
        site = site with { Technicians = people, Activities = [.. jobs, .. routines] };
        return new(site, today)
        {
            Plans = [.. jobs.Chunk(JobsInAPlan).Take(2).Select((work, week) => Plan(site with { Activities = work }, week))],
            Entered = jobs.ToDictionary(job => job.Id, _ => today.AddDays(-rng.Next(200))),
            Weeks = [.. Enumerable.Range(0, 104).Select(week =>
                new WeekCompliance(-week, $"Week {104 - week}", today.AddDays(-7 * week), new Compliance(100_000, rng.Between(55_000, 98_000))))],
        };
    }

    private static TimeValue? Day(int days) => TimeValue.Of(Start.Date.AddDays(days), TimeForm.Date);

    private static TechnicianEntry Person(int number, Rng rng) => new($"person {number}")
    {
        Shift = "day",
        Skills = [$"trade {number % Trades}"],
        Qualifications = [new($"trade {(number + rng.Between(1, 3)) % Trades}") { Until = Day(rng.Next(200)) }],
        Limits = [new() { Work = Length.OfMinutes(450), Per = LimitSpan.Day }],
    };

    private static PlanAhead Plan(ProblemDocument site, int week)
    {
        var start = Start.AddDays(7 * week);
        var time = site.Time is { } block ? block with { Start = TimeValue.Of(start, TimeForm.Local) } : null;
        var plan = Snapshot.Of(site with { Time = time, Horizon = Day((7 * week) + 6) });
        var result = Solver.Solve(plan.Problem, new SolveOptions { Method = Method.Search, TimeLimit = TimeSpan.FromSeconds(3) });
        Console.WriteLine($"Week {week + 1} has {result.Schedule?.Activities.Count ?? 0:N0} scheduled jobs");
        return new(week, $"Week {week + 1}", start, start.AddDays(7), plan.With(result));
    }
}
