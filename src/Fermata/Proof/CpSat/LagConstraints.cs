namespace Fermata.Proof.CpSat;

/// <summary>The time lags in a model. One in working time compares the open periods before its two times.</summary>
internal sealed class LagConstraints(CpSatModel model, TimeWindows windows, int[] starts, int[] ends, Booking[]? hint)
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
            counts[(job, isEnd, calendar)] = count = CountBefore(job, isEnd, calendar);
        }

        return count;
    }

    // The count rises with the time while the calendar is open, and stands still while it is closed. One literal says which piece the time is in.
    private int CountBefore(int job, bool isEnd, WorkingTime calendar)
    {
        var time = isEnd ? ends[job] : starts[job];
        var hinted = (isEnd ? hint?[job].End : hint?[job].FirstWork) ?? 0;
        var last = windows.LatestEnd[job];
        var count = model.Variable(calendar.CountBefore(windows.EarliestStart[job]), calendar.CountBefore(last), calendar.CountBefore(hinted));
        var pieces = new List<int>();
        for (int from = windows.EarliestStart[job], to = from; from <= last; from = ++to)
        {
            var slope = SlopeAt(from);
            while (to < last && SlopeAt(to) == slope)
            {
                to++;
            }

            pieces.Add(model.Boolean(from <= hinted && hinted <= to));
            model.Between([new(time)], from, to, pieces[^1]);
            var offset = calendar.CountBefore(from) - (slope * from);
            model.Between([new(count), new(time, -slope)], offset, offset, pieces[^1]);
        }

        model.OneOf(pieces);
        return count;

        int SlopeAt(int period) => calendar.CountBefore(period + 1) - calendar.CountBefore(period);
    }
}
