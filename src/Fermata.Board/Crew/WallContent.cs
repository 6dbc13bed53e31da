using Fermata.Board.Records;

namespace Fermata.Board.Crew;

/// <summary>What a <see cref="WallPage"/> says: what each person is on, and what comes next.</summary>
public sealed class WallContent
{
    /// <summary>As many as can be read from across a room. More people get several screens in turn.</summary>
    private const int MostOnScreen = 16;

    private readonly List<CrewWeek> weeks;

    /// <param name="weeks">At least one.</param>
    /// <param name="turn">How often the screen has been drawn.</param>
    internal WallContent(List<CrewWeek> weeks, int turn)
    {
        (this.weeks, Week) = (weeks, CrewWeek.InForce(weeks));
        Day = Week.Clock is null ? null : Week.Elapsed < 0 ? Week.DayOf(Week.Now) : DateOnly.FromDateTime(Week.Local(Week.RequestedAt));
        var people = Week.Timetable.Problem.Technicians;
        Screens = Math.Max(1, (people.Count + MostOnScreen - 1) / MostOnScreen);
        Screen = turn % Screens;
        var each = (people.Count + Screens - 1) / Screens;
        Tiles = [.. people.Skip(Screen * each).Take(each).Select(TileOf)];
    }

    internal CrewWeek Week { get; }

    internal DateOnly? Day { get; }

    internal int Screen { get; }

    internal int Screens { get; }

    internal List<WallTile> Tiles { get; }

    private WallTile TileOf(Technician person)
    {
        var open = weeks.SelectMany(week => week.WorkOf(person.Id).Where(stint => week.PlanId == Week.PlanId || stint.End > week.Present).Select(stint => new CrewJob(week, person.Id, Day, [stint])))
            .Where(job => job.Status != ProgressStatus.Done).ToList();
        var ahead = open.FindAll(job => job.Stints[0].End > PresentOf(job));

        // Someone who is said to be on a job is on it, whatever the plan has for this hour.
        var now = open.FindLast(job => job.Status == ProgressStatus.UnderWay && job.Sequel is null && job.Work.End <= PresentOf(job))
            ?? ahead.Find(job => job.Status == ProgressStatus.UnderWay && job.Stints[0].Part == 1)
            ?? ahead.Find(job => job.Stints[0].Start <= PresentOf(job));
        var isLate = now is { Report: { Kind: EntryKind.NeedsLonger, Sender: not null }, ReportState: EntryState.Pending } || (now is not null && now.Work.End <= PresentOf(now));
        return new(Names.Name(person), now, ahead.Find(job => job.Work != now?.Work), isLate);
    }

    // A later week has not begun, whatever its Now.
    private double PresentOf(CrewJob job) => job.Week.PlanId == Week.PlanId ? Week.Present : job.Week.Elapsed ?? 0;
}

/// <summary>One person on the wall.</summary>
internal sealed record WallTile(string Name, CrewJob? Now, CrewJob? Next, bool IsLate);
