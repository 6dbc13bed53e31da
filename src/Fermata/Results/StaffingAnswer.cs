namespace Fermata;

/// <summary>The people to add so that the required work ends by a time, or why no number would do. Immutable.</summary>
public sealed class StaffingAnswer
{
    internal StaffingAnswer(Problem problem, int by) => (Problem, By) = (problem, by);

    /// <summary>The time that was asked for.</summary>
    public int By { get; }

    /// <summary>
    /// Optimal if it is proven that no fewer or cheaper people would do, and feasible if that is open.
    /// Infeasible if it is proven that no number would do, and unknown if the time ran out first.
    /// </summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>The people to add. There are none if the present staff suffices, or if there is no schedule.</summary>
    public IReadOnlyList<AddedPerson> Added { get; internal init; } = [];

    /// <summary>No fewer people would do. With a <see cref="Cost"/>: none who cost no more.</summary>
    public int LowerBound { get; internal init; }

    /// <summary>
    /// What the added people cost at their rates, for all their ordinary duty from now until the time. Null if nobody has a rate.
    /// </summary>
    public decimal? Cost { get; internal init; }

    /// <summary>No people who would do cost less than this; null if nobody has a rate.</summary>
    public decimal? CostBound { get; internal init; }

    /// <summary>The problem with the added people, and no other change.</summary>
    public Problem Problem { get; }

    /// <summary>The checked schedule for <see cref="Problem"/> that meets the time; null if there is none.</summary>
    public SolveResult? Result { get; internal init; }

    /// <summary>Why no number of people would do, when the status is <see cref="SolveStatus.Infeasible"/>.</summary>
    public Conflict? Cause { get; internal init; }
}

/// <summary>A further person, who is a copy of someone in the plan but for the id and the name. Immutable.</summary>
public sealed class AddedPerson
{
    internal AddedPerson(Technician like, string newId) => (Original, NewId) = (like, newId);

    /// <summary>The id of the person whose skills, hours, limits and rates they have.</summary>
    public string Like => Original.Id;

    /// <summary>Their own id.</summary>
    public string NewId { get; }

    internal Technician Original { get; }

    internal Technician Person => Original.Alike(NewId);

    /// <summary>"2 × fitter (day) and 1 × scaffolder (night)", or "nobody".</summary>
    internal static string Words(IEnumerable<AddedPerson> people) => Trades.Count(people.Select(person => person.Original));
}
