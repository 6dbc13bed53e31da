namespace Fermata;

/// <summary>One change to a problem that Fermata suggests. Immutable.</summary>
public sealed class Adjustment
{
    private Adjustment(AdjustmentKind kind, string? subject, string message) => (Kind, Subject, Message) = (kind, subject, message);

    /// <summary>What it changes.</summary>
    public AdjustmentKind Kind { get; }

    /// <summary>The id of the activity, equipment, supply or technician; null for the horizon.</summary>
    public string? Subject { get; }

    /// <summary>The new deadline, release, horizon or pinned start, or the time at which a new qualification runs out.</summary>
    public int? Time { get; private init; }

    /// <summary>The time from which a renewed qualification must count.</summary>
    public int? From { get; private init; }

    /// <summary>The skill to train in or to renew, or the right spelling of one.</summary>
    public string? Skill { get; private init; }

    /// <summary>The level of that skill, if it is above 1.</summary>
    public int? Level { get; private init; }

    /// <summary>For a change to one of the subject's links, the id of its predecessor.</summary>
    public string? Predecessor { get; private init; }

    /// <summary>The link's new lag or maximum lag, in periods.</summary>
    public int? Lag { get; private init; }

    /// <summary>The new amount of a supply, or a person's new limit on periods of work.</summary>
    public int? Amount { get; private init; }

    /// <summary>The id that an added person gets.</summary>
    public string? NewId { get; private init; }

    /// <summary>The change, in a planner's words.</summary>
    public string Message { get; }

    /// <summary>What training or a renewal adds to a person's qualifications; null for a plain skill.</summary>
    internal Qualification? Qualification =>
        Kind is AdjustmentKind.Train or AdjustmentKind.Renew && Skill is not null && (Level ?? Time) is not null
            ? new(Skill) { Level = Level ?? 1, From = From, Until = Time }
            : null;

    // The link as the solver had it. In a re-plan it may lead to a milestone that stands in for the predecessor.
    private Link? Link { get; init; }

    private string? MisspeltSkill { get; init; }

    /// <summary>The problem with the change made. A problem that lacks the subject stays as it is.</summary>
    public Problem ApplyTo(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (Kind == AdjustmentKind.MoveHorizon && Time is { } horizon)
        {
            return problem.WithHorizon(horizon);
        }

        var subject = Kind == AdjustmentKind.MakeOptional && problem.Settings.Horizon is not null ? problem.Activities.FirstOrDefault(activity => activity.Id == Subject) : null;
        bool BecomesOptional(Activity activity) => subject is not null && (activity.Id == subject.Id || (subject.WorkOrder is not null && activity.WorkOrder == subject.WorkOrder));
        return new Problem(
            problem.Activities.Select(activity => BecomesOptional(activity) ? activity with { Optional = true } : activity.Id != Subject ? activity : Kind switch
            {
                AdjustmentKind.MoveDeadline => activity with { Deadline = Time },
                AdjustmentKind.MoveRelease => activity with { Release = Time ?? 0 },
                AdjustmentKind.AllowPause => activity with { Preemption = Preemption.Partial, Held = PiecesOf(activity), Modes = HoldingAsTheActivity(activity) },
                AdjustmentKind.FreeEquipment => activity with { Preemption = Preemption.Full, Held = [], Modes = HoldingAsTheActivity(activity) },
                AdjustmentKind.Unpin => activity with { Pin = null },
                AdjustmentKind.MovePin => activity with { Pin = (activity.Pin ?? new()) with { Start = Time } },
                AdjustmentKind.WidenMaxLag => WithLink(activity, link => link with { MaxLag = Lag }),
                AdjustmentKind.ShortenLag => WithLink(activity, link => link with { Lag = Lag ?? 0 }),
                AdjustmentKind.DropKeep => WithLink(activity, link => link with { Keep = [] }),
                AdjustmentKind.StartAgain => activity with { Progress = new() { Status = ProgressStatus.NotStarted } },
                AdjustmentKind.DropSameCrew => WithAnyCrew(activity),
                AdjustmentKind.DropCalendar => activity with { During = null },
                AdjustmentKind.DropMinStretch => activity with { MinStretch = 0 },
                AdjustmentKind.CorrectSkill => activity with
                {
                    Skills = Corrected(activity.Skills),
                    Levels = Corrected(activity.Levels),
                    Modes = [.. activity.Modes.Select(Corrected)],
                },
                _ => activity,
            }),
            problem.Technicians.SelectMany(person => person.Id == Subject ? Changed(person, problem) : [person]),
            problem.Equipment.Select(machine => Kind == AdjustmentKind.AddUnit && machine.Id == Subject ? machine with { Capacity = machine.Capacity + 1 } : machine),
            Kind switch
            {
                AdjustmentKind.AddSupply => problem.Settings with { Supplies = [.. problem.Settings.Supplies.Select(supply => supply.Id == Subject ? supply with { Amount = Amount ?? 0 } : supply)] },
                _ => problem.Settings,
            });
    }

    /// <inheritdoc/>
    public override string ToString() => Message;

