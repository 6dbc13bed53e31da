using System.Text.RegularExpressions;

namespace Fermata.Board.Importing;

/// <summary>Words an import's messages for the board, where there are no flags to give.</summary>
internal static partial class BoardWords
{
    /// <summary>It keeps the profile's line that would settle it, which can be pasted into the preview.</summary>
    public static string Error(string text) => SiteFlag().Replace(text, "").Replace(" (--profile)", "", StringComparison.Ordinal);

    public static string Warning(string text)
    {
        // The preview has controls of its own for these.
        var plain = Error(ChosenLine().Replace(text, ""));
        return text.Contains("--with takes the real ones", StringComparison.Ordinal)
            ? $"{plain} Importing your list of people replaces them."
            : plain;
    }

    [GeneratedRegex(@" (?:--with takes [^.]*\.|To give the real hours, add --with shifts\.csv[^.]*\.)")]
    private static partial Regex SiteFlag();

    [GeneratedRegex(@" In an import profile \(--profile\): (?:\[[A-Za-z ]+\] )?(?:column|setting|unit|code Status:|date order) .*$")]
    private static partial Regex ChosenLine();
}
