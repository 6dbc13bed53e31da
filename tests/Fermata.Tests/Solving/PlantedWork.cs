using Fermata.Primitives;

namespace Fermata.Tests.Solving;

/// <summary>An activity with the crew that works on it in each period. It has no links or limits yet.</summary>
internal sealed record PlantedJob(Activity Activity, SortedDictionary<int, string[]> Crews, int Start, int End)
{
    public HashSet<string> People => [.. Crews.Values.SelectMany(crew => crew)];

    /// <summary>Whether it takes a piece from its start to its end, as a link that keeps the piece asks.</summary>
    public bool TakesThroughout(string piece) =>
        Activity.Equipment.ContainsKey(piece) && (Activity.Held.Contains(piece) || Crews.Count == End - Start);

    public List<Segment> Segments()
    {
        List<Segment> segments = Crews.Count == 0 ? [new(Start, Start, [])] : [];
        foreach (var (period, crew) in Crews)
        {
            if (segments is [.., var last] && last.End == period && last.Technicians.SequenceEqual(crew))
            {
                segments[^1] = new Segment(last.Start, period + 1, crew);
            }
            else
            {
                segments.Add(new Segment(period, period + 1, crew));
            }
        }

        return segments;
    }
}

/// <summary>A random site, on which random work is booked wherever it happens to fit.</summary>
internal sealed class PlantedWork
{
    public const int Day = 12;

    private static readonly string[] Trades = ["fit", "weld", "test"];
    private static readonly Preemption[] Kinds = [Preemption.None, Preemption.None, Preemption.Partial, Preemption.Full, Preemption.Breaks];

    private readonly Rng rng;
    private readonly int span;
    private readonly HashSet<(string Person, int Period)> busy = [];
    private readonly Dictionary<(string Piece, int Period), int> taken = [];

    public PlantedWork(int size, Rng rng)
    {
        this.rng = rng;
        span = (2 * Day) + size;
        End = (3 * span) + (4 * Day);
        var heads = 3 + (size / 12);
        Staff = [.. Enumerable.Range(1, heads).Select(number => new Technician($"T{number}") { Skills = Some(Trades, rng.Between(1, 3)), Available = Shift() })];
        Calendars = [new("day") { Available = Shift() }, new("late") { Available = Shift() }];
        Pieces = [.. Enumerable.Range(1, heads).Select(number => new Equipment($"E{number}", rng.Between(1, 3))
        {
            Outages = rng.Next(span) is var from ? [new(from, from + rng.Between(1, 3))] : [],
            Available = rng.Chance(0.15) ? Shift() : null,
        })];
    }

    /// <summary>The end of all shifts.</summary>
    public int End { get; }

    public List<Technician> Staff { get; }

    public List<WorkCalendar> Calendars { get; }

    public List<Equipment> Pieces { get; }

    public static bool IsOpen(IReadOnlyList<PeriodSpan>? spans, int period) =>
        spans?.Any(span => span.Start <= period && period < span.End) != false;

    public List<T> Some<T>(IEnumerable<T> items, int count) => [.. items.OrderBy(_ => rng.NextBits()).Take(count)];

    public PlantedJob Book(string id)
    {
        while (true)
        {
            if (TryBook(id) is { } job)
            {
                return job;
            }
        }
    }

    /// <summary>Takes units of a piece for a span, if there is room throughout.</summary>
    public bool TryTake(string piece, int units, int from, int to)
    {
        var periods = Enumerable.Range(from, to - from).ToList();
        if (!periods.TrueForAll(period => HasRoom(piece, units, period)))
        {
            return false;
        }

        periods.ForEach(period => Take(piece, units, period));
        return true;
    }

    private List<PeriodSpan> Shift()
    {
        var (begins, length) = (2 * rng.Next(2), rng.Between(7, 10));
        return [.. Enumerable.Range(0, End / Day).Select(day => new PeriodSpan((day * Day) + begins, (day * Day) + begins + length))];
    }

