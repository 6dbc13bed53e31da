using System.Runtime.Intrinsics;
using Fermata.Rules;

namespace Fermata.Objectives;

/// <summary>The periods by which work ends after it is due, each times its job's weight.</summary>
/// <param name="due">For each job; <see cref="int.MaxValue"/> if it has no such time.</param>
internal sealed class LatenessTerm(int[] due, long[] weights, int[] earliestEnds) : Term
{
    public override long ValueOf(Job job, Booking booking) => booking.Count == 0 ? 0 : ValueAt(job, booking.End);

    public override long LeastValue(Job job) => ValueAt(job, earliestEnds[job.Index]);

    // What cannot be avoided is no reason to prefer one place, and would swamp the other costs.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Job way, Prices prices, float weight)
    {
        var free = Math.Max(due[way.Index], earliestEnds[way.Index]);
        for (var time = Math.Max(free, prices.From); time <= prices.To; time += Lanes.Count)
        {
            var late = Vector256<float>.Indices + Vector256.Create((float)(time - free));
            Lanes.Add(late * (weight * weights[way.Index]), prices.End, time);
        }
    }

    private long ValueAt(Job job, int end) => weights[job.Index] * Math.Max(0, (long)end - due[job.Index]);
}
