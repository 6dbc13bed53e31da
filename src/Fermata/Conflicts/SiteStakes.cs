namespace Fermata.Conflicts;

/// <summary>The changeovers, batches, journeys, separations, qualifications and limits that a conflict is over, in a planner's words.</summary>
internal sealed class SiteStakes
{
    private const int MostTried = 8;
    private const int MostNamed = 4;

    private readonly Problem conflict;
    private readonly Gaps gaps;
    private readonly List<Activity> work;
    private readonly int start;
    private readonly int until;

    /// <param name="matters">Whether the activities fit once a change has taken a rule away. If they do not, it stays away.</param>
    public SiteStakes(Problem conflict, Func<Func<Problem, Problem>, bool> matters)
    {
        (this.conflict, gaps) = (conflict, new Gaps(conflict));
        work = [.. conflict.Activities.SelectMany(activity => activity.Ways()).Where(way => way.Duration > 0)];
        start = work.Select(way => Math.Max(way.Release, way.Pin?.Start ?? 0)).DefaultIfEmpty().Min();
        until = work.Select(way => way.Deadline ?? conflict.Settings.Horizon ?? Limits.Periods).DefaultIfEmpty().Max();
        IEnumerable<Stake>[] kinds =
            [Changeovers(), Batches(), Journeys(), Separations(), Dates(), Levels(), SpanLimits(true), SpanLimits(false)];
        Sentences = [.. kinds.SelectMany(kind => kind.Take(MostTried)).Where(stake => matters(stake.TakeAway)).Select(stake => stake.Sentence)];
    }

    public List<string> Sentences { get; }

    private static Func<Problem, Problem> OfPiece(Equipment piece, Func<Equipment, Equipment> change) => problem =>
        new(problem.Activities, problem.Technicians,
            problem.Equipment.Select(each => each.Id == piece.Id ? change(each) : each), problem.Settings);

    private static Func<Problem, Problem> OfPeople(Func<Technician, Technician> change) => problem =>
        new(problem.Activities, problem.Technicians.Select(change), problem.Equipment, problem.Settings);

    private static Func<Problem, Problem> OfSettings(Func<ProblemSettings, ProblemSettings> change) => problem =>
        new(problem.Activities, problem.Technicians, problem.Equipment, change(problem.Settings));

    private static string Names(IEnumerable<Activity> activities) => Phrases.List(activities.Select(way => way.Label()).Distinct(), MostNamed);

    /// <summary>The pairs of labels that can follow each other: of two activities, or of what came before and an activity.</summary>
    private static IEnumerable<(string From, string To)> Pairs(IEnumerable<(string Id, string? Label)> users, IEnumerable<string?> before)
    {
        var labels = users.Distinct().Select(user => user.Label).OfType<string>().CountBy(label => label).ToList();
        var earlier = before.OfType<string>().ToHashSet();
        return
            from first in labels.Select(label => label.Key).Union(earlier)
            from then in labels
            where first != then.Key || then.Value > 1 || earlier.Contains(first)
            select (first, then.Key);
    }

    // A table can have millions of pairs, and only a few are named.
    private static string FirstFew(IEnumerable<string> items)
    {
        var few = items.Take(MostNamed + 1).ToList();
        return few.Count > MostNamed ? $"{string.Join(", ", few[..MostNamed])} and so on" : Phrases.List(few);
    }

    private IEnumerable<Stake> Changeovers() =>
        from piece in conflict.Equipment
        where piece.Changeovers.Count > 0
        let users = work.Where(way => way.Uses(piece.Id)).Select(way => (way.Id, way.Family))
        let rows = Pairs(users, piece.PastFamilies.Select(visit => visit.Label).Append(piece.Family))
            .Select(pair => gaps.Changeover(piece, pair.From, pair.To)).OfType<Changeover>()
        where rows.Any()
        select new Stake(
            $"A changeover of {piece.Label()} takes {FirstFew(rows.Select(gaps.InWords))}.",
            OfPiece(piece, each => each with { Changeovers = [] }));

    // Only a piece that runs in batches may have both changeovers and several units.
    private IEnumerable<Stake> Batches() =>
        from piece in conflict.Equipment
        where piece is { Batch: true, Capacity: > 1 } && work.Where(way => way.Uses(piece.Id)).DistinctBy(way => way.Id).Count() > 1
        let isRunning = work.Exists(way => way.IsUnderWay && way.Uses(piece.Id))
        select new Stake(
            $"{piece.Label()} runs in batches, so work shares it only if it is of one family and starts together."
                + (isRunning ? " Nothing can join the batch that is running." : ""),
            OfPiece(piece, each => each with { Batch = false, Changeovers = [] }));

