using Fermata.Board.Plans;
using Fermata.Board.Records;

namespace Fermata.Board.Running;

/// <summary>What a planner's clicks say of a week, as entries for the record.</summary>
internal sealed class Answers(WeekState week)
{
    private readonly RecordTimes times = week.Times;
    private readonly Dictionary<string, ScheduledActivity> work = Change.ById(week.Current.Schedule ?? new Schedule([]));

    /// <summary>
    /// One click on a job. Work whose time has passed went as planned, and other work is spoken of at the Now line.
    /// A plan that has no present time yet gets it from the job's bar.
    /// </summary>
    /// <param name="extra">For work that needs longer, how many periods more.</param>
    /// <exception cref="RefusedException">The schedule lacks the job.</exception>
    public List<RecordEntry> Click(string id, EntryKind kind, int extra = 0)
    {
        var state = week.Job(id);
        var stints = state.Expected is [_, ..] expected
            ? expected
            : work.GetValueOrDefault(id)?.Segments ?? throw new RefusedException("That job is no longer in the schedule.");
        var (start, end) = (stints[0].Start, stints[^1].End);
        var byBar = kind is EntryKind.Done or EntryKind.NeedsLonger ? end : start;
        var now = week.Now > 0 ? week.Now : byBar;
        var isFirstWord = !week.Record.Facts.GetValueOrDefault(id, JobFacts.None).HasBegun;
        var said = new RecordEntry(kind, id, times.At(now))
        {
            Stints = isFirstWord ? times.Stints(stints) : [],
            Mode = isFirstWord ? work.GetValueOrDefault(id)?.Mode : null,
            Job = isFirstWord ? StoredJob.Write(week.Current.Document, id) : null,
        };
        var begunAt = isFirstWord && start < now ? times.At(start) : default(TimeValue?);
        List<RecordEntry> entries = now > week.Now ? SetNow(now, except: id) : [];
        entries.Add(kind switch
        {
            EntryKind.Started when !isFirstWord => said with { IsUntimed = true },
            EntryKind.Started => said with { At = times.At(start <= now && now < end ? start : now) },
            EntryKind.Done => said with { At = times.At(Math.Min(now, end)), Start = begunAt },
            EntryKind.NeedsLonger => said with
            {
                Start = isFirstWord ? begunAt ?? said.At : null,
                Remaining = times.LengthOf(Math.Max(1, Stints.Length(Stints.From(now, stints)) + extra)),
            },
            _ => new RecordEntry(kind, id, said.At),
        });
        return entries;
    }

    /// <summary>
    /// Whether "as planned" can be said of a job: its time is over, and nobody has said that it needs longer or
    /// is waiting to say anything else.
    /// </summary>
    public bool CanConfirm(JobState state) => state is { IsOpenQuestion: true, Waiting: null } && state.Expected[^1].End <= week.Now
        && week.Record.Facts.GetValueOrDefault(state.Id)?.Remaining is null;

    public List<RecordEntry> ConfirmAsPlanned(IEnumerable<string> ids) =>
        [.. ids.Select(week.Job).Where(CanConfirm).SelectMany(state => Click(state.Id, EntryKind.Done))];

    /// <summary>Puts the Now line at a period, and takes the work that is planned before it as done.</summary>
    /// <exception cref="RefusedException">Work is recorded after it.</exception>
    public List<RecordEntry> SetNow(int now, string? except = null)
    {
        if (now < week.Line.Recorded)
        {
            var labels = week.Current.Problem.Settings.Labels;
            throw new RefusedException(
                $"Work is recorded up to {labels.Moment(week.Line.Recorded)}, so Now cannot be earlier. Correct that record first.");
        }

        var at = times.At(now);
        var followed = new FollowedPlan(week.Current, week.Sources.Published, week.Record, now);
        List<RecordEntry> entries = [new(EntryKind.NowSet, "", at)];
        foreach (var id in week.Current.Problem.Activities.Select(activity => activity.Id).Where(id => id != except))
        {
            var facts = week.Record.Facts.GetValueOrDefault(id, JobFacts.None);
            var (planned, assumed) = (work.GetValueOrDefault(id), followed.Of(id, facts));
            var isCalledOff = facts.NotBegunAt is { } time && planned?.Start < times.Up(time);
            var isFollowed = planned is not null && assumed is not null && Stints.Agree(new Schedule([planned]), new Schedule([assumed]));
            if (facts.HasBegun || isFollowed || isCalledOff)
            {
                continue;
            }

            if (planned?.Start < now)
            {
                entries.Add(new RecordEntry(EntryKind.TakenAsDone, id, at) { Stints = times.Stints(planned.Segments), Mode = planned.Mode });
            }
            else if (assumed?.Start < now)
            {
                entries.Add(new RecordEntry(EntryKind.NotStarted, id, at));
            }
        }

        return entries;
    }
}
