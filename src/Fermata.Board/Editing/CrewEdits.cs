using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>Puts someone on a job, whether by a drag or from the bar's panel.</summary>
/// <param name="view">The schedule that the planner saw, which may be a proposal.</param>
internal sealed class CrewEdits(Snapshot plan, ScheduleView view)
{
    /// <summary>Pins someone to a job. Optional work becomes required, or the repair could answer by leaving it out.</summary>
    /// <param name="leaving">The one whose place they take, if any.</param>
    /// <param name="earlier">An edit to which this one adds.</param>
    public Edit Hand(string id, string joining, string? leaving = null, Edit? earlier = null)
    {
        var document = earlier?.Document ?? plan.Document;
        var job = document.FindActivity(id)
            ?? throw new RefusedException($"The plan has no activity {Phrases.Quote(id)}.");
        var work = view.Work.GetValueOrDefault(id);
        bool IsOnIt(string? person) => job.PinnedTechnicians.Contains(person) || work?.Crew.Any(member => member.Id == person) == true;

        leaving = IsOnIt(leaving) ? leaving : null;
        var staying = Staying(work, leaving, Person(joining));
        var name = Phrases.Quote(Names.Name(id, job.Name));
        var description = IsOnIt(joining) ? $"Pin {Name(joining)} to {name}" : $"Put {Name(joining)} on {name}";
        description += leaving is null ? "" : $" instead of {Name(leaving)}";
        description += staying.Count == 0 ? "" : $", keeping {Phrases.List(staying.Select(Name))}";
        description += job.Optional ? ", so that it must be done" : "";

        var pins = job.PinnedTechnicians.Where(person => person != leaving).Union([joining, .. staying]);
        return new(
            earlier is null ? description : $"{earlier.Description}; {description}",
            document.ChangeActivity(id, entry => entry with { Optional = false, PinnedTechnicians = [.. pins] }));
    }

    // The repair lets go whomever the crew no longer needs. If that could be someone else, the rest of the crew is pinned too.
    private List<string> Staying(PlannedActivity? work, string? leaving, Technician newcomer)
    {
        if (work is null || work.Crew.All(member => member.Id != leaving))
        {
            return [];
        }

        var others = work.Crew.Where(member => member.Id != leaving && plan.Problem.Technicians.Any(person => person.Id == member.Id)).ToList();
        var offered = work.Activity.Skills.Keys.Where(skill => newcomer.CouldCover(work.Activity, skill, plan.Now)).ToList();
        var couldDisplace = others.Exists(member =>
            member.AllSkills.Any(offered.Contains) || RowChoices.CanReplace(plan.Problem, work, member, newcomer));

        // A pin holds for the whole job, so it would lengthen the part of someone who only takes a turn.
        var toPin = others.Where(member => couldDisplace && work.Segments.All(segment => segment.Crew.Contains(member)));
        return [.. toPin.Select(member => member.Id)];
    }

    private Technician Person(string id) =>
        plan.Problem.Technicians.FirstOrDefault(person => person.Id == id)
        ?? throw new RefusedException($"The plan has no technician {Phrases.Quote(id)}.");

    private string Name(string id) => Phrases.Quote(Names.Name(id, plan.Problem.Technicians.FirstOrDefault(person => person.Id == id)?.Name));
}
