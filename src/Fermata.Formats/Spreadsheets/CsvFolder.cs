using Fermata.Formats.Tables;

namespace Fermata.Formats.Spreadsheets;

/// <summary>Reads and writes a problem as a folder with a CSV file for each table.</summary>
internal static class CsvFolder
{
    private const int MostRows = 1 << 20;

    /// <summary>Gathers the rows of a folder's tables.</summary>
    public static void Collect(string folder, SheetCollector collector, DiagnosticBag diagnostics)
    {
        try
        {
            var files = Files(folder);
            if (files.Where(IsTable).Sum(file => new FileInfo(file).Length) > InputFile.MostBytes)
            {
                throw diagnostics.Fatal(new Place(folder), $"The tables together are larger than the limit of {InputFile.MostMegabytes} MB.");
            }

            foreach (var file in Directory.EnumerateFiles(folder).Where(file => !IsCsv(file) && LayoutOf(file) is not null).Order(StringComparer.Ordinal))
            {
                diagnostics.Warn(new Place(file), "This file is ignored, because a folder's tables must end in .csv.");
            }

            foreach (var file in files)
            {
                if (collector.Begin(Path.GetFileNameWithoutExtension(file), file) is { } sheet)
                {
                    ReadFile(file, sheet, collector, diagnostics);
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw diagnostics.Fatal(new Place(folder), $"The folder cannot be read. {error.Message}");
        }
    }

    /// <summary>The same for tables that came as separate uploads.</summary>
    public static void Collect(IReadOnlyList<Input> files, SheetCollector collector, DiagnosticBag diagnostics)
    {
        foreach (var file in files)
        {
            if (!IsCsv(file.Name))
            {
                diagnostics.Error(new Place(file.Name), "Several files are read together only if all are CSV tables. Choose this one alone.");
            }
            else if (collector.Begin(Path.GetFileNameWithoutExtension(file.Name), file.Name) is { } sheet)
            {
                ReadFile(file, sheet, collector, diagnostics);
                WrittenSchedules.Refuse(file.Name, [sheet]);
            }
        }
    }

    /// <summary>Refuses a file that is one table of a plan, since reading it alone would silently drop the others.</summary>
    public static void RefusePart(Input input, DiagnosticBag diagnostics)
    {
        var path = input.Name;
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        if (input.IsFile && File.Exists(path) && IsTable(path) && Files(folder).Count(IsTable) > 1)
        {
            throw diagnostics.Fatal(new Place(path), $"This is one of several tables. Name their folder instead: {folder}");
        }
    }

    /// <summary>Writes the common tables even if they are empty, and any other that is used or is there from an earlier problem.</summary>
    public static void Write(string folder, ProblemDocument document)
    {
        var tables = TablesWriter.Fill(document, folder);
        folder = Path.TrimEndingDirectorySeparator(folder);
        if (File.Exists(folder) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(folder)) ?? folder))
        {
            throw new IOException($"{folder}: The folder cannot be made, because {(File.Exists(folder) ? "a file has that name" : "its parent does not exist")}.");
        }

        var isNew = !Directory.Exists(folder);
        Directory.CreateDirectory(folder);
        var existing = Files(folder);
        try
        {
            bool IsWanted(TableLayout layout) =>
                layout.Since == 1 || tables.Exists(table => table.Layout == layout && table.Rows.Count > 0) || existing.Exists(file => LayoutOf(file) == layout);
            AtomicFile.WriteAll(FileTables.Arrange(tables).UnionBy(tables, table => table.Layout).Where(table => IsWanted(table.Layout)).Select(table => (
                existing.Find(file => LayoutOf(file) == table.Layout) ?? Path.Join(folder, table.Layout.Name.ToLowerInvariant().Replace(' ', '-') + ".csv"),
                (Action<Stream>)(stream => WriteFile(stream, table)))));
        }
        catch (IOException) when (isNew)
        {
            Directory.Delete(folder);
            throw;
        }
    }

    /// <summary>Whether a file would be read as one of its folder's tables.</summary>
    public static bool IsTable(string file) => IsCsv(file) && LayoutOf(file) is not null;

    private static bool IsCsv(string file) => Path.GetExtension(file).ToLowerInvariant() is ".csv" or ".tsv" && Path.GetFileName(file)[0] != '.';

    private static TableLayout? LayoutOf(string file) => TableLayout.Named(Path.GetFileNameWithoutExtension(file));

    private static List<string> Files(string folder) => [.. Directory.EnumerateFiles(folder).Where(IsCsv).Order(StringComparer.Ordinal)];

    public static void ReadFile(Input input, Sheet sheet, SheetCollector collector, DiagnosticBag diagnostics)
    {
        input = input with { Bytes = InputFile.ReadBytes(input, diagnostics) };
        var text = TextDecoder.ReadUtf8(input, diagnostics).Span;
        var length = text.Length;
        byte separator;
        if (text is [_, _, _, _, var stated, (byte)'\r' or (byte)'\n', ..] && Ascii.EqualsIgnoreCase(text[..4], "sep="u8))
        {
            // Excel's own hint, which it does not show as a row.
            separator = stated;
            text = text[(text[5..].StartsWith("\r\n"u8) ? 7 : 6)..];
        }
        else
        {
            separator = collector.TakesAnyName ? Separators.Guess(text) : FindSeparator(text, sheet.Layout);
        }

        sheet.File = new SheetFile(input) { Separator = separator, Skipped = length - text.Length };
        ReadRecords(text, separator, sheet, collector, diagnostics);
    }

    public static void ReadRecords(ReadOnlySpan<byte> text, byte separator, Sheet sheet, SheetCollector collector, DiagnosticBag diagnostics)
    {
        var cells = new List<Cell>();
        var records = new CsvRecords(text, separator);
        while (records.Read(cells))
        {
            if (records.Row > MostRows)
            {
                throw diagnostics.Fatal(new Place(sheet.Source), SizeLimits.TooMany(MostRows, "rows"));
            }

            collector.Add(sheet, records.Row, cells, cells.Count);
        }

        if (records.Fault is { } fault)
        {
            throw diagnostics.Fatal(new Place(sheet.Source, records.Row, Cell.Address(cells.Count, records.Row)), fault);
        }
    }

    /// <summary>The separator that brings out the most headings. Counting marks would be misled by lists and decimal commas.</summary>
    public static byte FindSeparator(ReadOnlySpan<byte> text, TableLayout layout)
    {
        var (best, most) = (default(byte?), 0);
        var cells = new List<Cell>();
        foreach (var separator in ",;\t|"u8)
        {
            var (headings, divided) = (0, 0);
            for (var records = new CsvRecords(text[..Math.Min(text.Length, 1 << 18)], separator); records.Row < 2 * Headings.Depth && records.Read(cells);)
            {
                headings = Math.Max(headings, layout.CountHeadings(cells));
                divided += cells.Count > 1 ? 1 : 0;
            }

            // A roster is headed mostly by dates, and its cells hold no lists.
            var mayLackHeadings = layout == TableLayout.Settings || layout.IsSiteRule;
            var score = layout == TableLayout.Roster ? (100 * divided) + headings : (100 * headings) + (mayLackHeadings ? divided : 0);
            (best, most) = score > most ? (separator, score) : (best, most);
        }

        return best ?? Separators.Guess(text);
    }

    private static void WriteFile(Stream stream, FilledTable table) => CsvWriter.Write(
        stream, [table.Columns.Select(column => column.Heading), .. table.Rows.Select(row => table.Columns.Select((_, index) => row.ElementAtOrDefault(index).Text ?? ""))]);
}
