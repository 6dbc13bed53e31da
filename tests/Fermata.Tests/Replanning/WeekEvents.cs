using Fermata.Primitives;
using Fermata.Schedules;

namespace Fermata.Tests.Replanning;

/// <summary>What can happen to a plan between two repairs. No event contradicts what the last repair took as history.</summary>
internal sealed class WeekEvents(Rng rng)
{
    /// <summary>The problem at a later time, with some of the work since the last repair on record, and one or two surprises.</summary>
    public Problem Until(int now, Problem problem, Schedule schedule)
    {
        var (work, staff) = (Change.ById(schedule), problem.Technicians.Select(person => person.Id).ToHashSet());
        var recorded = problem.Activities.Select(activity => work.TryGetValue(activity.Id, out var planned) ? Recorded(activity, planned, staff, schedule.Now, now) : activity);
        problem = new Problem(recorded, problem.Technicians, problem.Equipment, problem.Settings with { Now = now });
        for (var count = rng.Between(1, 2); count > 0; count--)
        {
            problem = Surprise(problem, work, now);
        }

        return problem;
    }

    private static List<PeriodSpan> Less(IReadOnlyList<PeriodSpan>? duty, int from, int to) =>
    [
        .. (duty ?? []).SelectMany(span => new PeriodSpan[] { span with { End = Math.Min(span.End, from) }, span with { Start = Math.Max(span.Start, to) } })
            .Where(span => span.End > span.Start),
    ];

    // A record cannot name someone who has left, and then names nobody.
    private static Problem Without(string person, Problem problem) => problem.Technicians.Count == 1 ? problem : new(
        problem.Activities.Select(activity => activity with
        {
            Pin = activity.Pin is { } pin ? pin with { Technicians = [.. pin.Technicians.Except([person])] } : null,
            Progress = activity.Progress is { } progress && progress.Technicians.Contains(person) ? progress with { Technicians = [] } : activity.Progress,
        }),
        problem.Technicians.Where(other => other.Id != person),
        problem.Equipment,
        problem.Settings);

    private Activity Recorded(Activity activity, ScheduledActivity planned, HashSet<string> staff, int since, int now)
    {
        var isSettled = activity.Progress?.IsDone == true || (planned.Start < since && planned.End <= since);

        // Work that overlaps its predecessor would count as not begun if that overran, unless it is on record.
        var mayGoUnrecorded = activity.Progress is null && activity.After.All(link => link.Lag >= 0);
        if (isSettled || planned.Start >= now || (mayGoUnrecorded && rng.Chance(0.5)))
        {
            return activity;
        }

        var isNew = planned.Start >= since;
        if (isNew && activity.Duration > 0 && rng.Chance(0.1))
        {
            return activity with { Progress = new Progress { Status = ProgressStatus.NotStarted } };
        }

        var start = isNew && planned.End > planned.Start && rng.Chance(0.15) ? rng.Between(planned.Start, Math.Min(now, planned.End) - 1) : planned.Start;
        var people = People(activity, planned, now);
        var known = new Progress { Start = start, Technicians = people.All(staff.Contains) ? people : [], Mode = rng.Chance(0.5) ? planned.Mode : null };
        var left = planned.Segments.Sum(segment => Math.Max(0, segment.End - Math.Max(now, segment.Start)));
        var firstEnd = Math.Max(start, since) + 1;
        return activity with
        {
            Progress = rng.Next(8) switch
            {
                _ when planned.Start == planned.End => known with { End = start },
                0 => known with { End = rng.Between(firstEnd, now) },
                1 => known with { Remaining = left + rng.Between(1, 3) },
                2 => known with { Status = ProgressStatus.Done },
                3 when left > 0 => known,
                4 when left == 0 && start == planned.Start => new Progress { Status = ProgressStatus.Done },
                5 when left == 0 => known with { Remaining = 0 },
                _ => left > 0 ? known with { Remaining = left } : known with { End = planned.End },
            },
        };
    }

    // A planner may name everyone so far, or nobody, or leave the names from an earlier day while others have taken over.
    private IReadOnlyList<string> People(Activity activity, ScheduledActivity planned, int now) => rng.Next(3) switch
    {
        0 when planned.End > now && activity.Progress?.Start is not null => activity.Progress.Technicians,
        1 => [],
        _ => [.. planned.Segments.Where(segment => segment.Start < now).SelectMany(segment => segment.Technicians).Distinct()],
    };

    private Problem Surprise(Problem problem, Dictionary<string, ScheduledActivity> work, int now)
    {
        var (activities, staff, pieces) = (problem.Activities.ToList(), problem.Technicians.ToList(), problem.Equipment.ToList());
        var (at, piece) = (rng.Next(activities.Count), rng.Next(pieces.Count));
        var (from, length) = (now + rng.Next(3), rng.Chance(0.15) ? 1000 : rng.Between(2, 14));
        var isAhead = activities[at].Progress is null && work.GetValueOrDefault(activities[at].Id)?.HasBegun(now) != true;
        switch (rng.Next(8))
        {
            case 0:
                pieces[piece] = pieces[piece] with { Outages = [.. pieces[piece].Outages, new(from, from + Math.Min(length, 6))] };
                break;
            case 1:
                activities.Add(activities[at] with { Id = $"new{activities.Count}-{now}", After = [], Pin = null, Deadline = null, Progress = null });
                break;
            case 2 when isAhead:
                activities[at] = activities[at] with { Duration = activities[at].Duration + 1 };
                break;
            case 3 when isAhead:
                return problem.With(activities.Where((_, index) => index != at));
            case 4 when staff.Count > 3 || rng.Chance(0.2):
                return Without(staff[rng.Next(staff.Count)].Id, problem);
            default:
                var busy = work.Values.Where(running => running.Start < now && running.End > now).SelectMany(running => running.People(now)).ToList();
                var ill = busy.Count > 0 && rng.Chance(0.7) ? busy[rng.Next(busy.Count)] : staff[rng.Next(staff.Count)].Id;
                staff = staff.ConvertAll(person => person.Id == ill ? person with { Available = Less(person.Available, from, from + length) } : person);
                break;
        }

        return new Problem(activities, staff, pieces, problem.Settings);
    }
}
