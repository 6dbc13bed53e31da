using Microsoft.AspNetCore.Components;

namespace Fermata.Board;

/// <summary>The style sheets, which are embedded so that a report is one file.</summary>
internal static class Styles
{
    public static MarkupString Chart { get; } = Load("gantt.css");

    public static MarkupString Page { get; } = Load("report.css");

    private static MarkupString Load(string name)
    {
        using var reader = new StreamReader(typeof(Styles).Assembly.GetManifestResourceStream(name) ?? throw new InvalidOperationException($"The build lacks {name}."));
        return new MarkupString(reader.ReadToEnd());
    }
}
