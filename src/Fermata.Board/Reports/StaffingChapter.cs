using Fermata.Board.Plots;

namespace Fermata.Board.Reports;

/// <summary>What a report says of further people, and of those who could be spared.</summary>
internal sealed class StaffingChapter
{
    public const string Heading = "How many people it takes";

    private StaffingChapter(Timetable timetable, StaffingAnswer? answer, StaffingCurve? curve)
    {
        if (answer is { Result.Schedule: not null })
        {
            Sentences.AddRange(Words(answer, timetable.Moment(answer.By)));
        }

        if (curve is not { Points: [var present, ..] })
        {
            return;
        }

        Plot = StaffingPlot.Of(present.Problem, StaffingStep.Of(curve));
        Sentences.AddRange(curve.Unpartnered.Select(people => people.Message));
        var spare = present.Problem.Technicians.Where(person => curve.Spare.Contains(person.Id)).ToList();
        if (spare.Count > 0)
        {
            var names = Phrases.List(spare.Select(Names.Name), int.MaxValue);
            Sentences.Add($"The plan would do as well as now without {Trades.Count(spare)}: {names}.");
        }

        Sentences.Add("Each further person has the skills, hours and rates of someone in the plan. Each point is the best schedule found.");
        var added = timetable.Problem.Technicians.ExceptBy(present.Problem.Technicians.Select(person => person.Id), person => person.Id);
        Sentences.Add($"The schedule in this report adds {Trades.Count(added)}.");
    }

    public Plot? Plot { get; }

    public List<string> Sentences { get; } = [];

    /// <summary>Null if there is nothing to say.</summary>
    public static StaffingChapter? Of(Timetable timetable, ReportFindings findings) =>
        new StaffingChapter(timetable, findings.Answer, findings.Curve) is { Sentences.Count: > 0 } chapter ? chapter : null;

    private static IEnumerable<string> Words(StaffingAnswer answer, string by)
    {
        if (answer.Added.Count == 0)
        {
            yield return $"The present staff can end the required work by {by}.";
            yield break;
        }

        yield return $"To end the required work by {by}, add {AddedPerson.Words(answer.Added)}.";
        if (answer.Cost is { } cost)
        {
            yield return $"Their duty until then costs {ScoreRows.Money(cost)}.";
        }

        yield return answer switch
        {
            { Status: SolveStatus.Optimal, Cost: null } => "It is proven that no fewer would do.",
            { Status: SolveStatus.Optimal } => "It is proven that no cheaper choice would do.",
            { CostBound: > 0 and { } least } => $"A cheaper choice may exist, but none under {ScoreRows.Bound(least)}.",
            { Cost: not null } => "A cheaper choice may exist.",
            { LowerBound: > 0 } => $"Fewer may do, but it takes at least {Phrases.Count(answer.LowerBound, "more person", "more people")}.",
            _ => "Fewer may do.",
        };
        var ids = Phrases.List(answer.Added.Select(person => person.NewId), int.MaxValue);
        yield return $"The schedule in this report includes them, as {ids}.";
    }
}
