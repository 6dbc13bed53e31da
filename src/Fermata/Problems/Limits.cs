namespace Fermata.Problems;

/// <summary>The largest problem that is accepted. Later releases may raise these.</summary>
internal static class Limits
{
    public const int Activities = 30_000;
    public const int Technicians = 2_000;
    public const int Equipment = 2_000;
    public const int Skills = 2_000;
    public const int Calendars = 2_000;
    public const int Supplies = 2_000;
    public const int Modes = 200_000;
    public const int ModesOfOneActivity = 256;
    public const int PiecesKeptFromModes = 8;
    public const int Links = 1_000_000;
    public const int Level = 100;

    /// <summary>The most families, places, or pairs of tags to keep apart.</summary>
    public const int Labels = 2_000;

    /// <summary>The most changeovers, journeys, qualifications or personal limits.</summary>
    public const int Rows = 1_000_000;

    /// <summary>The latest time, and the horizon of a problem that states none.</summary>
    public const int Periods = 100_000;

    /// <summary>The most work or duty before a plan, which may be far longer than the plan itself.</summary>
    public const int EarlierPeriods = 1_000_000;

    /// <summary>The largest capacity, or demand for people or units.</summary>
    public const int Amount = 1_000_000;

    /// <summary>The largest amount of a supply, and the largest dose, dose limit or cost.</summary>
    public const int Stock = 1_000_000_000;

    /// <summary>The largest weight of a preference, and the largest allowance in percent.</summary>
    public const int Weight = 1_000;

    /// <summary>The solvers count doses in whole steps of their last decimal place. This many digits lie between that and the largest dose.</summary>
    public const int DoseDigits = 9;
}
