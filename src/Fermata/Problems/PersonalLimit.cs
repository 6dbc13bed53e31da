namespace Fermata;

/// <summary>The most dose, or the most work, that someone may take within some periods. Just one of the two is set.</summary>
/// <param name="From">The first period.</param>
/// <param name="To">The period after the last.</param>
public sealed record PersonalLimit(int From, int To)
{
    /// <summary>In the unit of <see cref="Activity.Dose"/>.</summary>
    public decimal? Dose { get; init; }

    /// <summary>In periods.</summary>
    public int? Work { get; init; }

    /// <summary>What has been taken of it outside this plan. Someone who is over the limit already takes no more.</summary>
    public decimal Used { get; init; }

    /// <summary>In a re-plan, the sum of the dose rates over their past periods of work within it.</summary>
    internal decimal PastDosePeriods { get; init; }

    /// <summary>In a re-plan, their past periods of work within it.</summary>
    internal long PastWork { get; init; }
}
