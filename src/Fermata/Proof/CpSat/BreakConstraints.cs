namespace Fermata.Proof.CpSat;

/// <summary>One job that pauses for breaks, in a model: it takes one crew and one of the shapes of that crew's pattern.</summary>
internal sealed class BreakConstraints
{
    private readonly CpSatModel model;
    private readonly Booking? hint;

    /// <param name="classes">The model's classes, in which everyone who may serve is alone.</param>
    /// <param name="start">The variable for its first period of work.</param>
    public BreakConstraints(CpSatModel model, BreakPatterns ways, TechnicianClass[] classes, int start, int end, PeriodSpan window, int duration, Booking? hint)
    {
        this.model = model;
        this.hint = hint;
        var mayServe = ways.Classes.SelectMany(group => group.Members).ToHashSet();
        Crew = [.. classes.Index().Where(group => mayServe.Contains(group.Item.First)).Select(group => Member(group.Index, group.Item.First))];

        // A segment that the shape does not need is empty and lies at the end, where it is in nobody's way.
        Segments = [.. Enumerable.Range(0, ways.MostSegments).Select(at =>
        {
            var hinted = hint is null ? default : at < hint.Count ? new PeriodSpan(hint.StartOf(at), hint.EndOf(at)) : new PeriodSpan(hint.End, hint.End);
            return new SegmentVariables(
                at == 0 ? start : model.Variable(window.Start, window.End, hinted.Start),
                model.Variable(at == 0 ? 1 : 0, duration, hinted.End - hinted.Start),
                at == ways.MostSegments - 1 ? end : model.Variable(window.Start, window.End, hinted.End));
        })];
        model.Between(Segments.Select(segment => new LinearTerm(segment.Length)), duration, duration);
        var crews = new List<(int Literal, int[] Heads)>();
        foreach (var pattern in ways.Patterns)
        {
            var isHinted = pattern.Crews.ConvertAll(heads => ways.Classes.Select(group => group.Members.Count(IsHinted)).SequenceEqual(heads));
            var chosen = isHinted.ConvertAll(model.Boolean);
            var shapes = pattern.Shapes.ConvertAll(shape => AddShape(shape, start, end, isHinted.Contains(true)));
            model.Between([.. chosen.Select(literal => new LinearTerm(literal)), .. shapes.Select(literal => new LinearTerm(literal, -1))], 0, 0);
            crews.AddRange(chosen.Zip(pattern.Crews));
        }

        model.OneOf(crews.Select(crew => crew.Literal));
        foreach (var (at, group) in ways.Classes.Index())
        {
            var members = Crew.Where(member => group.Members.Contains(classes[member.Class].First)).Select(member => new LinearTerm(member.Variable));
            model.Between([.. members, .. crews.Where(crew => crew.Heads[at] > 0).Select(crew => new LinearTerm(crew.Literal, -crew.Heads[at]))], 0, 0);
        }
    }

    public HeadCount[] Crew { get; }

    public SegmentVariables[] Segments { get; }

    private bool IsHinted(int technician) => hint is not null && Bits.Has(hint.CrewOf(0), technician);

    private HeadCount Member(int group, int technician) => new(group, model.Count(1, IsHinted(technician) ? 1 : 0), 1, IsHinted(technician) ? 1 : 0);

    private int AddShape(BreakPatterns.Shape shape, int start, int end, bool hasHintedCrew)
    {
        var chosen = model.Boolean(hasHintedCrew && shape.FirstStart <= hint?.FirstWork && hint.FirstWork <= shape.LastStart);
        model.Between([new(start)], shape.FirstStart, shape.LastStart, chosen);
        model.Between([new(end), new(start, -1)], shape.Elapsed, shape.Elapsed, chosen);
        for (var at = 0; at + 1 < Segments.Length; at++)
        {
            if (at + 1 < shape.Runs.Length)
            {
                model.Between([new(Segments[at].End)], shape.Runs[at].End, shape.Runs[at].End, chosen);
                model.Between([new(Segments[at + 1].Start)], shape.Runs[at + 1].Start, shape.Runs[at + 1].Start, chosen);
            }
            else
            {
                model.Between([new(Segments[at].End), new(end, -1)], 0, 0, chosen);
                model.Between([new(Segments[at + 1].Start), new(end, -1)], 0, 0, chosen);
            }
        }

        return chosen;
    }
}

internal readonly record struct SegmentVariables(int Start, int Length, int End);