    internal static Adjustment MoveDeadline(Activity activity, int time, ITimeLabels labels) =>
        new(AdjustmentKind.MoveDeadline, activity.Id, $"Move the deadline of {activity.Label()} to {labels.Moment(time)}.") { Time = time };

    internal static Adjustment MoveRelease(Activity activity, int time, ITimeLabels labels) =>
        new(AdjustmentKind.MoveRelease, activity.Id, $"Let {activity.Label()} start as early as {labels.Moment(time)}.") { Time = time };

    internal static Adjustment MoveHorizon(int time, ITimeLabels labels) => new(AdjustmentKind.MoveHorizon, null, $"Move the horizon to {labels.Moment(time)}.") { Time = time };

    internal static Adjustment AllowPause(Activity activity) => new(
        AdjustmentKind.AllowPause, activity.Id, $"Allow {activity.Label()} to pause{(PiecesOf(activity).Count > 0 ? ", keeping its equipment" : "")}.");

    internal static Adjustment FreeEquipment(Activity activity) =>
        new(AdjustmentKind.FreeEquipment, activity.Id, $"Allow {activity.Label()} to pause and give up its equipment meanwhile.");

    /// <summary>The ways to let an activity pause more freely, the smaller change first. Work in a batch has none.</summary>
    internal static Adjustment[] Pauses(Activity activity, Problem problem) => activity.Preemption switch
    {
        _ when problem.Equipment.Any(piece => piece.Batch && activity.MayComeToUse(piece.Id)) => [],
        Preemption.None or Preemption.Breaks => [AllowPause(activity), FreeEquipment(activity)],
        Preemption.Partial => [FreeEquipment(activity)],
        _ => [],
    };

    /// <summary>Whether it may get one more unit. With changeovers, each unit would have to be a piece of its own.</summary>
    internal static bool MayGrow(Equipment equipment) =>
        equipment is { Fixed: false, Capacity: < Limits.Amount } and not { Changeovers.Count: > 0, Batch: false, Capacity: > 0 };

    internal static Adjustment Unpin(Activity activity) => new(AdjustmentKind.Unpin, activity.Id, $"Release the pin on {activity.Label()}.");

    internal static Adjustment MovePin(Activity activity, int time, ITimeLabels labels) =>
        new(AdjustmentKind.MovePin, activity.Id, $"Pin {activity.Label()} to {labels.Moment(time)} instead.") { Time = time };

    internal static Adjustment AddUnit(Equipment equipment) => new(AdjustmentKind.AddUnit, equipment.Id, $"Add one unit of {equipment.Label()}.");

    /// <summary>Training does not renew: what they learn runs out with the qualification that they have.</summary>
    internal static Adjustment Train(Technician person, string skill, int level = 1)
    {
        var held = person.QualificationsFor(skill, 1).ToList();
        var until = held.Exists(each => each.Until is null) ? null : held.Max(each => each.Until);
        var toLevel = level > 1 ? $" to level {level}" : "";
        var sooner = held.Exists(each => each.Level >= level) ? " sooner" : "";
        return new(AdjustmentKind.Train, person.Id, $"Train {person.Label()} in {Phrases.Quote(skill)}{toLevel}{sooner}.")
        {
            Skill = skill,
            Level = level > 1 ? level : null,
            Time = until,
        };
    }

    internal static Adjustment Renew(Technician person, Qualification old, int from, int until, ITimeLabels labels) => new(
        AdjustmentKind.Renew,
        person.Id,
        $"Renew the qualification {Phrases.Quote(old.Skill)} of {person.Label()} by {labels.Moment(from)}, "
            + $"to last until {labels.Moment(until)} at least.")
    {
        Skill = old.Skill,
        Level = old.Level > 1 ? old.Level : null,
        From = from,
        Time = until,
    };

    internal static Adjustment CorrectSkill(Activity activity, string written, string meant) =>
        new(AdjustmentKind.CorrectSkill, activity.Id, $"Correct the skill {Phrases.Quote(written)} of {activity.Label()} to {Phrases.Quote(meant)}.") { MisspeltSkill = written, Skill = meant };

    internal static Adjustment WidenMaxLag(Activity activity, Link link, Activity before, int most, ITimeLabels labels) => OfLink(
        AdjustmentKind.WidenMaxLag, activity, link, before, most,
        $"Allow {labels.Length(most - (link.MaxLag ?? 0))} more between {before.Label()} and {activity.Label()}: {labels.SignedLength(most)} at most.");

    internal static Adjustment ShortenLag(Activity activity, Link link, Activity before, int lag, ITimeLabels labels) => OfLink(
        AdjustmentKind.ShortenLag, activity, link, before, lag, $"Shorten the lag between {before.Label()} and {activity.Label()} by {labels.Length(link.Lag - lag)}, to {labels.SignedLength(lag)}.");

    internal static Adjustment DropKeep(Activity activity, Link link, Activity before) => OfLink(
        AdjustmentKind.DropKeep, activity, link, before, null, $"Free {Phrases.List(link.Keep.Select(Phrases.Quote))} between {before.Label()} and {activity.Label()}.");

