using Fermata.Board.Editing;

namespace Fermata.Board.Importing;

/// <summary>Merges the rows of a site's rules. A file's row replaces the plan's about the same thing, and the plan's others stay.</summary>
internal sealed class RuleMerge(Incoming incoming, MissingRows missing)
{
    public List<TransitionEntry> Changeovers(EquipmentEntry old, EquipmentEntry fresh) =>
        Merge(TableLayout.Changeovers, old, old.Changeovers, fresh.Changeovers, FromAndTo);

    public List<TransitionEntry> Travel(ProblemDocument ours, ProblemDocument theirs) =>
        Merge(TableLayout.Travel, null, ours.Travel, theirs.Travel, FromAndTo);

    public List<SeparationEntry> Apart(ProblemDocument ours, ProblemDocument theirs) => Merge(
        TableLayout.Apart, null, ours.Apart, theirs.Apart, rule => Phrases.List(new[] { rule.Tag, rule.OtherTag }.Order().Select(Phrases.Quote)));

    /// <param name="merged">The plan's entry with the file's ordinary columns.</param>
    public TechnicianEntry Person(TechnicianEntry old, TechnicianEntry fresh, TechnicianEntry merged)
    {
        var held = Merge(TableLayout.Qualifications, old, old.Qualifications, fresh.Qualifications, SkillAndStart);

        // An export that only lists someone's skills must not make a ticket last for ever.
        var dated = held.Except(fresh.Qualifications).Select(each => each.Skill).Except(old.Skills);
        return merged with
        {
            Skills = [.. merged.Skills.Except(dated)],
            Qualifications = held,
            Limits = Merge(TableLayout.Limits, old, old.Limits, fresh.Limits, KindAndSpan),
        };
    }

    private static string FromAndTo(TransitionEntry row) => $"from {Phrases.Quote(row.From)} to {Phrases.Quote(row.To)}";

    private static string SkillAndStart(QualificationEntry row) => Phrases.Quote(row.Skill) + Dated(" from ", row.From);

    private static string KindAndSpan(LimitEntry limit) => (limit.Work is null ? "dose" : "work")
        + (limit.Per == LimitSpan.Once ? Dated(" from ", limit.From) + Dated(" to ", limit.To) : $" per {Keywords.Of(limit.Per)}");

    private static string Dated(string lead, TimeValue? time) => time is { } known ? lead + TimeText.Readable(known.ToString()) : "";

    /// <param name="about">What a row is about, in words. Rows with the same words stand in place of each other.</param>
    private List<T> Merge<T>(TableLayout layout, Entry? owner, IReadOnlyList<T> ours, IReadOnlyList<T> theirs, Func<T, string> about)
    {
        var (old, fresh) = (ours.ToLookup(about), theirs.ToLookup(about));
        var listsAll = incoming.AddsTo != layout && (theirs.Count > 0 || incoming.States(layout, null));
        var lead = owner is null ? "" : $"{Names.Name(owner.Id, owner.Name)}, ";
        bool Stays(string words) => !listsAll || missing.Keeps(PlanTables.Noun(layout), $"{owner?.Id}\t{words}", lead + words);
        var subjects = old.Concat(fresh).Select(rows => rows.Key).Distinct().Where(words => fresh.Contains(words) || Stays(words));
        return [.. subjects.SelectMany(words => fresh.Contains(words) ? fresh[words] : old[words])];
    }
}
