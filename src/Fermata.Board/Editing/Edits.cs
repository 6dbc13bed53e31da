using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Formats.Json;

namespace Fermata.Board.Editing;

/// <summary>A plan's document after a change, and what the list of steps calls that change.</summary>
internal sealed record Edit(string Description, ProblemDocument Document)
{
    /// <summary>The technicians who become a pool or are no longer levelled, so that not even past work names them.</summary>
    public IReadOnlyList<string> FormerTechnicians { get; init; } = [];

    /// <summary>What it says has happened, besides the progress in its document.</summary>
    public IReadOnlyList<RecordEntry> Entries { get; init; } = [];

    /// <summary>The jobs that an import lists as not begun. The document cannot tell those from the ones that the board only supposes so.</summary>
    public IReadOnlyList<string> NotBegun { get; init; } = [];

    /// <summary>Whether its rows come from a file, in which an id that a site knows means that very job.</summary>
    public bool IsImport { get; init; }

    /// <summary>What its author must hear once it is saved.</summary>
    public string? Remark { get; init; }

    public Snapshot ApplyTo(Snapshot plan) => plan.WithoutInCrews(FormerTechnicians).With(Document);
}

/// <summary>The changes that the board makes without a form.</summary>
internal sealed class Edits(Snapshot plan)
{
    private ProblemDocument Document => plan.Document;

    /// <summary>Pins the start, and the mode too if one is given. Optional work becomes required, or the repair could answer by leaving it out.</summary>
    public Edit PinStart(string id, int start, string? mode = null) => Change(
        id,
        $"Pin {Activity(id)} to {plan.Problem.Settings.Labels.Moment(start)}{(mode is null ? "" : $", {Mode(id, mode)}")}{Obliging(id)}",
        entry => entry with { Optional = false, PinnedStart = PeriodDates.Of(start, plan.File.Clock), PinnedMode = mode ?? entry.PinnedMode });

    /// <summary>What a drag on the chart asks for.</summary>
    /// <param name="view">The schedule that the chart showed, which may be a proposal.</param>
    /// <param name="now">The Now line.</param>
    /// <exception cref="RefusedException">The work cannot go there.</exception>
    public Edit Drop(BarMove move, ScheduleView view, ChartRows rows, int now) => new BarEdits(plan, view, now).Of(move, rows);

    /// <summary>Pins a mode, which makes the work required as any pin does; or, with null, leaves it to the solver.</summary>
    public Edit PinMode(string id, string? mode) => mode is null
        ? Change(id, $"Release the mode of {Activity(id)}", entry => entry with { PinnedMode = null })
        : Change(id, $"Pin {Activity(id)}, {Mode(id, mode)}{Obliging(id)}", entry => entry with { Optional = false, PinnedMode = mode });

    public Edit UnpinStart(string id) => Change(id, $"Release the start of {Activity(id)}", entry => entry with { PinnedStart = null });

    /// <summary>See <see cref="CrewEdits.Hand"/>.</summary>
    public Edit Hand(ScheduleView view, string id, string joining, string? leaving = null) =>
        new CrewEdits(plan, view).Hand(id, joining, leaving);

    public Edit UnpinPerson(string id, string person) =>
        Change(id, $"Release {Person(person)} from {Activity(id)}", entry => entry with { PinnedTechnicians = [.. entry.PinnedTechnicians.Except([person])] });

    public Edit SetSkill(string person, string skill, bool has) => SetSkill(person, skill, has ? new QualificationEntry(skill) : null);

    /// <summary>Puts one qualification in place of all that someone has of a skill; or, with null, takes the skill away.</summary>
    public Edit SetSkill(string person, string skill, QualificationEntry? held)
    {
        var terms = held is null or { IsPlain: true } ? "" : $": {SkillCell.Words(held)}";
        return new(
            $"{(held is null ? "Take" : "Give")} the skill {Phrases.Quote(skill)} {(held is null ? "from" : "to")} {Person(person)}{terms}",
            Document.ChangeTechnician(person, entry =>
            {
                var others = entry.Qualifications.Where(each => each.Skill != skill);
                var rest = held is { IsPlain: true } ? entry : entry with { Skills = [.. entry.Skills.Except([skill])] };
                return rest.Qualified([.. held is null ? others : others.Append(held)]);
            }));
    }

