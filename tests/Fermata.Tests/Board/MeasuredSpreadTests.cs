using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats.Time;

namespace Fermata.Tests.Board;

public class MeasuredSpreadTests
{
    [Fact]
    public void The_ends_of_a_triangle_are_found_again_despite_wild_jobs()
    {
        // The sum of a lesser and a greater uniform draw, weighted by the peak's place, is triangular.
        var random = new Random(1);
        var ratios = Enumerable.Range(0, 400).Select(_ => (One: random.NextDouble(), Other: random.NextDouble()))
            .Select(pair => 0.8 + (0.6 * Math.Min(pair.One, pair.Other)) + (0.2 * Math.Max(pair.One, pair.Other))).ToList();
        var measured = MeasuredSpread.Of([ratios, [], [30, 12, 0.01]]);
        Assert.Equal((403, 2), (measured.Jobs, measured.Weeks));
        Assert.InRange(measured.Spread?.Low ?? 0, -25, -15);
        Assert.InRange(measured.Spread?.High ?? 0, 50, 70);
    }

    [Fact]
    public void One_job_in_ten_that_was_left_open_does_not_set_the_spread()
    {
        double[] usual = [0.9, 0.95, 1, 1, 1.05, 1.1, 1.15, 1.2, 1.3];
        Assert.Null(MeasuredSpread.Of([usual]).Spread);
        Assert.Equal(MeasuredSpread.Of([usual, [2]]).Spread, MeasuredSpread.Of([usual, [40]]).Spread);
        Assert.InRange(MeasuredSpread.Of([usual, [40]]).Spread?.High ?? 0, 30, 60);
    }

    [Fact]
    public void Only_working_time_counts_and_to_the_minute()
    {
        var week = Saying(Tap(EntryKind.Started, "2027-01-11T13:15"), Tap(EntryKind.Done, "2027-01-12T10:15"));
        Assert.Equal(5 / 4.0, Assert.Single(TakenTimes.Of(week)), precision: 6);
    }

    [Fact]
    public void Jobs_that_nobody_timed_do_not_count()
    {
        var started = Tap(EntryKind.Started, "2027-01-11T08:30");
        var done = Tap(EntryKind.Done, "2027-01-11T12:00");
        Assert.Single(TakenTimes.Of(Saying(started, done)));
        Assert.Empty(TakenTimes.Of(Saying(done)));
        Assert.Empty(TakenTimes.Of(Saying(started, done with { Key = "F1\nkey\na\nplanned\n" })));

        var week = Saying(started);
        var confirmed = new Answers(week).ConfirmAsPlanned(["a", "b", "c", "d"]);
        Assert.Equal(4, confirmed.Count);
        Assert.Empty(TakenTimes.Of(WeekState.Of(week.Sources with { Record = week.Record.With(confirmed) })));
    }

    [Fact]
    public void Earlier_weeks_of_the_same_crew_count_and_other_plans_do_not()
    {
        var directory = Directory.CreateTempSubdirectory("fermata-");
        using (var folder = new DataFolder(directory.FullName))
        using (var queue = new SolveQueue())
        {
            const string Times = """ "progress": {"start": "2027-01-11T08:00", "end": "2027-01-11T14:00"}, "deadline" """;
            var timed = Snapshot.Read(Valves.Json.Replace("\"deadline\"", Times, StringComparison.Ordinal), null).Document;
            var meetings = new OpenMeetings(folder.Store(), queue, Workshop.Limits, new FixedClock());
            var first = meetings.Start(timed, Author.Planner);
            meetings.Start(timed, Author.Planner);
            var second = meetings.Start(timed, Author.Planner, follows: first);
            var third = meetings.Start(Valves.Bare().Document, Author.Planner, follows: second);
            Assert.Equal(new MeasuredSpread(2, 2, null), meetings.Open(third)?.MeasureSpread());
        }

        directory.Delete(recursive: true);
    }

    private static RecordEntry Tap(EntryKind kind, string time) =>
        new(kind, "a", TimeValue.Parse(time) ?? 0) { Source = EntrySource.Phone, Author = "F1", People = ["F1"] };

    /// <summary>The week on Wednesday, with some reports taken in.</summary>
    private static WeekState Saying(params RecordEntry[] reports)
    {
        var week = Valves.Solved().Opened();
        var record = week.Record.With([new RecordEntry(EntryKind.NowSet, "", 48), .. reports]);
        return WeekState.Of(week.Sources with { Record = record.With(record.TakingInAll()) });
    }
}
