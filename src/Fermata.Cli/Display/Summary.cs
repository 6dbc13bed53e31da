using Fermata.Formats;

namespace Fermata.Cli;

/// <summary>Puts a problem and a solver's result into a few lines.</summary>
internal static class Summary
{
    public static string Contents(Problem problem) => string.Join(
        ", ",
        Words.Count(problem.Activities.Count, "activity", "activities"),
        Words.Count(problem.Technicians.Count, "technician"),
        Words.Count(problem.Equipment.Count, "piece of equipment", "pieces of equipment"));

    public static string Makespan(ProblemFile file, int makespan) =>
        file.Clock is { } clock ? $"{clock.Length(makespan)}, from {clock.Moment(0)} to {clock.Moment(makespan)}" : Words.Count(makespan, "period");

    public static IEnumerable<string> Lines(ProblemFile file, string path, SolveResult result, TimeSpan elapsed)
    {
        var labels = file.Problem.Settings.Labels;
        yield return $"Problem      {file.Problem.Settings.Name ?? path}";
        yield return $"Size         {Contents(file.Problem)}";
        yield return "Status       " + Keywords.Of(result.Status) + result.Status switch
        {
            SolveStatus.Optimal => ": no shorter schedule exists",
            SolveStatus.Feasible => ": every rule is kept, but a shorter schedule may exist",
            SolveStatus.Infeasible => ": no schedule can keep every rule",
            _ => ": no schedule was found, but one may exist; try a longer --time-limit",
        };
        if (result.Schedule is { } schedule)
        {
            yield return $"Makespan     {Makespan(file, schedule.Makespan)}";
            var gap = schedule.Makespan - result.LowerBound;
            var saving = gap > 0 ? $", so at most {labels.Length(gap)} ({100.0 * gap / schedule.Makespan:0.#}%) can be saved" : "";
            yield return $"Lower bound  {labels.Length(result.LowerBound)}{saving}";
            var joints = schedule.Activities.Sum(activity => activity.Segments.Count - 1);
            var pauses = schedule.Activities.Sum(activity => activity.Segments.Skip(1).Where((next, index) => next.Start > activity.Segments[index].End).Count());
            yield return $"Splits       {Words.Count(pauses, "pause")}, {Words.Count(joints - pauses, "hand-over")}";
        }

        if (result.Conflict is { } conflict)
        {
            yield return $"Cause        {conflict.Message}";
            if (conflict.Activities.Count > 0)
            {
                var named = conflict.Activities.ToHashSet();
                var shown = file.Problem.Activities.Where(activity => named.Contains(activity.Id)).Take(20).Select(activity => activity.Label());
                yield return $"Activities   {string.Join(", ", shown)}{(named.Count > 20 ? $" and {named.Count - 20:N0} more" : "")}";
            }
        }

        yield return $"Time         {elapsed.TotalSeconds:0.0} s";
    }
}
