using Fermata.Objectives;
using Fermata.Preferences;

namespace Fermata.Search.Tidying;

/// <summary>A total that comes before the preferences: the penalty, the cost, or a repair's changes.</summary>
/// <param name="Terms">Makes its terms for one search.</param>
/// <param name="Best">The least that was found.</param>
/// <param name="Most">What an allowance lets it grow to.</param>
/// <param name="Usual">About what one job can add to it.</param>
internal sealed record Rank(Func<Term[]> Terms, long Best, long Most, double Usual);

/// <summary>
/// Keeps a <see cref="Rank"/> from passing its limit in one search. Where there is room below that, the room has a price,
/// which rises while it runs short, so that it goes to the moves that gain most.
/// </summary>
internal sealed class Ceiling
{
    private const double PointsForUsualAmount = 30;
    private const double LeastPointsForRoomPerJob = 0.02;
    private const double HighestPrice = 1_000;
    private const double ShareOfRoomInUse = 0.7;
    private const double PriceStep = 1.002;

    private readonly Rank rank;
    private readonly double guidingPrice;
    private long most;

    public Ceiling(Instance instance, Rank rank)
    {
        this.rank = rank;
        Rule = new ObjectiveRule(instance, rank.Terms());
        most = rank.Most;
        guidingPrice = PointsForUsualAmount * Week.Point / Math.Max(1, rank.Usual);
        Price = LeastPrice = HasRoom ? LeastPointsForRoomPerJob * instance.Jobs.Length * Week.Point / (rank.Most - rank.Best) : 0;
    }

    public ObjectiveRule Rule { get; }

    public bool HasRoom => rank.Most > rank.Best;

    public bool Holds => Rule.Total <= most;

    /// <summary>Whether it has fallen, where there is no allowance. That outweighs all preferences.</summary>
    public bool HasFallen => !HasRoom && Rule.Total < most;

    /// <summary>What one unit of it counts for in the total of the preferences.</summary>
    public double Price { get; private set; }

    public double LeastPrice { get; }

    /// <summary>Starts again from the present total, after another schedule was loaded.</summary>
    public void Reset() => most = HasRoom ? rank.Most : Rule.Total;

    /// <param name="weight">That of the preferences.</param>
    public void Weigh(float weight) => Rule.Weight = weight * (float)(HasRoom ? Math.Min(Price, guidingPrice) : guidingPrice);

    /// <summary>To be told after each try.</summary>
    public void Update()
    {
        var runsShort = Rule.Total - rank.Best > ShareOfRoomInUse * (rank.Most - rank.Best);
        Price = Math.Clamp(runsShort ? Price * PriceStep : Price / PriceStep, LeastPrice, HighestPrice * LeastPrice);
        Reset();
    }
}
