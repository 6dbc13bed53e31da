using Fermata.Formats.Exports;

namespace Fermata.Formats.ProjectReturns;

/// <summary>Names what was changed in a plan since it was read, and does not go back into its file.</summary>
internal sealed class UnheldEdits
{
    private readonly Remarks remarks = new();
    private readonly Timetable timetable;
    private readonly List<(ActivityEntry Before, PlannedActivity Work)> kept = [];

    private UnheldEdits(ProblemDocument original, Timetable timetable)
    {
        this.timetable = timetable;
        var entries = original.Activities.ToDictionary(entry => entry.Id);
        foreach (var work in timetable.Activities)
        {
            if (entries.Remove(work.Activity.Id, out var before))
            {
                kept.Add((before, work));
            }
            else
            {
                remarks.Add("These were added to the plan, and are not in the file", work.Activity.Label());
            }
        }

        foreach (var gone in entries.Values)
        {
            remarks.Add(
                "These were removed from the plan or left out, and stay in the file with their dates and links",
                Phrases.Label(gone.Id, gone.Name));
        }

        var scheduled = timetable.Activities.Select(work => work.Activity.Id).ToHashSet();
        Note(
            "These have other links in the plan. The file keeps its own, which may move them",
            (before, work) => HasOtherLinks(before, work, scheduled));
        Note("These keep the names that they have in the file", (before, work) => Names.Name(before.Id, before.Name) != work.Name);
    }

    private int PeriodMinutes => timetable.Clock?.PeriodMinutes ?? 1;

    public static IReadOnlyList<string> InXml(ProblemDocument original, Timetable timetable) =>
        new UnheldEdits(original, timetable).remarks.Warnings;

    /// <summary>A P6 export gets only start constraints, so it holds less.</summary>
    public static IReadOnlyList<string> InXer(ProblemDocument original, Timetable timetable)
    {
        var edits = new UnheldEdits(original, timetable);
        var people = timetable.Problem.Technicians.Select(person => person.Id).ToHashSet();
        edits.Note(
            "These have another duration in the plan. The file keeps its own, so P6 will finish them at another time",
            edits.HasOtherDuration);
        edits.Note("These have progress that is not written to the file, so enter it in P6", edits.HasOtherProgress);
        edits.Note(
            "These have other people in the plan. The file keeps its own assignments",
            (before, work) => HasOtherCrew(before, work, people));
        return edits.remarks.Warnings;
    }

    private static bool HasOtherCrew(ActivityEntry before, PlannedActivity work, HashSet<string> people)
    {
        // A pool becomes a technician if the planner levels it at a limit of one.
        var assigned = before.PinnedTechnicians.Concat(before.Equipment.Keys).Where(people.Contains).ToHashSet();
        return work.Status != ProgressStatus.Done && !assigned.SetEquals(work.Crew.Select(member => member.Id));
    }

    private void Note(string warning, Func<ActivityEntry, PlannedActivity, bool> applies)
    {
        foreach (var (_, work) in kept.Where(pair => applies(pair.Before, pair.Work)))
        {
            remarks.Add(warning, work.Activity.Label());
        }
    }

    // A link from work that is gone has been told of with that work.
    private bool HasOtherLinks(ActivityEntry before, PlannedActivity work, HashSet<string> scheduled)
    {
        var earlier = before.After.Where(link => scheduled.Contains(link.Id)).Select(link => (link.Id, link.Type, Periods(link.Lag)));
        var planned = work.Activity.After.Where(link => scheduled.Contains(link.Id)).Select(link => (link.Id, link.Type, link.Lag));
        return !earlier.ToHashSet().SetEquals(planned);
    }

    private bool HasOtherDuration(ActivityEntry before, PlannedActivity work) =>
        !before.HasProgress && Periods(before.Duration) != work.Activity.Duration;

    private bool HasOtherProgress(ActivityEntry before, PlannedActivity work) => work.Status switch
    {
        ProgressStatus.NotStarted => before.HasProgress,
        ProgressStatus.UnderWay => Periods(before.Remaining) != work.Runs.Clip(new(timetable.Now, work.End)).Length() || !before.HasProgress,

        // Begun work with nothing left counts as done, which is no news to its file.
        _ => before is { ActualEnd: null, Remaining: not { Amount: 0 } },
    };

    private int Periods(Length? length) =>
        length is { InMinutes: true } ? (int)Math.Ceiling((double)length.Value.Amount / PeriodMinutes) : length?.Amount ?? 0;
}
