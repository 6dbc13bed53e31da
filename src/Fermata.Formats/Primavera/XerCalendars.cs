using Fermata.Formats.Projects;

namespace Fermata.Formats.Primavera;

/// <summary>The calendars of a P6 export. Each is worked out, with the holidays that it inherits, when it is first asked for.</summary>
internal sealed partial class XerCalendars
{
    // Days are numbered as in Excel.
    private static readonly DateTime DayZero = new(1899, 12, 30);

    // What P6 works by where a calendar states no hours.
    private static readonly PeriodSpan[][] UsualWeek = [[], .. Enumerable.Repeat<PeriodSpan[]>([new(8 * 60, 16 * 60)], 5), []];

    private readonly OrderedDictionary<string, XerRecord> rows;
    private readonly Dictionary<string, WorkTime> calendars = [];
    private readonly CalendarBudget budget;
    private readonly ImportNotes notes;

    public XerCalendars(XerTables tables, XerRecord project, CalendarBudget budget, ImportNotes notes)
    {
        (this.budget, this.notes) = (budget, notes);
        rows = tables.ByKey("CALENDAR", "clndr_id");
        var key = project["clndr_id"] is { } own && rows.ContainsKey(own) ? own : rows.FirstOrDefault(row => row.Value["default_flag"] == "Y").Key;
        Default = WorkTime.Standard;
        if (key is not null)
        {
            Default = Find(key);
            HoursPerDay = rows[key].Number("day_hr_cnt", 0, 1_000) is > 0 and <= 24 and var hours ? hours : null;
        }
    }

    /// <summary>The project's calendar.</summary>
    public WorkTime Default { get; }

    public double? HoursPerDay { get; }

    public WorkTime Find(string? key)
    {
        if (key is null || !rows.TryGetValue(key, out var row))
        {
            notes.Add($"references to calendars that the file lacks, replaced by {Phrases.Quote(Default.Name)}");
            return Default;
        }

        if (!calendars.TryGetValue(key, out var calendar))
        {
            var name = row.Text("clndr_name") ?? $"Calendar {key}";
            var (week, exceptions) = Read(row, 0);
            if (week is null)
            {
                notes.Add("calendars without working hours, which get Monday to Friday, 08:00-16:00", Phrases.Quote(name));
            }

            calendars[key] = calendar = WorkTime.FromWritten(name, week ?? UsualWeek, exceptions);
        }

        return calendar;
    }

    /// <summary>The data is a tree of nodes such as (0||2()(children)), whose order alone says what belongs to what.</summary>
    private static (PeriodSpan[][] Week, Dictionary<int, PeriodSpan[]> Exceptions) Parse(XerRecord row)
    {
        var data = row["clndr_data"] ?? "";
        List<PeriodSpan>[] week = [.. Enumerable.Range(0, 7).Select(_ => new List<PeriodSpan>())];
        var exceptions = new Dictionary<int, List<PeriodSpan>>();
        var nodes = Node().Matches(data);
        var isSound = data.AsSpan().Count('(') == data.AsSpan().Count(')') && nodes.Count == data.AsSpan().Count("||") && (nodes.Count > 0 || data.Length == 0);
        List<PeriodSpan>? day = null;
        var section = "";
        foreach (Match node in nodes)
        {
            var (name, values) = (node.Groups[1].Value.Trim(), node.Groups[2].Value.Split('|', StringSplitOptions.TrimEntries));
            switch (section, values)
            {
                case var _ when !int.TryParse(name, CultureInfo.InvariantCulture, out _):
                    (section, day) = (name, null);
                    break;
                case ("DaysOfWeek", [""]) when name is [>= '1' and <= '7']:
                    day = week[name[0] - '1'];
                    break;
                case ("Exceptions", ["d", var text]) when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var serial) && serial < 2_000_000:
                    day = exceptions[ProjectTime.Of(DayZero.AddDays(serial)) / ProjectTime.Day] = [];
                    break;
                case (_, ["s", _, "f", _] or ["f", _, "s", _]) when day?.Count < CalendarBudget.MostSpansInADay && TimeOfDay.Parse(values[1]) is { } first && TimeOfDay.Parse(values[3]) is { } second:
                    day.Add(values[0] == "s" ? DayHours.Between(first, second) : DayHours.Between(second, first));
                    break;
                case (_, ["s", "", "f", ""] or ["f", "", "s", ""]):
                    break;
                case ("DaysOfWeek" or "Exceptions", _):
                case (_, ["s" or "f" or "d", ..]):
                    isSound = false;
                    break;
            }
        }

        if (!isSound)
        {
            row.Error("clndr_data", $"The working hours (clndr_data) of the calendar {Phrases.Quote(row.Text("clndr_name") ?? "")} are damaged or cut short. Export the file again.");
        }

        return (Array.ConvertAll(week, hours => hours.ToArray()), exceptions.ToDictionary(each => each.Key, each => each.Value.ToArray()));
    }

    [GeneratedRegex(@"\|\|([^()|]*)\(([^()]*)\)")]
    private static partial Regex Node();

    private (PeriodSpan[][]? Week, Dictionary<int, PeriodSpan[]> Exceptions) Read(XerRecord row, int depth)
    {
        var (own, exceptions) = Parse(row);
        budget.Spend(exceptions.Count, row.Line);
        var week = own.Any(hours => hours.Length > 0) || exceptions.Values.Any(hours => hours.Length > 0) ? own : null;
        if (row["base_clndr_id"] is not { } key || !rows.TryGetValue(key, out var parent) || parent == row)
        {
            return (week, exceptions);
        }

        if (depth == CalendarBudget.DeepestBase)
        {
            row.Error("base_clndr_id", "The calendars are based on one another in a circle.");
            return (week, exceptions);
        }

        var inherited = Read(parent, depth + 1);
        return (week ?? inherited.Week, exceptions.UnionBy(inherited.Exceptions, day => day.Key).ToDictionary());
    }
}
