namespace Fermata;

/// <summary>What to ask of the <c>StaffPlanner</c>, and for how long.</summary>
public sealed record StaffingOptions
{
    /// <summary>The most people that a curve may go up to.</summary>
    internal const int LongestCurve = 50;

    /// <summary>
    /// The limits. All the solves share the time limit, and each has the iteration limit.
    /// No deadline may be missed, whatever they say.
    /// </summary>
    public SolveOptions Solve { get; init => field = value ?? throw new ArgumentNullException(nameof(Solve)); } = new();

    /// <summary>
    /// From 1 to 5. Optional work of this priority or a more urgent one must end by the time too, unless it is postponed.
    /// A curve ignores it.
    /// </summary>
    public int? Priority { get; init; }

    /// <summary>How many further people a curve goes up to, from 0 to 50; 5 by default.</summary>
    public int MostPeople { get; init; } = 5;

    /// <summary>The schedule in force, if there is one. Its history stays, and if it is valid the search starts from it.</summary>
    public Schedule? Schedule { get; init; }

    internal void Validate()
    {
        Solve.Validate();
        if (Priority is < 1 or > 5)
        {
            throw new ArgumentOutOfRangeException(nameof(Priority), "Priority must be from 1 to 5.");
        }

        if (MostPeople is < 0 or > LongestCurve)
        {
            throw new ArgumentOutOfRangeException(nameof(MostPeople), "MostPeople must be from 0 to 50.");
        }
    }
}