    /// <summary>Sets someone's duty on a date to a shift or a mark of absence. An empty one gives them back their usual hours.</summary>
    public Edit SetRoster(string person, TimeValue date, string duty)
    {
        RosterDay[] set = duty.Length == 0 ? [] : [new(date, duty)];
        return new(
            $"Roster {Person(person)} on {TimeText.Readable(date.ToString())}: {(duty.Length == 0 ? "as usual" : duty)}",
            Document.ChangeTechnician(person, entry => entry with
            {
                Roster = [.. entry.Roster.Where(day => day.Date != date).Concat(set).OrderBy(day => day.Date.Local)],
            }));
    }

    /// <summary>
    /// One unit of a machine is out of service from <paramref name="now"/> to the end of that day, or for 24
    /// periods in a plan without dates.
    /// </summary>
    public Edit Breakdown(string id, int now)
    {
        var clock = plan.File.Clock;
        var machine = plan.Problem.Equipment.FirstOrDefault(each => each.Id == id)
            ?? throw new RefusedException($"The plan has no equipment {Phrases.Quote(id)}.");
        var left = machine.Outages.Where(outage => outage.From <= now && now < outage.To)
            .Select(outage => outage.Capacity).Append(machine.Capacity).Min();
        var end = clock is null
            ? now + 24
            : Enumerable.Range(now + 1, Limits.Periods).First(period => clock.At(period).Date > clock.At(now).Date);
        var untilEnd = new SpanEntry(PeriodDates.Of(now, clock), PeriodDates.Of(Math.Min(end, Limits.Periods), clock));
        var outage = new OutageEntry(untilEnd, Math.Max(0, left - 1));
        var oneUnit = machine.Capacity > 1 ? "one unit of " : "";
        var withOutage = Document.Equipment.Select(entry => entry.Id == id ? entry with { Outages = [.. entry.Outages, outage] } : entry);
        return new(
            $"Take {oneUnit}{Label(Document.Equipment, id)} out of service, {TimeText.Between(plan.Problem.Settings.Labels, now, end)}",
            Document with { Equipment = [.. withOutage] });
    }

    public Edit Set(WhatMatters matters) => new("Change what matters", matters.ApplyTo(Document));

    public Edit RemoveActivity(string id) => new($"Remove {Activity(id)}", Document with { Activities = LinkEdits.Without(Document.Activities, id) });

    public Edit RemoveTechnician(string id)
    {
        HashSet<string> gone = [id, .. Document.FindTechnician(id)?.Ids() ?? []];
        return new($"Remove {Person(id)}", Document with
        {
            Technicians = [.. Document.Technicians.Where(entry => entry.Id != id)],
            Activities = [.. Document.Activities.Select(entry => entry.WithoutPeople(gone.Contains))],
        });
    }

    /// <exception cref="RefusedException">Some work needs it.</exception>
    public Edit RemoveEquipment(string id)
    {
        var name = Label(Document.Equipment, id);
        return Document.Activities.Where(entry => entry.Pieces.Contains(id)).Select(entry => Activity(entry.Id)).ToList() is [_, ..] users
            ? throw new RefusedException($"{name} is needed by {Phrases.List(users, 4)}. Take it off those first, or give it an outage.")
            : new($"Remove {name}", Document with { Equipment = [.. Document.Equipment.Where(entry => entry.Id != id)] });
    }

