using Fermata.Staffing;

namespace Fermata;

/// <summary>Says how many people a plan needs. Each person that it adds is a copy of someone in the plan.</summary>
public static class StaffPlanner
{
    /// <summary>
    /// Finds the fewest people to add so that all required work ends by a time. Where people have rates, it finds the cheapest.
    /// </summary>
    /// <param name="problem">The problem. Its own horizon and deadlines still hold.</param>
    /// <param name="by">The time at or before which the required work must end.</param>
    /// <param name="options">The limits, and what counts as required; the defaults if null.</param>
    /// <param name="cancellation">Ends the search early. The call then returns the best answer so far, and does not throw.</param>
    /// <exception cref="ArgumentOutOfRangeException">The time or an option is outside its range.</exception>
    public static StaffingAnswer Meet(Problem problem, int by, StaffingOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentOutOfRangeException.ThrowIfNegative(by);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(by, Limits.Periods);
        options ??= new StaffingOptions();
        options.Validate();
        return new DateStaffing(problem, by, options, cancellation).Answer();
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
        return new CurveSearch(problem, options, cancellation).Curve();
    }
}
