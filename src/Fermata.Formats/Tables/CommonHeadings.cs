namespace Fermata.Formats.Tables;

/// <summary>
/// Decides whether columns such as Priority, Status and Due mean what version 2 says. Version 1 ignored them and took Due for deadlines,
/// and many tables have them for other ends, so something must show that they are meant.
/// </summary>
internal sealed class CommonHeadings
{
    private static readonly Field[] Columns = Array.FindAll(Fields.Activity, column => column.IsCommonHeading);
    private static readonly string[] OwnProgress = ["Status", "Actual start", "Actual end", "Remaining"];

    private readonly bool isGuessed;
    private readonly bool lacksHorizon;

    public CommonHeadings(Sheet activities, SettingsTable settings)
    {
        var headings = Headings.Find(activities).Row.Cells.Select(cell => cell.Text ?? "").ToList();
        bool Has(string heading) => headings.Exists(text => NameMatcher.Key(text) == NameMatcher.Key(heading));

        // The starter is version 1 and has all of the columns, ready for use.
        var isCertain = settings.Version >= 2 || settings.Has("now") || settings.Priorities is not null
            || activities.Binding?.IsExport == true
            || Array.TrueForAll(Columns, column => Has(column.Heading));
        isGuessed = !isCertain && !settings.StatesVersion && ((Has("Optional") && settings.Has("horizon")) || Array.TrueForAll(OwnProgress, Has));
        lacksHorizon = !settings.Has("horizon");
        AreRead = isCertain || isGuessed;
    }

    public bool AreRead { get; }

    /// <summary>How the warning goes on for a column that is ignored; null if it is none of these.</summary>
    public string? WhyIgnored(string heading) => AreRead || Array.Find(Columns, column => NameMatcher.Key(heading) is var key && (column.IsCalled(key) || column.IsAlsoCalled(key))) is not { } known
        ? null
        : $", as it was in version 1. To have it read, set Version in Settings to 2{(known.Name == "optional" && lacksHorizon ? ", and give a Horizon" : "")}";

    public void WarnIfGuessed(Table table)
    {
        if (isGuessed && Array.FindAll(Columns, column => table.Rows.Exists(row => !row.IsBlank(column.Name))) is [var first, ..] used)
        {
            var names = Phrases.List(used.Select(column => Phrases.Quote(table.Heading(table.ColumnOf(column.Name)))), Columns.Length);
            table.Diagnostics.Warn(table.HeadingAt(table.ColumnOf(first.Name)), $"{names} {(used.Length == 1 ? "is" : "are")} read by the rules of version 2. "
                + "Set Version in Settings to 2 to confirm that, or to 1 if the columns are only notes.");
        }
    }
}
