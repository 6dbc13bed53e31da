namespace Fermata.Problems;

/// <summary>
/// The open periods of a person, a machine or a calendar for a later horizon. A file's shifts repeat for ever, but are written out
/// only up to its own horizon, so moving that alone would add no working time.
/// </summary>
internal delegate IReadOnlyList<PeriodSpan>? HoursUntil(int horizon);
