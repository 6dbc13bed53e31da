using Fermata.Formats.Tables;

namespace Fermata.Formats.TableReturns;

/// <summary>Writes times into one column as its own cells have them, or else as the table's other dates do.</summary>
internal sealed class TimeStyle
{
    private const int MostSamples = 200;
    private const int FirstOwnFormat = 164;

    private readonly bool isLastDay;
    private readonly TimePiece piece;
    private readonly CellFormat? format;
    private readonly DateText patterns = new("", "", "", "");
    private readonly bool isUniversal;
    private readonly bool isUpperCase;
    private readonly bool isLowerCase;

    /// <param name="rows">The rows of jobs.</param>
    /// <param name="warn">Is told where the table's form cannot be kept.</param>
    public TimeStyle(ReturnColumn column, SourceTable source, List<SheetRow> rows, PlanClock clock, Action<string> warn)
    {
        var own = Samples(rows, column.Index is { } index ? [index] : [], column.Piece, areTimes: true);
        var known = Samples(rows, source.TimeColumns, column.Piece, areTimes: true);

        // Elsewhere, 4:00 may be a length of time.
        var width = column.Piece == TimePiece.Clock ? 0 : rows.Max(row => row.Cells.Length);
        var samples = own.Concat(known).Concat(Samples(rows, Enumerable.Range(0, width), column.Piece, areTimes: false)).ToList();
        var holdsDays = column.Piece == TimePiece.Whole && own.Count > 0 && own.TrueForAll(sample => sample.Text.Clock.Length == 0);
        piece = holdsDays ? TimePiece.Day : column.Piece;
        isLastDay = piece == TimePiece.Day && column.Part == ReturnPart.Finish
            && source.Returns.Count(each => each.Part == column.Part) == 1;
        if (source.File.Tab is not null && samples is [] or [{ Cell.Format: not null }, ..])
        {
            format = samples.Find(Suits)?.Cell.Format ?? new CellFormat(FirstOwnFormat, UsualCode(), from1904: false);
            return;
        }

        var texts = samples.Where(sample => sample.Cell.Format is null).Select(sample => sample.Text).ToList();
        var days = own.Count > 0 ? own.ConvertAll(sample => sample.Text) : texts;
        var day = DatePatterns.OfDays(days.Select(text => text.Day), source.DayFirst)
            ?? DatePatterns.OfDays(texts.Select(text => text.Day), source.DayFirst);
        if (day is null && piece != TimePiece.Clock && texts is [var unclear, ..])
        {
            var line = new ProfileLine(LineKind.DateOrder, TableLayout.Activities, "day first");
            var advice = WrittenDate.Split(unclear.Day)?.Mark == ' ' ? "" : ProfileLine.Advice([line]);
            warn($"The form of dates such as {Phrases.Quote(unclear.Day)} is not clear, so the new ones are written year first.{advice}");
        }

        var timed = texts.FindAll(text => text.Clock.Length > 0);
        var first = timed.FirstOrDefault() ?? new DateText("", " ", "", "");
        if (first.Offset.Length > 0 && clock.IsFloating)
        {
            warn("The export's times have offsets, but the plan has no time zone, so the new ones have none. Set the plan's zone.");
        }

        var alike = timed.Where(text => (text.Gap, text.Clock.Count(':')) == (first.Gap, first.Clock.Count(':')));
        var isPacked = Samples(rows, source.TimeColumns, TimePiece.Day, areTimes: true) is [{ Text.Day: var lone }, ..]
            && lone.All(char.IsAsciiDigit);
        var usualClock = isPacked ? DatePatterns.PackedClock : "HH:mm:ss";
        var time = DatePatterns.OfClocks(alike.Select(text => text.Clock)) ?? (piece == TimePiece.Clock ? usualClock : "HH:mm");
        patterns = new DateText(day ?? DatePatterns.IsoDay, first.Gap is "" ? " " : first.Gap, time, clock.IsFloating ? "" : first.Offset);
        isUniversal = patterns.Offset.Length > 0 && !timed.Exists(text => text.Offset.AsSpan().ContainsAnyInRange('1', '9'));
        isUpperCase = days is [var sample, ..] && !sample.Day.Any(char.IsLower);
        isLowerCase = first.Clock.Any(char.IsLower);
    }

    /// <param name="isInstant">Whether the job takes no time.</param>
    public Cell Write(DateTimeOffset moment, bool isInstant)
    {
        moment = isUniversal && piece == TimePiece.Whole ? moment.ToUniversalTime() : moment;

        // Without a time of day, work that ends at midnight ends on the day before.
        var local = moment.DateTime.AddSeconds(isLastDay && !isInstant ? -1 : 0);
        return format is null ? new Cell(Text(local, moment)) : format.Read(piece switch
        {
            TimePiece.Clock => local.TimeOfDay.TotalDays,
            TimePiece.Day => (local.Date - format.DayZero).TotalDays,
            _ => (local - format.DayZero).TotalDays,
        });
    }

    private static List<Sample> Samples(List<SheetRow> rows, IEnumerable<int> columns, TimePiece piece, bool areTimes)
    {
        DateText? Split(string text) => DatePatterns.Split(text) ?? (areTimes ? DatePatterns.SplitPacked(text) : null);
        Sample? Read(Cell cell) => cell.Kind != CellKind.Number && Split(cell.Text ?? "") is { } text ? new Sample(cell, text) : null;
        bool IsWanted(Sample sample) => piece == TimePiece.Clock ? sample.Text.Clock.Length > 0 : sample.Text.Day.Length > 0;
        return [.. columns.SelectMany(column => rows.Select(row => row[column]).Where(cell => !cell.IsBlank).Take(MostSamples))
            .DistinctBy(cell => cell.Text).Select(Read).OfType<Sample>().Where(IsWanted).Take(MostSamples)];
    }

    private string Text(DateTime local, DateTimeOffset moment)
    {
        var day = local.ToString(patterns.Day, CultureInfo.InvariantCulture);
        var time = local.ToString(patterns.Clock, CultureInfo.InvariantCulture);
        (day, time) = (isUpperCase ? day.ToUpperInvariant() : day, isLowerCase ? time.ToLowerInvariant() : time);
        return piece switch
        {
            TimePiece.Day => day,
            TimePiece.Clock => time,
            _ => day + patterns.Gap + time + Offset(moment),
        };
    }

    private string Offset(DateTimeOffset moment)
    {
        if (patterns.Offset is "" or "Z")
        {
            return patterns.Offset;
        }

        var offset = (patterns.Offset[0] == ' ' ? " " : "") + moment.ToString("zzz", CultureInfo.InvariantCulture);
        return patterns.Offset.Contains(':', StringComparison.Ordinal) ? offset : offset.Replace(":", "", StringComparison.Ordinal);
    }

    // A cell's text has a time of day at midnight only if its format shows one.
    private bool Suits(Sample sample) => sample.Cell.Format?.Read(Math.Floor(sample.Cell.Value)) is { } midnight && piece switch
    {
        TimePiece.Clock => midnight.Kind == CellKind.Time,
        _ => midnight.Text?.Contains(':', StringComparison.Ordinal) == (piece == TimePiece.Whole),
    };

    private string UsualCode() => piece switch
    {
        TimePiece.Day => "yyyy-mm-dd",
        TimePiece.Clock => "hh:mm:ss",
        _ => "yyyy-mm-dd hh:mm",
    };

    private sealed record Sample(Cell Cell, DateText Text);
}
