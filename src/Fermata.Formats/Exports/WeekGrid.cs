using ClosedXML.Excel;

namespace Fermata.Formats.Exports;

/// <summary>A sheet with time across, a row for each technician and lane of equipment, and a colour for each activity.</summary>
internal sealed class WeekGrid(IXLWorksheet sheet, Timetable timetable, IReadOnlyList<Track> tracks, PeriodSpan week)
{
    private const int DayRow = Sheets.HeaderRow - 1;
    private const int FirstColumn = 2;
    private const int Grey = -1;
    private const int White = -2;
    private const double HourWidth = 6;
    private const double LaneHeight = 24;

    private static readonly XLColor[] Colours = [.. new[] { "#A6CEE3", "#B2DF8A", "#FDBF6F", "#CAB2D6", "#FFF2A0", "#FBB4AE", "#99DDD0", "#E5D8BD", "#FDDAEC", "#C5CCF5" }.Select(XLColor.FromHtml)];

    private readonly List<int> edges = Edges(timetable, tracks, week);
    private readonly Dictionary<PlannedActivity, int> colourOf = timetable.Activities.Index().ToDictionary(entry => entry.Item, entry => entry.Index % Colours.Length);
    private readonly Dictionary<(int Colour, bool Marked), IXLStyle> styles = [];

    public void Draw()
    {
        Sheets.Begin(sheet, timetable.Title, "Grey is off duty or out of service. Text in brackets is a pause with the equipment held.", timetable);

        // ClosedXML gives each styled row a cell in every column that has a width of its own.
        sheet.ColumnWidth = HourWidth;
        DrawAxis();
        var row = Sheets.FirstDataRow;
        IXLStyle? ruled = null;
        foreach (var track in tracks.Where(HasRow))
        {
            ruled ??= sheet.Row(row).Style.Alignment.SetVertical(XLAlignmentVerticalValues.Top)
                .Border.SetTopBorder(XLBorderStyleValues.Thin).Border.SetTopBorderColor(XLColor.LightGray);
            sheet.Row(row).Style = ruled;
            sheet.Cell(row, 1).SetText(track.Name);
            foreach (var (index, lane) in track.Lanes.Index())
            {
                sheet.Row(row).Height = LaneHeight;
                DrawLane(row++, lane, track, index == 0 ? [.. Passages(timetable, track)] : []);
            }
        }

        sheet.ShowGridLines = false;
        sheet.Column(1).Width = Math.Clamp(tracks.Select(track => track.Name.Length).DefaultIfEmpty().Max() + 2, 12, 40);
        sheet.SheetView.Freeze(Sheets.HeaderRow, 1);
        sheet.PageSetup.FitToPages((int)Math.Ceiling(edges.Count / 30.0), 0);
        Sheets.RepeatInPrint(sheet, "$A:$A", $"${DayRow}:${Sheets.HeaderRow}");
    }

    /// <summary>A column begins on each hour of duty and wherever something changes, so an idle night takes a column or two.</summary>
    private static List<int> Edges(Timetable timetable, IReadOnlyList<Track> tracks, PeriodSpan week)
    {
        var clock = timetable.Clock;
        var hours = Spans.Outside(timetable.Closed())
            .SelectMany(open => Enumerable.Range(Math.Max(open.Start, week.Start), week.Overlap(open.Start, open.End)))
            .Where(period => clock is null || clock.At(period).Minute == 0);
        var changes = tracks.SelectMany(track => track.Lanes.SelectMany(lane => lane).SelectMany(block => new[] { block.Start, block.End })
            .Concat(track.Downtime.SelectMany(down => new[] { down.Start, down.End })));
        var passages = tracks.SelectMany(track => Passages(timetable, track)).SelectMany(each => new[] { each.Span.Start, each.Span.End });
        return [.. hours.Concat(changes).Concat(passages).Concat(clock is null ? [] : Weeks.DayStarts(clock, week))
            .Append(week.Start).Append(week.End)
            .Where(period => period >= week.Start && period <= week.End).Distinct().Order()];
    }

    /// <summary>A piece's changeovers, or a person's journeys.</summary>
    private static IEnumerable<(PeriodSpan Span, string Text)> Passages(Timetable timetable, Track track) => track switch
    {
        { Piece: { } piece } => timetable.Site.ChangeoversOf(piece)
            .SelectMany(changeover => changeover.Spans, (changeover, span) => (span, changeover.Title)),
        { Technician: { } person } => timetable.Site.JourneysOf(person)
            .Select(journey => (new PeriodSpan(journey.Start, journey.End), $"to {Names.Plain(journey.To)}")),
        _ => [],
    };

