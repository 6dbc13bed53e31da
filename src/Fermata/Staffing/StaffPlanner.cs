namespace Fermata;

/// <summary>Says how many people a plan needs. Each person that it adds is a copy of someone in the plan.</summary>
public static class StaffPlanner
{
    /// <summary>Finds the fewest people to add so that all required work ends by a time. Where people have rates, it finds the cheapest.</summary>
    /// <param name="problem">The problem. Its own horizon and deadlines still hold.</param>
    /// <param name="by">The time at or before which the required work must end.</param>
    /// <param name="options">The limits, and what counts as required; the defaults if null.</param>
    /// <param name="cancellation">Ends the search early. The call then returns the best answer so far, and does not throw.</param>
    /// <exception cref="ArgumentOutOfRangeException">The time or an option is outside its range.</exception>
    public static StaffingAnswer Meet(Problem problem, int by, StaffingOptions? options = null, CancellationToken cancellation = default)
    {
        var point = Curve(problem, options, cancellation).Points.FirstOrDefault(each => each.End <= by);
        return point is null ? new StaffingAnswer(problem, by) : new StaffingAnswer(point.Problem, by)
        {
            Status = point.Added.Count == 0 ? SolveStatus.Optimal : SolveStatus.Feasible,
            Added = point.Added,
            Result = point.Result,
        };
    }

    /// <summary>Finds the best schedule for each further person, who could be spared, and who cannot work for want of a partner.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">The limits, and how far the curve goes; the defaults if null.</param>
    /// <param name="cancellation">Ends the search early. The call then returns the best curve so far, and does not throw.</param>
    /// <exception cref="ArgumentOutOfRangeException">An option is outside its range.</exception>
    public static StaffingCurve Curve(Problem problem, StaffingOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new StaffingOptions();
        options.Validate();
        var kinds = problem.Technicians.DistinctBy(Trades.TradeAndShift).ToList();
        var each = options.Solve with { TimeLimit = options.Solve.TimeLimit / (1 + (kinds.Count * options.MostPeople)) };
        List<StaffingPoint> points = [Point(0, [])];
        for (var people = 1; people <= options.MostPeople; people++)
        {
            var last = points[^1];
            var tried = kinds.Select(like => Point(people, [.. last.Added, new(like, FormattableString.Invariant($"extra-{people}"))]));
            points.Add(tried.Prepend(new(people, last.Added, last.Problem, last.Result)).OrderBy(point => point.End ?? int.MaxValue).First());
        }

        return new StaffingCurve { Points = points };

        StaffingPoint Point(int people, List<AddedPerson> added)
        {
            var staff = problem.Technicians.Concat(added.Select(person => person.Person));
            var staffed = new Problem(problem.Activities, staff, problem.Equipment, problem.Settings);
            return new(people, added, staffed, Solver.Solve(staffed, each, null, cancellation));
        }
    }
}
