using Fermata.Formats.Conversion;
using Fermata.Formats.Json;
using Fermata.Schedules;

namespace Fermata.Board.Plans;

/// <summary>A problem and its schedule, if it has one. After an edit the schedule may no longer fit. Immutable.</summary>
internal sealed class Snapshot
{
    private static readonly TimeSpan TimeForBound = TimeSpan.FromSeconds(0.2);

    private readonly ScheduleDocument? stored;

    private Snapshot(string problemText, ProblemFile file, string? scheduleText)
    {
        (ProblemText, File, ScheduleText) = (problemText, file, scheduleText);
        stored = scheduleText is null ? null : ScheduleJsonReader.Read(Text("schedule.json", scheduleText), clock: null);
    }

    public string ProblemText { get; }

    public string? ScheduleText { get; }

    public ProblemFile File { get; }

    public Problem Problem => File.Problem;

    public ProblemDocument Document => File.Document;

    /// <summary>Without its stated penalty, which after an edit would tell a repair that nothing has changed.</summary>
    public Schedule? Schedule =>
        field ??= stored?.Schedule is { } read ? new Schedule(read.Activities) { Now = read.Now, LeftOut = read.LeftOut } : null;

    /// <summary>The rules that the schedule breaks, apart from deadlines that it was accepted as missing.</summary>
    public IReadOnlyList<Violation> Faults => field ??= stored?.Schedule is not { } schedule
        ? []
        : [.. Checker.Check(Problem, schedule)
            .Where(fault => fault.Rule != Rule.Deadline || !stored.MissedDeadlines.Contains(fault.Activities[0]))];

    /// <summary>The ids of the jobs that the schedule has before now, but that do not count as begun.</summary>
    public IReadOnlySet<string> Missed { get; private init; } = new HashSet<string>();

    public bool Fits => Schedule is not null && !BreaksDroppedRule && Faults.Count == 0;

    public bool IsLate => stored is { MissedDeadlines.Count: > 0 };

    /// <summary>It holds only while the schedule fits.</summary>
    public int LowerBound => Fits ? stored?.LowerBound ?? 0 : 0;

    /// <summary>Null unless the schedule fits, and the problem has optional work or due times.</summary>
    public long? Penalty => Fits && Problem.HasPenalty && Schedule is { } schedule ? Penalties.Of(Problem, schedule) : null;

    public long? PenaltyBound => Fits ? stored?.PenaltyBound : null;

    /// <summary>All that is proven of the schedule, as a result without it.</summary>
    public SolveResult Bounds => Fits ? StoredBounds : new SolveResult();

    /// <summary>As the checker and the solver see it: the later of the schedule's and the problem's.</summary>
    public int Now => Math.Max(Schedule?.Now ?? 0, Problem.Now);

    public string Name => Names.Name("Untitled plan", Document.Name);

    public string Summary => string.Join(" · ", new[]
    {
        File.Clock?.At(0).ToString("'From' ddd d MMM yyyy", CultureInfo.InvariantCulture),
        Phrases.Count(Problem.Activities.Count, "activity", "activities"),
        Phrases.Count(Problem.Technicians.Count, "technician"),
    }.OfType<string>());

    /// <summary>The chart of the schedule, whether or not it fits. Every thread gets the same one, since forecasts are kept by it.</summary>
    public ScheduleView? View => stored?.Schedule is not { } schedule
        ? null
        : LazyInitializer.EnsureInitialized(
            ref field,
            () => new ScheduleView(AsDrawn(), schedule, LowerBound, PenaltyBound, Fits ? stored.Notes : [], Bounds.CostBound)
            {
                Marked = [.. Faults.SelectMany(fault => fault.Activities), .. stored.MissedDeadlines],
            });

    /// <summary>Whether the plan that this was loosened from did not fit.</summary>
    private bool BreaksDroppedRule { get; init; }

    private SolveResult StoredBounds =>
        new() { LowerBound = stored?.LowerBound ?? 0, PenaltyBound = stored?.PenaltyBound, CostBound = stored?.CostBound };

    /// <exception cref="InvalidFileException">The texts cannot be read.</exception>
    public static Snapshot Read(string problem, string? schedule) => new(problem, ProblemFile.Read(Text("plan.json", problem)), schedule);

    /// <summary>As <see cref="Read"/>, but a plan that was stored with times past the limit on periods opens as it was planned.</summary>
    public static Snapshot Stored(string problem, string? schedule)
    {
        try
        {
            return Read(problem, schedule);
        }
        catch (InvalidFileException)
        {
            var diagnostics = new DiagnosticBag();
            var document = ProblemJsonReader.Read(Text("plan.json", problem), diagnostics);
            diagnostics.ThrowIfErrors();
            return Read(ProblemJsonWriter.ToText(FarTimes.CutAtLimit(document)), schedule);
        }
    }

