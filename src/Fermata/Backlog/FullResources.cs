using System.Numerics;
using Fermata.Conflicts;
using Fermata.Insertion;

namespace Fermata.Backlog;

/// <summary>Finds the trade, machine, person or supply that a schedule leaves too little of for a job.</summary>
internal sealed class FullResources
{
    // Below this share, something else is more likely to be in the way, such as a link or a limit on doses.
    private const double NearlyFull = 0.75;
    private const int MostFoesNamed = 3;

    private static readonly Qualification[] Always = [new("")];

    private readonly Problem problem;
    private readonly Instance instance;
    private readonly Timeline booked;
    private readonly int words;
    private readonly Dictionary<string, long> consumed = [];
    private readonly Dictionary<(string Key, int Amount), Need> known = [];

    public FullResources(Candidates candidates, Solution solution)
    {
        (problem, instance) = (candidates.Problem, candidates.Instance);
        words = (instance.Horizon + 63) >> 6;
        var loaded = new WorkingSolution(instance);
        loaded.Load(solution.Bookings);
        booked = loaded.Timeline;
        foreach (var (activity, booking) in problem.Activities.Zip(solution.Bookings).Where(pair => pair.Second.Count > 0))
        {
            foreach (var (supply, amount) in activity.Ways()[activity.Modes.Count == 0 ? 0 : booking.Mode].Consumes)
            {
                consumed[supply] = consumed.GetValueOrDefault(supply) + amount;
            }
        }
    }

    /// <summary>What is short for a job, whichever of its modes is taken; null if nothing stands out.</summary>
    public Bottleneck? Of(int job)
    {
        var ways = problem.Activities[job].Ways();
        var found = instance.Jobs[job].Ways.Select(way => Tightest(way, ways[way.Mode])).ToList();
        if (found.Count == 0 || found.Contains(null))
        {
            return null;
        }

        var each = found.OfType<Bottleneck>().ToList();
        return new(Phrases.List(each.DistinctBy(one => one.Name).Select(one => one.Words)), each[0].Name, each.TrueForAll(one => one.IsCertain));
    }

    private static int Count(ulong[] periods) => periods.Sum(word => BitOperations.PopCount(word));

    private static int LongestRun(ulong[] periods)
    {
        var (longest, run) = (0, 0);
        foreach (var word in periods)
        {
            for (var bit = 0; bit < 64;)
            {
                var ones = BitOperations.TrailingZeroCount(~(word >> bit));
                run += ones;
                longest = Math.Max(longest, run);
                bit += ones;
                if (bit < 64)
                {
                    run = 0;
                    bit += BitOperations.TrailingZeroCount(word >> bit);
                }
            }
        }

        return longest;
    }

    /// <summary>The periods of a word in which at least so many of the people are free.</summary>
    private static ulong AtLeast(int count, IEnumerable<ulong> people)
    {
        var reached = new ulong[count + 1];
        reached[0] = ulong.MaxValue;
        foreach (var person in people)
        {
            for (var level = count; level > 0; level--)
            {
                reached[level] |= reached[level - 1] & person;
            }
        }

        return reached[count];
    }

    private Bottleneck? Tightest(Job way, Activity activity)
    {
        if (problem.Settings.Supplies.FirstOrDefault(IsShort) is { } supply)
        {
            return new($"too little of {supply.Label()} is left", supply.Id, IsCertain: true);
        }

        // Only the periods count in which the job could be worked on if it had the plan to itself: a machine is not
        // free at night if its crew is at home.
        var needs = NeedsOf(way, activity).ToList();
        var possible = new ulong[words];
        for (var at = way.Release >> 6; at < words && at << 6 < way.Deadline; at++)
        {
            var open = Bits.Span(at, way.Release, way.Deadline) & Timeline.Open(instance.Profile.Word(at), way);
            possible[at] = needs.Aggregate(open, (periods, need) => periods & need.OnOffer[at]);
        }

        // A site's rules are named only where what is booked would have left room without them.
        var plain = TightestOf(needs);
        return plain?.IsCertain == true || booked.Surroundings is not { } surroundings
            ? plain
            : TightestOf([.. needs, .. Narrowed(way, needs, new SiteBlocks(surroundings))]);

        Bottleneck? TightestOf(List<Need> some) =>
            some.Select(need => Judge(way, need, possible)).OfType<Bottleneck>().MinBy(found => (!found.IsCertain, found.Free));

        bool IsShort(Supply each) => activity.Consumes.GetValueOrDefault(each.Id) is > 0 and var amount && amount > each.Left - consumed.GetValueOrDefault(each.Id);
    }

    private Bottleneck? Judge(Job way, Need need, ulong[] possible)
    {
        ulong[] usable = [.. possible.Zip(need.Free, (one, other) => one & other)];
        var (free, total, labels) = (Count(usable), Count(possible), problem.Settings.Labels);
        var when = free < Count(need.Free) ? " when the job could be done" : "";
        Bottleneck Found(string state, bool isCertain) => new($"{need.Name} {state}{when}", need.Name, isCertain) { Free = free };

        if (free == total)
        {
            return null;
        }

        if (free < way.Duration)
        {
            return Found(free == 0 ? "is fully booked" : $"has only {labels.Length(free)} free", isCertain: true);
        }

        if (way.IsWhole && LongestRun(usable) < way.Duration)
        {
            return Found($"has no gap of {labels.Length(way.Duration)} left", isCertain: true);
        }

        return total - free >= NearlyFull * total ? Found($"is nearly full, with {labels.Length(free)} free", isCertain: false) : null;
    }

