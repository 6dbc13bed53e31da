using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>The people or the equipment to which work on the chart can be handed.</summary>
internal sealed class RowChoices(ScheduleView view, ChartRows rows)
{
    private Problem Problem => view.Timetable.Problem;

    /// <summary>The ids of the rows that can take an activity from a row, or from the backlog if that is null.</summary>
    public List<string> Targets(string id, string? row)
    {
        var (stated, work) = (view.Stated[id], view.Work.GetValueOrDefault(id));
        return rows switch
        {
            ChartRows.Technician => [.. Problem.Technicians.Where(person => CanJoin(stated, work, row, person)).Select(person => person.Id)],
            ChartRows.Equipment when row is not null && work is not null => ModeChoices.InsteadOf(row, stated, work.Activity),
            _ => [],
        };
    }

    /// <summary>Whether someone has those skills that the rest of the crew would be short of.</summary>
    public static bool CanReplace(Problem problem, PlannedActivity work, Technician leaving, Technician joining) =>
        work.Segments.Where(segment => segment.Crew.Contains(leaving)).All(segment => work.Activity.Skills.All(need =>
        {
            bool Counts(Technician member) => member.Covers(work.Activity, need.Key, segment.Start, segment.End);
            var isSpare = problem.Settings.SkillUse == SkillUse.Shared && segment.Crew.Count(Counts) > need.Value;

            // Someone whose ticket has run out stands for that skill, unless the others cover it.
            var isNeeded = Counts(leaving) || (leaving.AllSkills.Contains(need.Key) && segment.Crew.Count(Counts) < need.Value);
            return joining.CouldCover(work.Activity, need.Key, problem.Now) || !isNeeded || isSpare;
        }));

    private bool IsOfUse(Activity activity, Technician person) =>
        activity.Skills.Any(need => need.Value > 0 && person.CouldCover(activity, need.Key, Problem.Now))
        || activity.MinTechnicians > activity.Skills.Values.Sum();

    private bool CanJoin(Activity stated, PlannedActivity? work, string? row, Technician person) =>
        work?.Crew.FirstOrDefault(member => member.Id == row) is { } leaving ? !work.Crew.Contains(person) && CanReplace(Problem, work, leaving, person) : stated.Ways().Any(way => IsOfUse(way, person));
}
