using System.Security.Cryptography;
using Fermata.Board.Access;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

/// <summary>The plans that have been opened since the board started. Thread-safe.</summary>
internal sealed class OpenMeetings(PlanStore store, SolveQueue queue, SolveOptions limits, TimeProvider time)
{
    private readonly Dictionary<int, Meeting> open = [];

    /// <summary>The meeting on a plan, or null if there is no such plan.</summary>
    public Meeting? Open(int id)
    {
        lock (open)
        {
            if (!open.ContainsKey(id) && store.Load(id) is { } plan)
            {
                open[id] = new Meeting(plan, store, queue, limits, time);
                open[id].ResumeRepair();
            }

            return open.GetValueOrDefault(id);
        }
    }

    /// <param name="follows">The plan whose links the new one shares, such as last week's.</param>
    /// <param name="carried">The ids of the jobs that are unfinished in that plan.</param>
    public int Start(ProblemDocument document, Author by, int? follows = null, IEnumerable<string>? carried = null)
    {
        var id = store.Create(Snapshot.Of(document), by, follows: follows, carried: carried);
        store.Sources.Keep(id, document.Source, by);
        store.Exports.Keep(id, document.SourceTable, by);
        return id;
    }

    /// <summary>The plan that was started from this very problem, with the work done on it since; or else a new one.</summary>
    public int Resume(ProblemDocument document)
    {
        var (first, by) = (Snapshot.Of(document), Author.Planner with { KnownBy = Credential.CommandLine });
        var source = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(first.ProblemText)));
        var id = store.List().Find(plan => plan.Source == source && !plan.IsArchived)?.Id ?? store.Create(first, by, source);

        // The file may have new notes or rates, which are no part of the problem.
        store.Sources.Keep(id, document.Source, by);
        store.Exports.Keep(id, document.SourceTable, by);
        return id;
    }

    /// <summary>Stops every solve, and waits until each has saved its best.</summary>
    public Task StopAsync()
    {
        lock (open)
        {
            open.Values.ToList().ForEach(meeting => meeting.StopAll());
            return Task.WhenAll(open.Values.Select(meeting => meeting.Idle()));
        }
    }
}
