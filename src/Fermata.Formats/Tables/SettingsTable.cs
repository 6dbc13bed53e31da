namespace Fermata.Formats.Tables;

/// <summary>The Settings table, which has a row for each setting where the others have a column.</summary>
internal sealed class SettingsTable : ISource
{
    private readonly Dictionary<string, TableRow> rows = [];
    private readonly Place whole;

    public SettingsTable(Table table, string path)
    {
        whole = table.Rows.Count == 0 ? new Place(path) : new Place(table.At(0, 1).Source);
        foreach (var row in table.Rows)
        {
            var name = row["setting"].Text ?? "";
            if (TableLayout.SettingRows.Append(TableLayout.Priorities).FirstOrDefault(known => known.IsCalled(NameMatcher.Key(name)) || known.IsAlsoCalled(NameMatcher.Key(name))) is { } setting)
            {
                if (!rows.TryAdd(setting.Name, row with { Label = setting.Heading }))
                {
                    row.Error("setting", $"{setting.Heading} is set in row {rows[setting.Name].Cells.Number} too.");
                }
            }
            else if (rows.Count > 0 || !row.IsBlank("value"))
            {
                var hint = Phrases.DidYouMean(name, TableLayout.SettingRows.Select(known => known.Heading));
                table.Diagnostics.Warn(row.Origin, "setting", $"The setting {Phrases.Quote(name)} is ignored.{hint}");
            }
        }

        if (Version is > SizeLimits.NewestVersion and var version)
        {
            throw table.Diagnostics.Fatal(Locate(0, "version"), SizeLimits.NewerVersion(version));
        }
    }

    /// <summary>Whether costs and preferences are read. The starter is version 1, and has these rows ready for use.</summary>
    public bool ReadsCosts => Version >= 3 || (rows.ContainsKey("objective") && rows.ContainsKey("timeCost") && rows.ContainsKey("allowance"));

    public bool ReadsSite => Version >= 3;

    public bool IsDated => this["start"] is not null;

    /// <summary>Whether it has the Version row, as every table does that Fermata writes.</summary>
    public bool StatesVersion => this["version"] is not null;

    public double? Version => this["version"]?.Number("value");

    public bool? DayFirst => this["dateOrder"] is { } row ? row.Choice("value", TableLayout.DateOrder.Choices) == 0 : null;

    public TableRow? Priorities => this[TableLayout.Priorities.Name];

    /// <summary>The cells that may hold a date.</summary>
    public IEnumerable<string> Times => TableLayout.SettingRows.Where(setting => setting.IsTime).Select(setting => this[setting.Name]?["value"].Text ?? "");

    /// <summary>The row of a setting that has a value.</summary>
    private TableRow? this[string field] => rows.TryGetValue(field, out var row) && !row.IsBlank("value") ? row : null;

    public bool Has(string field) => this[field] is not null;

    public Place Locate(int position, string? field) => rows.TryGetValue(field ?? "", out var row) ? row.Origin.Of("value") : whole;

    /// <summary>A document with the settings and nothing else.</summary>
    public ProblemDocument Read(FieldCells cells)
    {
        if (!IsDated && Fields.Dates.Select(field => this[field.Name]).FirstOrDefault(row => row is not null) is { } idle)
        {
            idle.Table.Diagnostics.Warn(idle.Origin, "value", $"{idle.Label} is ignored, because Start is not set.");
        }

        if (!IsDated && this["horizon"] is { } horizon && TimeUnit.In(NameMatcher.Remark(horizon["setting"].Text ?? "")) is { Kind: not UnitKind.Periods } unit)
        {
            horizon.Table.Diagnostics.Warn(horizon.Origin, "value", $"Horizon is read as a period number, because Start is not set, and its {Phrases.Quote(unit.Word)} is not used.");
        }

        var unread = Array.FindAll(Fields.Plan, field => field.NeedsItsVersion && !ReadsCosts);
        foreach (var row in unread.Select(field => this[field.Name]).OfType<TableRow>())
        {
            row.Table.Diagnostics.Warn(row.Origin, "setting", $"The setting {Phrases.Quote(row.Label ?? "")} is ignored{ThirdVersion.HowToRead}.");
        }

        T Filled<T>(T blank, Field[] fields) => fields.Aggregate(blank, (owner, field) => this[field.Name] is { } row ? cells.Read(row, "value", owner, field) : owner);
        var origin = new Origin(this, 0);
        var time = IsDated ? Filled(new TimeBlock(null, null, Origin: origin), Fields.Dates) : null;
        cells.Money.PeriodMinutes = time?.PeriodMinutes;
        return Filled(new ProblemDocument { Origin = origin, Time = time }, [.. Fields.Plan.Except(unread)]);
    }
}
