namespace Fermata.Formats.Results;

/// <summary>One person's work on one segment, and the trades that they stand for in its crew.</summary>
internal sealed record TradeStint(PeriodSpan Span, List<string> Trades)
{
    /// <summary>
    /// By each person's id, their stints, earliest first. A schedule does not say who fills which need, so each need goes to those of the
    /// crew who have the skill and fill no other yet, the least versatile first. One person fills several only if nobody else is left.
    /// </summary>
    public static ILookup<string, TradeStint> Of(Standing standing)
    {
        var skills = standing.Problem.Technicians.ToDictionary(person => person.Id, person => person.AllSkills.ToHashSet());
        var all = new List<(string Person, TradeStint Stint)>();
        foreach (var (activity, work) in standing.In)
        {
            foreach (var segment in work.Segments.Where(segment => segment.End > segment.Start))
            {
                var crew = segment.Technicians.Distinct().Where(skills.ContainsKey)
                    .Select(id => (Person: id, Stint: new TradeStint(new(segment.Start, segment.End), []))).ToList();
                foreach (var (skill, count) in activity.Skills.OrderBy(need => crew.Count(seat => skills[seat.Person].Contains(need.Key))))
                {
                    var able = crew.Where(seat => skills[seat.Person].Contains(skill));
                    var chosen = able.OrderBy(seat => (seat.Stint.Trades.Count, skills[seat.Person].Count)).Take(count).ToList();
                    chosen.ForEach(seat => seat.Stint.Trades.Add(skill));
                }

                all.AddRange(crew);
            }
        }

        return all.OrderBy(seat => seat.Stint.Span.Start).ToLookup(seat => seat.Person, seat => seat.Stint);
    }
}
