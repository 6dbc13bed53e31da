namespace Fermata.Model;

/// <summary>Turns calendars and equipment shifts into bit rows: one for each different set of periods in which some activity may be worked on.</summary>
internal sealed class CalendarCompiler(Problem problem, int horizon)
{
    private readonly Dictionary<string, WorkCalendar> calendars = problem.Settings.Calendars.ToDictionary(calendar => calendar.Id);
    private readonly Dictionary<string, Equipment> onShifts = problem.Equipment.Where(machine => machine.Available is not null).ToDictionary(machine => machine.Id);
    private readonly Dictionary<IReadOnlyList<PeriodSpan>, ulong[]> painted = [];
    private readonly Dictionary<ulong[], int> numbers = new(SequenceComparer<ulong>.Instance);
    private readonly Dictionary<string, WorkingTime?> workingTimes = [];
    private readonly PeriodSpan[] always = [new(0, horizon + 64)];

    public List<ulong[]> Rows { get; } = [];

    /// <summary>The activity's place in <see cref="Rows"/>, or null if it may be worked on at any time.</summary>
    public int? RowOf(Activity activity)
    {
        // Work that must be apart from other work needs a row, in which the other's periods can be closed.
        var needsRow = activity.Tags.Count > 0 && problem.Settings.Apart.Count > 0;
        if (activity.Duration == 0 || (activity.During is null && onShifts.Count == 0 && !needsRow))
        {
            return null;
        }

        var open = activity.Equipment.Where(use => use.Value > 0).Select(use => onShifts.GetValueOrDefault(use.Key)?.Available)
            .Append(activity.During is { } id ? calendars[id].Available : null)
            .Append(needsRow ? always : null)
            .OfType<IReadOnlyList<PeriodSpan>>().Select(Paint)
            .Aggregate(default(ulong[]), (common, row) => common is null ? row : [.. common.Zip(row, (one, other) => one & other)]);
        if (open is not null && numbers.TryAdd(open, Rows.Count))
        {
            Rows.Add(open);
        }

        return open is null ? null : numbers[open];
    }

    /// <summary>The time in which a gap counts, or null if every period does.</summary>
    public WorkingTime? WorkingTimeOf(string? calendar)
    {
        if (calendar is not null && !workingTimes.ContainsKey(calendar))
        {
            var row = calendars[calendar].Available is { } spans ? Paint(spans) : null;
            workingTimes[calendar] = row is null ? null : new WorkingTime(horizon, period => Bits.Has(row, period));
        }

        return calendar is null ? null : workingTimes[calendar];
    }

    private ulong[] Paint(IReadOnlyList<PeriodSpan> spans)
    {
        if (!painted.TryGetValue(spans, out var row))
        {
            painted[spans] = row = new ulong[(horizon >> 6) + 1];
            foreach (var span in spans.Where(span => span.End > span.Start))
            {
                for (var word = span.Start >> 6; word < row.Length && word << 6 < span.End; word++)
                {
                    row[word] |= Bits.Span(word, span.Start, span.End);
                }
            }
        }

        return row;
    }
}
