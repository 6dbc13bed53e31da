using Fermata.Board.Sites;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

/// <summary>A site at one moment.</summary>
/// <param name="Now">What its clocks show.</param>
/// <param name="Whole">All its people and open jobs, from the start of its first open plan.</param>
/// <param name="Open">The earliest first.</param>
internal sealed record SiteState(
    int Id, string Name, DateTime Now, StandingData Standing, ProblemDocument Whole, IReadOnlyList<ClosedPlan> Closed, IReadOnlyList<Meeting> Open)
{
    public DateOnly Today => DateOnly.FromDateTime(Now);
}
