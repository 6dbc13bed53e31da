namespace Fermata.Objectives;

/// <summary>The penalty for work that is left out.</summary>
internal sealed class LeftOutTerm(Selection selection) : Term
{
    public override long ValueOf(Job job, Booking booking) => booking.Count == 0 ? selection.CostOfLeavingOut(job.Index) : 0;
}
