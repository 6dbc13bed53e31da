using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>What an export cannot say and a plan cannot do without. Each is a guess, and so gets a warning.</summary>
internal sealed class Assumptions(Place place, DiagnosticBag diagnostics)
{
    private const int DaysInWeek = 7;

    /// <summary>A file without an Equipment table names assets in its Equipment column.</summary>
    public ProblemDocument WithAssets(ProblemDocument document)
    {
        var declared = Assets.Declare(document, _ => true);
        if (declared.Equipment is [var first, ..])
        {
            var names = Phrases.List(declared.Equipment.Select(piece => Phrases.Quote(piece.Id)));
            var line = ProfileLine.Column(TableLayout.Activities, "Equipment", "Asset");
            diagnostics.Warn(first.Origin, "equipment", $"There is no Equipment table, so each of these takes one job at a time: {names}. "
                + $"List one there to give it a capacity or hours.{ProfileLine.Advice([line])}");
        }

        return declared;
    }

    /// <summary>As few people as can do each job, so that an export alone shows its work.</summary>
    public ProblemDocument WithPeople(ProblemDocument document)
    {
        var trades = document.Activities.SelectMany(entry => entry.Skills).GroupBy(need => need.Key, need => need.Value)
            .SelectMany(trade => People(trade.Key, trade.Max(), [trade.Key])).Take(Limits.Technicians).ToList();
        var largestCrew = document.Activities.Select(entry => entry.MinTechnicians).Append(0).Max();
        var shift = document.Shifts is [var only] ? only.Id : null;
        var people = trades.Concat(People("person", largestCrew - trades.Count, [])).Select(person => person with { Shift = shift }).ToList();
        if (document.Technicians.Count > 0 || people.Count == 0)
        {
            return document;
        }

        var duty = shift is null ? "around the clock" : $"on the shift {Phrases.Quote(shift)}";
        diagnostics.Warn(place, $"There are no technicians, so as few as can do each job are assumed, {duty}: "
            + $"{Phrases.List(people.Select(person => person.Id))}. --with takes the real ones from another file.");
        var source = document.SourceTable is { } table ? table with { StandIns = people.ConvertAll(person => person.Id) } : null;
        return document with { Technicians = people, SourceTable = source };
    }

    public ProblemDocument WithHorizon(ProblemDocument document)
    {
        if (document is not { Horizon: null, Time.Start: { Form: not TimeForm.Period } start }
            || !document.Activities.Any(entry => entry.Optional))
        {
            return document;
        }

        var horizon = TimeValue.Of(start.Local.Date.AddDays(DaysInWeek - 1), TimeForm.Date);
        var line = ProfileLine.About(LineKind.Setting, TableLayout.Settings, "Horizon", $"{horizon}");
        diagnostics.Warn(
            place, $"Work may be left out but there is no Horizon, so the plan is taken to be one week long.{ProfileLine.Advice([line])}");
        return document with { Horizon = horizon };
    }

    private IEnumerable<TechnicianEntry> People(string stem, int count, string[] skills) =>
        Enumerable.Range(1, Math.Clamp(count, 0, Limits.Technicians))
            .Select(number => new TechnicianEntry($"{stem}-{Names.Number(number)}")
            {
                Skills = skills,
                Origin = new Origin(new NumberedLines(place.Source), 0),
            });
}
