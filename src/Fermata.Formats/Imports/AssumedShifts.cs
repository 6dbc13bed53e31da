namespace Fermata.Formats.Imports;

/// <summary>Gives hours to a list of people that came without a Shifts table, and says so in one warning.</summary>
internal static class AssumedShifts
{
    private const string Day = "day";
    private const int Minutes = 8 * 60;
    private const int MondayToFriday = 0b11111;

    private static readonly string[] Evenings =
        ["evening", "evenings", "eve", "afternoon", "afternoons", "late", "lates", "swing", "second", "2nd", "2", "pm"];
    private static readonly string[] Nights = ["night", "nights", "n", "graveyard", "third", "3rd", "3"];

    /// <param name="isLone">Whether no file has settings either, so that nobody chose to have people on duty at all hours.</param>
    public static ProblemDocument Apply(ProblemDocument document, bool isLone, DiagnosticBag diagnostics)
    {
        if (document is not { Time: not null, Shifts: [], Technicians: [var first, ..] people })
        {
            return document;
        }

        var named = people.Select(person => person.Shift).OfType<string>().DistinctBy(NameMatcher.Fold).ToList();
        var place = new Place(first.Origin.Of("id").Source);
        const string Advice = "To give the real hours, add --with shifts.csv, with the columns Shift, Days, From and To.";
        static bool IsUnbound(TechnicianEntry person) => person is { HasPattern: false, Available: null };
        if (named.Count == 0 && !(isLone && document.Activities.All(FitsAShift)))
        {
            if (isLone && people.Any(IsUnbound))
            {
                diagnostics.Warn(place, $"There are no shifts, and some work cannot be done within one, "
                    + $"so everyone is on duty around the clock. {Advice}");
            }

            return document;
        }

        var usual = named.Find(name => StartOf(name) == StartOf(Day)) ?? Day;
        var assigned = people.Select(person => person with
        {
            Shift = IsUnbound(person) ? usual : named.Find(name => NameMatcher.Fold(name) == NameMatcher.Fold(person.Shift ?? "")),
        }).ToList();
        var shifts = assigned.Select(person => person.Shift).OfType<string>().Distinct().Select(name =>
        {
            var hours = new ShiftHours(
                new Weekdays(MondayToFriday), StartOf(name), (StartOf(name) + Minutes) % TimeOfDay.Day, first.Origin);
            return new ShiftEntry(name, [hours]) { Origin = first.Origin };
        }).ToList();
        if (shifts.Count == 0)
        {
            return document;
        }

        static string Hours(ShiftEntry shift) => $"from {TimeOfDay.Format(shift.Hours[0].From)} to {TimeOfDay.Format(shift.Hours[0].To)}";
        var told = shifts.GroupBy(Hours).Select(alike => $"{alike.Key} on {Phrases.List(alike.Select(shift => Phrases.Quote(shift.Id)))}");
        var hoursTold = named.Count == 0 ? Hours(shifts[0]) : Phrases.List(told);
        diagnostics.Warn(place, $"There is no Shifts table, so people are taken to work Monday to Friday, {hoursTold}. {Advice}");
        return document with { Shifts = shifts, Technicians = assigned };
    }

    private static int StartOf(string shift)
    {
        var words = NameMatcher.Fold(shift).Split([' ', '-', '_']);
        if (words.Any(Nights.Contains))
        {
            return 23 * 60;
        }

        return words.Any(Evenings.Contains) ? 15 * 60 : 7 * 60;
    }

    private static bool FitsAShift(ActivityEntry work) =>
        work.Preemption != Preemption.None || work.Postponed || work.Duration is { InMinutes: true, Amount: <= Minutes } or { Amount: 0 };
}
