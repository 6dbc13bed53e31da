namespace Fermata.Formats.Results;

/// <summary>What the command line or the API asks about people: to meet a time, or else for the curve.</summary>
/// <param name="By">Null for the curve.</param>
internal sealed record StaffingQuestion(int? By, StaffingOptions Options, IReadOnlyList<string> Warnings)
{
    /// <exception cref="InvalidFileException">A value is wrong, or they do not go together.</exception>
    public static StaffingQuestion Read(Problem problem, OptionText by, OptionText priority, OptionText people, SolveOptions limits)
    {
        var diagnostics = new DiagnosticBag();
        var options = new StaffingOptions { Solve = limits, Priority = (int?)priority.Whole(1, 5, "a priority from 1 to 5") };
        if (people.Whole(0, StaffingOptions.LongestCurve, $"a whole number from 0 to {StaffingOptions.LongestCurve}") is { } most)
        {
            options = (by.Text ?? priority.Text) is null
                ? options with { MostPeople = (int)most }
                : throw diagnostics.Fatal(
                    new Place(people.Name), $"It is for the curve, and does not go with {by.Name} or {priority.Name}.");
        }

        var (horizon, place) = (problem.Settings.Horizon, new Place(by.Name));
        int? time = by.Text is { } text ? NowText.ReadEnd(text, problem.Settings.TimeLabels as PlanClock, place, diagnostics) : null;
        if (time > horizon)
        {
            diagnostics.Warn(place, $"The plan's earlier horizon, {problem.Settings.Labels.Moment(horizon ?? 0)}, still holds.");
        }

        if (time is null && options.Priority is not null)
        {
            time = horizon
                ?? throw diagnostics.Fatal(new Place(priority.Name), $"The plan has no horizon for its backlog. Give {by.Name} too.");
        }

        return new StaffingQuestion(time, options, diagnostics.Warnings);
    }
}
