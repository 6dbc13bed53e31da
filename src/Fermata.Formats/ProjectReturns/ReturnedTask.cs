using Fermata.Formats.Exports;
using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectReturns;

/// <summary>
/// Where a schedule has the work that a task's file has as still to be done. Its times are those of <see cref="ProjectTime"/>.
/// </summary>
internal sealed class ReturnedTask
{
    private readonly ReturnedPlan plan;

    /// <param name="entry">The activity as it was read from the file.</param>
    public ReturnedTask(ProjectTask source, ActivityEntry entry, PlannedActivity work, ReturnedPlan plan)
    {
        (Source, Work, this.plan) = (source, work, plan);
        Calendars = [.. source.Assignments.Select(assignment => CalendarOf(assignment.Resource)).DefaultIfEmpty(source.Calendar).Distinct()];

        var planned = plan.RunsOf(work.Segments).From(WasBegun ? plan.NowInFile : 0);
        long asRead = (entry.Remaining ?? entry.Duration).Amount;
        var isResized = Math.Abs(planned.Length() - asRead) >= plan.Period;

        // Work that the file records after its status date was planned again, but cannot be moved.
        var recordedAhead = WasBegun && asRead - source.Remaining >= plan.Period ? asRead - source.Remaining : 0;
        var length = Math.Max(0, planned.Length() - recordedAhead);

        // Periods may have rounded the duration up, and the file keeps its own.
        var isRounded = !isResized && length > source.Remaining && length - source.Remaining < plan.Period;
        Runs = planned.Part(recordedAhead, isRounded ? source.Remaining : length);
        Scale = isResized && source.Remaining > 0 ? (double)Runs.Length() / (WasBegun ? source.Remaining : asRead) : 1;
        IsResized = isResized;

        Start = source.ActualStart ?? plan.At(work.Start);
        Finish = Runs is [.., var last] ? last.End : Math.Max(Start, plan.At(work.End));
        GoesOnFrom = WasBegun ? Math.Max(plan.NowInFile, recordedAhead > 0 ? source.Stop ?? 0 : 0) : Start;
        Pauses = Calendars.Min(calendar => calendar.Between(GoesOnFrom, Finish)) > Runs.Length();
    }

    public ProjectTask Source { get; }

    public PlannedActivity Work { get; }

    /// <summary>Those in which its resources work, or else its own.</summary>
    public IReadOnlyList<WorkTime> Calendars { get; }

    /// <summary>When the file's remaining work is done. Some of it may lie before the plan's present time.</summary>
    public IReadOnlyList<PeriodSpan> Runs { get; }

    public int Start { get; }

    public int Finish { get; }

    /// <summary>The time from which its remaining work would go on, if nothing made it wait.</summary>
    public int GoesOnFrom { get; }

    /// <summary>Whether it stands still in working time, which makes it a split task.</summary>
    public bool Pauses { get; }

    /// <summary>Whether the planner has made it longer or shorter.</summary>
    public bool IsResized { get; }

    /// <summary>By how much its remaining work has grown.</summary>
    public double Scale { get; }

    public bool WasBegun => Source.ActualStart is not null;

    public bool HasBegun => WasBegun || Work.Status != ProgressStatus.NotStarted;

    /// <summary>Begun work with nothing left counts as done in a schedule, but gets no actual finish until someone records one.</summary>
    public bool IsDone => Work.Status == ProgressStatus.Done && (!WasBegun || Runs.Count > 0 || Work.Activity.Progress?.End is not null);

    /// <summary>Its runs before this time have been done.</summary>
    public int DoneUntil => Work.Status == ProgressStatus.NotStarted ? 0 : plan.Now;

    public bool HasNewProgress => IsDone || HasBegun != WasBegun || Runs.Before(DoneUntil).Count > 0;

    /// <summary>Whether the file's own dates are right as they stand. Friday evening and Monday morning are the same finish.</summary>
    public bool IsInPlace => !IsResized && !HasNewProgress && !Pauses && (WasBegun || Source.Start == Start)
        && Source.Finish is { } stated && (stated == Finish || (Runs.Count > 0 && HasNoWorkBetween(stated, Finish)));

    /// <summary>When Project would have a resource work on it.</summary>
    public WorkTime CalendarOf(ProjectResource? resource) => (resource?.Calendar, Source.CalendarRule) switch
    {
        (null, _) or (_, CalendarRule.Task) => Source.Calendar,
        ({ } own, CalendarRule.Both) => Source.Calendar.Intersect(own),
        ({ } own, _) => own,
    };

    public bool HasNoWorkBetween(int one, int other) => Calendars.Append(Source.Calendar).All(calendar => calendar.Between(one, other) == 0);

    /// <summary>Whether a segment holds some of the file's remaining work.</summary>
    public bool Covers(PlannedSegment segment) => Runs is [var first, ..] && plan.At(segment.End) > first.Start;

    /// <summary>The runs in which a technician works. Recorded work that names nobody counts for all who are assigned.</summary>
    public List<PeriodSpan> RunsOf(string technician)
    {
        var own = plan.RunsOf(Work.Segments.Where(segment => segment.Crew.Count == 0 || segment.Crew.Any(member => member.Id == technician)));
        return Runs is [var first, ..] ? [.. own.Clip(new(first.Start, Finish))] : [];
    }
}
