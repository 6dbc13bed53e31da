namespace Fermata.Formats.Tables;

/// <summary>What tables of version 3 mean, where earlier releases gave the same names another meaning or none.</summary>
internal static class ThirdVersion
{
    public const string HowToRead = ", as it was before version 3. To have it read, set Version in Settings to 3";

    /// <summary>How the warning goes on for a column that only version 3 reads; null for any other.</summary>
    public static string? WhyIgnored(Table table, int column)
    {
        return table.Layout.Columns.Any(field => !table.Reads(field) && field.IsHeadedBy(table.Heading(column))) ? HowToRead : null;
    }

    /// <summary>The sheets without those of a site's rules, which earlier releases ignored.</summary>
    public static List<Sheet> WithoutSiteRules(List<Sheet> sheets, DiagnosticBag diagnostics)
    {
        foreach (var sheet in sheets.Where(sheet => sheet.Layout.IsSiteRule && sheet.Rows.Count > 1))
        {
            diagnostics.Warn(new Place(sheet.Source), $"This table is ignored{HowToRead}.");
        }

        return sheets.FindAll(sheet => !sheet.Layout.IsSiteRule);
    }

    /// <summary>Before version 3, Overtime was another name for Availability, and a file could not have both.</summary>
    public static List<Sheet> WithOvertimeAsAvailability(List<Sheet> sheets) => sheets.Exists(sheet => sheet.Layout == TableLayout.Availability)
        ? sheets
        : sheets.ConvertAll(sheet => sheet.Layout == TableLayout.Overtime ? sheet with { Layout = TableLayout.Availability } : sheet);

    /// <summary>A schedule that silently broke a rule, because it stood in a column that is not read, would be worse than none.</summary>
    public static void RefuseUnread(IEnumerable<Table> tables, DiagnosticBag diagnostics)
    {
        foreach (var table in tables)
        {
            foreach (var column in table.OtherColumns)
            {
                if (FaultOf(table.Layout, table.Heading(column)) is { } fault)
                {
                    diagnostics.Error(table.HeadingAt(column), fault);
                }
            }
        }
    }

    private static string? FaultOf(TableLayout layout, string heading) => (layout.Name, NameMatcher.Key(heading)) switch
    {
        ("Technicians", "limits") or ("Equipment", "changeovers") =>
            $"The column {Phrases.Quote(heading)} is not read: these go into a table of that name. "
            + "Remove it, or rename it if it holds only notes.",
        _ => null,
    };
}
