using Fermata.Objectives;

namespace Fermata.Paper;

/// <summary>
/// The paper's algorithm 2: depth-first through a binary tree with a node for each crew allocation.
/// The left branch takes the best crew, and the right branch the second best.
/// </summary>
internal sealed class TreeSearch(Instance instance, SerialScheme scheme, double probability, Rng rng)
{
    private readonly long maxDepth = instance.Jobs.Sum(job => (long)NodesOf(job));

    /// <summary>Searches the tree of one priority list, cutting at the incumbent's makespan.</summary>
    public void Run(int[] order, Incumbent incumbent, long mostNodes, Budget budget)
    {
        // The nodes on the current path whose right branch is still to be considered, the deepest on top.
        var open = new Stack<Node>();
        var makespan = new int[order.Length + 1];
        var firstDepth = new long[order.Length + 1];
        scheme.Clear();
        do
        {
            while (scheme.Placed < order.Length && !budget.Spent && scheme.Place(instance.Jobs[order[scheme.Placed]], incumbent.Target))
            {
                var position = scheme.Placed - 1;
                makespan[position + 1] = Math.Max(makespan[position], scheme.EndOf(order[position]));
                firstDepth[position + 1] = firstDepth[position] + NodesOf(instance.Jobs[order[position]]);
                GoLeft(position, 0);
            }

            if (scheme.Placed == order.Length)
            {
                incumbent.Offer(scheme.ToSolution());
            }
        }
        while (mostNodes > 0 && Backtrack());

        void GoLeft(int position, int firstAllocation)
        {
            for (var allocation = firstAllocation; allocation < NodesOf(instance.Jobs[order[position]]); allocation++, mostNodes--)
            {
                open.Push(new Node(position, allocation));
            }
        }

        bool Backtrack()
        {
            while (open.TryPop(out var node))
            {
                if (makespan[node.Position + 1] > incumbent.Target || !rng.Chance(ProbabilityAt(firstDepth[node.Position] + node.Allocation)))
                {
                    continue;
                }

                if (budget.Spent || incumbent.Settled)
                {
                    return false;
                }

                while (scheme.Placed > node.Position + 1)
                {
                    scheme.TakeBack();
                }

                mostNodes--;
                if (scheme.TakeSecondBest(node.Allocation))
                {
                    GoLeft(node.Position, node.Allocation + 1);
                    return true;
                }
            }

            return false;
        }
    }

    private static int NodesOf(Job job) => !job.Crew.IsAttended ? 0 : job.IsWhole ? 1 : job.Duration;

    // Equation 4.
    private double ProbabilityAt(long depth) => probability - (depth * probability / maxDepth);

    private readonly record struct Node(int Position, int Allocation);
}
