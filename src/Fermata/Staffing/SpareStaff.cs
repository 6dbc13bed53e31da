using Fermata.Replanning;
using Fermata.Schedules;

namespace Fermata.Staffing;

/// <summary>Finds people who could all be spared from now on, without a later end or a greater penalty.</summary>
internal static class SpareStaff
{
    private const double MostSecondsEach = 0.5;
    private const int MostSearches = 12;

    /// <returns>Their ids, and a schedule that gives them no more work.</returns>
    public static (IReadOnlyList<string>? Ids, Schedule? Schedule) Find(
        Problem problem, Schedule schedule, StaffingCall call, Budget budget)
    {
        var history = new History(problem.AsScheduled(schedule), schedule, call.Now);
        if (history.Conflict is not null || schedule.Makespan <= call.Now)
        {
            return ([], schedule);
        }

        var work = StaffingCall.Until(history.Rest, schedule.Makespan);
        var (best, searches) = (schedule, 0);
        var load = LoadOf(best, call.Now);
        var span = new PeriodSpan(call.Now, schedule.Makespan);
        var duty = work.Technicians.ToDictionary(person => person.Id, person => new OpenSpans(person.Duty).Between(span.Start, span.End));
        var spare = work.Technicians.Select(person => person.Id).Where(id => !load.ContainsKey(id)).ToHashSet();
        var teams = work.Technicians.GroupBy(person => (person.TradeAndShift(), duty[person.Id]), person => person.Id)
            .OrderBy(team => (double)team.Sum(load.GetValueOrDefault) / Math.Max(1, team.Sum(id => duty[id]))).ToList();

        // Sketches are quick, so they go through every team before the solver has a try.
        teams.ForEach(team => Thin(team, without => Sketch.Of(without, call.Options.Seed, budget, best).Schedule));
        teams.ForEach(team => Thin(team, Search));

        var whole = new Schedule(best.Activities) { Now = best.Now, LeftOut = schedule.LeftOut };
        var onDuty = problem.Technicians.Select(person => person.Id).Where(id => spare.Contains(id) && duty[id] > 0);
        return ([.. onDuty], call.Checked(problem, whole).Schedule);

        Schedule? Search(Problem without)
        {
            var time = call.Options.Iterations is null ? budget.AtMost(MostSecondsEach) : budget;
            var found = searches < MostSearches ? StaffTrial.Decide(without, call.Options, time) : default;
            searches += found is (null, false) ? 1 : 0;
            return found.Schedule;
        }

        void Thin(IEnumerable<string> team, Func<Problem, Schedule?> solve)
        {
            while (!budget.Spent && team.Where(id => !spare.Contains(id)).Reverse().MinBy(load.GetValueOrDefault) is { } idlest)
            {
                bool IsAway(Technician person) => person.Id == idlest || spare.Contains(person.Id);
                var staff = work.Technicians.Select(person => IsAway(person) ? person with { Available = [], Overtime = [] } : person);
                if (solve(new Problem(work.Activities, staff, work.Equipment, work.Settings)) is not { } rest)
                {
                    return;
                }

                best = history.FollowedBy(rest);
                load = LoadOf(best, call.Now);
                spare.UnionWith(duty.Keys.Where(id => !load.ContainsKey(id)));
                if (!spare.Contains(idlest))
                {
                    return;
                }
            }
        }
    }

    private static Dictionary<string, long> LoadOf(Schedule schedule, int now) => schedule.Activities
        .SelectMany(entry => entry.Segments).Where(segment => segment.End > now)
        .SelectMany(segment => segment.Technicians, (segment, id) => (Id: id, Periods: (long)segment.End - Math.Max(now, segment.Start)))
        .AggregateBy(stint => stint.Id, 0L, (sum, stint) => sum + stint.Periods).ToDictionary();
}
