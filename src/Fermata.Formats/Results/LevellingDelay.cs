namespace Fermata.Formats.Results;

/// <summary>
/// Why a plan from MS Project or P6 ends far later once it is levelled. Often a limit of 1 that nobody ever edited is the cause.
/// </summary>
/// <param name="Causes">The resources with their limits, the one that delays the end most first.</param>
internal sealed record LevellingDelay(TimeSpan Delay, IReadOnlyList<(StatedResource Resource, double Limit)> Causes)
{
    // Far is at least a day, and this share of the time that the plan has left.
    private const double FarShare = 0.1;

    // Units such as a third are written with few digits.
    private const double Tolerance = 0.005;

    public string Heading => $"Levelling puts the end {Phrases.Count(Delay.Days, "day")} later than the file's links and calendars alone.";

    /// <summary>Null unless the end has moved far, and some resource has more work than it can do at the early dates.</summary>
    /// <param name="limitOf">The limit at which the schedule has a resource; null if it is not levelled.</param>
    public static LevellingDelay? Of(ProjectSource source, DateTime end, Func<StatedResource, double?> limitOf)
    {
        // The file may be levelled already, and then its own end surprises nobody.
        var (from, earliestEnd) = source.EarlyDates;
        var expected = source.End > earliestEnd ? source.End.Value : earliestEnd;
        if (end - expected < TimeSpan.FromDays(1) || end - expected < (expected - from) * FarShare)
        {
            return null;
        }

        var overloaded = new List<(StatedResource Resource, double Limit)>();
        foreach (var resource in source.Resources)
        {
            if (limitOf(resource) is { } limit && (resource.Peak > limit + Tolerance || resource.IsEverShort))
            {
                overloaded.Add((resource, limit));
            }
        }

        // Where no resource is enough by itself to move the end, they do it together.
        var sufficient = overloaded.FindAll(each => each.Resource.Overrun(each.Limit) > 0 || each.Resource.Load(each.Limit) is null);
        var causes = sufficient.Count > 0
            ? sufficient.OrderByDescending(each => each.Resource.Overrun(each.Limit))
            : overloaded.OrderByDescending(each => each.Resource.Load(each.Limit));
        return overloaded.Count == 0 ? null : new(end - earliestEnd, [.. causes]);
    }

    public static string Units(double units) => Phrases.Number(Math.Round((decimal)units, 2));

    public static string Hours(StatedResource resource) =>
        $"{Phrases.Number(Math.Round((decimal)resource.Hours, resource.Hours < 10 ? 1 : 0))} h";

    public static string Load(StatedResource resource, double limit) =>
        resource.Load(limit) is { } load ? $"{Phrases.Number(Math.Round((decimal)load * 100))}%" : "away";

    /// <summary>A sentence for each of the first causes, and one that counts the others.</summary>
    public IEnumerable<string> Sentences(int most)
    {
        foreach (var (resource, limit) in Causes.Take(most))
        {
            var work = $"{Hours(resource)} of work, with up to {Units(resource.Peak)} at once against a limit of {Units(limit)}";
            var absence = resource.IsEverShort ? ", and is short or away for part of that time" : "";
            yield return resource.Load(limit) is null
                ? $"{resource.Label} is not available at the dates of its {Hours(resource)} of work."
                : $"{resource.Label} has a load of {Load(resource, limit)}: {work}{absence}.";
        }

        if (Causes.Count > most)
        {
            yield return $"Also overloaded: {Phrases.List(Causes.Skip(most).Select(cause => cause.Resource.Label))}.";
        }
    }
}
