using Fermata.Board.Records;

namespace Fermata.Board.Crew;

/// <summary>What a <see cref="WallPage"/> says: what each person is on, and what comes next.</summary>
public sealed class WallContent
{
    /// <summary>As many as can be read from across a room. More people get several screens in turn.</summary>
    private const int MostOnScreen = 16;

    private readonly List<CrewWeek> weeks;
    private readonly JobsInHand inHand;

    /// <param name="weeks">At least one.</param>
    /// <param name="turn">How often the screen has been drawn.</param>
    internal WallContent(List<CrewWeek> weeks, int turn)
    {
        (this.weeks, Week, inHand) = (weeks, CrewWeek.InForce(weeks), new JobsInHand(weeks));
        Day = Week.Clock is null ? null : Week.Elapsed < 0 ? Week.DayOf(Week.Now) : DateOnly.FromDateTime(Week.Local(Week.RequestedAt));
        var people = Week.Timetable.Problem.Technicians.UnionBy(inHand.People, person => person.Id).ToList();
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

    /// <summary>"Until 10:00", or what else is to be said of the job that someone is on.</summary>
    internal string Outlook(CrewJob job)
    {
        if (IsLate(job))
        {
            return "Needs longer";
        }

        var end = job.Week.Time(job.Stints[0].End, Day);
        if (job.Status != ProgressStatus.UnderWay)
        {
            return $"Until {end}";
        }

        return job.IsUnplanned || job.Stints[0].End <= PresentOf(job) ? "Started" : $"Started, until {end}";
    }

    private WallTile TileOf(Technician person)
    {
        var held = inHand.Of(person.Id, Day);
        var ahead = weeks.SelectMany(week => week.WorkOf(person.Id).Select(stint => new CrewJob(week, person.Id, Day, [stint])))
            .Where(job => job.Stints[0].End > PresentOf(job) && !(job.Week.Moment >= job.Week.Until) && job.Status != ProgressStatus.Done)
            .Where(job => !held.Exists(own => own.Anchor == job.Anchor || own.Rest?.Anchor == job.Anchor))

            // Others have begun it in this person's place. A later part is still theirs to take over.
            .Where(job => !(job.IsWithOthers && job.Stints[0].Part == 1))
            .ToList();

        // Someone who is said to be on a job is on it, whatever the plan has for this hour.
        var now = held.LastOrDefault() ?? ahead.Find(job => job.Stints[0].Start <= PresentOf(job));
        var upNext = ahead.Find(job => job.Work != now?.Work);
        return new(Names.Name(person), now, upNext, now is not null && IsLate(now)) { AlsoInHand = [.. held.SkipLast(1)] };
    }

    private bool IsLate(CrewJob job)
    {
        var isSaid = job is { Report: { Kind: EntryKind.NeedsLonger, Sender: not null }, ReportState: EntryState.Pending };
        return isSaid || (job.IsUnplanned ? job.State.OverdueSince is not null : job.Work.End <= PresentOf(job));
    }

    // A later week has not begun, whatever its Now.
    private double PresentOf(CrewJob job) => job.Week.PlanId == Week.PlanId ? Week.Present : job.Week.Elapsed ?? 0;
}

/// <summary>One person on the wall.</summary>
internal sealed record WallTile(string Name, CrewJob? Now, CrewJob? Next, bool IsLate)
{
    /// <summary>What they began before <see cref="Now"/>, and have not finished.</summary>
    public IReadOnlyList<CrewJob> AlsoInHand { get; init; } = [];
}
