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

    // The open jobs whose durations come from their dates.
    private readonly List<string> timedByDates;

    public ReturnColumns(Translation translation)
    {
        (map, index) = (translation.Map, new HeadingIndex(translation.Map.Headings.Row.Cells));
        bool Has(SheetRow row, string field) => map.Columns.TryGetValue(field, out var columns) && !row[columns[0]].IsBlank;
        timedByDates = [.. map.Sheet.Rows
            .Where(row => Has(row, "start") && Has(row, "finish") && !Has(row, "duration") && !Has(row, "work"))
            .Select(row => translation.Ids.GetValueOrDefault(row.Number)).OfType<string>()
            .Where(id => translation.States.GetValueOrDefault(id) is not (WorkState.Done or WorkState.Cancelled))];
        Array.ForEach(Enum.GetValues<ReturnPart>(), Choose);
    }

    public IReadOnlyList<ReturnColumn> Chosen => chosen;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The columns of each field that is a time.</summary>
    public IEnumerable<int[]> TimeColumns => SourceFields.Extend(TableLayout.Activities).Readable.Where(each => each.IsTime)
        .Select(each => map.Columns.GetValueOrDefault(each.Name)).OfType<int[]>();

    private IEnumerable<string> OwnHeadings => map.Headings.Row.Cells.Select(cell => cell.Shown ?? "").Where(heading => heading.Length > 0);

    private static bool IsNowhere(string name) => name.Equals(ProfileLine.Nowhere, StringComparison.OrdinalIgnoreCase);

    // A database's name for a field, such as WONUM, and not a label on a screen.
    private static bool IsCode(string heading) =>
        !heading.Contains(' ', StringComparison.Ordinal) && !(heading.Any(char.IsUpper) && heading.Any(char.IsLower));

    private void Choose(ReturnPart part)
    {
        var lines = map.Profile.Of(LineKind.Write).Where(line => line.Subject == part.ToString()).ToList();
        var stated = lines.FindAll(line => !line.IsBuiltIn);
        var ofSteps = map.Profile.Of(LineKind.Write).Where(line => map.Has("step") && line.Subject == part + ProfileLine.OfAStep).ToList();
        var wanted = new[] { stated, ofSteps }.FirstOrDefault(each => each.Count > 0, lines).ConvertAll(line => line.Names);
        if (wanted is [[var first, ..], ..] && IsNowhere(first))
        {
            return;
        }

        var usable = wanted.FindAll(names => IsFree(part, names));
        var areCodes = OwnHeadings.All(IsCode);
        var present = usable.Where(names => Find(names[0]) is not null)
            .OrderByDescending(names => names.Count(name => Find(name) is not null));
        var best = present.Concat(usable.OrderByDescending(names => IsCode(names[0]) == areCodes)).Concat(Plain(part)).FirstOrDefault();
        if (wanted.Count > usable.Count && !present.Any())
        {
            WarnOfKept(wanted.Except(usable).First(), isStated: stated.Count > 0);
        }

        if (best is not null)
        {
            Take(part, best);
        }
    }

    private void WarnOfKept(IReadOnlyList<string> names, bool isStated)
    {
        if (timedByDates.Count > 0 && FieldsIn(names[0]).Any(field => field is "start" or "finish"))
        {
            var jobs = Phrases.List(timedByDates.Select(Phrases.Quote));
            warnings.Add($"The export's planned dates are not overwritten, because jobs with no estimate "
                + $"get their durations from them: {jobs}.");
        }
        else if (isStated)
        {
            warnings.Add($"The column {Phrases.Quote(names[0])} is not overwritten, because it says something else already. "
                + "In the profile, name another column, or have this one ignored.");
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
            ReturnPart.Start or ReturnPart.Finish => field is "start" or "finish" && timedByDates.Count == 0,
            _ => field is "pin" or "prefer",
        }));
}
