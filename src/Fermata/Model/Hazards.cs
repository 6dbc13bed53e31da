namespace Fermata.Model;

/// <summary>Numbers the kinds of work that the separations tell apart, by their tags and, where that matters, their places.</summary>
internal sealed class Hazards
{
    private readonly Dictionary<string, int> numberOfActivity = [];

    public Hazards(Problem problem)
    {
        var rules = problem.Settings.Apart
            .SelectMany(rule => new[] { rule, rule with { Tag = rule.OtherTag, OtherTag = rule.Tag } })
            .ToLookup(rule => rule.Tag);
        var kinds = problem.Activities.Where(activity => activity.Tags.Any(rules.Contains)).GroupBy(KeyOf).Select(kind => kind.ToList()).ToList();
        foreach (var (number, kind) in kinds.Index())
        {
            kind.ForEach(activity => numberOfActivity[activity.Id] = number);
        }

        var byTag = kinds.SelectMany((kind, number) => kind[0].Tags.Select(tag => (tag, number))).ToLookup(each => each.tag, each => each.number);
        Foes = [.. kinds.Select(kind => FoesOf(kind[0]).Distinct().ToArray())];

        (string Tags, string? Place) KeyOf(Activity activity)
        {
            var tags = activity.Tags.Where(rules.Contains).Distinct().Order(StringComparer.Ordinal).ToList();
            return (string.Join('\0', tags), tags.Exists(tag => rules[tag].Any(rule => rule.SamePlace)) ? activity.Place : null);
        }

        IEnumerable<int> FoesOf(Activity activity) =>
            from tag in activity.Tags
            from rule in rules[tag]
            from other in byTag[rule.OtherTag]
            where !rule.SamePlace || (activity.Place is not null && activity.Place == kinds[other][0].Place)
            select other;
    }

    /// <inheritdoc cref="SiteRules.Foes"/>
    public int[][] Foes { get; }

    public int NumberOf(Activity activity) =>
        numberOfActivity.TryGetValue(activity.Id, out var number) && Foes[number].Length > 0 ? number : Job.NoLabel;
}
