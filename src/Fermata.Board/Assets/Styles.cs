using Microsoft.AspNetCore.Components;

namespace Fermata.Board.Assets;

/// <summary>The style sheets that a report carries within it, so that it is one file.</summary>
internal static class Styles
{
    public static MarkupString Chart { get; } = new(Encoding.UTF8.GetString(EmbeddedFiles.Read("gantt.css")));

    public static MarkupString Allowances { get; } = new(Encoding.UTF8.GetString(EmbeddedFiles.Read("allowances.css")));

    public static MarkupString Crew { get; } = new(Encoding.UTF8.GetString(EmbeddedFiles.Read("crew.css")));

    public static MarkupString SignIn { get; } = new(Encoding.UTF8.GetString(EmbeddedFiles.Read("sign-in.css")));

    public static MarkupString Page { get; } = new(Encoding.UTF8.GetString(EmbeddedFiles.Read("report.css")));
}
