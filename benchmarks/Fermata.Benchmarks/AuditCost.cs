using System.Diagnostics;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Board;

namespace Fermata.Benchmarks;

/// <summary>The time and the room that the audit trail adds to an edit and to a solve of a large plan.</summary>
internal static class AuditCost
{
    private const int Rounds = 15;

    public static void Measure()
    {
        foreach (var size in (int[])[500, 5_000])
        {
            var folder = Directory.CreateTempSubdirectory("fermata-");
            Measure(size, folder);
            folder.Delete(recursive: true);
        }
    }

    private static void Measure(int size, DirectoryInfo folder)
    {
        using var data = new DataFolder(folder.CreateSubdirectory("board").FullName);
        using var apart = new Apart(folder.CreateSubdirectory("trail").FullName);
        using var queue = new SolveQueue();
        var bare = Snapshot.Of(LargePlans.Of("dates", size).Document);
        var solved = bare.With(Solver.Solve(bare.Problem, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(3) }));
        var store = new PlanStore(data, new FixedClock());
        var meeting = new OpenMeetings(store, queue, new SolveOptions(), new FixedClock()).Open(store.Create(solved, Author.Planner));
        var seat = (meeting ?? throw new InvalidOperationException("The plan was not stored.")).As(Author.Planner);

        var first = seat.State.Plan.Saved;
        var unsolved = first with { Draft = new Draft(bare, 0) };
        var solves = Enumerable.Range(0, Rounds).Select(_ => apart.Audit(unsolved, first.Draft)).ToList();
        var kilobytes = apart.Grown() / Rounds / 1e3;
        Console.WriteLine($"{size:N0} jobs, a solve that places them all: {Median(solves):F0} ms and {kilobytes:F1} kB for its entry.");

        List<double> edits = [], audits = [];
        foreach (var round in Enumerable.Range(0, Rounds))
        {
            var seen = seat.State.Plan;
            var document = seen.Current.Document;
            var jobs = document.Activities.Select((job, index) => index == round ? job with { Name = $"Renamed {round}" } : job);
            var clock = Stopwatch.StartNew();
            seat.Edit(seen, new Edit("Rename a job", document with { Activities = [.. jobs] }));
            edits.Add(clock.Elapsed.TotalMilliseconds);
            audits.Add(apart.Audit(seen.Saved, seat.State.Plan.Saved.Draft));
        }

        Console.WriteLine($"{size:N0} jobs, an edit of one field: {Median(edits):F0} ms, of which {Median(audits):F0} ms for its entry.");
    }

    private static double Median(List<double> times) => times.Order().ElementAt(times.Count / 2);

    /// <summary>A database that gets nothing but the entries, so that they can be timed and weighed alone.</summary>
    private sealed class Apart(string folder) : IDisposable
    {
        private readonly DataFolder data = new(folder);
        private long? empty;

        private long Size => new FileInfo(Path.Join(folder, DataFolder.FileName)).Length;

        public long Grown() => Size - (empty ?? Size);

        /// <returns>The milliseconds, without the commit, which the entry shares with its change.</returns>
        public double Audit(SavedPlan seen, Draft next)
        {
            empty ??= Size;
            using var database = data.Open();
            using var transaction = database.Database.BeginTransaction();
            var clock = Stopwatch.StartNew();
            var deed = PlanAudit.Describe(seen, new PlanChange { Draft = next, Description = "Change" });
            new PlanAudit(database, seen.Id, DateTime.UtcNow).Add(Author.Planner, deed);
            clock.Stop();
            transaction.Commit();
            return clock.Elapsed.TotalMilliseconds;
        }

        public void Dispose() => data.Dispose();
    }
}
