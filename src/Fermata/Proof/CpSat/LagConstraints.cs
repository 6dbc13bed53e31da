namespace Fermata.Proof.CpSat;

/// <summary>The time lags in a model. One in working time compares the open periods before its two times.</summary>
internal sealed class LagConstraints(CpSatModel model, TimeWindows windows, int[] starts, int[] ends)
{
    private readonly Dictionary<(int Job, bool IsEnd, WorkingTime Calendar), int> counts = [];

    public void AddAll(SelectionConstraints selection)
    {
        foreach (var lag in windows.Instance.Jobs.SelectMany(job => job.LagsIn))
        {
            LinearTerm[] gap = [new(Position(lag.To, lag.ToEnd, lag.Calendar)), new(Position(lag.From, lag.FromEnd, lag.Calendar), -1)];
            model.OnlyIf(selection.IsDone(lag.From), () => model.AtLeast(gap, lag.Lag, selection.IsDone(lag.To)));
        }
    }

    private int Position(int job, bool isEnd, WorkingTime? calendar)
    {
        if (calendar is null)
        {
            return isEnd ? ends[job] : starts[job];
        }

        if (!counts.TryGetValue((job, isEnd, calendar), out var count))
        {
            count = model.Piecewise(isEnd ? ends[job] : starts[job], windows.EarliestStart[job], windows.LatestEnd[job], time => calendar.CountBefore(time));
            counts[(job, isEnd, calendar)] = count;
        }

        return count;
    }
}
