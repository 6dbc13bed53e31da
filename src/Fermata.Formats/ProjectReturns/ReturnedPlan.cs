using Fermata.Formats.Exports;
using Fermata.Formats.ProjectExports;
using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectReturns;

/// <summary>A schedule beside the plan as its file had it, with times as those of <see cref="ProjectTime"/>.</summary>
internal sealed class ReturnedPlan
{
    private readonly WallClock clock;
    private readonly int midnight;

    /// <param name="original">The plan as it was read. The timetable's problem may have been edited since.</param>
    public ReturnedPlan(ProblemDocument original, ProjectSource source, Timetable timetable)
    {
        (Original, Source, Timetable) = (original, source, timetable);
        clock = new WallClock(timetable.Clock ?? throw new ArgumentException(ProjectExport.NeedsDates, nameof(timetable)));
        midnight = ProjectTime.Of(clock.At(0));
        var staff = timetable.Problem.Technicians.Select(person => person.Id).ToHashSet();
        Now = At(timetable.Now);
        NowInFile = TimeOf(source.Now) ?? TimeOf(original.Time?.Start) ?? Now;
        PeopleByKey = source.People.Where(person => staff.Contains(person.Key)).ToDictionary(person => person.Value, person => person.Key);
    }

    public ProblemDocument Original { get; }

    public ProjectSource Source { get; }

    public Timetable Timetable { get; }

    public Remarks Remarks { get; } = new();

    /// <summary>The ids of the plan's technicians, by their Unique IDs in the file.</summary>
    public Dictionary<string, string> PeopleByKey { get; }

    public int Now { get; }

    /// <summary>The time from which the file's remaining work counts.</summary>
    public int NowInFile { get; }

    /// <summary>Lengths that differ by less than this differ only by rounding.</summary>
    public int Period => Math.Max(clock.PeriodMinutes, Original.Time?.PeriodMinutes ?? 1);

    public static int? TimeOf(TimeValue? time) => time is { Form: not TimeForm.Period } date ? ProjectTime.Of(date.Local) : null;

    public int At(int period) => midnight + clock.Minute(period);

    public List<PeriodSpan> RunsOf(IEnumerable<PlannedSegment> segments) =>
        Spans.Merge(segments.Select(segment => new PeriodSpan(At(segment.Start), At(segment.End))));
}
