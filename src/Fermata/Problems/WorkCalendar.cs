namespace Fermata;

/// <summary>A named set of open periods, for activities and for lags in working time. Immutable: collections are copied as they are set.</summary>
/// <param name="Id">Unique among the problem's calendars.</param>
public sealed record WorkCalendar(string Id)
{
    /// <summary>When it is open, in any order; spans may overlap. Null means always, and an empty list never.</summary>
    public IReadOnlyList<PeriodSpan>? Available { get; init => (field, Later) = (value is null ? null : Frozen.Copy(value), null); }

    /// <summary>How <see cref="Available"/> goes on after the horizon, if that is known. Setting that clears this.</summary>
    internal HoursUntil? Later { get; init; }
}
