namespace Fermata.Board.Plots;

/// <summary>One point of a <see cref="StaffingPlot"/>.</summary>
/// <param name="People">How many are added in all; 0 for the plan as it is.</param>
/// <param name="Who">Who is added, such as "scaffolder (night)".</param>
/// <param name="End">When the work ends; null if there is no schedule.</param>
/// <param name="Cost">Null in a plan without costs.</param>
internal sealed record StaffingStep(int People, string Who, int? End, decimal? Cost = null)
{
    private const int MostShown = 10;

    /// <summary>Null in a plan without optional work or due times.</summary>
    public long? Penalty { get; init; }

    /// <summary>How many jobs are left out; null if there is no schedule.</summary>
    public int? LeftOut { get; init; }

    /// <summary>A curve's points; of a long one, as many as can be read, up to the last that gains anything.</summary>
    public static List<StaffingStep> Of(StaffingCurve curve)
    {
        var points = curve.Points.ToList();
        if (points.Count > MostShown)
        {
            var last = points.FindIndex(point => point.Added.SequenceEqual(points[^1].Added) && point.End == points[^1].End);
            last = Math.Max(last, MostShown - 1);
            points = [.. Enumerable.Range(0, MostShown).Select(place => curve.Points[place * last / (MostShown - 1)])];
        }

        return [.. points.Select((point, index) =>
            new StaffingStep(point.People, index == 0 ? "" : Newcomers(points[index - 1], point), point.End, point.Result.Cost)
            {
                Penalty = point.Result.Penalty,
                LeftOut = point.Result.Schedule?.LeftOut.Count,
            })];
    }

    // The best three need not include the best two.
    private static string Newcomers(StaffingPoint before, StaffingPoint point)
    {
        var further = point.Added.Select(person => person.Original).ToList();
        foreach (var kind in before.Added.Select(person => person.Original.TradeAndShift()))
        {
            var index = further.FindIndex(person => person.TradeAndShift() == kind);
            if (index < 0)
            {
                return Names.Plain($"instead: {AddedPerson.Words(point.Added)}");
            }

            further.RemoveAt(index);
        }

        return Names.Plain(further switch
        {
            [] => point.End is null ? "" : "no gain found",
            [var only] => only.TradeAndShift(),
            _ => Trades.Count(further),
        });
    }
}
