namespace Fermata.Model;

/// <summary>The time that must pass between two jobs, such as a changeover or a journey.</summary>
/// <param name="Calendar">The time in which it counts; null if every period does.</param>
internal readonly record struct Gap(int Periods, WorkingTime? Calendar = null)
{
    /// <summary>The first start that it allows after an end.</summary>
    public int After(int end) => Calendar is null || Periods == 0 ? end + Periods : Calendar.TimeOf(Calendar.CountBefore(end) + Periods);

    /// <summary>The last end that it allows before a start, which is negative if there is none.</summary>
    public int Before(int start)
    {
        if (Calendar is null || Periods == 0)
        {
            return start - Periods;
        }

        var count = Calendar.CountBefore(start) - Periods;
        return count < 0 ? -1 : Calendar.TimeOf(count + 1) - 1;
    }
}

/// <summary>The gaps between numbered families or places. A row is worked out when it is first asked for. Safe to share.</summary>
/// <param name="longest">No gap has more periods.</param>
internal sealed class GapTable(int labels, int longest, Func<int, int, Gap> gapBetween)
{
    private readonly Gap[]?[] rows = new Gap[labels][];

    public int Longest => longest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gap Between(int from, int to) => from == Job.NoLabel || to == Job.NoLabel ? default : (rows[from] ?? Fill(from))[to];

    /// <summary>The times which work must keep clear of, for the sake of other work that has a piece or a person in some periods.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PeriodSpan Around(int own, int other, int start, int end) => new(Between(own, other).Before(start), Between(other, own).After(end));

    private Gap[] Fill(int from)
    {
        Gap[] row = [.. Enumerable.Range(0, labels).Select(to => gapBetween(from, to))];
        Volatile.Write(ref rows[from], row);
        return row;
    }
}
