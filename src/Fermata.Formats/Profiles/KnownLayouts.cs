using Fermata.Formats.Tables;

namespace Fermata.Formats.Profiles;

/// <summary>The profiles that come with Fermata, one for each system's export. Each is a file beside this one.</summary>
internal static class KnownLayouts
{
    private const string Extension = ".profile";

    public static IReadOnlyList<ImportProfile> All => field ??= Load();

    public static IEnumerable<string> Names => All.Select(layout => layout.Layout ?? "");

    public static ImportProfile? Named(string? name) => name is null ? null : All.FirstOrDefault(layout => layout.Layout == name);

    /// <summary>The table that a layout's rows go into.</summary>
    public static TableLayout TableOf(ImportProfile layout) => layout.Of(LineKind.KnownBy).First().Table;

    /// <summary>Of the layouts whose marks a row near the top has, the one with the most headings in that row.</summary>
    /// <param name="table">The table that the sheet must be, if that is known.</param>
    public static ImportProfile? Recognise(Sheet sheet, TableLayout? table)
    {
        var rows = sheet.Rows.Take(Headings.Depth).Select(row => new HeadingIndex(row.Cells)).ToList();
        var matches = All.Where(layout => table is null || TableOf(layout) == table)
            .SelectMany(layout => rows.Where(row => layout.Of(LineKind.KnownBy).Any(row.Has)), (layout, row) => (layout, row));
        return matches.OrderByDescending(match => match.row.CountNamedBy(match.layout)).Select(match => match.layout).FirstOrDefault();
    }

    private static List<ImportProfile> Load()
    {
        var assembly = typeof(KnownLayouts).Assembly;
        var names = assembly.GetManifestResourceNames().Where(name => name.EndsWith(Extension, StringComparison.Ordinal));
        return [.. names.Order(StringComparer.Ordinal).Select(name =>
        {
            using var text = new StreamReader(assembly.GetManifestResourceStream(name) ?? Stream.Null);
            return ProfileReader.Parse(text.ReadToEnd(), name, isBuiltIn: true);
        })];
    }
}
