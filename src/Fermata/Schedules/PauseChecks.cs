namespace Fermata.Schedules;

/// <summary>The checker's rules about when work may go on and when it may pause: calendars, equipment shifts, breaks and the least stretch.</summary>
internal sealed class PauseChecks(Problem problem, int now)
{
    private readonly ITimeLabels labels = problem.Settings.Labels;

    private readonly Dictionary<string, (string Name, OpenSpans Open)> calendars =
        problem.Settings.Calendars.ToDictionary(calendar => calendar.Id, calendar => ($"calendar {Phrases.Quote(calendar.Id)}", new OpenSpans(calendar.Available)));

    private readonly Dictionary<string, (string Name, OpenSpans Open)> shifts = problem.Equipment.Where(machine => machine.Available is not null)
        .ToDictionary(machine => machine.Id, machine => ($"the shift of {machine.Label()}", new OpenSpans(machine.Available)));

    private readonly Lazy<Dictionary<string, OpenSpans>> duty = new(() => problem.Technicians.ToDictionary(person => person.Id, person => new OpenSpans(person.Duty)));

    public IEnumerable<(Rule, string)> Check(Activity activity, ScheduledActivity work)
    {
        if (activity.Duration == 0 || work.IsHistory(now))
        {
            return [];
        }

        var needed = activity.Equipment.Where(use => use.Value > 0 && shifts.ContainsKey(use.Key)).Select(use => shifts[use.Key]).ToList();
        if (activity.During is { } calendar)
        {
            needed.Add(calendars[calendar]);
        }

        return needed.SelectMany(each => Outside(work, each.Name, each.Open)).Concat(activity.Preemption switch
        {
            Preemption.Breaks => IdlePauses(work, needed.Select(each => each.Open)),
            Preemption.Partial or Preemption.Full when activity.MinStretch > 1 => ShortStretches(activity, work),
            _ => [],
        });
    }

    private IEnumerable<(Rule, string)> Outside(ScheduledActivity work, string name, OpenSpans open) =>
        from segment in work.Segments
        let closed = open.NextClosed(Math.Max(now, segment.Start))
        where closed < segment.End
        select (Rule.Calendar, $"is worked on at {labels.Moment(closed)}, outside {name}");

    private IEnumerable<(Rule, string)> IdlePauses(ScheduledActivity work, IEnumerable<OpenSpans> needed)
    {
        List<OpenSpans> all = [.. needed, .. work.Segments[^1].Technicians.Where(duty.Value.ContainsKey).Select(id => duty.Value[id])];
        foreach (var (previous, next) in work.Segments.Zip(work.Segments.Skip(1)))
        {
            var time = Math.Max(now, previous.End);
            while (time < next.Start && all.Select(open => open.NextOpen(time)).Append(time).Max() is var later && later > time)
            {
                time = later;
            }

            if (time < next.Start)
            {
                yield return (Rule.Preemption, $"may pause only for breaks, but stands idle at {labels.Moment(time)}, when it could go on");
            }
        }
    }

    private IEnumerable<(Rule, string)> ShortStretches(Activity activity, ScheduledActivity work)
    {
        // What is left of work that has begun may be less than a stretch.
        var least = Math.Min(activity.MinStretch, work.Start >= now ? activity.Duration : work.Segments.Sum(segment => Math.Max(0, segment.End - Math.Max(now, segment.Start))));
        var start = work.Start;
        for (var at = 0; at < work.Segments.Count; at++)
        {
            var end = work.Segments[at].End;
            var next = at + 1 < work.Segments.Count ? work.Segments[at + 1].Start : int.MaxValue;
            if (next > end)
            {
                if (end > now && (long)end - start < least)
                {
                    yield return (Rule.MinStretch, $"is worked on for only {labels.Length(end - start)} from {labels.Moment(start)}, but each stretch must last {labels.Length(least)}");
                }

                start = next;
            }
        }
    }
}
