using Fermata.Board.Plans;

namespace Fermata.Board.Importing;

/// <summary>Brings the doses of an import into the unit of the plan that it is merged into.</summary>
internal static class IncomingDoses
{
    /// <summary>The imported plan in the unit that the merged one will have. What had to be taken on trust is added to the notes.</summary>
    /// <exception cref="RefusedException">The two units measure different things.</exception>
    public static ProblemDocument InUnitOf(ProblemDocument ours, ProblemDocument theirs, List<string> notes)
    {
        var (to, from) = (DoseUnit.Of(ours.DoseUnit), DoseUnit.Of(theirs.DoseUnit));
        if (to is null)
        {
            if (from is not null && HasDoses(ours))
            {
                notes.Add($"The plan's doses have no unit, and are taken to be in {from}, as the imported ones are. "
                    + "If they are in another, cancel and first set Dose unit in Settings.");
            }

            return theirs;
        }

        if (theirs.DoseUnit is null && HasDoses(theirs))
        {
            notes.Add($"The imported doses have no unit, and are taken to be in {to}, as the plan's are.");
        }

        if (from is null || !HasDoses(theirs))
        {
            return theirs with { DoseUnit = from is null ? theirs.DoseUnit ?? to.Symbol : to.Symbol };
        }

        return from.ConvertsTo(to)
            ? Converted(theirs, from, to)
            : throw new RefusedException($"The imported doses are in {from} and the plan's in {to}. "
                + "These measure different things, so one cannot be converted into the other.");
    }

    private static bool HasDoses(ProblemDocument document) =>
        document.People().Exists(person => person.MaxDose > 0 || person.Limits.Any(limit => limit.Dose > 0))
        || document.Activities.Any(activity => activity.Dose > 0 || activity.Modes.Any(mode => mode.Dose > 0));

    private static ProblemDocument Converted(ProblemDocument document, DoseUnit from, DoseUnit to)
    {
        decimal? Convert(decimal? dose) => dose is { } amount ? from.Convert(amount, to) : null;
        TechnicianEntry Person(TechnicianEntry person) => person with
        {
            MaxDose = Convert(person.MaxDose),
            Limits = [.. person.Limits.Select(limit => limit with { Dose = Convert(limit.Dose), UsedDose = from.Convert(limit.UsedDose, to) })],
            Members = [.. person.Members.Select(Person)],
        };
        return document with
        {
            DoseUnit = to.Symbol,
            Technicians = [.. document.Technicians.Select(Person)],
            Activities = [.. document.Activities.Select(activity => activity with
            {
                Dose = from.Convert(activity.Dose, to),
                Modes = [.. activity.Modes.Select(mode => mode with { Dose = Convert(mode.Dose) })],
            })],
        };
    }
}
