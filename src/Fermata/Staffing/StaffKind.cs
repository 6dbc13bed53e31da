using Fermata.Conflicts;
using Fermata.Schedules;

namespace Fermata.Staffing;

/// <summary>What a copy of someone could do for some work, within a span of time.</summary>
internal sealed class StaffKind
{
    private const int SpansCompared = 64;

    private readonly List<PeriodSpan> duty;
    private readonly List<PeriodSpan> ordinary;
    private readonly List<PeriodSpan>[] qualified;

    /// <param name="needs">The skills and levels that the work asks for.</param>
    public StaffKind(Technician like, IReadOnlyList<(string Skill, int Level)> needs, PeriodSpan span, ProblemSettings settings)
    {
        Like = like;
        duty = Within(new OpenSpans(like.Duty), span);
        ordinary = like.Overtime.Count == 0 ? duty : Within(new OpenSpans(like.Available), span);
        qualified = [.. needs.Select(need => Within(new Qualified(like, need.Skill, need.Level).When, span))];
        Periods = duty.Sum(each => each.End - each.Start);

        // Someone who has nothing but overtime is not free of charge.
        var hourly = ordinary.Count > 0 ? like.Cost ?? 0 : (like.Cost ?? 0) + (like.OvertimeCost ?? 0);
        var paid = ordinary.Count > 0 ? ordinary.Sum(each => each.End - each.Start) : Periods;
        Price = decimal.Round(hourly * paid * (settings.PeriodMinutes ?? 60) / 60, Costs.Places);
    }

    public Technician Like { get; }

    /// <summary>Their periods on duty.</summary>
    public int Periods { get; }

    /// <summary>What their ordinary duty costs.</summary>
    public decimal Price { get; }

    public static List<PeriodSpan> Within(OpenSpans open, PeriodSpan span)
    {
        var spans = new List<PeriodSpan>();
        for (var start = open.NextOpen(span.Start); start < span.End; start = open.NextOpen(spans[^1].End))
        {
            spans.Add(new PeriodSpan(start, Math.Min(open.NextClosed(start), span.End)));
            if (spans[^1].End == span.End)
            {
                break;
            }
        }

        return spans;
    }

    public static bool MayJoin(Technician person, Activity way) =>
        way.Duration > 0 && (way.MinTechnicians > 0 || way.Skills.Keys.Any(skill => Qualified.Counts(person, way, skill)));

    public bool SharesHoursWith(StaffKind other) =>
        duty.Take(SpansCompared).Any(span => other.duty.Exists(each => each.Start < span.End && span.Start < each.End));

    /// <summary>Whether one of these could take the place of one of the other kind in any schedule, at no greater cost.</summary>
    /// <param name="hasBreaks">Whether work pauses for breaks: more hours would move its pauses, and more skills spoil its crew.</param>
    public bool CanReplace(StaffKind other, bool hasBreaks)
    {
        bool Matches(List<PeriodSpan> ours, List<PeriodSpan> theirs) => hasBreaks ? ours.SequenceEqual(theirs) : Covers(ours, theirs);
        var (we, they) = (Like, other.Like);
        var hasRoom = (we.MaxDose ?? decimal.MaxValue) >= (they.MaxDose ?? decimal.MaxValue)
            && (we.MaxWork ?? int.MaxValue) >= (they.MaxWork ?? int.MaxValue)
            && (we.Limits.Count == 0 || we.Limits.SequenceEqual(they.Limits));
        var isNoDearer = Price <= other.Price && (we.Cost ?? 0) <= (they.Cost ?? 0) && (we.OvertimeCost ?? 0) <= (they.OvertimeCost ?? 0);
        return hasRoom && isNoDearer
            && qualified.Zip(other.qualified).All(pair => Matches(pair.First, pair.Second))
            && Matches(duty, other.duty)
            && (we.OvertimeCost is null || Covers(ordinary, other.ordinary));
    }

    private static bool Covers(List<PeriodSpan> wide, List<PeriodSpan> narrow)
    {
        var at = 0;
        foreach (var span in narrow)
        {
            while (at < wide.Count && wide[at].End < span.End)
            {
                at++;
            }

            if (at == wide.Count || wide[at].Start > span.Start)
            {
                return false;
            }
        }

        return true;
    }
}
