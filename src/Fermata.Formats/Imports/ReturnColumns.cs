using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Settles which columns of a table take the schedule when it is handed back.</summary>
internal sealed class ReturnColumns
{
    private readonly ColumnMap map;
    private readonly HeadingIndex index;
    private readonly List<ReturnColumn> chosen = [];
    private readonly List<string> warnings = [];

    private ReturnColumns(ColumnMap map) => (this.map, index) = (map, new HeadingIndex(map.Headings.Row.Cells));

    private IEnumerable<string> OwnHeadings => map.Headings.Row.Cells.Select(cell => cell.Shown ?? "").Where(heading => heading.Length > 0);

    private IEnumerable<int[]> TimeColumns => SourceFields.Extend(TableLayout.Activities).Readable.Where(each => each.IsTime)
        .Select(each => map.Columns.GetValueOrDefault(each.Name)).OfType<int[]>();

    /// <summary>Null for a table that came from no file, or holds no work.</summary>
    /// <param name="dayFirst">The plan's Date order.</param>
    public static SourceTable? SourceOf(Translation translation, bool? dayFirst)
    {
        var map = translation.Map;
        if (map.Sheet.File is not { } file || translation.Ids.Count == 0)
        {
            return null;
        }

        var columns = new ReturnColumns(map);
        Array.ForEach(Enum.GetValues<ReturnPart>(), columns.Choose);
        var lacksIds = map.NamesAreIds || map.Columns.GetValueOrDefault("wbs", []).SequenceEqual(map.Columns.GetValueOrDefault("id", []));
        var headingRows = map.Headings.First < 0 ? [] : map.Sheet.Rows[map.Headings.First..(map.Headings.Last + 1)];
        return new SourceTable(file)
        {
            IsForeign = map.IsExport || map.Profile.Lines.Count > 0,
            HeadingRows = headingRows.ConvertAll(row => row.Number),
            Jobs = translation.Ids,
            Finished = [.. translation.States.Where(job => job.Value == WorkState.Done).Select(job => job.Key)],
            NamesAreIds = map.NamesAreIds,
            CountsRows = map.Has("after") && (map.Profile.LinksAreRowNumbers ?? lacksIds),
            DayFirst = translation.Sheet.Binding?.DayFirst ?? dayFirst,
            TimeColumns = [.. columns.TimeColumns.SelectMany(each => each)],
            Returns = columns.chosen,
            Warnings = columns.warnings,
        };
    }

    private static bool IsNowhere(string name) => name.Equals(ProfileLine.Nowhere, StringComparison.OrdinalIgnoreCase);

    // A database's name for a field, such as WONUM, and not a label on a screen.
    private static bool IsCode(string heading) =>
        !heading.Contains(' ', StringComparison.Ordinal) && !(heading.Any(char.IsUpper) && heading.Any(char.IsLower));

    private void Choose(ReturnPart part)
    {
        var lines = map.Profile.Of(LineKind.Write).Where(line => line.Subject == part.ToString()).ToList();
        var stated = lines.FindAll(line => !line.IsBuiltIn);
        if (lines is [{ Names: [var first, ..] }, ..] && IsNowhere(first))
        {
            return;
        }

        var usable = (stated.Count > 0 ? stated : lines).Select(line => line.Names).Where(names => IsFree(part, names)).ToList();
        if (stated is [var line, ..] && usable.Count == 0)
        {
            warnings.Add($"{line.Place}: {Phrases.Quote(line.Names[0])} is not overwritten, because it says something else already. "
                + "Name another column, or have this one ignored.");
        }

        var areCodes = OwnHeadings.All(IsCode);
        var present = usable.Where(names => Find(names[0]) is not null).OrderByDescending(names => names.Count(name => Find(name) is not null));
        var best = present.Concat(usable.OrderByDescending(names => IsCode(names[0]) == areCodes)).Concat(Plain(part)).FirstOrDefault();
        if (best is not null)
        {
            Take(part, best);
        }
    }

    private IEnumerable<IReadOnlyList<string>> Plain(ReturnPart part)
    {
        var isSplit = part is ReturnPart.Start or ReturnPart.Finish && TimeColumns.Any(columns => columns.Length > 1);
        var word = part.ToString().ToLowerInvariant();
        string[] headings = part == ReturnPart.Lead ? [] : [$"Scheduled {word}", $"Fermata {word}"];
        return headings.Select(string[] (heading) => isSplit && Find(heading) is null ? [heading, $"{heading} time"] : [heading])
            .Where(names => IsFree(part, names));
    }

    private void Take(ReturnPart part, IReadOnlyList<string> names)
    {
        var clock = names.Count > 1 ? names[1] : ClockBeside(part, names[0]);
        Add(names[0], clock is null ? TimePiece.Whole : TimePiece.Day);
        if (clock is not null && !IsNowhere(clock))
        {
            Add(clock, TimePiece.Clock);
        }

        void Add(string name, TimePiece piece)
        {
            var heading = IsCode(name) && !OwnHeadings.Any(own => own.Any(char.IsUpper)) ? name.ToLowerInvariant() : name;
            chosen.Add(new ReturnColumn(part, piece, heading, Find(name)) { IsRead = FieldsIn(name).Any() });
        }
    }

    // Its old time of day would otherwise stand beside the new date.
    private string? ClockBeside(ReturnPart part, string day)
    {
        string[] names = [day.Replace("date", "time", StringComparison.OrdinalIgnoreCase), $"{day} time"];
        var hasDays = part is ReturnPart.Start or ReturnPart.Finish && Find(day) is not null;
        return hasDays ? Array.Find(names, name => Find(name) is { } column && column != Find(day) && IsFree(part, [name])) : null;
    }

    private int? Find(string heading) => index.Find(heading).Cast<int?>().FirstOrDefault();

    private IEnumerable<string> FieldsIn(string heading) =>
        Find(heading) is { } column ? map.Columns.Where(each => each.Value.Contains(column)).Select(each => each.Key) : [];

    /// <summary>Whether writing there loses nothing that the plan was made from, such as a target, a due date or an actual.</summary>
    private bool IsFree(ReturnPart part, IReadOnlyList<string> names) => names.Where(name => !IsNowhere(name)).All(name =>
        !chosen.Exists(other => HeadingIndex.Key(other.Heading) == HeadingIndex.Key(name) || (other.Index ?? -1) == Find(name))
        && FieldsIn(name).All(field => part switch
        {
            ReturnPart.Start or ReturnPart.Finish => field is "start" or "finish" && !DatesGiveDurations(),
            _ => field is "pin" or "prefer",
        }));

    private bool DatesGiveDurations()
    {
        bool Has(SheetRow row, string field) => map.Columns.TryGetValue(field, out var columns) && !row[columns[0]].IsBlank;
        return map.Sheet.Rows.Skip(map.Headings.Last + 1)
            .Any(row => Has(row, "start") && Has(row, "finish") && !Has(row, "duration") && !Has(row, "work"));
    }
}
