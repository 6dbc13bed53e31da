namespace Fermata.Model;

/// <summary>One job's segments and their crews, earliest first. It is reused, and allocates only to grow.</summary>
internal sealed class Booking(int crewWords, int capacity = 4)
{
    private PeriodSpan[] spans = new PeriodSpan[capacity];
    private ulong[] crews = new ulong[capacity * crewWords];

    public int Count { get; private set; }

    /// <summary>The first period of work; for a paused job, the first in which it holds its equipment.</summary>
    public int Start { get; set; }

    /// <summary>The first period of work, also for a paused job. Links count to this.</summary>
    public int FirstWork => spans[0].Start;

    public int End { get; private set; }

    /// <summary>The position among its job's modes; 0 if that has none. Clearing leaves it as it is.</summary>
    public int Mode { get; set; }

    /// <summary>The periods of work so far.</summary>
    public int Worked { get; private set; }

    /// <summary>An empty booking for each job, with room for the segments that it is likely to get.</summary>
    public static Booking[] ForEach(Instance instance) => Array.ConvertAll(
        instance.Jobs, job => new Booking(instance.Staff.Words, job.IsWhole ? 1 : Math.Min(job.Duration, instance.Staff.Words == 1 ? 16 : 4)));

    public int StartOf(int segment) => spans[segment].Start;

    public int EndOf(int segment) => spans[segment].End;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> CrewOf(int segment) => crews.AsSpan(segment * crewWords, crewWords);

    /// <summary>The crew in a period, or an empty span if it is not worked on then.</summary>
    public ReadOnlySpan<ulong> CrewAt(int period)
    {
        for (var segment = Count - 1; segment >= 0 && spans[segment].End > period; segment--)
        {
            if (spans[segment].Start <= period)
            {
                return CrewOf(segment);
            }
        }

        return [];
    }

    public void AddToCrew(int segment, int person) => Bits.Add(crews.AsSpan(segment * crewWords, crewWords), person);

    /// <summary>Adds everyone who works on it to a set.</summary>
    public void AddPeopleTo(Span<ulong> people)
    {
        for (var segment = 0; segment < Count; segment++)
        {
            Bits.AddAll(people, CrewOf(segment));
        }
    }

    /// <summary>Its periods of work.</summary>
    public IEnumerable<int> Periods() => spans.Take(Count).SelectMany(span => Enumerable.Range(span.Start, span.End - span.Start));

    public void Clear() => (Count, Worked) = (0, 0);

    /// <summary>Adds work after all that is there, as part of the last segment if it goes on with the same crew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(int start, int end, ReadOnlySpan<ulong> crew)
    {
        Worked += end - start;
        if (Count > 0 && End == start && CrewOf(Count - 1).SequenceEqual(crew))
        {
            spans[Count - 1] = new PeriodSpan(spans[Count - 1].Start, End = end);
            return;
        }

        if (Count == spans.Length)
        {
            Array.Resize(ref spans, Count * 2);
            Array.Resize(ref crews, Count * 2 * crewWords);
        }

        for (var word = 0; word < crew.Length; word++)
        {
            crews[(Count * crewWords) + word] = crew[word];
        }

        spans[Count++] = new PeriodSpan(start, end);
        (Start, End) = (Count == 1 ? start : Start, end);
    }

    /// <summary>Appends the part of another booking that lies in [from, to).</summary>
    public void AppendPart(Booking other, int from, int to)
    {
        for (var segment = 0; segment < other.Count; segment++)
        {
            var (start, end) = (Math.Max(from, other.StartOf(segment)), Math.Min(to, other.EndOf(segment)));
            if (start < end)
            {
                Append(start, end, other.CrewOf(segment));
            }
        }
    }

    public void CopyFrom(Booking other)
    {
        Clear();
        for (var segment = 0; segment < other.Count; segment++)
        {
            Append(other.StartOf(segment), other.EndOf(segment), other.CrewOf(segment));
        }

        (Start, End) = Count == 0 ? default : (other.Start, End);
        Mode = other.Mode;
    }

    /// <summary>Becomes the work of two bookings that share no period.</summary>
    public void Merge(Booking first, Booking second)
    {
        Clear();
        for (int a = 0, b = 0; a < first.Count || b < second.Count;)
        {
            var (source, segment) = b == second.Count || (a < first.Count && first.StartOf(a) < second.StartOf(b)) ? (first, a++) : (second, b++);
            Append(source.StartOf(segment), source.EndOf(segment), source.CrewOf(segment));
        }
    }

    public bool HasPeriodsOf(Booking other) =>
        Worked == other.Worked && End == other.End && StartOf(0) == other.StartOf(0) && WordsAgreeWith(other);

    public bool IsSameAs(Booking other) =>
        Mode == other.Mode
        && spans.AsSpan(0, Count).SequenceEqual(other.spans.AsSpan(0, other.Count)) && crews.AsSpan(0, Count * crewWords).SequenceEqual(other.crews.AsSpan(0, Count * crewWords));

    public Booking Snapshot()
    {
        var copy = new Booking(crewWords, Math.Max(1, Count));
        copy.CopyFrom(this);
        return copy;
    }

    /// <summary>Its periods of work in one word of the timeline.</summary>
    public ulong WorkIn(int word)
    {
        ulong work = 0;
        foreach (var span in spans.AsSpan(0, Count))
        {
            work |= span.End > word << 6 && span.Start >> 6 <= word ? Bits.Span(word, span.Start, span.End) : 0;
        }

        return work;
    }

    /// <summary>Its periods of work at or after a time.</summary>
    public int WorkedFrom(int time)
    {
        var worked = 0;
        for (var segment = Count - 1; segment >= 0 && spans[segment].End > time; segment--)
        {
            worked += spans[segment].End - Math.Max(time, spans[segment].Start);
        }

        return worked;
    }

    /// <summary>The periods of work of all its people together.</summary>
    public int Labour()
    {
        var labour = 0;
        for (var segment = 0; segment < Count; segment++)
        {
            labour += (spans[segment].End - spans[segment].Start) * Bits.Count(CrewOf(segment));
        }

        return labour;
    }

    /// <summary>Twice the sum of the times of its work, or of a milestone: smaller is earlier.</summary>
    public long TimeOfWork()
    {
        long sum = 0;
        foreach (var span in spans.AsSpan(0, Count))
        {
            sum += (long)Math.Max(1, span.End - span.Start) * (span.Start + span.End);
        }

        return sum;
    }

    private bool WordsAgreeWith(Booking other)
    {
        for (var word = Start >> 6; Worked > 0 && word << 6 < End; word++)
        {
            if (WorkIn(word) != other.WorkIn(word))
            {
                return false;
            }
        }

        return true;
    }
}
