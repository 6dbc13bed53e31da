namespace Fermata.Generating;

/// <summary>Turns away options from which no problem can be made.</summary>
internal static class OptionChecks
{
    private const int LongestDuration = 1_000;
    private const int LargestAmount = 1_000;

    public static void Require(GeneratorOptions options)
    {
        Within("The number of activities", options.Activities, 1, Limits.Activities);
        Within("The duration", options.Duration, 1, LongestDuration);
        Within("The share of unattended activities", options.UnattendedShare, 0, 1);
        Within("The number of skills", options.Skills, 0, Limits.Skills);
        Within("The skills per technician", options.SkillsPerTechnician, 0, Limits.Skills);
        Within("The skills per activity", options.SkillsPerActivity, 0, Limits.Skills);
        Within("The largest crew", options.LargestCrew, 1, Limits.Technicians);
        Within("The number of technicians", options.Technicians, 1, Limits.Technicians);
        Within("The share of absences", options.AbsenceShare, 0, 1);
        Within("The amount of equipment", options.Equipment, 0, Limits.Equipment);
        Within("The capacity", options.Capacity, 1, LargestAmount);
        Within("The share of outages", options.OutageShare, 0, 1);
        Within("The links per activity", options.LinksPerActivity, 0, 10);
        Within("The share of time windows", options.WindowShare, 0, 1);
        Within("The slack of time windows", options.WindowSlack, 0, 10);

        if (options.Chains && (options.Mix != new GeneratorOptions().Mix || options.UnattendedShare > 0))
        {
            throw new ArgumentException("In chains, each step of a batch has its own preemption and only heating is unattended. Leave out the mix and the unattended share.");
        }

        if (options is { Choices: true, Chains: false })
        {
            throw new ArgumentException("Choices are drawn for batches, so they need chains.");
        }

        if (options.Backlog && (options.Chains || options.WindowShare > 0))
        {
            throw new ArgumentException("A backlog has work orders and due times in place of chains and time windows. Leave out the chains, and set the share of time windows to 0.");
        }

        if (options.Regulated && (options.Chains || options.Backlog))
        {
            throw new ArgumentException("A regulated site has single activities. Leave out the chains and the backlog.");
        }

        var (none, partial, full) = options.Mix;
        if (!(none >= 0 && partial >= 0 && full >= 0 && none + partial + full is > 0 and < double.PositiveInfinity))
        {
            throw new ArgumentException("The preemption mix needs three numbers of 0 or more, and one of them above 0.");
        }

        var shift = ShiftCycle.Of(options.Shifts).ShiftLength;
        if (partial + full == 0 && options.Duration.Most > shift)
        {
            throw new ArgumentException(
                $"An activity of {options.Duration.Most} periods outlasts a shift of {shift}, and the preemption mix lets none pause.");
        }
    }

    public static ArgumentException TooMuchWork() =>
        new($"The work does not fit into {Phrases.Count(Limits.Periods, "period")}. Ask for less of it, or for more technicians and equipment.");

    private static void Within(string what, WholeRange range, int least, int most)
    {
        Within(what, range.Least, least, most);
        Within(what, range.Most, least, most);
        if (range.Least > range.Most)
        {
            throw new ArgumentException($"{what} runs from {range.Least} down to {range.Most}. Put the smaller number first.");
        }
    }

    private static void Within(string what, double value, int least, int most)
    {
        if (!(value >= least && value <= most))
        {
            throw new ArgumentException(FormattableString.Invariant($"{what} must be from {least:N0} to {most:N0}, but is {value}."));
        }
    }
}