    private IEnumerable<Stake> Journeys()
    {
        var before = conflict.Technicians.SelectMany(person => person.PastPlaces).Select(visit => visit.Label);
        var journeys =
            from pair in Pairs(work.Select(way => (way.Id, way.Place)), before)
            let periods = gaps.Journey(pair.From, pair.To)
            where periods > 0
            select (pair.From, pair.To, Periods: periods);
        var words = journeys
            .DistinctBy(each => (string.CompareOrdinal(each.From, each.To) < 0 ? (each.From, each.To) : (each.To, each.From), each.Periods))
            .Select(each => $"{conflict.Settings.Labels.Length(each.Periods)} from {Phrases.Quote(each.From)} to {Phrases.Quote(each.To)}");
        return conflict.Settings.Travel.Count > 0 && FirstFew(words) is [_, ..] text
            ? [new Stake($"A journey takes {text}.", OfSettings(settings => settings with { Travel = [] }))]
            : [];
    }

    private IEnumerable<Stake> Separations() =>
        from rule in conflict.Settings.Apart.Distinct()
        let these = work.FindAll(way => way.Tags.Contains(rule.Tag))
        let those = work.FindAll(way => way.Tags.Contains(rule.OtherTag))
        where these.Count > 0 && those.Count > 0
        let others = rule.Tag == rule.OtherTag ? "other such work" : $"work tagged {Phrases.Quote(rule.OtherTag)} ({Names(those)})"
        let place = rule.SamePlace ? " in the same place" : ""
        select new Stake(
            $"Work tagged {Phrases.Quote(rule.Tag)} ({Names(these)}) must be kept apart from {others}{place}.",
            OfSettings(settings => settings with { Apart = [.. settings.Apart.Where(other => other != rule)] }));

    private IEnumerable<(string Skill, int Level)> Needs() =>
        work.SelectMany(way => way.Skills.Where(need => need.Value > 0).Select(need => (need.Key, way.LevelOf(need.Key)))).Distinct();

    private IEnumerable<Stake> Dates() =>
        from needs in Needs().GroupBy(need => need.Skill, need => need.Level)
        let lapses = conflict.Technicians
            .Select(person => needs.Order()
            .Select(level => new Qualified(person, needs.Key, level).InWords(start, until, conflict.Settings.Labels)))
            .Select(words => words.FirstOrDefault(each => each is not null)).OfType<string>().ToList()
        where lapses.Count > 0
        select new Stake($"T{Phrases.List(lapses, MostNamed)[1..]}.", OfPeople(person => person with
        {
            Qualifications = [.. person.Qualifications.Select(each => each.Skill == needs.Key ? each with { From = null, Until = null } : each)],
        }));

    private IEnumerable<Stake> Levels() =>
        from need in Needs()
        where need.Level > 1
        let holders = conflict.Technicians.Where(person => person.QualificationsFor(need.Skill, need.Level).Any())
            .Select(person => person.Label())
        let users = work.Where(way => way.LevelOf(need.Skill) == need.Level)
        select new Stake(
            $"The skill {Qualified.Name(need.Skill, need.Level)}, for {Names(users)}, is held by "
                + (holders.Any() ? $"{Phrases.List(holders, MostNamed)} only." : "nobody."),
            OfPeople(person => person with
            {
                Qualifications =
                    [.. person.Qualifications, .. person.QualificationsFor(need.Skill, 1).Select(each => each with { Level = need.Level })],
            }));

    private IEnumerable<Stake> SpanLimits(bool isDose)
    {
        bool IsOfKind(PersonalLimit limit) => limit.Dose is not null == isDose;
        bool MayServe(Technician person, Activity way) => (!isDose || way.Dose > 0)
            && (way.MinTechnicians > 0 || way.Pin?.Technicians.Contains(person.Id) == true
                || way.Skills.Keys.Any(skill => Qualified.Counts(person, way, skill)));
        var limits =
            from person in conflict.Technicians
            let own = person.Limits.Where(limit => IsOfKind(limit) && limit.From < until && start < limit.To)
                .OrderBy(limit => limit.From).ToList()
            where own.Count > 0 && work.Exists(way => MayServe(person, way))
            let more = own.Count > 1 ? $", and {Phrases.Count(own.Count - 1, "other limit")}" : ""
            select $"{person.Label()} ({own[0].InWords(conflict.Settings)}{more})";
        return Phrases.List(limits, MostNamed) is [_, ..] text
            ? [new Stake($"The {(isDose ? "dose" : "work")} would pass the limit of {text}.", OfPeople(WithoutThem))]
            : [];

        Technician WithoutThem(Technician person) => person with { Limits = [.. person.Limits.Where(limit => !IsOfKind(limit))] };
    }

    /// <summary>A rule that may be to blame.</summary>
    private sealed record Stake(string Sentence, Func<Problem, Problem> TakeAway);
}
