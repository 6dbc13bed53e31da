using Fermata.Board.Plans;
using Fermata.Schedules;

namespace Fermata.Board.Foresight;

/// <summary>The minutes of ordinary duty of a site's people, less absences and closures. Overtime is not counted on.</summary>
internal sealed class Capacity
{
    private readonly int periodMinutes;
    private readonly List<OpenSpans> everyone;
    private readonly ILookup<string, (OpenSpans Duty, List<PeriodSpan> Qualified)> byTrade;

    public Capacity(ProblemDocument site, int end)
    {
        // Without the work this is quick, and no job's dates can be refused.
        periodMinutes = site.Time?.PeriodMinutes ?? 1;
        var staff = site with { Activities = [], Equipment = [], Travel = [], Apart = [], Now = null, Horizon = (end / periodMinutes) + 1 };
        var people = ProblemFile.From(staff).Problem.Technicians;
        everyone = [.. people.Select(person => new OpenSpans(person.Available?.Select(InMinutes)))];
        byTrade = (
            from each in people.Zip(everyone, (person, duty) => (Person: person, Duty: duty))
            from skill in each.Person.AllSkills.Distinct()
            select (skill, Holder: (each.Duty, each.Person.TimesWith(skill).ConvertAll(InMinutes))))
            .ToLookup(each => each.skill, each => each.Holder);
    }

    /// <summary>Of all who have a skill at any level, for as long as they have it.</summary>
    public long Of(string trade, PeriodSpan time) =>
        byTrade[trade].Sum(holder => holder.Qualified.Clip(time).Sum(span => holder.Duty.Between(span.Start, span.End)));

    public long OfEveryone(PeriodSpan time) => everyone.Sum(duty => duty.Between(time.Start, time.End));

    /// <summary>The first minute of a span in which anyone is on duty, or its start if nobody ever is.</summary>
    public int FirstOnDuty(PeriodSpan time) =>
        everyone.Select(duty => duty.NextOpen(time.Start)).Where(minute => minute < time.End).DefaultIfEmpty(time.Start).Min();

    private PeriodSpan InMinutes(PeriodSpan span) => new(span.Start * periodMinutes, span.End * periodMinutes);
}
