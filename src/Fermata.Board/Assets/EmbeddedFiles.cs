using System.Collections.Concurrent;
using Fermata.Board.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;

namespace Fermata.Board.Assets;

/// <summary>The files that are embedded in the assembly.</summary>
internal static class EmbeddedFiles
{
    private static readonly ConcurrentDictionary<string, byte[]> Loaded = [];
    private static readonly EntityTagHeaderValue Build = new($"\"{typeof(EmbeddedFiles).Module.ModuleVersionId:N}\"");

    private static readonly (string Name, string Type)[] Served =
    [
        ("crew.js", "text/javascript"), ("share.css", "text/css"), ("viewing.css", "text/css"), ("audit.css", "text/css"), ("accounts.css", "text/css"),
        ("blazor.web.js", "text/javascript"), ("MudBlazor.min.js", "text/javascript"), ("board.js", "text/javascript"), ("timeline.js", "text/javascript"),
        ("tables.css", "text/css"), ("tables.js", "text/javascript"), ("grid.js", "text/javascript"),
        ("grid-data.js", "text/javascript"), ("grid-view.js", "text/javascript"), ("grid-editor.js", "text/javascript"),
        ("MudBlazor.min.css", "text/css"), ("board.css", "text/css"), ("timeline.css", "text/css"), ("allowances.css", "text/css"), ("icon.svg", "image/svg+xml"),
        ("site.css", "text/css"), ("week.css", "text/css"), ("outlook.css", "text/css"), ("ahead.css", "text/css"),
        ("chart-axis.js", "text/javascript"), ("chart-focus.js", "text/javascript"), ("chart-keys.js", "text/javascript"), ("chart-move.js", "text/javascript"),
        ("chart-pointer.js", "text/javascript"), ("chart-print.js", "text/javascript"), ("chart-view.js", "text/javascript"), ("chart-print.css", "text/css"),
    ];

    public static byte[] Read(string name) => Loaded.GetOrAdd(name, _ =>
    {
        using var stream = typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(name) ?? throw new InvalidOperationException($"The build lacks {name}.");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    });

    public static void MapAssets(this IEndpointRouteBuilder routes)
    {
        foreach (var (name, type) in Served)
        {
            routes.MapGet($"/assets/{name}", context =>
            {
                context.Response.Headers.CacheControl = "no-cache";
                return Results.Bytes(Read(name), $"{type}; charset=utf-8", entityTag: Build).ExecuteAsync(context);
            }).OpenTo(Role.Viewer).ExcludeFromDescription();
        }
    }
}