    private IEnumerable<Need> NeedsOf(Job way, Activity activity)
    {
        if (way.Duration == 0)
        {
            yield break;
        }

        foreach (var (skill, count) in activity.Skills.Where(need => need.Value > 0))
        {
            var level = activity.LevelOf(skill);
            var name = $"the trade {Qualified.Name(skill, level)}" + (count == 1 ? "" : $", for a crew of {count},");
            yield return People($"skill {level} {skill}", name, count, person => person.QualificationsFor(skill, level));
        }

        if (activity.MinTechnicians > activity.Skills.Values.Sum())
        {
            var count = activity.MinTechnicians;
            yield return People("anyone", count == 1 ? "the staff" : $"the staff, for a crew of {count},", count, _ => Always);
        }

        foreach (var id in activity.Pin?.Technicians ?? [])
        {
            yield return People($"person {id}", $"the pinned technician {Phrases.Quote(id)}", 1, person => person.Id == id ? Always : []);
        }

        foreach (var use in way.Uses)
        {
            var name = problem.Equipment[use.Equipment].Label() + (use.Units == 1 ? "" : $", for {use.Units} units,");
            yield return Known($"equipment {use.Equipment}", use.Units, () => new Need(
                name, Row(at => Timeline.Room(instance.Profile.Word(at), in use)), Row(at => Timeline.Room(booked.Word(at), in use)))
            {
                Equipment = use.Equipment,
            });
        }
    }

    /// <summary>The same needs, each with less free time because of one of the site's rules.</summary>
    private IEnumerable<Need> Narrowed(Job way, List<Need> needs, SiteBlocks blocks)
    {
        Need With(Need need, string rule, ulong[] free) => need with { Name = $"{need.Name.TrimEnd(',')}, {rule},", Free = free };
        ulong[] FreePeople(Need need, Func<int, IEnumerable<PeriodSpan>> denied)
        {
            var rows = need.People.ConvertAll(person => Less(person.Free, denied(person.Number)));
            return Row(at => AtLeast(need.Count, rows.Select(row => row[at])));
        }

        foreach (var need in needs)
        {
            if (need.Equipment is { } piece)
            {
                var rule = instance.Site.IsBatch(piece) ? "with its batches of other families" : "with its changeovers";
                yield return With(need, rule, Less(need.Free, blocks.OnEquipment(way, piece)));
                continue;
            }

            yield return With(need, "with its journeys", FreePeople(need, person => blocks.OnTheWay(way, person)));
            yield return With(need, "within its limits on dose and work", FreePeople(need, person => blocks.OverLimits(way, person)));
        }

        if (blocks.Foes(way) is [_, ..] foes)
        {
            var names =
                Phrases.List(foes.Select(stay => stay.Way.Index).Distinct().Select(job => problem.Activities[job].Label()), MostFoesNamed);
            var always = Row(_ => ulong.MaxValue);
            yield return new Need($"the time apart from {names}",
                always, Less(always, foes.Select(stay => new PeriodSpan(stay.Start, stay.End))));
        }
    }

    /// <param name="counts">The qualifications by which someone counts towards it.</param>
    private Need People(string key, string name, int count, Func<Technician, IEnumerable<Qualification>> counts) => Known(key, count, () =>
    {
        var always = Row(_ => ulong.MaxValue);
        var people = (
            from person in problem.Technicians.Index()
            let held = counts(person.Item).Select(each => new PeriodSpan(each.From ?? 0, each.Until ?? int.MaxValue)).ToList()
            where held.Count > 0
            let lapsed = Less(always, held)
            select new Person(
                person.Index,
                Row(at => instance.Profile.Word(at)[person.Index] & ~lapsed[at]),
                Row(at => booked.Word(at)[person.Index] & ~lapsed[at]))).ToList();
        ulong[] Enough(Func<Person, ulong[]> row) => Row(at => AtLeast(count, people.Select(person => row(person)[at])));
        return new Need(name, Enough(person => person.OnOffer), Enough(person => person.Free)) { People = people, Count = count };
    });

    // Many jobs ask for the same, and each need is worked out once.
    private Need Known(string key, int amount, Func<Need> make) =>
        known.TryGetValue((key, amount), out var need) ? need : known[(key, amount)] = make();

    /// <summary>A bit for each period up to the horizon.</summary>
    private ulong[] Row(Func<int, ulong> wordAt) =>
        [.. Enumerable.Range(0, words).Select(at => wordAt(at) & Bits.Span(at, 0, instance.Horizon))];

    private ulong[] Less(ulong[] periods, IEnumerable<PeriodSpan> spans)
    {
        ulong[] left = [.. periods];
        foreach (var span in spans)
        {
            var (start, end) = (Math.Max(0, span.Start), Math.Min(span.End, instance.Horizon));
            for (var at = start >> 6; start < end && at << 6 < end; at++)
            {
                left[at] &= ~Bits.Span(at, start, end);
            }
        }

        return left;
    }

    /// <summary>Something that a job asks for, with a bit for each period in which it is there in an empty plan, and in this one.</summary>
    private sealed record Need(string Name, ulong[] OnOffer, ulong[] Free)
    {
        /// <summary>Its number, if it is a piece of equipment.</summary>
        public int? Equipment { get; init; }

        /// <summary>Otherwise it is <see cref="Count"/> of these.</summary>
        public List<Person> People { get; init; } = [];

        public int Count { get; init; }
    }

    private sealed record Person(int Number, ulong[] OnOffer, ulong[] Free);
}

/// <param name="Words">A clause that says what is short, and how short, in the time in which the job could be done.</param>
/// <param name="Name">What is short.</param>
/// <param name="IsCertain">Whether that alone keeps the job out of the schedule as it is.</param>
internal sealed record Bottleneck(string Words, string Name, bool IsCertain)
{
    /// <summary>The periods in which it is free and the job could be worked on.</summary>
    public int Free { get; init; }
}
