using Fermata.Formats.Benchmarks;
using Fermata.Formats.Json;
using Fermata.Formats.Mspdi;
using Fermata.Formats.Primavera;
using Fermata.Formats.Spreadsheets;
using Fermata.Formats.Tables;

namespace Fermata.Formats;

/// <summary>Picks a problem's reader or writer by its path.</summary>
internal static class ProblemFormats
{
    /// <summary>The extensions of files that hold a whole problem.</summary>
    public static IReadOnlyList<string> Extensions { get; } = [".json", ".xlsx", ".xls", ".xml", ".xer", ".dzn", ".msrcp", ".sm", ".mm", ".rcp", ".sch"];

    public static ProblemDocument Read(Input input, DiagnosticBag diagnostics)
    {
        if (input.Project is not null && Extension(input.Name) != ".xer")
        {
            diagnostics.Warn(new Place(input.Name), "The choice of a project has no effect, because only an .xer file holds several.");
        }

        var isTables = TableFiles.Holds(input) || input.Import?.Site.Count > 0;
        if (!isTables && input.Import?.Profile is not null)
        {
            diagnostics.Warn(new Place(input.Name), "The import profile has no effect, because it is for workbooks and CSV files.");
        }

        var document = isTables ? new TableProblems(file => ReadWhole(file, diagnostics), diagnostics)
            .Read(input) : ReadWhole(input, diagnostics);
        if (input.Levelling is not null && (document.Source is null || input.IgnoresResources))
        {
            var reason = input.IgnoresResources
                ? "all resources are ignored"
                : "it is for MS Project and P6 files. Here, change the technicians and equipment";
            diagnostics.Warn(new Place(input.Name), $"The choice of what to level has no effect, because {reason}.");
        }

        if (input.Zone is { } zone)
        {
            document = document.InZone(zone);
            if (document.Time is null)
            {
                diagnostics.Warn(new Place(input.Name), "The time zone has no effect, because the plan counts periods and has no dates.");
            }
        }

        return input.IgnoresResources ? document.WithoutResources() : document;
    }

    private static ProblemDocument ReadWhole(Input input, DiagnosticBag diagnostics) => Extension(input.Name) switch
    {
        ".json" or ".jsonc" or "" => ProblemJsonReader.Read(input, diagnostics),
        ".ods" or ".xlsb" or ".numbers" => throw diagnostics.Fatal(new Place(input.Name), "This kind of workbook cannot be read. Save it as .xlsx."),
        ".xml" => ReadAndKeep(MspdiReader.Read, input, diagnostics),
        ".xer" => ReadAndKeep(XerReader.Read, input, diagnostics),
        ".mpp" or ".mpt" or ".mpx" => throw diagnostics.Fatal(new Place(input.Name), $"MS Project's own files cannot be read. {MspdiParser.HowToSave}"),
        ".dzn" => DznReader.Read(input, diagnostics),
        ".msrcp" => BenchmarkReaders.ReadMslib(input, diagnostics),
        ".sm" or ".mm" => PsplibReader.Read(input, diagnostics),
        ".sch" => BenchmarkReaders.ReadProGenMax(input, diagnostics),
        ".rcp" => BenchmarkReaders.ReadPatterson(input, diagnostics),
        var other => throw diagnostics.Fatal(
            new Place(input.Name),
            $"A problem cannot be read from {Phrases.Quote(other)}.{Phrases.DidYouMean(other, Extensions)} Use {string.Join(", ", Extensions)}{(input.IsFile ? ", or a folder of CSV files" : "")}."),
    };

    /// <param name="offersAll">Whether a workbook gets every table and column, also those of rules that the plan does not use.</param>
    public static void Write(string path, ProblemDocument document, bool offersAll = false)
    {
        switch (Extension(path))
        {
            case ".json":
                AtomicFile.Write(path, stream => ProblemJsonWriter.Write(stream, document));
                break;
            case ".xlsx":
                var tables = TablesWriter.Fill(document, path);
                AtomicFile.Write(path, stream => WorkbookWriter.Write(stream, tables, offersAll));
                break;
            case var other when other.Length == 0 || Directory.Exists(path):
                CsvFolder.Write(path, document);
                break;
            case var other:
                throw new IOException($"{path}: A problem cannot be written as {Phrases.Quote(other)}. Use .json, .xlsx, or a folder for CSV files, such as plan/.");
        }
    }

    /// <summary>Reads a planner's file, and keeps its bytes so that it can be handed back with new dates.</summary>
    private static ProblemDocument ReadAndKeep(Func<Input, DiagnosticBag, ProblemDocument> read, Input input, DiagnosticBag diagnostics)
    {
        var file = input with { Bytes = InputFile.ReadBytes(input, diagnostics) };
        var document = read(file, diagnostics);
        return document with { Source = document.Source is { } source ? source with { File = file, Now = document.Now } : null };
    }

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
