using System.Diagnostics;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats;
using Fermata.Formats.Time;
using Fermata.Generating;
using Fermata.Tests.Board;

namespace Fermata.Benchmarks;

/// <summary>
/// How much the board's database grows for each publication of a plan with 1,000 activities, before
/// its week and during it.
/// </summary>
internal static class DatabaseGrowth
{
    private const int Rounds = 10;

    public static async Task Measure()
    {
        var folder = Directory.CreateTempSubdirectory("fermata-");
        using (var data = new DataFolder(folder.FullName))
        using (var queue = new SolveQueue())
        {
            var clock = new FixedClock();
            var meetings = new OpenMeetings(new PlanStore(data, clock), queue, new SolveOptions(), clock);
            var dates = new TimeBlock(TimeValue.Parse("2027-01-11T00:00"), "UTC");
            var id = meetings.Start(ProblemFile.From(Generator.Generate(GeneratorOptions.Preset("shutdown"))).Document with { Time = dates }, Author.Planner);
            var seat = (meetings.Open(id) ?? throw new InvalidOperationException("The plan was not stored.")).As(Author.AnotherSystem);
            await Publish(seat);
            await Report("An edit and a publication", folder, round =>
            {
                seat.Edit(seat.State.Plan, new Edit("Rename", seat.State.Plan.Current.Document with { Name = $"Shutdown {round}" }));
                return Publish(seat);
            });
            await Report("Two hours, in which each finished job is confirmed, and a publication", folder, round =>
            {
                clock.Now = new DateTimeOffset(2027, 1, 11, 2 * (round + 1), 0, 0, TimeSpan.Zero);
                var open = seat.State.Plan.Week.OpenQuestions;
                seat.ConfirmAsPlanned(open.Select(job => job.Id));
                return Publish(seat);
            });
        }

        folder.Delete(recursive: true);
    }

    private static Task Publish(Seat seat) =>
        seat.PublishUnattended(TimeSpan.FromSeconds(3), allowLate: true, takesIn: true, CancellationToken.None);

    private static async Task Report(string what, DirectoryInfo folder, Func<int, Task> round)
    {
        long Size() => new FileInfo(Path.Join(folder.FullName, DataFolder.FileName)).Length;
        var (before, clock) = (Size(), Stopwatch.StartNew());
        for (var number = 0; number < Rounds; number++)
        {
            await round(number);
        }

        Console.WriteLine($"{what}: {(Size() - before) / 1e6 / Rounds:F3} MB and {clock.Elapsed.TotalSeconds / Rounds:F1} s each, over {Rounds}.");
    }
}
