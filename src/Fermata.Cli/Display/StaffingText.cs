using Fermata.Formats.Documents;

namespace Fermata.Cli.Display;

/// <summary>Puts the people that a time needs, or the curve of further people, into rows.</summary>
internal static class StaffingText
{
    public static IEnumerable<Row> Rows(ProblemFile file, string path, StaffingAnswer answer, int? priority)
    {
        var labels = file.Problem.Settings.Labels;
        var work = priority is { } least ? $"all required work, and the backlog down to priority {least}," : "all required work";
        List<Row> rows =
        [
            .. Heading(file, path),
            new("Question", $"Who must be added for {work} to end by {labels.Moment(answer.By)}?"),
            new("Answer", Verdict(answer)),
            new("Status", $"{Keywords.Of(answer.Status)}: {Proof(answer)}"),
            .. Row.List("Add", answer.Added.GroupBy(person => person.Like).Select(Kind)),
        ];
        if (answer is { Cost: { } cost, Added.Count: > 0 })
        {
            rows.Add(new("Their cost", $"{ScoreRows.Money(cost)}, for all their ordinary hours until then"));
        }

        if (answer.Result is { Schedule: { } schedule } result)
        {
            var leftOut = schedule.LeftOut.Count > 0 ? $", with {Phrases.Count(schedule.LeftOut.Count, "optional job")} left out" : "";
            var total = result.Cost is { } all ? $", and costs {ScoreRows.Money(all)} in all" : "";
            rows.Add(new("Schedule", $"ends at {labels.Moment(schedule.Makespan)}{leftOut}{total}"));
        }

        // The message names the first few jobs, and a list of hundreds would bury it.
        var details = answer.Cause is { } cause ? Summary.Conflict(file.Problem, cause) : [];
        return rows.Concat(details.Where(row => row.Label is not ("Minimal" or "Activities")));
    }

    public static IEnumerable<Row> Rows(ProblemFile file, string path, StaffingCurve curve)
    {
        var problem = file.Problem;
        var spare = problem.Technicians.IntersectBy(curve.Spare, person => person.Id).ToList();
        var spareWords = spare.Count == 0
            ? "Nobody was found who could be spared without a later end."
            : $"The present end can be kept without {Trades.Count(spare)}: {Summary.Some(spare.Select(person => person.Label()))}.";
        return
        [
            .. Heading(file, path),
            .. Table(problem, curve.Points),
            .. Row.List("No partner", curve.Unpartnered.Select(team => team.Message)),
            .. curve.Points[0].End is null ? [] : new[] { new Row("Spare", spareWords) },
            .. curve.Points[0].Result.Conflict is { } conflict ? [new Row("As it is", conflict.Message)] : Array.Empty<Row>(),
        ];
    }

    private static Row[] Heading(ProblemFile file, string path) =>
        [new("Problem", file.Problem.Settings.Name ?? path), new("Size", Summary.Contents(file.Problem))];

    private static string People(int count) => Phrases.Count(count, "more person", "more people");

    private static string Verdict(StaffingAnswer answer) => answer switch
    {
        { Status: SolveStatus.Infeasible } => "No number of people would do.",
        { Result: null } => "None was found within the limit; try a longer --time-limit.",
        { Added.Count: 0 } => "Nobody: the present staff can do it.",
        _ => $"{People(answer.Added.Count)}: {AddedPerson.Words(answer.Added)}.",
    };

    private static string Proof(StaffingAnswer answer) => answer switch
    {
        { Status: SolveStatus.Infeasible } => "it is proven that something other than the head count stands in the way",
        { Status: SolveStatus.Optimal, Added.Count: 0 } => "a schedule shows it",
        { Status: SolveStatus.Optimal, Cost: null } => "it is proven that fewer would not do",
        { Status: SolveStatus.Optimal } => "it is proven that no cheaper people would do",
        { CostBound: > 0 and { } least } => $"whoever is added, it is proven to cost at least {ScoreRows.Bound(least)}",
        { LowerBound: > 0 } => $"it is proven to take at least {People(answer.LowerBound)}, and a longer --time-limit may close the gap",
        _ => "it is not proven that the present staff cannot do it",
    };

    private static string Kind(IGrouping<string, AddedPerson> alike) =>
        $"{AddedPerson.Words(alike)} like {alike.First().Original.Label()}, "
            + $"as {Phrases.List(alike.Select(person => Phrases.Quote(person.NewId)))}";

    private static IEnumerable<Row> Table(Problem problem, IReadOnlyList<StaffingPoint> points)
    {
        var labels = problem.Settings.Labels;
        string Sooner(StaffingPoint point) => points[0].End - point.End is { } gain and not 0 ? labels.SignedLength(gain) : "";
        List<(string Title, Func<StaffingPoint, string> Cell)> all =
        [
            ("End", point => point.End is { } end ? labels.Moment(end) : "no schedule"),
            ("Sooner by", Sooner),
            ("Left out", point => problem.HasPenalty && point.Result.Schedule is { } found ? Phrases.Number(found.LeftOut.Count) : ""),
            ("Penalty", point => point.Result.Penalty is { } penalty ? Phrases.Number(penalty) : ""),
            ("Cost", point => point.Result.Cost is { } cost ? ScoreRows.Money(cost) : ""),
            ("Who is added", Who),
        ];
        var columns = all.Where(column => points.Any(point => column.Cell(point).Length > 0))
            .Select(column => points.Select(column.Cell).Prepend(column.Title).ToList()).ToList();
        string Line(int row) => string.Join("   ", columns.Select(cells => cells[row].PadRight(cells.Max(cell => cell.Length)))).TrimEnd();
        return
        [
            new("", ""),
            new("More people", Line(0)),
            .. points.Select((point, at) => new Row(Phrases.Number(point.People), Line(at + 1))),
            new("", ""),
        ];
    }

    private static string Who(StaffingPoint point) => point switch
    {
        { End: null } or { People: 0 } => "",
        _ when point.Added.Count < point.People => "no further gain was found",
        _ => AddedPerson.Words(point.Added),
    };
}
