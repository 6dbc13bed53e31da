namespace Fermata.Formats;

/// <summary>Picks a problem's reader or writer by its path.</summary>
internal static class ProblemFormats
{
    /// <summary>The extensions of files that hold a whole problem.</summary>
    public static IReadOnlyList<string> Extensions { get; } = [".json", ".xlsx", ".dzn", ".msrcp", ".sm", ".rcp"];

    public static ProblemDocument Read(string path, Findings findings) => Extension(path) switch
    {
        _ when Directory.Exists(path) => CsvFolder.Read(path, findings),
        ".json" or ".jsonc" or "" => ProblemJsonReader.Read(path, findings),
        ".xlsx" or ".xlsm" => WorkbookReader.Read(path, findings),
        ".csv" or ".tsv" => CsvFolder.ReadAlone(path, findings),
        ".xls" or ".ods" or ".xlsb" or ".numbers" => throw findings.Fatal(new Place(path), "This kind of workbook cannot be read. Save it as .xlsx."),
        ".dzn" => DznReader.Read(path, findings),
        ".msrcp" => BenchmarkReaders.ReadMslib(path, findings),
        ".sm" => BenchmarkReaders.ReadPsplib(path, findings),
        ".rcp" => BenchmarkReaders.ReadPatterson(path, findings),
        var other => throw findings.Fatal(
            new Place(path),
            $"A problem cannot be read from {Words.Quote(other)}.{Words.DidYouMean(other, Extensions)} Use {string.Join(", ", Extensions)}, or a folder of CSV files."),
    };

    public static void Write(string path, ProblemDocument document)
    {
        switch (Extension(path))
        {
            case ".json":
                AtomicFile.Write(path, stream => ProblemJsonWriter.Write(stream, document));
                break;
            case ".xlsx":
                var tables = TablesWriter.Fill(document, path);
                AtomicFile.Write(path, stream => WorkbookWriter.Write(stream, tables));
                break;
            case var other when other.Length == 0 || Directory.Exists(path):
                CsvFolder.Write(path, document);
                break;
            case var other:
                throw new IOException($"{path}: A problem cannot be written as {Words.Quote(other)}. Use .json, .xlsx, or a folder for CSV files, such as plan/.");
        }
    }

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
