namespace Fermata.Board.Charts;

/// <summary>What the bars and signs of a chart say, on the board as in the report and the SVG file.</summary>
/// <param name="between">Puts a span of time into words.</param>
internal class BlockWords(Timetable timetable, Func<int, int, string> between)
{
    private const int MostInBatch = 12;

    public Timetable Timetable => timetable;

    public OvertimeHours Overtime { get; } = new(timetable.Problem);

    /// <summary>The release, the due time and the deadline of an activity, as far as it has them.</summary>
    public IEnumerable<Marker> Markers(Activity activity) =>
        Markers(("release", "Release: ", activity.Release > 0 ? activity.Release : null), ("due", "Due: ", activity.Due), ("deadline", "Deadline: ", activity.Deadline));

    /// <summary>What follows an activity's name when one of its bars is pointed at.</summary>
    public string Tooltip(Block block) => block.Kind switch
    {
        BlockKind.Milestone => timetable.Moment(block.Start),
        BlockKind.Holding when block.KeptFor is { } next =>
            $"keeps {Names.List(block.Work.Kept.Where(kept => kept.For == next).Select(kept => (kept.Equipment, kept.Units)))} for {next.Name}, {between(block.Start, block.End)}",
        BlockKind.Holding => $"paused {between(block.Start, block.End)}, holding {Names.List(block.Work.Held)}",
        BlockKind.Pause => $"paused {between(block.Start, block.End)}",
        _ => (block.Work.Mode is { } mode ? $"{mode}, " : "") + between(block.Start, block.End) + (block.Crew.Count > 0 ? $", {Names.List(block.Crew)}" : "")
            + InOvertime(block) + InBatch(block.Work) + Lateness(block.Work),
    };

    public string Tooltip(Interlude interlude) => $"{interlude.Title}, {between(interlude.Start, interlude.End)}";

    public string Tooltip(BatchRun run) => $"{run.Title}, {run.Fill}, {between(run.Start, run.End)}: {Contents(run)}";

    public static string Contents(BatchRun run) => Phrases.List(run.Contents.Select(item => Names.Name(item.Activity)), MostInBatch);

    public IEnumerable<Interlude> Interludes(Track track) => Interlude.On(track, timetable.Site);

    public string? Tooltip(Downtime down, Track track) => down.IsOutage ? $"{track.Capacity - down.Units} of {track.Capacity} in service {between(down.Start, down.End)}" : null;

    // Ids such as initials let a whole crew fit; the view by technician pairs them with the names.
    public string CrewNames(IEnumerable<Technician> crew) => string.Join(", ", crew.Select(member => timetable.HasShortStaffIds ? Names.Plain(member.Id) : Names.Name(member)));

    protected IEnumerable<Marker> Markers(params (string Style, string Lead, int? Period)[] markers) =>
        markers.Where(marker => marker.Period is not null).Select(marker => new Marker(marker.Style, marker.Period ?? 0, marker.Lead + timetable.Moment(marker.Period ?? 0)));

    private string InOvertime(Block block) => Overtime.In(block.Start, block.End, block.Crew).Length() is > 0 and var periods
        ? $"; {timetable.Length((int)periods)} of it in overtime"
        : "";

    private string InBatch(PlannedActivity work) => string.Concat(timetable.Site.BatchesOf(work.Activity).Select(run =>
        $"; in {run.Name}" + (run.Contents.Count > 1 ? $", with {Phrases.Count(run.Contents.Count - 1, "other job")}" : "")));

    private string Lateness(PlannedActivity work) => work.End - work.Activity.Due is > 0 and var late ? $"; ends {timetable.Length(late)} after it is due" : "";
}

/// <summary>A sign at one time, with its style and its tooltip.</summary>
internal sealed record Marker(string Style, int Period, string Title);
