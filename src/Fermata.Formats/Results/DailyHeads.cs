using Fermata.Schedules;

namespace Fermata.Formats.Results;

/// <summary>
/// How many people of each trade are needed and on duty on each day, from today to the end of the work, or to a backlog's horizon.
/// Someone with several skills is on duty in each of those trades, and once in the row for everyone.
/// </summary>
internal sealed class DailyHeads
{
    public const string Heading = "People by trade and day";

    public const string Meaning = "Needed is the most who work as that trade at once on each shift, with the shifts added up. "
        + "A night shift counts on the day when it begins. Someone with several skills is on duty in each of those trades.";

    public const string ShortMeaning = "A trade is short on a day with overtime, or when it is 90% booked, "
        + "in all or on shifts that make up at least half of its hours.";

    private const int MostDays = 400;
    private const int FewestDays = 7;
    private const int MostCells = 10_000;
    private const int LongestBreakMinutes = 120;
    private const int LatestMorningMinutes = 12 * 60;

    private readonly Dictionary<(int Row, int Day, int From, long Length), ShiftTally> shifts = [];
    private readonly Dictionary<string, int> rowOf;
    private readonly PlanClock clock;
    private readonly int[] midnights;

    private DailyHeads(Standing standing, PlanClock clock)
    {
        var (problem, trades) = (standing.Problem, TradesOf(standing.Problem));
        (this.clock, rowOf) = (clock, trades.Index().ToDictionary(trade => trade.Item, trade => trade.Index));
        var planEnd = Math.Max(standing.End, problem.HasPenalty ? problem.Settings.Horizon ?? 0 : 0);
        var today = clock.At(standing.Now).Date;
        var dayCount = Math.Clamp(MostCells / (trades.Count + 1), FewestDays, MostDays);
        var starts = Enumerable.Range(0, dayCount + 1).Select(day => FirstPeriodOf(today.AddDays(day))).ToList();
        IsCut = starts[^1] < planEnd;
        midnights = [.. starts.Take(starts.Count(start => start < planEnd) + 1)];

        var stints = TradeStint.Of(standing);
        var unused = problem.Technicians
            .Where(person => !stints.Contains(person.Id) && new OpenSpans(person.Available).Between(standing.Now, planEnd) > 0).ToList();
        Unused = unused.Count == 0 ? null : Names.Plain($"On duty, but given no work at all: {Problems.Trades.Count(unused)}.");
        foreach (var person in problem.Technicians)
        {
            Count(person, [.. stints[person.Id]]);
        }

        var cells = new DayHeads[trades.Count + 1, midnights.Length - 1];
        foreach (var ((row, day, _, _), tally) in shifts)
        {
            cells[row, day] = cells[row, day].Plus(tally.Heads());
        }

        var days = Enumerable.Range(0, midnights.Length - 1).Where(day => !cells[trades.Count, day].IsEmpty).ToList();
        Days = days.ConvertAll(day => today.AddDays(day));
        Trades = [.. trades.Select((trade, row) => new TradeHeads(Names.Plain(trade), days.ConvertAll(day => cells[row, day])))];
        var everyone = new TradeHeads("Everyone", days.ConvertAll(day => cells[trades.Count, day]));
        Everyone = Trades is [var only] && only.Days.SequenceEqual(everyone.Days) ? null : everyone;
    }

    /// <summary>Those on which anyone is on duty or at work.</summary>
    public IReadOnlyList<DateTime> Days { get; }

    /// <summary>In the order of the alphabet.</summary>
    public IReadOnlyList<TradeHeads> Trades { get; }

    /// <summary>Each person once; null if that would only repeat the one trade.</summary>
    public TradeHeads? Everyone { get; }

    /// <summary>A sentence on those who never get any work; null if there are none.</summary>
    public string? Unused { get; }

    /// <summary>Whether the plan goes on beyond the days that are counted.</summary>
    public bool IsCut { get; }

    /// <summary>Null for a plan without dates, people or days to come.</summary>
    public static DailyHeads? Of(Standing standing) =>
        standing.Problem is { Settings.TimeLabels: PlanClock clock, Technicians.Count: > 0 }
        && new DailyHeads(standing, clock) is { Days.Count: > 0 } heads ? heads : null;

    // Someone who has no skill that any work needs is idle, and should be seen to be.
    private static List<string> TradesOf(Problem problem)
    {
        var needs = problem.Activities.SelectMany(activity => activity.Ways()).SelectMany(way => way.Skills);
        var needed = needs.Where(need => need.Value > 0).Select(need => need.Key).ToHashSet();
        var unused = problem.Technicians.Where(person => !needed.Overlaps(person.AllSkills)).SelectMany(person => person.AllSkills.Take(1));
        return [.. needed.Union(unused).Order(StringComparer.OrdinalIgnoreCase)];
    }

    private static bool Has(Technician person, string skill, PeriodSpan day) =>
        person.QualificationsFor(skill, level: 1).Any(held => !(held.From >= day.End) && !(held.Until <= day.Start));

    private int FirstPeriodOf(DateTime day) => (int)Math.Max(0, Math.Ceiling(clock.Read(day).Earlier / (60.0 * clock.PeriodMinutes)));

    private void Count(Technician person, List<TradeStint> stints)
    {
        var (duty, skills) = (new OpenSpans(person.Available), person.AllSkills.Distinct().Where(rowOf.ContainsKey).ToList());
        var (borders, next) = (BordersOf(person), 0);
        for (var index = 0; index + 1 < borders.Length; index++)
        {
            var day = new PeriodSpan(borders[index], borders[index + 1]);
            while (next < stints.Count && stints[next].Span.End <= day.Start)
            {
                next++;
            }

            var work = stints.Skip(next).TakeWhile(stint => stint.Span.Start < day.End)
                .Select(stint => stint with { Span = new(Math.Max(stint.Span.Start, day.Start), Math.Min(stint.Span.End, day.End)) })
                .Where(stint => stint.Span.End > stint.Span.Start).ToList();
            var length = duty.Between(day.Start, day.End);
            if (length == 0 && work.Count == 0)
            {
                continue;
            }

            foreach (var trade in skills.Where(skill => Has(person, skill, day)).Append<string?>(null))
            {
                var key = (trade is null ? rowOf.Count : rowOf[trade], index, length == 0 ? 0 : duty.NextOpen(day.Start), length);
                shifts[key] = shifts.GetValueOrDefault(key) ?? new();
                shifts[key].Add(duty, day, work, trade);
            }
        }
    }

    /// <summary>Where each of a person's days begins: at midnight, or when a shift ends that runs through it into the morning.</summary>
    private int[] BordersOf(Technician person)
    {
        var (pause, morning) = (LongestBreakMinutes / clock.PeriodMinutes, LatestMorningMinutes / clock.PeriodMinutes);
        var withBreaks = new OpenSpans(person.Available?.Select(span => span with { End = span.End + pause }));
        return [.. midnights.Select((midnight, index) =>
        {
            var end = withBreaks.NextClosed(midnight - 1) - pause;
            return index > 0 && end > midnight && end <= midnight + morning ? end : midnight;
        })];
    }
}

/// <summary>One trade's figures for each of <see cref="DailyHeads.Days"/>.</summary>
internal sealed record TradeHeads(string Name, IReadOnlyList<DayHeads> Days);
