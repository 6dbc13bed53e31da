namespace Fermata.Preferences;

/// <summary>The jobs that belong together. One without a work order makes an order of its own here. Immutable.</summary>
internal sealed class WorkOrders
{
    private readonly int[] orderOf;

    public WorkOrders(Problem problem, Instance instance)
    {
        string? NameOf(Job job) => problem.Activities[job.Index] is { PastEvent: null } activity ? activity.WorkOrder : null;
        var orders = instance.Order.Select(index => instance.Jobs[index]).GroupBy(job => (Name: NameOf(job), NameOf(job) is null ? job.Index : 0));
        All = [.. orders.Select(jobs => new WorkOrder([.. jobs], jobs.Key.Name is not null, problem.Activities[jobs.First().Index].OrderSoFar))];
        orderOf = new int[instance.Jobs.Length];
        foreach (var (number, order) in All.Index())
        {
            Array.ForEach(order.Jobs, job => orderOf[job.Index] = number);
        }
    }

    public WorkOrder[] All { get; }

    public int NumberOf(Job job) => orderOf[job.Index];

    public WorkOrder Of(Job job) => All[orderOf[job.Index]];
}

/// <param name="Jobs">Each after its predecessors.</param>
/// <param name="IsNamed">Whether the planner made it a work order.</param>
/// <param name="SoFar">Null unless work on it began before now.</param>
internal sealed record WorkOrder(Job[] Jobs, bool IsNamed, OrderSoFar? SoFar);
