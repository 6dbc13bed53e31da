namespace Fermata;

/// <summary>A validated scheduling problem, in whole periods from 0. Immutable, and safe to share between threads.</summary>
public sealed class Problem
{
    /// <summary>Validates the parts and puts them together.</summary>
    /// <param name="activities">The work, in any order.</param>
    /// <param name="technicians">The staff; none if null.</param>
    /// <param name="equipment">The equipment; none if null.</param>
    /// <param name="settings">What applies to the whole problem; the defaults if null.</param>
    /// <exception cref="InvalidProblemException">The parts are wrong or do not fit together. It lists every error.</exception>
    public Problem(
        IEnumerable<Activity> activities,
        IEnumerable<Technician>? technicians = null,
        IEnumerable<Equipment>? equipment = null,
        ProblemSettings? settings = null)
    {
        Activities = Frozen.Copy(activities);
        Technicians = Frozen.Copy(technicians ?? []);
        Equipment = Frozen.Copy(equipment ?? []);
        Settings = settings ?? new ProblemSettings();
        var errors = ProblemValidator.Validate(this);
        if (errors.Count > 0)
        {
            throw new InvalidProblemException(errors);
        }

        // These are asked for each activity in turn, so they are worked out once.
        HasPenalty = Activities.Any(activity => activity.Optional || activity.Due is not null);
        HasCosts = Settings.Objective == Objective.Cost
            || Settings.TimeCost is not null
            || Technicians.Any(person => (person.Cost ?? person.OvertimeCost) is not null)
            || Equipment.Any(piece => piece.Cost is not null)
            || Activities.Any(activity => activity.Cost is not null || activity.Modes.Any(mode => mode.Cost is not null));
        HasSiteRules = Settings.Travel.Count + Settings.Apart.Count > 0
            || Equipment.Any(piece => piece.Batch || piece.Changeovers.Count > 0)
            || Technicians.Any(person => person.Limits.Count > 0 || person.Qualifications.Any(each => (each.From ?? each.Until) is not null));
        HasProgress = Activities.Any(activity => activity.Progress is not null);
        Now = Settings.Now ?? Activities.Select(activity => activity.Progress?.End ?? activity.Progress?.Start ?? 0).DefaultIfEmpty().Max();
    }

    /// <summary>The work, in the order given.</summary>
    public IReadOnlyList<Activity> Activities { get; }

    /// <summary>The staff, in the order given.</summary>
    public IReadOnlyList<Technician> Technicians { get; }

    /// <summary>The equipment, in the order given.</summary>
    public IReadOnlyList<Equipment> Equipment { get; }

    /// <summary>What applies to the whole problem.</summary>
    public ProblemSettings Settings { get; }

    /// <summary>Whether its schedules have a penalty, which comes before the makespan.</summary>
    internal bool HasPenalty { get; }

    /// <summary>The present time as it is stated, or else the latest that is recorded; 0 if there is neither.</summary>
    internal int Now { get; }

    /// <summary>Whether any cost is stated or asked for, so that its schedules have one.</summary>
    internal bool HasCosts { get; }

    internal bool HasProgress { get; }

    /// <summary>Whether it has changeovers, batches, travel, separations, limits for spans of time, or qualifications with dates.</summary>
    internal bool HasSiteRules { get; }

    /// <summary>Whether any duration may turn out otherwise than it is stated.</summary>
    internal bool IsUncertain => Settings.Spread is not null
        || Activities.Any(activity => activity.Range is not null || activity.Modes.Any(mode => mode.Range is not null));

    /// <summary>The same problem at another present time.</summary>
    /// <exception cref="InvalidProblemException">Some progress is recorded after that time.</exception>
    internal Problem At(int now) => Settings.Now == now ? this : new(Activities, Technicians, Equipment, Settings with { Now = now });

    /// <summary>The same site with other work. Links to activities that are not among it are dropped.</summary>
    internal Problem With(IEnumerable<Activity> activities)
    {
        var work = activities.ToList();
        var ids = work.Select(activity => activity.Id).ToHashSet();
        return new Problem(
            work.Select(activity => activity.After.All(link => ids.Contains(link.Id)) ? activity : activity with { After = [.. activity.After.Where(link => ids.Contains(link.Id))] }),
            Technicians,
            Equipment,
            Settings);
    }
}
