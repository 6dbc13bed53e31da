using Fermata.Schedules;

namespace Fermata.Cli.Display;

/// <summary>The rows of a summary that say which modes were chosen, and how much of each limit and supply is used.</summary>
internal static class ChoiceRows
{
    private const int MostRows = 20;
    private const string Elsewhere = "-o FILE.xlsx lists them all";

    public static IEnumerable<Row> Of(Problem problem, Schedule schedule)
    {
        var (usage, words) = (Usage.Of(problem, schedule), new ModeWords(problem));
        var activities = problem.Activities.ToDictionary(activity => activity.Id);
        var modes = schedule.Activities.Where(work => work.Mode is not null).OrderBy(work => work.Start).Select(work => $"{activities[work.Id].Label()}, {words.Of(work)}");
        var places = Doses.PlacesOfTotals(problem, least: 4);
        var people = problem.Technicians.Where(person => person.MaxWork is not null || person.MaxDose is not null)
            .Select(person => Load(person, usage, problem.Settings, places));
        var supplies = problem.Settings.Supplies.Select(supply => $"{supply.Label()}: {Phrases.Number(usage.Consumed(supply.Id))} of {Phrases.Number(supply.Amount)}");
        return [.. Row.List("Modes", modes, MostRows, Elsewhere), .. Row.List("Limits", people, MostRows, Elsewhere), .. Row.List("Supplies", supplies, MostRows, Elsewhere)];
    }

    private static string Load(Technician person, Usage usage, ProblemSettings settings, int dosePlaces)
    {
        var labels = settings.Labels;
        var work = $"works {labels.Length((int)usage.Work(person.Id))}{(person.MaxWork is { } most ? $" of {labels.Length(most)}" : "")}";
        var dose = decimal.Round(usage.Dose(person.Id), Math.Max(dosePlaces, Doses.Places(person.MaxDose ?? 0)));
        if (person.MaxDose is { } limit)
        {
            return $"{person.Label()} {work}, dose {Phrases.Number(dose)} of {settings.DoseText(limit)}";
        }

        return dose > 0 ? $"{person.Label()} {work}, dose {settings.DoseText(dose)}" : $"{person.Label()} {work}";
    }
}
