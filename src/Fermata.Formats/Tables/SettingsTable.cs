namespace Fermata.Formats;

/// <summary>The Settings table, which has a row for each setting where the others have a column.</summary>
internal sealed class SettingsTable : ISource
{
    public static readonly string[] DateOrders = ["day first", "month first"];

    private readonly Dictionary<string, TableRow> rows = [];
    private readonly Place whole;

    public SettingsTable(Table table, string path)
    {
        whole = table.Rows.Count == 0 ? new Place(path) : new Place(table.At(0, 1).Source);
        foreach (var row in table.Rows)
        {
            var name = row["setting"].Text ?? "";
            if (TableLayout.SettingRows.FirstOrDefault(known => known.IsCalled(Spelling.Key(name)) || known.IsAlsoCalled(Spelling.Key(name))) is { } setting)
            {
                if (!rows.TryAdd(setting.Field, row with { Label = setting.Heading }))
                {
                    row.Error("setting", $"{setting.Heading} is set in row {rows[setting.Field].Cells.Number} too.");
                }
            }
            else if (rows.Count > 0 || !row.IsBlank("value"))
            {
                var hint = Words.DidYouMean(name, TableLayout.SettingRows.Select(known => known.Heading));
                table.Findings.Warn(row.Origin, "setting", $"The setting {Words.Quote(name)} is ignored.{hint}");
            }
        }

        if (this["version"]?.Number("value") is > ProblemDocument.Version and var version)
        {
            throw table.Findings.Fatal(Locate(0, "version"), SizeLimits.NewerVersion(version));
        }
    }

    public bool IsDated => this["start"] is not null;

    public bool? DayFirst => this["dateOrder"] is { } row ? row.Choice("value", DateOrders) == 0 : null;

    /// <summary>The cells that may hold a date.</summary>
    public IEnumerable<string> Times => new[] { this["start"], this["horizon"] }.Select(row => row?["value"].Text ?? "");

    /// <summary>The row of a setting that has a value.</summary>
    private TableRow? this[string field] => rows.TryGetValue(field, out var row) && !row.IsBlank("value") ? row : null;

    public Place Locate(int position, string? field) => rows.TryGetValue(field ?? "", out var row) ? row.Origin.Of("value") : whole;

    /// <summary>A document with the settings and nothing else.</summary>
    public ProblemDocument Read(DateCells dates)
    {
        var origin = new Origin(this, 0);
        TimeValue? Time(string field) => this[field] is { } row ? dates.Read(row, "value") : null;
        if (!IsDated && (this["zone"] ?? this["periodMinutes"]) is { } idle)
        {
            idle.Table.Findings.Warn(idle.Origin, "value", $"{idle.Label} is ignored, because Start is not set.");
        }

        return new ProblemDocument
        {
            Origin = origin,
            Name = this["name"]?.Name("value")?.Text,
            Time = IsDated ? new TimeBlock(Time("start"), this["zone"]?.Text("value"), PeriodMinutes() ?? 60, origin) : null,
            Horizon = Time("horizon"),
            SkillUse = (SkillUse)(this["skillUse"]?.Choice("value", Keywords.SkillUses) ?? 0),
        };
    }

    private int? PeriodMinutes() => this["periodMinutes"] is { } row
        ? row.Parsed("value", text => TableRow.Whole(row.Number("value")) ?? Length.Parse(text)?.Amount, "a whole number of minutes, such as 15 or 60")
        : null;
}
