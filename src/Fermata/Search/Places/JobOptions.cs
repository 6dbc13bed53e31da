using System.Runtime.Intrinsics;
using Fermata.Rules;

namespace Fermata.Search.Places;

/// <summary>
/// Where each job could go if it were alone: its starts, or its periods if it may pause at will, in groups of eight with their crews.
/// They are worked out for 64 periods at a time, when first asked for. One for each thread.
/// </summary>
internal sealed class JobOptions
{
    // A large problem would fill the memory with them, so at this size they are forgotten.
    private const long MostBytes = 56_000_000;
    private const int BytesOfGroup = 100;

    private readonly Placer placer;
    private readonly Timeline empty;
    private readonly CrewChoices choices;
    private readonly SpellOptions spells;

    // By job, mode and word.
    private readonly TimeGroup[]?[][][] known;
    private long bytes;

    public JobOptions(Instance instance, Placer placer)
    {
        this.placer = placer;
        empty = new Timeline(instance.Profile);
        choices = new CrewChoices(instance, placer);
        spells = new SpellOptions(instance, choices);
        known = Array.ConvertAll(instance.Jobs, job => Enumerable.Repeat(Array.Empty<TimeGroup[]?>(), Math.Max(1, job.Modes.Length)).ToArray());
        MostSeats = instance.Jobs.SelectMany(job => job.Ways).Select(way => CrewPatterns.MostSeatsFor(way.Crew)).Append(1).Max();
    }

    /// <summary>No pattern has more.</summary>
    public int MostSeats { get; }

    public bool KeepsPauseRules(Job way, Booking booking) => placer.KeepsPauseRules(empty, way, booking);

    /// <summary>Lists the groups that may have a time from <paramref name="from"/> up to <paramref name="to"/>, the earliest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void List(Job way, int from, int to, List<TimeGroup> groups)
    {
        if (bytes + choices.Bytes > MostBytes)
        {
            Forget();
        }

        ref var words = ref known[way.Index][way.Mode];
        var last = to - (way.IsWhole || way.PausesForBreaks ? way.Duration : 1);
        if (words.Length <= last >> 6)
        {
            bytes += ((last >> 6) + 1 - words.Length) * sizeof(long);
            Array.Resize(ref words, (last >> 6) + 1);
        }

        groups.Clear();
        for (var word = from >> 6; word <= last >> 6; word++)
        {
            foreach (var group in words[word] ??= Build(way, word))
            {
                if (group.First + Lanes.Count > from && group.First <= last)
                {
                    groups.Add(group);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TimeGroup[] Build(Job way, int word)
    {
        var built = new List<TimeGroup>();
        var length = way.IsWhole && !way.PausesForBreaks ? way.Duration : 1;
        var open = length == 0 ? ulong.MaxValue : placer.MayStart(empty.Word(word), way, length);
        while (open != 0)
        {
            var lane = Bits.Lowest(open);
            var first = (word << 6) + lane;
            var taken = way.PausesForBreaks ? byte.MaxValue : LanesWithOneNeed(way, first, length);
            var lanes = (int)(open >> lane) & taken;
            open &= ~((ulong)taken << lane);
            if (way.PausesForBreaks)
            {
                spells.AddGroups(way, first, lanes, built);
            }
            else if (GroupOfRuns(way, first, lanes, length) is { } group)
            {
                built.Add(group);
            }
        }

        bytes += built.Sum(group => BytesOfGroup + (group.Periods.Length * sizeof(int)));
        return [.. built];
    }

    // A group has one choice of crews, so it ends where someone's qualification begins or runs out.
    private int LanesWithOneNeed(Job way, int first, int length)
    {
        var (need, count) = (choices.NeedOf(way, first, first + length), 1);
        while (count < Lanes.Count && choices.NeedOf(way, first + count, first + count + length) == need)
        {
            count++;
        }

        return (1 << count) - 1;
    }

    private void Forget()
    {
        Array.ForEach(known, modes => Array.Fill(modes, []));
        choices.Forget();
        bytes = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TimeGroup? GroupOfRuns(Job way, int first, int lanes, int length)
    {
        var closed = Vector256.Create(Prices.Forbidden);
        choices.Begin(way, choices.NeedOf(way, first, first + length));
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            var (start, end) = (first + lane, first + lane + length);
            var isOpen = ((lanes >> lane) & 1) != 0 && IsOpen(way, start, end);
            if (isOpen && (!way.Crew.IsAttended || choices.Add(placer.FreeThroughout(empty, start, end))))
            {
                closed = closed.WithElement(lane, 0);
            }
        }

        if (Lanes.Below(closed, 1) == 0)
        {
            return null;
        }

        return new TimeGroup(first, closed, way.Crew.IsAttended ? choices.Finish() : null);
    }

    private bool IsOpen(Job way, int start, int end)
    {
        for (var word = start >> 6; start < end && word << 6 < end; word++)
        {
            if ((Bits.Span(word, start, end) & ~Timeline.Room(empty.Word(word), way)) != 0)
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>Eight times in a row.</summary>
/// <param name="Closed">Costs that rule out those which the job cannot use.</param>
/// <param name="Crews">Null for unattended work.</param>
internal sealed record TimeGroup(int First, Vector256<float> Closed, CrewChoice? Crews)
{
    /// <summary>For work with breaks, the periods in which some crews can work. The lanes then start in the first eight of these.</summary>
    public int[] Periods { get; init; } = [];
}
