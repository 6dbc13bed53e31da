namespace Fermata.Board.Charts;

/// <summary>When people may work overtime, and which work lies in it.</summary>
internal sealed class OvertimeHours(Problem problem)
{
    private readonly Dictionary<string, List<PeriodSpan>> byPerson = problem.Technicians
        .Where(person => person is { Overtime.Count: > 0, Available: not null })
        .ToDictionary(person => person.Id, Beyond);

    public List<PeriodSpan> Of(string person) => byPerson.GetValueOrDefault(person, []);

    /// <summary>The parts of a span that are overtime for anyone in a crew.</summary>
    public List<PeriodSpan> In(int start, int end, IEnumerable<Technician> crew) =>
        byPerson.Count == 0 ? [] : Spans.Merge(crew.SelectMany(member => Of(member.Id).Within(new PeriodSpan(start, end))));

    /// <summary>What a row marks: for a person all their overtime hours, and for an activity those in which it is worked on.</summary>
    public IEnumerable<PeriodSpan> On(Track track) => track switch
    {
        { Activity: { } work } => work.Segments.SelectMany(stint => In(stint.Start, stint.End, stint.Crew)),
        { Technician: { } person } => Of(person.Id),
        _ => [],
    };

    private static List<PeriodSpan> Beyond(Technician person)
    {
        var free = Spans.Outside(Spans.Merge(person.Available ?? []));
        return [.. Spans.Merge(person.Overtime).SelectMany(span => free.Within(span))];
    }
}
