namespace Fermata.Model;

/// <summary>
/// An activity as the solvers see it: numbers for ids, and nothing that cannot matter. A job with <see cref="Modes"/> asks only for
/// what all of them ask for, so windows and bounds may treat it as any other, but only one of its modes is ever placed.
/// </summary>
internal sealed record Job
{
    public const int NotPinned = -1;
    public const int AlwaysOpen = -1;
    public const int NoLabel = -1;
    public const int RunningBatch = -2;

    public required int Index { get; init; }

    public required int Duration { get; init; }

    /// <summary>
    /// The simplest type that behaves like the declared one: holding nothing is full, and one period cannot pause.
    /// Work with breaks is partial or full here, which allows more, so bounds need not know of <see cref="HasPauseRules"/>.
    /// </summary>
    public required Preemption Preemption { get; init; }

    /// <summary>A mode's may be later than the job's, as its equipment may first need a changeover.</summary>
    public required int Release { get; init; }

    /// <summary>Never later than the instance's horizon.</summary>
    public required int Deadline { get; init; }

    public required int PinnedStart { get; init; }

    /// <summary>Whether it only holds its equipment from its pinned start, and need not be worked on then.</summary>
    public bool IsPaused { get; init; }

    public required Arc[] Before { get; init; }

    public required Arc[] After { get; init; }

    public required Use[] Uses { get; init; }

    public required CrewNeed Crew { get; init; }

    public TimeLag[] LagsIn { get; init; } = [];

    public TimeLag[] LagsOut { get; init; } = [];

    /// <summary>What is kept for it, and what it leaves kept for others.</summary>
    public KeptUse[] Keeps { get; init; } = [];

    /// <summary>The row of the timeline with the periods in which its calendar and its equipment's shifts are open.</summary>
    public int CalendarRow { get; init; } = AlwaysOpen;

    public bool PausesForBreaks { get; init; }

    /// <summary>Its shortest unbroken run: at least 1, and no more than its duration.</summary>
    public int MinStretch { get; init; } = 1;

    /// <summary>The same for a run that begins at its release, which is less if that continues one from before a re-plan.</summary>
    public int FirstStretch { get; init; } = 1;

    /// <summary>Each way of doing it, as a job with the same index and links. Empty if there is only the job itself.</summary>
    public Job[] Modes { get; init; } = [];

    /// <summary>The positions in <see cref="Modes"/> that are not ruled out from the start.</summary>
    public int[] OpenModes { get; init; } = [];

    /// <summary>For one of a job's modes, its position among them.</summary>
    public int Mode { get; init; }

    /// <summary>For one of a job's modes, the planner's id for it.</summary>
    public string? ModeId { get; init; }

    /// <summary>How much longer than <see cref="Duration"/> its longest mode takes.</summary>
    public int LongerBy { get; init; }

    /// <summary>What each member of the crew takes in a period, in the steps of <see cref="Budgets"/>.</summary>
    public long Dose { get; init; }

    public SupplyUse[] Consumes { get; init; } = [];

    /// <summary>Its family, for <see cref="SiteRules.Changeovers"/>.</summary>
    public int Family { get; init; } = NoLabel;

    /// <summary>Jobs share a batch only if this is the same. It is the family, or else <see cref="RunningBatch"/>, which none may join.</summary>
    public int BatchKind { get; init; } = NoLabel;

    /// <summary>Its place, for <see cref="SiteRules.Journeys"/>.</summary>
    public int Place { get; init; } = NoLabel;

    /// <summary>Its row of <see cref="SiteRules.Foes"/>.</summary>
    public int Hazard { get; init; } = NoLabel;

    /// <summary>In a re-plan, those who are still on their way to it from past work.</summary>
    public Arrival[] Arrivals { get; init; } = [];

    /// <summary>The only people who may work on it; everyone if null.</summary>
    public ulong[]? Allowed { get; init; }

    /// <summary>What ties its mode or its crew to other jobs, at either end.</summary>
    public Coupling[] Couplings { get; init; } = [];

    /// <summary>Crews that could also do the later work that must be done by the same people. The search tries these first.</summary>
    public CrewNeed[] WiderCrews { get; init; } = [];

    /// <summary>Its open modes, or just itself.</summary>
    public IEnumerable<Job> Ways => Modes.Length == 0 ? [this] : OpenModes.Select(mode => Modes[mode]);

    /// <summary>Whether later work must be done by people from its crew, so that a spare person may be of use.</summary>
    public bool PassesOnCrew => Couplings.Any(coupling => coupling.Crew == CrewRule.Same && coupling.From == Index);

    public bool HasFixedLength => IsWhole && LongerBy == 0;

    public bool HasPauseRules => PausesForBreaks || MinStretch > 1;

    /// <summary>Whether moving it can take more than pushing its successors later.</summary>
    public bool IsTied => LagsIn.Length + LagsOut.Length + Keeps.Length > 0;

    public bool IsWhole => Preemption == Preemption.None;

    public bool IsPinned => PinnedStart != NotPinned;

    /// <summary>Whether its first period of work is fixed. A paused job is pinned too, but may resume at any time.</summary>
    public bool HasFixedStart => IsPinned && !IsPaused;

    /// <summary>The job in a booking's mode.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Job In(Booking booking) => Modes.Length == 0 ? this : Modes[booking.Mode];

    /// <summary>Makes the same change to the job and to each of its modes.</summary>
    public Job InEveryMode(Func<Job, Job> change) => Modes.Length == 0 ? change(this) : change(this) with { Modes = [.. Modes.Select(change)] };

    /// <summary>The first period that its release and its predecessors' bookings allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadyAt(Booking[] bookings)
    {
        var ready = Release;
        foreach (var arc in Before)
        {
            ready = Math.Max(ready, bookings[arc.Job].End + arc.Lag);
        }

        return ready;
    }

    /// <summary>The periods by which a booking misses the deadline and the pinned start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Lateness(Booking booking) => Math.Max(0, booking.End - Deadline) + (IsPinned ? booking.Start - PinnedStart : 0);
}

/// <summary>A link, seen from one end.</summary>
internal readonly record struct Arc(int Job, int Lag);

/// <summary>Someone cannot work on a job before a time.</summary>
internal readonly record struct Arrival(int Person, int Time);

internal readonly record struct SupplyUse(int Supply, int Amount);

/// <summary>Units of equipment, with the rows of the timeline that count what is left of it.</summary>
internal readonly record struct Use(int Equipment, int Units, bool Held, int FirstRow, int Rows);
