namespace Fermata.Replanning;

/// <summary>What has been done of each work order, so that the rest goes to the same people, and soon.</summary>
/// <param name="past">By activity.</param>
internal sealed class PastOrders(Problem problem, Dictionary<string, List<Segment>> past)
{
    private readonly Dictionary<(string?, string?), OrderSoFar> orders = problem.Activities
        .SelectMany(activity => past[activity.Id], (activity, segment) => (Order: OrderOf(activity), Segment: segment))
        .GroupBy(done => done.Order, done => done.Segment)
        .ToDictionary(order => order.Key, SoFar);

    public Activity AddTo(Activity activity) =>
        orders.TryGetValue(OrderOf(activity), out var soFar) ? activity with { OrderSoFar = soFar } : activity;

    private static (string? Order, string? Activity) OrderOf(Activity activity) =>
        (activity.WorkOrder, activity.WorkOrder is null ? activity.Id : null);

    private static OrderSoFar SoFar(IEnumerable<Segment> done) =>
        new(done.Min(segment => segment.Start), [.. done.SelectMany(segment => segment.Technicians).Distinct()]);
}
