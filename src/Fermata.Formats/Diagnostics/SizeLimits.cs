namespace Fermata.Formats.Diagnostics;

/// <summary>The limits that readers keep before they build anything, in the same words for every format.</summary>
internal static class SizeLimits
{
    /// <summary>The skills, equipment and pinned people that all activities together may list.</summary>
    public const int Needs = 1_000_000;

    /// <summary>The newest version of the problem and schedule files that can be read.</summary>
    public const int NewestVersion = 3;

    /// <summary>The days in one rotation.</summary>
    public const int RotationDays = 3_660;

    private const int Shifts = 2_000;
    private const int Closures = 10_000;
    private const int OtherEntries = 1_000_000;

    public static string TooManyNeeds => TooMany(Needs, "needs for skills and equipment");

    /// <summary>The most entries in a list, by its name in a problem file.</summary>
    public static int Entries(string list) => list switch
    {
        "activities" => Limits.Activities,
        "technicians" => Limits.Technicians,
        "equipment" => Limits.Equipment,
        "calendars" => Limits.Calendars,
        "supplies" => Limits.Supplies,
        "modes" => Limits.Modes,
        "shifts" => Shifts,
        "closures" => Closures,
        _ => OtherEntries,
    };

    public static string TooMany(int limit, string what) => FormattableString.Invariant($"There are more than {limit:N0} {what}, which is the limit.");

    public static string NewerVersion(double version) =>
        FormattableString.Invariant($"The file is version {version}, and this Fermata reads up to version {NewestVersion}. Update Fermata.");
}