    /// <summary>A plan without a schedule. It goes through its stored form, so that nothing is saved that would not open again.</summary>
    public static Snapshot Of(ProblemDocument document) => Read(ProblemJsonWriter.ToText(document), null);

    /// <summary>The same without that check, which takes long in a large plan. It is not for storing.</summary>
    public static Snapshot ForShowing(ProblemFile file) => new(ProblemJsonWriter.ToText(file.Document), file, null);

    /// <summary>How much of an agreed plan's work up to now was really done; null if that plan has no time to be judged on.</summary>
    public Compliance? ComplianceWith(Snapshot? agreed) => agreed is { Schedule: { } earlier } && HasClockOf(agreed) && agreed.Now < Now ? Compliance.Of(Problem, earlier, Now) : null;

    /// <summary>Whether period numbers stand for the same times in both.</summary>
    public bool HasClockOf(Snapshot other) => (File.Clock?.At(0), File.Clock?.PeriodMinutes) == (other.File.Clock?.At(0), other.File.Clock?.PeriodMinutes);

    /// <summary>Whether both have the same local start and period, and differ in their time zone or in having one.</summary>
    public bool IsInAnotherZoneThan(Snapshot other) => File.Clock is { } ours && other.File.Clock is { } theirs
        && (ours.At(0).DateTime, ours.PeriodMinutes) == (theirs.At(0).DateTime, theirs.PeriodMinutes)
        && (ours.Zone, ours.IsFloating) != (theirs.Zone, theirs.IsFloating);

    public Snapshot With(SolveResult result) => new(ProblemText, File, ScheduleJsonWriter.ToText(Problem, new SolveResult
    {
        Status = result.Status,
        Schedule = result.Schedule,
        LowerBound = result.LowerBound,
        MissedDeadlines = result.MissedDeadlines,
        Penalty = result.Penalty,
        PenaltyBound = result.PenaltyBound,
        Cost = result.Cost,
        CostBound = result.CostBound,
        Notes = result.Notes,
    }));

    /// <summary>The plan after an edit. Its schedule stays, unless periods now stand for other times.</summary>
    public Snapshot With(ProblemDocument document)
    {
        var bare = Of(document);
        if (stored?.Schedule is not { } schedule || !(HasClockOf(bare) || bare.IsInAnotherZoneThan(this)))
        {
            return bare;
        }

        // Work that runs through a change of the clocks is then an hour longer or shorter.
        if (bare.IsInAnotherZoneThan(this) && File.Clock is { } before && bare.File.Clock is { } after)
        {
            schedule = ZoneChange.KeepLocalTimes(schedule, period => before.At(period).DateTime, after);
        }

        var kept = LeftOutLists.AfterEdit(bare.Problem, schedule, schedule.Now);
        var next = new Snapshot(bare.ProblemText, bare.File, Unjudged(bare.Problem, kept));

        // A schedule with a past can be judged only together with the record.
        return schedule.Now == 0 && next.Fits ? next.Keeping(kept) : next;
    }

    /// <summary>Another wording of the same problem, with the schedule and all that it claims.</summary>
    public Snapshot WithProblem(ProblemDocument document) =>
        Of(document) is var bare && ScheduleText is not null ? new(bare.ProblemText, bare.File, ScheduleText) : bare;

    /// <summary>The plan with a past. Its bounds still hold if all work is as it was, and time has only moved on.</summary>
    /// <param name="solved">The problem as the solver is to read it.</param>
    /// <param name="shown">The same for people.</param>
    /// <param name="isAsItWas">Whether the schedule has the same work as this one's.</param>
    public Snapshot Restated(
        ProblemDocument solved, ProblemDocument shown, Schedule? schedule, bool isAsItWas, IReadOnlyList<string> notes, HashSet<string> missed)
    {
        var file = ProblemFile.From(solved).ShownAs(shown);
        if (schedule is null)
        {
            return new Snapshot(ProblemJsonWriter.ToText(solved), file, null);
        }

        var problem = file.Problem;
        schedule = LeftOutLists.Completed(problem, schedule, LeftOutLists.NotTried);
        var keepsBounds = isAsItWas && schedule.Now >= Schedule?.Now;
        var known = keepsBounds ? StoredBounds : new SolveResult();
        var late = StillMissed(problem, schedule);
        var result = late.Count > 0
            ? KeptSchedule.Late(problem, schedule, late, notes)
            : KeptSchedule.Judged(problem, schedule, known, notes: notes);
        return new Snapshot(ProblemJsonWriter.ToText(solved), file, ScheduleJsonWriter.ToText(problem, result)) { Missed = missed };
    }

