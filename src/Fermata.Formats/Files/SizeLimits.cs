namespace Fermata.Formats;

/// <summary>The limits that readers keep before they build anything, in the same words for every format.</summary>
internal static class SizeLimits
{
    private const int Shifts = 2_000;
    private const int OtherEntries = 1_000_000;

    /// <summary>The most entries in a list, by its name in a problem file.</summary>
    public static int Entries(string list) => list switch
    {
        "activities" => Limits.Activities,
        "technicians" => Limits.Technicians,
        "equipment" => Limits.Equipment,
        "shifts" => Shifts,
        _ => OtherEntries,
    };

    public static string TooMany(int limit, string what) => FormattableString.Invariant($"There are more than {limit:N0} {what}, which is the limit.");

    public static string NewerVersion(double version) =>
        FormattableString.Invariant($"The file is version {version}, and this Fermata reads up to version {ProblemDocument.Version}. Update Fermata.");
}
