using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Fills in what a known layout has columns for but this export leaves out. Each is a guess, and so gets a warning.</summary>
internal static class LayoutDoubts
{
    public static void Apply(ImportedTable table)
    {
        if (table.Map.Layout is null)
        {
            return;
        }

        WarnOfUnit(table, "duration");
        WarnOfUnit(table, "work");
        CountHeads(table);
        HiddenSummaries.Warn(table);
    }

    private static void WarnOfUnit(ImportedTable table, string name)
    {
        var (profile, field) = (table.Map.Profile, table.FieldNamed(name));
        var hasUnitColumns = profile.Of(LineKind.Column).Any(line => line.IsBuiltIn && line.Value == $"{field.Heading} unit");
        var heading = table.Table.Heading(table.Table.ColumnOf(name));
        if (hasUnitColumns && profile.Of(LineKind.Unit).FirstOrDefault(line => line.Subject == field.Heading) is { IsBuiltIn: true } usual
            && TimeUnit.In(NameMatcher.Remark(heading)) is null
            && table.Rows.Find(row => row.Number(name) > 0 && row.IsBlank($"{name}Unit")) is { } first)
        {
            table.Warn(first, name,
                $"{Phrases.Quote(heading)} has no unit beside it, and is read in {usual.Value}.{ProfileLine.Advice([usual])}");
        }
    }

    // Eight hours of work in a job of four are two people's.
    private static void CountHeads(ImportedTable table)
    {
        if (!table.Has("work") || !table.Has("duration") || table.Map.Profile.Of(LineKind.Default).Any(IsOwnHeadCount))
        {
            return;
        }

        var lengths = new LengthCells(table.Table, table.Context.Time, isOwn: false);
        int Heads(TableRow row)
        {
            var isSaid = row.Number("headCount") > 0 || !row.IsBlank("skills") || row.IsBlank("duration") || row.IsBlank("work");
            var duration = isSaid ? 0 : lengths.Read(row, table.FieldNamed("duration")).Amount;
            return duration > 0 ? lengths.Read(row, table.FieldNamed("work")).Amount / duration : 0;
        }

        var crews = table.Rows.Select(row => (Row: row, Heads: Heads(row))).Where(each => each.Heads > 1).ToList();
        if (crews is [var first, ..])
        {
            var line = ProfileLine.About(LineKind.Default, TableLayout.Activities, "Head count", "1");
            table.Warn(first.Row, "work", "Where no head count is given, it is taken to be the hours of work over the duration: "
                + $"{Translation.Naming(crews.Select(each => each.Row))}.{ProfileLine.Advice([line])}");
            var heads = crews.ToDictionary(each => each.Row.Cells.Number, each => Cell.Of(each.Heads));
            table.Rewrite("headCount", row => heads.GetValueOrDefault(row.Cells.Number, row["headCount"]), from: "work");
        }
    }

    private static bool IsOwnHeadCount(ProfileLine line) => line is { IsBuiltIn: false, Subject: "Head count" };
}
