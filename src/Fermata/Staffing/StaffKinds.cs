namespace Fermata.Staffing;

/// <summary>The kinds of people that are worth adding, numbered from 0. No other kind could do better than one of these.</summary>
internal sealed class StaffKinds
{
    private readonly List<StaffKind> kinds = [];
    private readonly Problem problem;
    private readonly HashSet<string> takenIds;

    /// <param name="problem">It has the people to copy, as they are stated.</param>
    /// <param name="work">What is left to do.</param>
    /// <param name="span">The time in which it is done.</param>
    /// <param name="earlier">Its history may name people who have left.</param>
    public StaffKinds(Problem problem, Problem work, PeriodSpan span, Schedule? earlier)
    {
        this.problem = problem;
        var ways = work.Activities.SelectMany(activity => activity.Ways()).Where(way => way.Duration > 0).ToList();
        Crews = [.. ways.DistinctBy(CrewOf)];
        var needs = Crews.SelectMany(way => way.Skills.Keys.Select(skill => (skill, way.LevelOf(skill)))).Distinct().ToList();
        var hasBreaks = ways.Exists(way => way.Preemption == Preemption.Breaks);
        foreach (var person in problem.Technicians.Where(person => Crews.Any(way => StaffKind.MayJoin(person, way))))
        {
            var kind = new StaffKind(person, needs, span, problem.Settings);
            if (kind.Periods > 0 && !kinds.Exists(other => other.CanReplace(kind, hasBreaks)))
            {
                kinds.RemoveAll(other => kind.CanReplace(other, hasBreaks));
                kinds.Add(kind);
            }
        }

        Nobody = new Addition(new int[kinds.Count]);
        takenIds =
        [
            .. problem.Technicians.Select(person => person.Id),
            .. problem.Activities.SelectMany(activity => activity.Progress?.Technicians ?? []),
            .. (earlier?.Activities ?? []).SelectMany(entry => entry.Segments).SelectMany(segment => segment.Technicians),
        ];
    }

    public int Count => kinds.Count;

    public Addition Nobody { get; }

    /// <summary>One way of doing some work for each different crew that is asked for.</summary>
    public IReadOnlyList<Activity> Crews { get; }

    /// <summary>How many more people a problem can hold.</summary>
    public int Room => Limits.Technicians - problem.Technicians.Count;

    public StaffKind this[int kind] => kinds[kind];

    /// <summary>What ranks additions: the price, and then the head count.</summary>
    public (decimal Price, int People) Outlay(Addition addition) =>
        (addition.Kinds.Sum(kind => addition[kind] * kinds[kind].Price), addition.People);

    public bool IsCheaper(Addition addition, Addition? than) => than is null || Outlay(addition).CompareTo(Outlay(than)) < 0;

    /// <summary>
    /// So many of each kind that one more could not help with some work: each place in each crew has a person of its own.
    /// </summary>
    public Addition Saturation(Problem work)
    {
        var hasCrewLinks = work.Activities.Any(activity => activity.After.Any(link => link.Crew != CrewRule.Any));
        return Nobody.Select((kind, _) =>
        {
            // A limit may use someone up within a job, so that each period needs new people.
            var like = kinds[kind].Like;
            var changesHands = hasCrewLinks || like.Limits.Count > 0 || like.MaxDose is not null || like.MaxWork is not null;
            long Places(Activity way)
            {
                var crew = way.Skills.Values.Sum(count => (long)count) + way.MinTechnicians;
                return changesHands && way.Preemption is Preemption.Partial or Preemption.Full ? crew * way.Duration : crew;
            }

            var places = work.Activities.Sum(activity => activity.Ways().Max(way => StaffKind.MayJoin(like, way) ? Places(way) : 0));
            return (int)Math.Min(places, Limits.Technicians + 1);
        });
    }

