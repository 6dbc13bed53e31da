namespace Fermata.Formats.Results;

/// <summary>Lets through a schedule that can be played with drawn durations: one that is valid, or only late.</summary>
internal static class PlayableSchedule
{
    private const int MostFaults = 10;

    /// <exception cref="InvalidFileException">The file holds no schedule, or one that breaks a rule.</exception>
    public static Schedule Of(Problem problem, ScheduleDocument document)
    {
        if (document.Schedule is not { } schedule)
        {
            throw new InvalidFileException([$"{document.Name}: This holds no schedule: its status is {document.Status}."], []);
        }

        var faults = Simulator.Obstacles(problem, schedule);
        if (faults.Count == 0)
        {
            return schedule;
        }

        var verdict = $"The schedule has {Phrases.Count(faults.Count, "fault")}, and only a valid one has a risk that can be worked out. "
            + "Re-plan it first, or solve the problem again.";
        var lines = faults.Take(MostFaults).Select(fault => fault.Message).Append(verdict);
        throw new InvalidFileException([.. lines.Select(line => $"{document.Name}: {line}")], []);
    }
}