    /// <summary>The same schedule, without its notes, for the problem with fewer rules. It fits only if this one does.</summary>
    /// <param name="reason">Stands in place of each reason for leaving work out.</param>
    public Snapshot Loosened(Func<ProblemDocument, ProblemDocument> loosen, string reason)
    {
        // In a running week, the text is the problem as the solver reads it, and the document the same for people.
        var solved = loosen(ProblemJsonReader.Read(Text("plan.json", ProblemText), new DiagnosticBag()));
        var (text, file) = (ProblemJsonWriter.ToText(solved), ProblemFile.From(solved).ShownAs(loosen(Document)));
        if (Schedule is not { } whole)
        {
            return new Snapshot(text, file, null);
        }

        var schedule = new Schedule(whole.Activities) { Now = whole.Now, LeftOut = [.. whole.LeftOut.Select(job => job with { Reason = reason })] };
        if (!Fits || IsLate)
        {
            return new Snapshot(text, file, Unjudged(file.Problem, schedule)) { Missed = Missed, BreaksDroppedRule = !Fits };
        }

        // The bounds are the real plan's. One on the end says nothing by itself where the cost came first.
        var endBound = Problem.Settings.Objective == file.Problem.Settings.Objective ? LowerBound : 0;
        var judged = KeptSchedule.Judged(file.Problem, schedule, new SolveResult { LowerBound = endBound, PenaltyBound = PenaltyBound });
        return new Snapshot(text, file, ScheduleJsonWriter.ToText(file.Problem, judged)) { Missed = Missed };
    }

    /// <summary>The plan with some people taken out of every crew in its schedule.</summary>
    public Snapshot WithoutInCrews(IReadOnlyList<string> people)
    {
        if (people.Count == 0 || Schedule is not { } schedule)
        {
            return this;
        }

        Segment WithoutThem(Segment part) => new(part.Start, part.End, part.Technicians.Except(people));
        var activities = schedule.Activities
            .Select(work => new ScheduledActivity(work.Id, work.Segments.Select(WithoutThem)) { Mode = work.Mode });
        return new Snapshot(ProblemText, File, Unjudged(Problem, new Schedule(activities) { Now = schedule.Now, LeftOut = schedule.LeftOut }));
    }

    /// <summary>The plan with some jobs taken out of its schedule.</summary>
    public Snapshot WithoutInSchedule(Predicate<string> goes)
    {
        if (Schedule is not { } schedule || !schedule.Activities.Any(work => goes(work.Id)))
        {
            return this;
        }

        var rest = new Schedule(schedule.Activities.Where(work => !goes(work.Id))) { Now = schedule.Now, LeftOut = schedule.LeftOut };
        return new Snapshot(ProblemText, File, Unjudged(Problem, rest));
    }

    private static Input Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    // Work that was missed is drawn where it was planned, so that the planner can say how it went.
    private Problem AsDrawn() => Missed.Count == 0
        ? Problem
        : Problem.With(Problem.Activities.Select(activity => Missed.Contains(activity.Id) ? activity with { Progress = null } : activity));

    // It claims no bound.
    private string Unjudged(Problem problem, Schedule schedule) => ScheduleJsonWriter.ToText(problem, new SolveResult
    {
        Status = IsLate ? SolveStatus.Late : SolveStatus.Feasible,
        Schedule = schedule,
        MissedDeadlines = StillMissed(problem, schedule),
    });

    // Only the missed deadlines that were accepted before are admitted.
    private List<MissedDeadline> StillMissed(Problem problem, Schedule schedule) => stored is not { MissedDeadlines: [_, ..] accepted }
        ? []
        : [.. new Timetable(problem, schedule, 0).MissedDeadlines.Where(missed => accepted.Contains(missed.Activity))];

    // The old bounds were for another problem. Re-planning gives some that hold for this one, however little time it has.
    private Snapshot Keeping(Schedule schedule)
    {
        var missed = new ScheduleView(Problem, schedule, 0).Timetable.MissedDeadlines;
        var quick = new SolveOptions { Method = Method.Search, TimeLimit = TimeForBound, Threads = 1, Iterations = 1 };
        return With(missed.Count == 0
            ? KeptSchedule.Judged(Problem, schedule, Replanner.Replan(Problem, schedule, new ReplanOptions { Solve = quick }))
            : KeptSchedule.Late(Problem, schedule, missed));
    }
}
