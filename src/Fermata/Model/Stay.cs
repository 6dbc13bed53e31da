namespace Fermata.Model;

/// <summary>Some periods in which a job has a piece of equipment or a person, or is worked on.</summary>
/// <param name="Way">The job in its mode. Kept time is the predecessor's.</param>
internal readonly record struct Stay(Job Way, int Start, int End)
{
    public bool Overlaps(PeriodSpan span) => Start < span.End && span.Start < End;

    /// <summary>Whether a job that starts at a time would be in one batch with it.</summary>
    public bool IsBatchOf(Job way, int start) => Start == start && Way.BatchKind == way.BatchKind;

    /// <summary>The parts of a booking in which a job has a piece of equipment.</summary>
    public static int CountOn(in Use use, Booking booking) => use.Held ? 1 : booking.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stay On(Job way, in Use use, Booking booking, int part) =>
        use.Held ? new(way, booking.Start, booking.End) : new(way, booking.StartOf(part), booking.EndOf(part));
}
