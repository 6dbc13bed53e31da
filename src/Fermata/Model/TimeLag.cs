namespace Fermata.Model;

/// <summary>
/// A least gap from one job's start or end to another's. Every link is some of these: a maximum lag is a negative one in the other direction.
/// </summary>
/// <param name="Calendar">The periods that count towards the gap; all if null.</param>
internal sealed record TimeLag(int From, bool FromEnd, int To, bool ToEnd, int Lag, WorkingTime? Calendar) : IJobPair
{
    /// <summary>The earliest time for the second event, given the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Earliest(int time) => Calendar?.TimeOf(Calendar.CountBefore(time) + Lag) ?? time + Lag;

    /// <summary>The latest time for the first event, given the second. It is negative if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Latest(int time) => Calendar?.TimeOf(Calendar.CountBefore(time) - Lag + 1) - 1 ?? time - Lag;
}

/// <summary>Equipment that stays taken from one job's end until another starts.</summary>
/// <param name="Index">Its number among all of the instance's.</param>
/// <param name="NotBefore">The wait counts only from here: a re-plan does not book the past.</param>
/// <param name="FromMode">It applies only if the first job is done in this mode.</param>
internal sealed record KeptUse(int Index, int From, int To, Use Use, int NotBefore, int FromMode);