    internal static Adjustment DropCalendar(Activity activity) =>
        new(AdjustmentKind.DropCalendar, activity.Id, $"Let {activity.Label()} be worked on outside calendar {Phrases.Quote(activity.During ?? "")}.");

    internal static Adjustment DropMinStretch(Activity activity) => new(AdjustmentKind.DropMinStretch, activity.Id, $"Let {activity.Label()} be done in shorter stretches.");

    internal static Adjustment StartAgain(Activity activity) => new(AdjustmentKind.StartAgain, activity.Id, $"Start {activity.Label()} again from the beginning.");

    internal static Adjustment MakeOptional(Activity activity) => new(
        AdjustmentKind.MakeOptional, activity.Id, $"Let {activity.Label()} be left out{(activity.WorkOrder is { } order ? $", with the rest of work order {Phrases.Quote(order)}" : "")}.");

    internal static Adjustment AddSupply(Supply supply, int amount) =>
        new(AdjustmentKind.AddSupply, supply.Id, $"Get {Phrases.Number(amount - supply.Amount)} more of {supply.Label()}: {Phrases.Number(amount)} in all.") { Amount = amount };

    internal static Adjustment RaiseMaxWork(Technician person, int periods, ITimeLabels labels) => new(
        AdjustmentKind.RaiseMaxWork, person.Id, $"Let {person.Label()} work for {labels.Length(periods - (person.MaxWork ?? 0))} more: {labels.Length(periods)} at most.")
    { Amount = periods };

    internal static Adjustment AddPerson(Technician like, Problem problem) => new(
        AdjustmentKind.AddPerson,
        like.Id,
        $"Add a person with the skills, hours and limits of {like.Label()}"
            + (like.Limits.Any(limit => limit.Used > 0) ? ", none of them used." : "."))
    {
        NewId = Enumerable.Range(1, Limits.Technicians + 1).Select(number => FormattableString.Invariant($"extra-{number}")).Except(problem.Technicians.Select(person => person.Id)).First(),
    };

    internal static Adjustment DropSameCrew(Activity activity, Activity before) =>
        new(AdjustmentKind.DropSameCrew, activity.Id, $"Let {activity.Label()} be done by people who did not work on {before.Label()}.") { Predecessor = before.Id };

    private static List<string> PiecesOf(Activity activity) => [.. activity.Ways().SelectMany(way => way.Equipment).Where(use => use.Value > 0).Select(use => use.Key).Distinct()];

    private static List<Mode> HoldingAsTheActivity(Activity activity) => [.. activity.Modes.Select(mode => mode with { Held = null })];

    private static Adjustment OfLink(AdjustmentKind kind, Activity activity, Link link, Activity before, int? lag, string message) =>
        new(kind, activity.Id, message) { Link = link, Predecessor = before.PastEvent?.Activity ?? before.Id, Lag = lag };

    // A re-plan states a link's crew rule apart from it, and keeps only the pieces of the mode that the predecessor was done in.
    private static bool IsRestatedAs(Link link, Link? restated) =>
        restated is not null && link with { Id = restated.Id, Crew = restated.Crew, Keep = restated.Keep } == restated && !restated.Keep.Except(link.Keep).Any();

    private static Technician Newcomer(Technician like, string id) => like.Alike(id) with
    {
        PastDosePeriods = 0,
        PastWork = 0,
        PastPlaces = [],
        Limits = [.. like.Limits.Select(limit => limit with { Used = 0, PastDosePeriods = 0, PastWork = 0 })],
        LaterLimits = like.LaterLimits,
    };

    private Technician[] Changed(Technician person, Problem problem) => Kind switch
    {
        _ when Qualification is { } added => [person with { Qualifications = [.. person.Qualifications, added] }],
        AdjustmentKind.Train when Skill is not null => [person with { Skills = [.. person.Skills, Skill] }],
        AdjustmentKind.RaiseMaxWork => [person with { MaxWork = Amount }],
        AdjustmentKind.AddPerson when NewId is not null && problem.Technicians.All(other => other.Id != NewId) => [person, Newcomer(person, NewId)],
        _ => [person],
    };

    private Mode Corrected(Mode mode) => mode with
    {
        Skills = mode.Skills is { } skills ? Corrected(skills) : null,
        Levels = mode.Levels is { } levels ? Corrected(levels) : null,
    };

    private Dictionary<string, int> Corrected(IReadOnlyDictionary<string, int> skills) =>
        skills.GroupBy(need => need.Key == MisspeltSkill ? Skill ?? need.Key : need.Key).ToDictionary(same => same.Key, same => same.Max(need => need.Value));

    private Activity WithAnyCrew(Activity activity) => activity with
    {
        After = [.. activity.After.Select(link => link.Id == Predecessor && link.Crew == CrewRule.Same ? link with { Crew = CrewRule.Any } : link)],
        PastCrews = [.. activity.PastCrews.Where(past => past.Other.Id != Predecessor || past.Rule != CrewRule.Same)],
    };

    private Activity WithLink(Activity activity, Func<Link, Link> change) =>
        activity with { After = [.. activity.After.Select(link => link == Link || (link.Id == Predecessor && IsRestatedAs(link, Link)) ? change(link) : link)] };
}
