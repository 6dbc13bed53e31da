using System.Buffers.Binary;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Spreadsheets;

/// <summary>Reads a problem from an Excel 97 to 2003 workbook, which maintenance systems still export.</summary>
internal sealed class XlsReader(IExcelDataReader reader, bool from1904, HashSet<(int Sheet, int Row, int Column)> errorCells)
{
    private const int LastCommonFormat = 49;

    private readonly Dictionary<int, CellFormat> formats = [];

    public static bool IsCompoundFile(ReadOnlySpan<byte> bytes) => bytes.StartsWith<byte>([0xD0, 0xCF, 0x11, 0xE0]);

    public static void Collect(Input input, SheetCollector collector, DiagnosticBag diagnostics)
    {
        var bytes = InputFile.ReadBytes(input, diagnostics);
        var place = new Place(input.Name);

        // Before Excel 5, a workbook had no container and began with a BOF record.
        if (!IsCompoundFile(bytes) && bytes.AsSpan() is not [0x09, 0 or 2 or 4 or 8, _, 0, ..])
        {
            if (TextDecoder.ReadUtf8(input, new DiagnosticBag()).Span.TrimStart(" \t\r\n"u8) is [(byte)'<', ..] or [(byte)'M', (byte)'I', (byte)'M', (byte)'E', ..])
            {
                throw diagnostics.Fatal(place, "This is a web page or XML under the name .xls. Open it in a spreadsheet program and save it as .xlsx.");
            }

            collector.Sheets.Add(new Sheet(input.Name, TableLayout.Activities, []));
            CsvFolder.ReadFile(input, collector.Sheets[^1], collector, diagnostics);
            return;
        }

        try
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            var settings = new ExcelReaderConfiguration { FallbackEncoding = input.Encoding ?? TextEncodings.Legacy };
            using var reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count), settings);

            // The record that sets the 1904 system: number 0x22, two bytes long, with the value 1.
            var from1904 = bytes.AsSpan().IndexOf<byte>([0x22, 0, 2, 0, 1, 0]) >= 0;
            new XlsReader(reader, from1904, ErrorCells(bytes)).ReadSheets(input with { Bytes = bytes }, new XlsOutline(bytes), collector);
        }
        catch (Exception error) when (error is InvalidPasswordException || (error is ExcelReaderException && IsEncryptedPackage(bytes)))
        {
            throw diagnostics.Fatal(place, "The workbook has a password. Save it without one.");
        }
        catch (Exception error) when (error is not InvalidFileException)
        {
            // The library checks little, so damage can surface as any exception.
            throw diagnostics.Fatal(place, $"The workbook has a password, or is damaged or cut short. {error.Message}");
        }
    }

    private static bool IsEncryptedPackage(ReadOnlySpan<byte> bytes) => bytes.IndexOf(Encoding.Unicode.GetBytes("EncryptedPackage")) >= 0;

    /// <summary>
    /// The cells that hold an error such as #REF!, which ExcelDataReader 3.6 gives as blank. Records are found by their first bytes,
    /// as programs write a workbook's sheets in order and in one piece.
    /// </summary>
    private static HashSet<(int Sheet, int Row, int Column)> ErrorCells(ReadOnlySpan<byte> bytes)
    {
        var found = new HashSet<(int, int, int)>();
        var sheet = -1;
        for (var rest = bytes; rest.Length > 0; rest = rest[1..])
        {
            if (rest is [0x09, 0x08, 8 or 16, 0, 0, 5 or 6, 0x10, 0, ..])
            {
                sheet++;
            }
            else if (rest is [0x05, 0x02, 8, 0, _, _, _, 0, _, _, _, 1, ..] or [0x06, 0, >= 22, _, _, _, _, 0, _, _, 2, _, _, _, _, _, 0xFF, 0xFF, ..])
            {
                found.Add((sheet, BinaryPrimitives.ReadUInt16LittleEndian(rest[4..]) + 1, rest[6]));
            }
        }

        return found;
    }

    private void ReadSheets(Input input, XlsOutline outline, SheetCollector collector)
    {
        for (var index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            if (collector.Begin(reader.Name, input.Name, reader.ResultsCount) is not { } sheet)
            {
                continue;
            }

            var columns = Enumerable.Range(0, Math.Min(reader.FieldCount, SheetCollector.MostColumns + 1)).ToList();
            sheet.File = new SheetFile(input) { Tab = reader.Name };
            sheet.IsHidden = reader.VisibleState is "hidden" or "veryhidden";
            sheet.HasSummariesBelow = outline.WithSummariesBelow.Contains(index);
            sheet.HiddenColumns.UnionWith(columns.Where(column => reader.GetColumnWidth(column) == 0));
            for (var row = 1; reader.Read(); row++)
            {
                var cells = columns.ConvertAll(column => ReadCell(column, errorCells.Contains((index, row, column)))
                    .IndentedBy(outline.Indents.GetValueOrDefault((index, row, column))));
                var level = outline.Levels.GetValueOrDefault((index, row));
                collector.Add(sheet, row, cells, isHidden: reader.RowHeight == 0, groupLevel: level);
            }

            collector.Merge(sheet, reader.MergeCells?.Select(range => new Tables.CellRange(range.FromRow + 1, range.FromColumn, range.ToRow + 1, range.ToColumn)) ?? []);
        }
    }

    private Cell ReadCell(int column, bool isError) => reader.GetValue(column) switch
    {
        null => isError ? new Cell("The cell's formula gives an error.", CellKind.Fault) : default,
        string text => Cell.Typed(text),
        bool flag => new Cell(flag ? "TRUE" : "FALSE"),
        TimeSpan length => FormatOf(column).Read(length.TotalDays),

        // The library counts as Excel does, with a 29 February 1900.
        DateTime time => FormatOf(column).Read((time - FormatOf(column).DayZero).TotalDays - (time < new DateTime(1900, 3, 1) ? 1 : 0)),
        var number => FormatOf(column).Read(Convert.ToDouble(number, System.Globalization.CultureInfo.InvariantCulture)),
    };

    private CellFormat FormatOf(int column)
    {
        var id = reader.GetNumberFormatIndex(column);
        return formats.TryGetValue(id, out var known) ? known : formats[id] = new CellFormat(id, id > LastCommonFormat ? reader.GetNumberFormatString(column) : null, from1904);
    }
}
