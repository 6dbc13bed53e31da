namespace Fermata.Model;

/// <summary>
/// The rules beyond the paper's that a problem may have. An engine names those that it knows, so it
/// declines a new one by default.
/// </summary>
[Flags]
internal enum RuleKinds
{
    None = 0,

    /// <summary>Maximum and negative lags, lags in working time, and links other than from an end to a start.</summary>
    Lags = 1 << 0,
    Keeps = 1 << 1,

    /// <summary>Breaks and least stretches.</summary>
    PauseRules = 1 << 2,
    Modes = 1 << 3,
    Supplies = 1 << 4,

    /// <summary>Links that tie two jobs' crews or modes.</summary>
    Couplings = 1 << 5,
    PersonalLimits = 1 << 6,

    /// <summary>Optional work and due times.</summary>
    Penalty = 1 << 7,
    Changeovers = 1 << 8,
    Batches = 1 << 9,
    Travel = 1 << 10,
    Separations = 1 << 11,

    /// <summary>Qualifications that begin or run out.</summary>
    DatedSkills = 1 << 12,

    /// <summary>Limits on dose or work within some periods.</summary>
    SpanLimits = 1 << 13,

    /// <summary>All that are in <see cref="SiteRules"/>.</summary>
    Site = Changeovers | Batches | Travel | Separations | DatedSkills | SpanLimits,
}
