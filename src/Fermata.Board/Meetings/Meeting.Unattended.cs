using Fermata.Board.Editing;
using Fermata.Board.Plans;

namespace Fermata.Board.Meetings;

// Another system takes the steps that a planner would, and gives way to a planner who is at work.
internal sealed partial class Meeting
{
    private static readonly TimeSpan TimeBetweenLooks = TimeSpan.FromMilliseconds(50);

    /// <summary>Solves the plan or accepts the balanced repair, if it needs either, and publishes it.</summary>
    /// <param name="limit">For a first solve.</param>
    /// <exception cref="RefusedException">A planner is deciding on something, or there is no schedule. What was published stays.</exception>
    public async Task PublishUnattended(TimeSpan limit, bool allowLate, bool takesIn, CancellationToken cancellation)
    {
        if (BeginUnattended(limit, allowLate, takesIn) is { } run)
        {
            // A repair that changes nothing is saved by itself, and the alternatives to the first offer are not waited for.
            while (run.IsBusy && run.Balanced is not { Changes.Count: > 0 })
            {
                await Task.Delay(TimeBetweenLooks, cancellation);
            }

            if (run.Conflict is { } conflict)
            {
                throw new RefusedException($"Nothing was published, as no schedule was found. {conflict.Message}");
            }

            if (run.Failure is { } failure)
            {
                throw new RefusedException($"Nothing was published. {failure}");
            }

            IfCurrent(run, () => Accept(Plan, run.Balanced ?? throw new StaleEditException(Plan.Last.Description)));
        }

        Change(() =>
        {
            RefuseIfDeciding();
            if (!Plan.IsPublished)
            {
                var names = Enumerable.Range(Plan.Versions.Count + 1, Plan.Versions.Count + 1).Select(number => $"Agreed {Names.Number(number)}");
                Keep(Plan, names.Except(Plan.Versions.Select(version => version.Name)).First(), publish: true);
            }
        });
    }

    private SolveJob? BeginUnattended(TimeSpan limit, bool allowLate, bool takesIn)
    {
        lock (gate)
        {
            RefuseIfDeciding();
            var intake = new ReportIntake(Plan.Current);
            if (takesIn && PendingReports.Any(report => intake.Obstacle(report) is null))
            {
                TakeIn(PendingReports);
            }

            if (Plan.Current.Schedule is null)
            {
                Solve(Plan, limit, allowLate);
            }
            else if (!Plan.IsSettled)
            {
                Repair(Plan, allowLate);
            }
            else
            {
                return null;
            }

            return state.Run;
        }
    }

    private void RefuseIfDeciding()
    {
        if (IsDeciding)
        {
            throw new RefusedException("Nothing was published, as the plan is being solved or a proposal awaits a decision on the board. Try again later.");
        }
    }
}