    private bool HasRoom(string id, int units, int period)
    {
        var piece = Pieces.First(known => known.Id == id);
        var isOut = piece.Outages.Any(outage => outage.From <= period && period < outage.To);
        return !isOut && taken.GetValueOrDefault((id, period)) + units <= piece.Capacity;
    }

    private void Take(string piece, int units, int period) => taken[(piece, period)] = taken.GetValueOrDefault((piece, period)) + units;

    private PlantedJob? TryBook(string id)
    {
        var start = rng.Next(span);
        if (rng.Chance(0.04))
        {
            return new PlantedJob(new Activity(id, 0), [], start, start);
        }

        var crew = Some(Staff, rng.Chance(0.12) ? 0 : rng.Between(2, 4) / 2);
        var activity = Needing(id, crew);
        if (Periods(activity, crew, start) is not { } crews)
        {
            return null;
        }

        var job = new PlantedJob(activity, crews, start, crews.Keys.Last() + 1);
        for (var period = job.Start; period < job.End; period++)
        {
            busy.UnionWith(crews.GetValueOrDefault(period, []).Select(person => (person, period)));
            foreach (var (piece, units) in activity.Equipment.Where(use => crews.ContainsKey(period) || activity.Held.Contains(use.Key)))
            {
                Take(piece, units, period);
            }
        }

        return job;
    }

    private Activity Needing(string id, List<Technician> crew)
    {
        var kind = Kinds[rng.Next(Kinds.Length)];
        var equipment = Some(Pieces, rng.Next(3)).ToDictionary(piece => piece.Id, piece => rng.Between(1, piece.Capacity));
        return new Activity(id, rng.Between(1, 7))
        {
            Preemption = kind,
            MinTechnicians = crew.Count,
            Skills = Runs.Amounts([.. crew.Select(person => person.Skills[rng.Next(person.Skills.Count)])]),
            Equipment = equipment,
            Held = [.. equipment.Keys.Where(_ => kind is Preemption.Partial or Preemption.Breaks && rng.Chance(0.5))],
            During = rng.Chance(0.2) ? Calendars[rng.Next(Calendars.Count)].Id : null,
        };
    }

    private SortedDictionary<int, string[]>? Periods(Activity activity, List<Technician> crew, int start)
    {
        var pausesAtWill = activity.Preemption is Preemption.Partial or Preemption.Full;
        var crews = new SortedDictionary<int, string[]>();
        for (var period = start; crews.Count < activity.Duration; period++)
        {
            crew = pausesAtWill && rng.Chance(0.3) ? Relieved(crew) : crew;
            var isOpen = crew.TrueForAll(person => IsOpen(person.Available, period))
                && IsOpen(Calendars.Find(calendar => calendar.Id == activity.During)?.Available, period)
                && Pieces.TrueForAll(piece => !activity.Equipment.ContainsKey(piece.Id) || IsOpen(piece.Available, period));
            var isFree = crew.TrueForAll(person => !busy.Contains((person.Id, period))) && activity.Equipment.All(use => HasRoom(use.Key, use.Value, period));
            if (isOpen && isFree)
            {
                crews[period] = [.. crew.Select(person => person.Id).Order()];
                continue;
            }

            var mayPause = pausesAtWill || (activity.Preemption == Preemption.Breaks && !isOpen);
            var mayHold = activity.Held.All(piece => HasRoom(piece, activity.Equipment[piece], period));
            if (crews.Count == 0 || !mayPause || !mayHold || period > start + (2 * Day))
            {
                return null;
            }
        }

        return crews;
    }

    // One member makes way for someone who can do all that they can.
    private List<Technician> Relieved(List<Technician> crew) =>
        crew is [var leaving, .. var staying] && Some(Staff.Except(crew).Where(person => !leaving.Skills.Except(person.Skills).Any()), 1) is [var relief]
            ? [.. staying, relief]
            : crew;
}