    /// <exception cref="RefusedException">Some work consumes it.</exception>
    public Edit RemoveSupply(string id) =>
        Document.Activities.Where(entry => entry.Consumes.ContainsKey(id) || entry.Modes.Any(mode => mode.Consumes?.ContainsKey(id) == true)).Select(entry => Activity(entry.Id)).ToList() is [_, ..] users
            ? throw new RefusedException($"{Label(Document.Supplies, id)} is consumed by {Phrases.List(users, 4)}. Take it off those and their modes first.")
            : new($"Remove {Label(Document.Supplies, id)}", Document with { Supplies = [.. Document.Supplies.Where(entry => entry.Id != id)] });

    /// <exception cref="RefusedException">Some work, link or changeover names it.</exception>
    public Edit RemoveCalendar(string id)
    {
        var needed = $"The calendar {Phrases.Quote(id)} is needed by";
        var work = Document.Activities.Where(entry => entry.During == id || entry.After.Any(link => link.During == id));
        if (work.Select(entry => Activity(entry.Id)).ToList() is [_, ..] users)
        {
            throw new RefusedException($"{needed} {Phrases.List(users, 4)}. Take it off those and their links first.");
        }

        return Document.Equipment.FirstOrDefault(entry => entry.Changeovers.Any(row => row.During == id)) is { } piece
            ? throw new RefusedException($"{needed} the changeovers of {Label(Document.Equipment, piece.Id)}. Take it off those first.")
            : new($"Remove calendar {Phrases.Quote(id)}", Document with { Calendars = [.. Document.Calendars.Where(entry => entry.Id != id)] });
    }

    /// <summary>Makes a suggested change as the library does, and carries the fields that it changed into the document, which keeps its dates and shifts.</summary>
    public Edit Apply(Adjustment adjustment)
    {
        if (adjustment is { Kind: AdjustmentKind.StartAgain, Subject: { } job })
        {
            return new(adjustment.Message.TrimEnd('.'), Document)
            {
                Entries = [new(EntryKind.StartAgain, job, PeriodDates.Of(plan.Now, plan.File.Clock))],
            };
        }

        var description = adjustment.Message.TrimEnd('.');
        return adjustment switch
        {
            { Qualification: { } added, Subject: { } person } => new(description, Qualified(person, added)),
            { NewId: { } id, Subject: { } like } => new(description, WithNewcomer(Document, like, id)),
            _ => new(description, Adjusted(adjustment)),
        };
    }

    public Edit Add(IReadOnlyList<AddedPerson> people) => new(
        $"Add {AddedPerson.Words(people)}",
        people.Reverse().Aggregate(Document, (document, person) => WithNewcomer(document, person.Like, person.NewId)));

    // A routine's latest start would be written as a deadline.
    private static ProblemDocument WrittenOut(Problem problem) =>
        ProblemDocument.From(problem.With(problem.Activities.Select(activity => activity with { Routine = null })));

    private static string Label(IEnumerable<Entry> entries, string id) => Phrases.Quote(Names.Name(id, entries.FirstOrDefault(entry => entry.Id == id)?.Name));

    private static bool IsSame<T>(T one, T other, Field field) => ProblemJsonWriter.Value(one, field) == ProblemJsonWriter.Value(other, field);

    private ProblemDocument Qualified(string person, Qualification added)
    {
        TimeValue? Time(int? period) => period is { } known ? PeriodDates.Of(known, plan.File.Clock) : default(TimeValue?);
        var row = new QualificationEntry(added.Skill, added.Level) { From = Time(added.From), Until = Time(added.Until) };
        return Document.ChangeTechnician(person, entry => entry.Qualified([.. entry.Qualifications, row]));
    }

    // The newcomer is a copy of the entry as it was written, so that they have its shift and not a list of hours.
    private static ProblemDocument WithNewcomer(ProblemDocument document, string like, string id)
    {
        if (document.FindTechnician(like) is not { } model || document.FindTechnician(id) is not null)
        {
            return document;
        }

        List<LimitEntry> unused = [.. model.Limits.Select(limit => limit with { UsedDose = 0, UsedWork = 0 })];
        var newcomer = model.WithoutEarlierWeeks() with { Id = id, Name = null, Limits = unused };
        var beside = document.WrittenTechnician(like)?.Id;
        return document with
        {
            Technicians = [.. document.Technicians
            .SelectMany(entry => entry.Id == beside ? [entry, newcomer] : new[] { entry })]
        };
    }

