using Fermata.Conflicts;
using Fermata.Schedules;

namespace Fermata.Explaining;

/// <summary>How much a schedule takes of each skill and piece of equipment, from now until its end.</summary>
internal sealed class Utilisation
{
    private readonly Problem problem;
    private readonly Schedule schedule;
    private readonly List<(Activity Activity, ScheduledActivity Work)> placed;
    private readonly Dictionary<string, long> duty;
    private readonly Dictionary<string, long> busy;

    public Utilisation(Problem problem, Schedule schedule)
    {
        (this.problem, this.schedule) = (problem.InModesOf(schedule), schedule);
        var work = Change.ById(schedule);
        placed = [.. this.problem.Activities.Where(activity => activity.Duration > 0).Select(activity => (activity, work[activity.Id]))];
        duty = problem.Technicians.ToDictionary(person => person.Id, person => Covered(person.Duty ?? [new(0, schedule.Makespan)]));
        busy = placed.SelectMany(entry => entry.Work.Segments).SelectMany(segment => segment.Technicians.Select(id => (Id: id, Periods: Length(segment.Start, segment.End))))
            .AggregateBy(piece => piece.Id, 0L, (sum, piece) => sum + piece.Periods).ToDictionary();
    }

    public double Staff => Share(problem.Technicians.Sum(person => busy.GetValueOrDefault(person.Id)), duty.Values.Sum());

    /// <summary>The work that needs each skill, over its holders' hours on duty in which they are qualified.</summary>
    public List<Load> Skills() => Ranked(placed
        .SelectMany(entry => entry.Activity.Skills.Select(need => (need.Key, Periods: need.Value * Worked(entry.Work))))
        .AggregateBy(need => need.Key, 0L, (sum, need) => sum + need.Periods)
        .Select(need => new Load(need.Key, Share(need.Value, problem.Technicians.Sum(person => DutyWith(person, need.Key))))));

    /// <summary>What is used, held or kept, over capacity. Periods outside a piece's shift do not count, nor do those in which nothing at all is worked on, such as nights.</summary>
    public List<Load> Equipment()
    {
        var active = new OpenSpans(placed.SelectMany(entry => entry.Work.Segments).Select(segment => new PeriodSpan(Math.Max(segment.Start, schedule.Now), segment.End)));
        var taken = Occupancy.Of(problem, Change.ById(schedule));
        return Ranked(problem.Equipment.Select(machine =>
        {
            var counted = machine.Available is { } shift ? new OpenSpans(shift.SelectMany(span => Within(active, span))) : active;
            return new Load(machine.Id, Share(
                taken[machine.Id].Sum(span => span.Units * counted.Between(span.Start, span.End)),
                (machine.Capacity * counted.Between(0, schedule.Makespan)) - machine.Outages.Sum(outage => Math.Max(0, machine.Capacity - outage.Capacity) * counted.Between(outage.From, outage.To))));
        }));
    }

    public long IdleTime(Technician person) => duty[person.Id] - busy.GetValueOrDefault(person.Id);

    private static IEnumerable<PeriodSpan> Within(OpenSpans open, PeriodSpan window)
    {
        for (var start = open.NextOpen(window.Start); start < window.End; start = open.NextOpen(open.NextClosed(start)))
        {
            yield return new(start, Math.Min(window.End, open.NextClosed(start)));
        }
    }

    private static double Share(long taken, long there) => taken == 0 ? 0 : Math.Min(1, taken / (double)Math.Max(1, there));

    private static List<Load> Ranked(IEnumerable<Load> loads) => [.. loads.Where(load => load.Share > 0).OrderByDescending(load => load.Share)];

    private long DutyWith(Technician person, string skill)
    {
        if (!person.AllSkills.Contains(skill))
        {
            return 0;
        }

        var qualified = new Qualified(person, skill, 1).When;
        return Covered((person.Duty ?? [new(0, schedule.Makespan)]).SelectMany(span => Within(qualified, span)));
    }

    private long Length(int start, int end) => Math.Max(0, Math.Min(end, schedule.Makespan) - Math.Max(start, schedule.Now));

    private long Worked(ScheduledActivity work) => work.Segments.Sum(segment => Length(segment.Start, segment.End));

    private long Covered(IEnumerable<PeriodSpan> spans)
    {
        var (periods, reached) = (0L, 0);
        foreach (var span in spans.OrderBy(span => span.Start))
        {
            (periods, reached) = (periods + Length(Math.Max(span.Start, reached), span.End), Math.Max(reached, span.End));
        }

        return periods;
    }
}
