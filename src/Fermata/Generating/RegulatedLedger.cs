using System.Collections;

namespace Fermata.Generating;

/// <summary>What a witness schedule must remember to keep the rules of a regulated site, and what those still allow.</summary>
internal sealed class RegulatedLedger
{
    private const int Day = RegulatedGenerator.Day;
    private const int Week = RegulatedGenerator.Week;

    private readonly GeneratedSite site;
    private readonly Func<int, int?> weeklyWork;
    private readonly ProblemSettings settings = RegulatedGenerator.Settings;
    private readonly Transitions<Journey> journeys;
    private readonly int longestJourney;
    private readonly Dictionary<string, (Equipment Piece, Transitions<Changeover> Rows)> pieces;
    private readonly Dictionary<(string Piece, int Period), (int Start, string? Family)> runs = [];
    private readonly Dictionary<(int Person, int Period), string?> places = [];
    private readonly HashSet<(string Tag, string? Place, int Period)> hazards = [];
    private readonly Dictionary<(int Person, int Day), decimal> doses = [];
    private readonly Dictionary<(int Person, int Week), decimal> work = [];

    public RegulatedLedger(GeneratedSite site, Func<int, int?> weeklyWork)
    {
        (this.site, this.weeklyWork) = (site, weeklyWork);
        (journeys, longestJourney) = (Transitions.Of(settings.Travel), settings.Travel.Max(row => row.Duration));
        pieces = site.Equipment.Where(piece => piece.Batch || piece.Changeovers.Count > 0)
            .ToDictionary(piece => piece.Id, piece => (piece, Transitions.Of(piece.Changeovers)));
        foreach (var (piece, _) in pieces.Values)
        {
            runs[(piece.Id, -1)] = (-1, piece.Family);
        }
    }

    /// <summary>Whether changeovers and batches let it have its equipment throughout a span.</summary>
    public bool MayTakeEquipment(Activity activity, PeriodSpan span) =>
        activity.Equipment.Keys.Where(pieces.ContainsKey).All(id => MayTake(id, activity.Family, span));

    /// <summary>Strikes out those who may not work on it in a span, which is everyone while other work must be kept apart from it.</summary>
    /// <param name="begun">When the activity starts. Its earlier stints are not booked yet.</param>
    public void Sift(BitArray candidates, Activity activity, int begun, PeriodSpan span)
    {
        var isApart = !FoesOf(activity).Any(tag => Periods(span).Any(period => hazards.Contains((tag, activity.Place, period))));
        for (var person = 0; person < candidates.Length; person++)
        {
            candidates[person] = candidates[person]
                && isApart
                && CanGetThere(person, activity.Place, span)
                && IsWithinLimits(person, activity, new(begun, span.End));
        }
    }

    /// <summary>Those among some people who count towards one of an activity's skills throughout a span.</summary>
    public BitArray Qualified(BitArray people, Activity activity, string skill, PeriodSpan span)
    {
        var able = new BitArray(people);
        for (var person = 0; person < able.Length; person++)
        {
            able[person] = able[person] && site.Technicians[person].QualificationsFor(skill, activity.LevelOf(skill))
                .Any(held => held.CountsIn(span.Start) && held.CountsIn(span.End - 1));
        }

        return able;
    }

    public void BookEquipment(Activity activity, PeriodSpan span)
    {
        foreach (var id in activity.Equipment.Keys.Where(pieces.ContainsKey))
        {
            foreach (var period in Periods(span))
            {
                runs[(id, period)] = (span.Start, activity.Family);
            }
        }
    }

    public void BookCrew(Activity activity, PeriodSpan span, int[] crew)
    {
        foreach (var period in Periods(span))
        {
            hazards.UnionWith(activity.Tags.Select(tag => (tag, activity.Place, period)));
            foreach (var person in crew)
            {
                places[(person, period)] = activity.Place;
                doses[(person, period / Day)] = doses.GetValueOrDefault((person, period / Day)) + activity.Dose;
                work[(person, period / Week)] = work.GetValueOrDefault((person, period / Week)) + 1;
            }
        }
    }

    private static IEnumerable<int> Periods(PeriodSpan span, int margin = 0) =>
        Enumerable.Range(span.Start - margin, span.End - span.Start + (2 * margin));

    // Whether the periods between a span and a period outside it are enough to get from one label to the other.
    private static bool LeavesTime(PeriodSpan span, string? own, int period, string? other, Func<string?, string?, int?> needed) =>
        period < span.Start ? !(needed(other, own) > span.Start - period - 1) : !(needed(own, other) > period - span.End);

    private IEnumerable<string> FoesOf(Activity activity) =>
        from rule in settings.Apart
        from tag in activity.Tags
        where tag == rule.Tag || tag == rule.OtherTag
        select tag == rule.Tag ? rule.OtherTag : rule.Tag;

    private bool MayTake(string id, string? family, PeriodSpan span)
    {
        var (piece, rows) = pieces[id];
        bool Suits(int period, (int Start, string? Family) run) => span.Start <= period && period < span.End
            ? run == (span.Start, family)
            : LeavesTime(span, family, period, run.Family, (from, to) => rows.Between(from, to)?.Duration);
        var longest = piece.Changeovers.Select(row => row.Duration).DefaultIfEmpty().Max();
        return Periods(span, longest).All(period => !runs.TryGetValue((id, period), out var run) || Suits(period, run));
    }

    private bool CanGetThere(int person, string? place, PeriodSpan span) => place is null || Periods(span, longestJourney).All(period =>
        LeavesTime(span, place, period, places.GetValueOrDefault((person, period)), (from, to) => journeys.Between(from, to)?.Duration));

    private bool IsWithinLimits(int person, Activity activity, PeriodSpan span)
    {
        bool Fits(Dictionary<(int, int), decimal> taken, int length, decimal rate, decimal most) =>
            Periods(span).CountBy(period => period / length)
                .All(window => taken.GetValueOrDefault((person, window.Key)) + (rate * Math.Min(window.Value, activity.Duration)) <= most);
        return (activity.Dose == 0 || Fits(doses, Day, activity.Dose, RegulatedGenerator.DailyDose))
            && (weeklyWork(person) is not { } hours || Fits(work, Week, 1, hours));
    }
}
