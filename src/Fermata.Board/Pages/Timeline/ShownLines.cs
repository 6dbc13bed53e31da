using Fermata.Board.Plans;

namespace Fermata.Board.Pages.Timeline;

/// <summary>The lines of the chart after searching and grouping. Neither hides work that is in trouble or selected.</summary>
internal sealed class ShownLines(ChartScene scene)
{
    /// <summary>The id of the row for work that has no person, or no equipment. No person or equipment can have it.</summary>
    public const string StrayRow = "";

    private const string InConflict = "In conflict";

    private ScheduleView View => scene.View;

    private ChartSettings Settings => scene.Settings;

    /// <summary>People can be grouped only by trade, and equipment not at all.</summary>
    public static bool CanGroup(ChartRows rows, Facet facet) => facet == Facet.None || rows == ChartRows.Activity || (rows == ChartRows.Technician && facet == Facet.Trade);

    public List<ChartLine> List()
    {
        var all = View.Lines(Settings.Rows);
        var rows = all.GroupBy(line => line.Id).Select(lanes => lanes.ToList()).Where(IsFound);
        var isGrouped = Settings.Grouping != Facet.None && CanGroup(Settings.Rows, Settings.Grouping);
        return [.. Strays(all), .. isGrouped ? Grouped(rows) : rows.SelectMany(lanes => lanes)];
    }

    private static bool Has(List<ChartLine> row, Func<string, bool> isWanted) => row.Exists(line => line.Blocks.Any(block => block.Ids.Any(isWanted)));

    private bool MustShow(string id) => id == scene.Selected || View.Marked.Contains(id);

    // Clashes and missed deadlines can last for days, and a search must go on working meanwhile. A conflict awaits its answer now.
    private bool IsFound(List<ChartLine> row) => string.IsNullOrWhiteSpace(Settings.Search)
        || scene.Finds(row[0].Id, row[0].Track.Name)
        || row.Exists(line => line.Blocks.Any(scene.Finds))
        || Has(row, id => id == scene.Selected || IsInConflict(id));

    private bool IsInConflict(string id) => View.Conflict is not null && View.Marked.Contains(id);

    private IEnumerable<ChartLine> Strays(List<ChartLine> all)
    {
        var placed = all.SelectMany(line => line.Blocks).SelectMany(block => block.Ids).ToHashSet();
        List<List<Block>> lanes = [];
        foreach (var work in View.Timetable.Activities.Where(work => MustShow(work.Activity.Id) && !placed.Contains(work.Activity.Id)))
        {
            var lane = lanes.Find(blocks => blocks[^1].End < work.Start);
            if (lane is null)
            {
                lanes.Add(lane = []);
            }

            lane.AddRange(work.Segments.Select(segment => new Block(work.Start == work.End ? BlockKind.Milestone : BlockKind.Work, segment.Start, segment.End, work) { Crew = segment.Crew }));
        }

        var track = new Track(Settings.Rows == ChartRows.Technician ? "Without a person" : "Without equipment", lanes, []);
        return lanes.Select((blocks, lane) => new ChartLine(StrayRow, track, lane, blocks));
    }

    private IEnumerable<ChartLine> Grouped(IEnumerable<List<ChartLine>> rows)
    {
        var trades = View.Timetable.Problem.Technicians.ToDictionary(person => person.Id, person => person.AllSkills is [var first, ..] ? first : null);
        var groups = rows.GroupBy(row => row[0].Track.Activity is not { } work ? (IsConflict: false, Value: trades[row[0].Id])
            : IsInConflict(work.Activity.Id) ? (IsConflict: true, Value: null)
            : (IsConflict: false, Value: Settings.Grouping.Of(work.Activity)));
        foreach (var group in groups.OrderBy(group => (!group.Key.IsConflict, group.Key.Value is null)).ThenBy(group => group.Key.Value, StringComparer.OrdinalIgnoreCase))
        {
            var heading = group.Key.IsConflict ? InConflict : Settings.Grouping.Words(group.Key.Value);
            yield return new ChartLine(heading, new Track(heading, [], []), 0, []) { Members = [.. group.SelectMany(row => row)] };

            var isOpen = !Settings.ClosedGroups.Contains(heading);
            foreach (var line in group.Where(row => isOpen || Has(row, id => MustShow(id) || View.ChangeOf.ContainsKey(id))).SelectMany(row => row))
            {
                yield return line;
            }
        }
    }
}
