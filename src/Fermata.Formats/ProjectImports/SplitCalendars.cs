using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>Gives a split task a calendar that is closed in its pauses. Without resources nothing else would make it pause where the file has it.</summary>
internal sealed class SplitCalendars(ImportNotes notes, CalendarBudget budget)
{
    // The other half is left for the file's own calendars and their combinations.
    private const int Most = Limits.Calendars / 2;

    private readonly HashSet<ImportedTask> served = [];

    /// <summary>Null if the task has no pauses that its usual calendar lacks, or the file does not say exactly when they are.</summary>
    /// <param name="usual">When all that are assigned throughout can work.</param>
    /// <param name="calendarOf">When one assignment can.</param>
    public WorkTime? Of(ImportedTask task, int now, WorkTime usual, Func<ProjectAssignment, WorkTime> calendarOf)
    {
        var source = task.Source;
        var isStated = source.Rules is not null || source.Runs is not null || task.AssignmentsToCome.Any(assignment => assignment.Runs is not null);
        if (!isStated || task.Remaining == 0 || served.Count == Most
            || (task.IsUnderWay ? now : source.Start) is not { } from || source.Finish is not { } finish || usual.Between(from, finish) == task.Remaining)
        {
            return null;
        }

        IEnumerable<PeriodSpan> Worked(WorkTime calendar, IReadOnlyList<PeriodSpan> spans)
        {
            budget.Spend(((finish - from) / ProjectTime.Day) + 1, source.Line);
            return spans.SelectMany(span => calendar.Within(new(Math.Max(from, span.Start), Math.Min(finish, span.End))));
        }

        var resume = source.Resume ?? from;
        var runs = DayHours.Merge(task.AssignmentsToCome.Any()
            ? task.AssignmentsToCome.SelectMany(assignment => Worked(calendarOf(assignment), assignment.Runs ?? [new(Math.Max(resume, assignment.Start ?? from), assignment.Finish ?? finish)]))
            : Worked(usual, source.Runs ?? [new(resume, finish)]));
        var open = source.CalendarRule == CalendarRule.Resources ? usual : source.Calendar;
        if (runs.Sum(run => run.End - run.Start) != task.Remaining || runs.Sum(run => open.Between(run.Start, run.End)) != task.Remaining)
        {
            return null;
        }

        served.Add(task);
        budget.Spend(open.Exceptions.Count, source.Line);
        notes.Add("tasks with splits or hand-overs, which go on at the file's times in a calendar of their own", source.Label);
        var pauses = runs.Select(run => run.End).Prepend(from).Zip(runs.Select(run => run.Start).Append(finish), (start, end) => new PeriodSpan(start, end));
        return open.Without(pauses, NameFor(task));
    }

    /// <summary>A task's calendar, closed in one more span. Null if there are too many such calendars already.</summary>
    public WorkTime? WithPause(ImportedTask task, PeriodSpan pause)
    {
        if (served.Count == Most && !served.Contains(task))
        {
            notes.Add($"pauses of begun tasks beyond the first {Phrases.Number(Most)}, left out", task.Source.Label);
            return null;
        }

        served.Add(task);
        budget.Spend(task.Calendar.Exceptions.Count + ((pause.End - pause.Start) / ProjectTime.Day), task.Source.Line);
        return task.Calendar.Without([pause], NameFor(task));
    }

    private static string NameFor(ImportedTask task) => $"Hours of {task.Id}";
}
