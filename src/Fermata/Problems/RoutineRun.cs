namespace Fermata.Problems;

/// <summary>Marks one run of a routine, such as a statutory test. Its release and its link to the run before are safety rules.</summary>
/// <param name="Routine">The id of the activity that was expanded.</param>
/// <param name="LatestStart">For the first run, the last period in which it may start.</param>
internal sealed record RoutineRun(string Routine, int? LatestStart = null);