    /// <summary>People and equipment are on every sheet, and an activity on those of its own weeks.</summary>
    private bool HasRow(Track track) =>
        track.Activity is not { } work || week.Overlap(work.Start, work.End) > 0 || (work.Start >= week.Start && work.End <= week.End);

    private void DrawAxis()
    {
        var clock = timetable.Clock;
        var header = sheet.Range(DayRow, 1, Sheets.HeaderRow, edges.Count);
        Sheets.StyleAsHeader(header);
        header.Style.Alignment.SetHorizontal(XLAlignmentHorizontalValues.Left).Alignment.SetShrinkToFit().Font.SetFontSize(9);
        for (var index = 0; index < edges.Count - 1; index++)
        {
            var cell = sheet.Cell(Sheets.HeaderRow, FirstColumn + index);
            cell.Value = clock is null ? edges[index] : clock.At(edges[index]).DateTime;
            cell.Style.NumberFormat.Format = clock is null ? "0" : "hh:mm";
        }

        if (clock is not null)
        {
            var days = Weeks.DayStarts(clock, week);
            foreach (var (start, end) in days.Zip(days.Skip(1).Append(week.End)))
            {
                var cell = Merged(DayRow, start, end);
                cell.Value = clock.At(start).Date;
                cell.Style.NumberFormat.SetFormat("ddd d mmm").Border.SetLeftBorder(XLBorderStyleValues.Thin).Border.SetLeftBorderColor(XLColor.White);
            }
        }
    }

    private void DrawLane(int row, IReadOnlyList<Block> lane, Track track, List<(PeriodSpan Span, string Text)> passages)
    {
        // History may lie in what is now downtime, and merged cells must not overlap.
        var work = lane.Select(block => new PeriodSpan(block.Start, block.End)).Clip(week).ToList();
        var idle = Spans.Outside(Spans.Merge(work));
        foreach (var (span, text) in passages)
        {
            foreach (var part in idle.Within(span).Clip(week))
            {
                Fill(row, part.Start, part.End, text, White, marked: true);
            }
        }

        var free = Spans.Outside(Spans.Merge(work.Concat(passages.Select(each => each.Span))));
        foreach (var down in track.Downtime.Where(down => down.Units == track.Capacity && track.Activity is null && week.Overlap(down.Start, down.End) > 0))
        {
            foreach (var part in free.Within(new PeriodSpan(down.Start, down.End)).Clip(week))
            {
                Fill(row, part.Start, part.End, down.IsOutage ? "outage" : "off", Grey, marked: true);
            }
        }

        foreach (var block in lane.Where(block => block.Kind != BlockKind.Pause && week.Overlap(block.Start, block.End) > 0))
        {
            var (text, holding) = (block.Work.TagAndName + Names.Times(block.Units), block.Kind == BlockKind.Holding);
            Fill(row, block.Start, block.End, holding ? $"[{text}]" : text, colourOf[block.Work], holding);
        }
    }

    private void Fill(int row, int start, int end, string text, int colour, bool marked)
    {
        var cell = Merged(row, start, end);

        // Setting a style's parts one by one is what makes ClosedXML slow, so each look is built once.
        if (styles.TryGetValue((colour, marked), out var style))
        {
            cell.Style = style;
        }
        else
        {
            var shade = colour switch { Grey => XLColor.FromHtml("#EBEDF0"), White => XLColor.White, _ => Colours[colour] };
            var filled = marked && colour >= 0
                ? cell.Style.Fill.SetBackgroundColor(XLColor.White).Fill.SetPatternType(XLFillPatternValues.LightUp).Fill.SetPatternColor(shade)
                : cell.Style.Fill.SetBackgroundColor(shade);
            styles[(colour, marked)] = filled
                .Font.SetFontSize(8).Font.SetItalic(marked).Font.SetFontColor(marked ? XLColor.FromHtml("#555555") : XLColor.Black)
                .Alignment.SetVertical(XLAlignmentVerticalValues.Top).Alignment.SetWrapText().Border.SetLeftBorder(XLBorderStyleValues.Thin)
                .Border.SetLeftBorderColor(XLColor.White).Border.SetTopBorder(XLBorderStyleValues.Thin).Border.SetTopBorderColor(XLColor.LightGray);
        }

        cell.SetText(text);
    }

    private IXLCell Merged(int row, int start, int end)
    {
        var (first, last) = (FirstColumn + edges.BinarySearch(Math.Max(start, week.Start)), FirstColumn + edges.BinarySearch(Math.Min(end, week.End)) - 1);
        if (last > first)
        {
            sheet.Range(row, first, row, last).Merge(checkIntersect: false);
        }

        return sheet.Cell(row, first);
    }
}
