using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fermata.Board.Charts;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Fermata.Board.Reports;

/// <summary>Renders the components to files, without a server.</summary>
internal static class ReportWriter
{
    public static void WriteHtml(Stream stream, Timetable timetable) => WriteHtml(stream, timetable, compliance: null);

    public static void WriteHtml(Stream stream, Timetable timetable, Compliance? compliance, ReportFindings? findings = null) =>
        Render<Report>(stream, new() { [nameof(Report.Content)] = new ReportContent(timetable, compliance, findings) });

    public static void WriteSvg(Stream stream, Timetable timetable) => Render<Poster>(stream, new() { [nameof(Poster.Chart)] = new GanttViews(timetable).Poster() });

    public static void Render<TComponent>(Stream stream, Dictionary<string, object?> parameters)
        where TComponent : IComponent
    {
        // The default encoder would write every accented letter as a number.
        using var services = new ServiceCollection().AddSingleton(HtmlEncoder.Create(UnicodeRanges.All)).BuildServiceProvider();
        using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        using var writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16, leaveOpen: true);
        renderer.Dispatcher.InvokeAsync(async () =>
        {
            var rendered = await renderer.RenderComponentAsync<TComponent>(ParameterView.FromDictionary(parameters));
            rendered.WriteHtmlTo(writer);
        }).GetAwaiter().GetResult();
    }
}
