namespace Fermata.Formats.Conversion;

/// <summary>Warns of likely slips in a site's rules, through which a rule would silently hold for less than was meant.</summary>
internal sealed class SiteWarnings(ProblemDocument document, DiagnosticBag diagnostics)
{
    private readonly List<Mention> families = [.. Mentions(document, "family", entry => [entry.Family])];
    private readonly List<Mention> places = [.. Mentions(document, "place", entry => [entry.Place])];
    private readonly List<Mention> tags = [.. Mentions(document, "tags", entry => entry.Tags)];

    public void Check()
    {
        var lastFamilies = document.Equipment.Select(piece => piece.Family).OfType<string>();
        CheckNames("family", document.Equipment.SelectMany(piece => Ends(piece.Changeovers)), families, lastFamilies);
        CheckNames("place", Ends(document.Travel), places, []);
        var apart = document.Apart
            .SelectMany(rule => new Mention[] { new(rule.Tag, rule.Origin, "tag"), new(rule.OtherTag, rule.Origin, "otherTag") });
        CheckNames("tag", apart, tags, []);
        CheckPlaces();
        foreach (var piece in document.Equipment.Where(piece => piece is { Family: not null, Changeovers.Count: 0 }))
        {
            diagnostics.Warn(piece.Origin, "family", $"{piece.Subject}: its family has no effect, because it has no changeovers.");
        }

        foreach (var entry in document.Activities.Where(entry => !entry.IsRoutine
            && (entry.LastDone is not null || entry.MinInterval is not null)))
        {
            var (field, heading) = entry.LastDone is null ? ("minInterval", "Min interval") : ("lastDone", "Last done");
            diagnostics.Warn(entry.Origin, field, $"{entry.Subject}: {heading} is ignored, because without Every it is no routine.");
        }
    }

    private static IEnumerable<Mention> Mentions(ProblemDocument document, string field, Func<ActivityEntry, IEnumerable<string?>> names) =>
        document.Activities.SelectMany(entry => names(entry).OfType<string>(), (entry, name) => new Mention(name, entry.Origin, field))
            .DistinctBy(mention => mention.Name);

    private static IEnumerable<Mention> Ends(IEnumerable<TransitionEntry> rows) =>
        rows.SelectMany(row => new Mention[] { new(row.From, row.Origin, "from"), new(row.To, row.Origin, "to") });

    // Names such as "bay 1" and "bay 2" are a slip apart, and are both meant.
    private static string? Alike(string name, IEnumerable<string> others) =>
        Phrases.Nearest(name, others.Where(other => other.Where(char.IsDigit).SequenceEqual(name.Where(char.IsDigit))));

    private void CheckNames(string kind, IEnumerable<Mention> inRules, List<Mention> onWork, IEnumerable<string> elsewhere)
    {
        var named = inRules.Where(each => each.Name is not (Transitions.Any or "")).DistinctBy(each => each.Name).Take(Limits.Labels).ToList();
        var known = onWork.Select(each => each.Name).Concat(elsewhere).ToHashSet();
        var unruled = known.Except(named.Select(each => each.Name)).Take(Limits.Labels).ToList();
        var idle = named.FindAll(each => !known.Contains(each.Name));
        if (idle is [var first, ..])
        {
            var slip = idle.Select(each => (Mention: each, Meant: Alike(each.Name, unruled))).FirstOrDefault(each => each.Meant is not null);
            var (at, names) = (slip.Mention ?? first, Phrases.List(idle.Select(each => Phrases.Quote(each.Name))));
            var hint = slip.Meant is null ? "" : $" Is {Phrases.Quote(at.Name)} meant to be {Phrases.Quote(slip.Meant)}?";
            diagnostics.Warn(at.Origin, at.Field, $"No activity has the {kind} {names}, so what the rules say of that has no effect.{hint}");
        }

        var meant = named.Except(idle).Select(each => each.Name).ToList();
        var strays = unruled.ToHashSet();
        foreach (var stray in onWork.Where(each => strays.Contains(each.Name)))
        {
            if (Alike(stray.Name, meant) is { } other)
            {
                diagnostics.Warn(stray.Origin, stray.Field,
                    $"No rule names the {kind} {Phrases.Quote(stray.Name)}. Did you mean {Phrases.Quote(other)}?");
            }
        }
    }

    private void CheckPlaces()
    {
        var local = document.Apart.Where(rule => rule.SamePlace).SelectMany(rule => new[] { rule.Tag, rule.OtherTag }).ToHashSet();
        foreach (var entry in document.Activities.Where(entry => entry.Place is null && (entry.Duration.Amount > 0 || entry.Modes.Count > 0)))
        {
            if (entry.Tags.FirstOrDefault(local.Contains) is { } tag)
            {
                diagnostics.Warn(entry.Origin, "tags", $"{entry.Subject}: has no place, so the rule that keeps {Phrases.Quote(tag)} apart "
                    + "from other work in the same place does not hold for it.");
            }
        }
    }

    private sealed record Mention(string Name, Origin Origin, string Field);
}
