namespace Fermata.Problems;

/// <summary>The periods of someone's duty that are better left free. They may overlap each other, and nights and weekends the overtime too.</summary>
/// <param name="Extra">Duty besides their shift, which counts as overtime among the preferences.</param>
internal sealed record UnsocialHours(IReadOnlyList<PeriodSpan> Extra, IReadOnlyList<PeriodSpan> Nights, IReadOnlyList<PeriodSpan> Weekends)
{
    public static UnsocialHours None { get; } = new([], [], []);
}