    // A change to one run of a routine goes to the routine, unless it is to a pin. One of a number of people changes alone.
    private ProblemDocument Adjusted(Adjustment adjustment)
    {
        var (before, after) = (WrittenOut(plan.Problem), WrittenOut(adjustment.ApplyTo(plan.Problem)));
        Func<T, T> Carrier<T>(Func<ProblemDocument, IReadOnlyList<T>> entries, Field[] fields)
            where T : Entry => entry => entries(before).Zip(entries(after)).Where(pair => pair.First.Id == entry.Id)
                .Aggregate(entry, (written, pair) => Carry(written, pair.First, pair.Second, fields));

        // An activity becomes optional with the rest of its work order.
        var touched = before.Activities.Zip(after.Activities)
            .Where(pair => pair.First.Id == adjustment.Subject || pair.First.Optional != pair.Second.Optional).Select(pair => pair.First.Id);
        var changed = Carry(Document, before, after, Fields.Plan)
            .ChangeActivities(touched, Carrier(document => document.Activities, Fields.Activity));
        return adjustment switch
        {
            { Kind: AdjustmentKind.Train or AdjustmentKind.RaiseMaxWork, Subject: { } person } =>
                changed.ChangeTechnician(person, Carrier(document => document.Technicians, Fields.Technician)),
            { Kind: AdjustmentKind.AddSupply } =>
                changed with { Supplies = [.. changed.Supplies.Select(Carrier(document => document.Supplies, Fields.Supply))] },
            { Kind: AdjustmentKind.AddUnit } =>
                changed with { Equipment = [.. changed.Equipment.Select(Carrier(document => document.Equipment, Fields.Equipment))] },
            _ => changed,
        };
    }

    private T Carry<T>(T written, T before, T after, Field[] fields) => fields.Aggregate(written, (owner, field) => field.Value switch
    {
        _ when IsSame(before, after, field) => owner,
        Accessor<T, IReadOnlyList<LinkEntry>> links => links.Set(owner, CarryLinks(links.Get(owner), links.Get(before), links.Get(after))),
        Accessor<T, IReadOnlyList<ModeEntry>> modes => modes.Set(owner, [.. modes.Get(owner).Select((mode, index) => Carry(mode, modes.Get(before)[index], modes.Get(after)[index], Fields.Mode))]),
        Accessor<T> value => value.Copy(PeriodDates.InDates(after, [field], plan.File.Clock), owner),
        _ => owner,
    });

    // Link by link, so that a lag which did not change stays as it was written and is not rounded to whole periods.
    private List<LinkEntry> CarryLinks(IReadOnlyList<LinkEntry> written, IReadOnlyList<LinkEntry> before, IReadOnlyList<LinkEntry> after) => [.. after.Select((link, index) =>
    {
        var at = before.Count == after.Count && before[index].Id == link.Id ? index
            : before.ToList().FindIndex(old => old.Id == link.Id && Fields.Link.All(field => IsSame(old, link, field)));
        return at < 0 ? PeriodDates.InDates(link, Fields.Link, plan.File.Clock) : Carry(written[at], before[at], link, Fields.Link);
    })];

    private string Activity(string id) => Phrases.Quote(Names.Name(id, Document.FindActivity(id)?.Name));

    private string Obliging(string id) => Document.Activities.Any(entry => entry.Id == id && entry.Optional) ? ", so that it must be done" : "";

    private string Mode(string id, string mode) => new ModeWords(plan.Problem).Of(id, mode);

    private string Person(string id) => Phrases.Quote(Names.Name(id, Document.FindTechnician(id)?.Name));

    private Edit Change(string id, string description, Func<ActivityEntry, ActivityEntry> change) =>
        new(description, Document.ChangeActivity(id, change));
}