    /// <summary>The people of an addition, kind by kind.</summary>
    public List<(int Kind, AddedPerson Person)> People(Addition addition)
    {
        var (people, given) = (new List<(int, AddedPerson)>(), new HashSet<string>());
        foreach (var kind in addition.Kinds)
        {
            var like = kinds[kind].Like;
            var stem = StemOf(like);
            var ids = Enumerable.Range(1, int.MaxValue - 1).Select(number => FormattableString.Invariant($"{stem}{number}"));
            var free = ids.Where(id => !takenIds.Contains(id) && given.Add(id)).Take(addition[kind]);
            people.AddRange(free.Select(id => (kind, new AddedPerson(like, id))));
        }

        return people;
    }

    /// <summary>
    /// The problem, or a part of it, with more people. Each has the hours that their original has there, but not their past.
    /// </summary>
    public Problem AddTo(Problem work, Addition addition)
    {
        var present = work.Technicians.ToDictionary(person => person.Id);
        var added = People(addition).Select(each => each.Person.Person with
        {
            Available = present[each.Person.Like].Available,
            Overtime = present[each.Person.Like].Overtime,
        });
        return addition.People == 0 ? work : new Problem(work.Activities, work.Technicians.Concat(added), work.Equipment, work.Settings);
    }

    /// <summary>The problem as it was stated, with more people.</summary>
    public Problem Staffed(Addition addition)
    {
        var staff = problem.Technicians.Concat(People(addition).Select(each => each.Person.Person));
        return addition.People == 0 ? problem : new Problem(problem.Activities, staff, problem.Equipment, problem.Settings);
    }

    /// <summary>The same schedule without the added people who have no work in it.</summary>
    public StaffedSchedule Trimmed(StaffedSchedule found)
    {
        var working = found.Schedule.Activities.SelectMany(entry => entry.Segments).SelectMany(segment => segment.Technicians).ToHashSet();
        var used = People(found.Addition).Where(added => working.Contains(added.Person.NewId))
            .ToLookup(added => added.Kind, added => added.Person);
        var fewer = Nobody.Select((kind, _) => used[kind].Count());
        return fewer.Equals(found.Addition) ? found : new StaffedSchedule(fewer, Renamed(found.Schedule, used, fewer));
    }

    /// <summary>A schedule under the ids that its people have in a greater addition.</summary>
    public Schedule Within(Addition greater, StaffedSchedule found) =>
        Renamed(found.Schedule, People(found.Addition).ToLookup(added => added.Kind, added => added.Person), greater);

    public static string CrewOf(Activity way) => string.Join('\n', way.Skills.OrderBy(need => need.Key, StringComparer.Ordinal)
        .Select(need => FormattableString.Invariant($"{need.Key} {need.Value} {way.LevelOf(need.Key)}"))
        .Append(FormattableString.Invariant($"{way.MinTechnicians}")));

    // "fitter-9" follows "fitter-8". But the number after someone's staff number is most likely somebody else's.
    private static string StemOf(Technician like)
    {
        var stem = like.Id.TrimEnd("0123456789".ToCharArray());
        var namesTrade = like.AllSkills.Any(skill => stem.Contains(skill, StringComparison.OrdinalIgnoreCase));
        return namesTrade && stem.Length < like.Id.Length ? stem : "extra-";
    }

    private Schedule Renamed(Schedule schedule, ILookup<int, AddedPerson> before, Addition after)
    {
        var ids = People(after).GroupBy(added => added.Kind, added => added.Person)
            .SelectMany(kind => before[kind.Key].Zip(kind)).ToDictionary(pair => pair.First.NewId, pair => pair.Second.NewId);
        Segment Rename(Segment segment) => new(segment.Start, segment.End, segment.Technicians.Select(id => ids.GetValueOrDefault(id, id)));
        var work = schedule.Activities.Select(entry =>
            new ScheduledActivity(entry.Id, entry.Segments.Select(Rename)) { Mode = entry.Mode, IsRecordedDone = entry.IsRecordedDone });
        return new Schedule(work) { Now = schedule.Now, LeftOut = schedule.LeftOut };
    }
}

/// <summary>Some added people, and a valid schedule with them.</summary>
internal sealed record StaffedSchedule(Addition Addition, Schedule Schedule);
