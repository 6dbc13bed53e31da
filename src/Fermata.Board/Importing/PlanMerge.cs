using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Json;

namespace Fermata.Board.Importing;

/// <summary>Updates a plan from a file, entry by entry and field by field. What the file does not speak of stays as it is.</summary>
internal sealed class PlanMerge(Snapshot plan, Incoming incoming, MissingRows missing)
{
    private readonly ProblemDocument ours = PeriodDates.InDates(plan.File);
    private readonly RuleMerge rules = new(incoming, missing);
    private readonly AssumedParts assumed = new(plan.Document, incoming);
    private readonly List<string> unspoken = [];
    private ProblemDocument theirs = incoming.Document;

    public List<string> Notes { get; } = [];

    public ProblemDocument Merged()
    {
        theirs = IncomingDoses.InUnitOf(ours, incoming.Document, Notes);
        var work = new ActivityMerge(plan, incoming);
        var people = Entries(TableLayout.Technicians, each => each.Technicians, new TechnicianEntry(""), UpdatedPerson);
        var activities = work.Tidied(Entries(TableLayout.Activities, each => each.Activities, new ActivityEntry("", 0), work.Updated), people);
        var document = WithAims(WithSettings(activities)) with
        {
            Activities = activities,
            Technicians = people,
            Equipment = Entries(TableLayout.Equipment, each => each.Equipment, new EquipmentEntry(""), (old, fresh, merged) => WithDuty(old, fresh, merged, TableLayout.EquipmentWindows, TableLayout.EquipmentWindows) with
            {
                Outages = missing.Merge("outage", old, old.Outages, fresh.Outages, incoming.States(TableLayout.Outages, null), outage => outage.Span),
                Changeovers = rules.Changeovers(old, fresh),
            }),
            Calendars = Entries(TableLayout.Calendars, each => each.Calendars, new CalendarEntry(""), (old, fresh, merged) => WithDuty(old, fresh, merged, TableLayout.CalendarWindows, TableLayout.CalendarWindows)),
            Supplies = Entries(TableLayout.Supplies, each => each.Supplies, new SupplyEntry(""), (_, _, merged) => merged),
            Shifts = Entries(TableLayout.Shifts, each => each.Shifts, new ShiftEntry("", []), (_, fresh, _) => fresh with { Hours = [.. fresh.Hours.DistinctBy(hours => (hours.Days, hours.From, hours.To))] }),
            Closures = missing.Merge("closure", null, ours.Closures, theirs.Closures, incoming.States(TableLayout.Closures, null), span => span),
            Travel = rules.Travel(ours, theirs),
            Apart = rules.Apart(ours, theirs),
        };
        document = work.Completed(document);
        Notes.AddRange(work.Notes);
        Notes.AddRange(unspoken.Count == 0 ? [] : [$"The file says nothing of {Phrases.List(unspoken.Distinct(), 20)}, so the plan keeps its own."]);
        document = RangeEdits.Following(ours, document, (_, note) => Notes.Add(note));
        return assumed.Completed(NewDates.Applied(ours, document));
    }

    /// <param name="finish">Given the plan's entry, the file's, and the first with the columns of the second.</param>
    private List<T> Entries<T>(TableLayout layout, Func<ProblemDocument, IReadOnlyList<T>> list, T blank, Func<T, T, T, T> finish)
        where T : Entry
    {
        bool Uses(IEnumerable<T> entries, Field field) => ProblemJsonWriter.Value(blank, field) is var empty && entries.Any(entry => ProblemJsonWriter.Value(entry, field) != empty);
        var (old, fresh) = (list(ours), list(theirs));
        var (known, first) = (old.Select(entry => entry.Id).ToHashSet(), fresh.DistinctBy(entry => entry.Id).ToDictionary(entry => entry.Id));
        var fields = layout.Columns.Where(field => field.Value is Accessor<T> && !ActivityMerge.IsRecord(field))
            .Where(field => !incoming.Defaulted.Contains((layout, field.Name)))
            .ToLookup(field => incoming.States(layout, field) || Uses(fresh, field));
        unspoken.AddRange(fields[false].Where(field => Uses(old.Where(entry => first.ContainsKey(entry.Id)), field)).Select(FormControls.Heading));
        var columns = fields[true].Select(field => field.Value).OfType<Accessor<T>>().ToList();
        var listsAll = incoming.AddsTo != layout && (fresh.Count > 0 || incoming.States(layout, null));
        bool IsMissing(T entry) => listsAll && !incoming.NotMissing.Contains((layout, entry.Id))
            && !(entry is ActivityEntry && incoming.Work?.States.ContainsKey(entry.Id) == true);
        bool Stays(T entry) => !assumed.IsReplaced(entry)
            && (!IsMissing(entry) || missing.Keeps(PlanTables.Noun(layout), entry.Id, Names.Name(entry.Id, entry.Name)));
        return
        [
            .. old.Select(entry => first.TryGetValue(entry.Id, out var other) ? finish(entry, other, columns.Aggregate(entry with { Origin = other.Origin }, (merged, column) => column.Copy(other, merged)))
                : Stays(entry) ? entry
                : null).OfType<T>(),

            // An id that comes twice stays twice, to be refused at its place in the file.
            .. fresh.Where(entry => !known.Contains(entry.Id) || !ReferenceEquals(first[entry.Id], entry)),
        ];
    }

    private TechnicianEntry UpdatedPerson(TechnicianEntry old, TechnicianEntry fresh, TechnicianEntry merged) =>
        rules.Person(old, fresh, WithDuty(old, fresh, merged, TableLayout.Availability, TableLayout.Absences)) with
        {
            Overtime = missing.Merge("overtime", old, old.Overtime, fresh.Overtime, incoming.States(TableLayout.Overtime, null), span => span),
            Members = [.. merged.Ids().Intersect(old.Members.Concat(fresh.Members).Select(member => member.Id))
                .Select(id => UpdatedMember(MemberOf(old, id), MemberOf(fresh, id))).Where(Headcounts.IsTelling)],
        };

    // The own skills of one of a number are rows of Qualifications, so they are merged as those are.
    private static TechnicianEntry MemberOf(TechnicianEntry group, string id)
    {
        var member = group.Members.FirstOrDefault(each => each.Id == id) ?? new TechnicianEntry(id);
        return member with { Skills = [], Qualifications = [.. member.Skills.Select(skill => new QualificationEntry(skill)), .. member.Qualifications] };
    }

    private TechnicianEntry UpdatedMember(TechnicianEntry old, TechnicianEntry fresh)
    {
        var earlier = fresh.HasEarlierWeeks ? fresh : old;
        var member = UpdatedPerson(old, fresh, old with { EarlierWork = earlier.EarlierWork, EarlierDuty = earlier.EarlierDuty });
        return member.Qualified(member.Qualifications);
    }

    // What matters is mostly said on the board, so a file changes only those of these settings that it speaks of.
    private ProblemDocument WithAims(ProblemDocument document)
    {
        var blank = new ProblemDocument();
        bool IsGiven(Field field) =>
            incoming.States(TableLayout.Settings, field) || ProblemJsonWriter.Value(theirs, field) != ProblemJsonWriter.Value(blank, field);
        return Fields.Plan.Where(field => field.NeedsItsVersion && IsGiven(field)).Select(field => field.Value).OfType<Accessor<ProblemDocument>>()
            .Aggregate(document, (merged, setting) => setting.Copy(theirs, merged));
    }

    private T WithDuty<T>(T old, T fresh, T merged, TableLayout open, TableLayout away)
        where T : DutyEntry
    {
        var windows = missing.Merge(PlanTables.Noun(open), old, old.Available ?? [], fresh.Available ?? [], incoming.States(open, null), span => span);
        var isRostered = fresh.Roster.Count > 0 || incoming.States(TableLayout.Roster, null);
        var days = old.Roster.ExceptBy(fresh.Roster.Select(day => day.Date), day => day.Date)
            .Where(day => !isRostered || missing.Keeps("roster day", $"{old.Id}\t{day.Date}", $"{Names.Name(old.Id, old.Name)}, {TimeText.Readable(day.Date.ToString())}"));

        // A weekly shift and a rotation stand in place of each other.
        var pattern = fresh.Shift is not null || fresh.Rotation.Count > 0 ? fresh : merged;
        return (T)((DutyEntry)merged with
        {
            Shift = pattern.Shift,
            Rotation = pattern.Rotation,
            RotationStart = pattern.RotationStart,
            Available = windows.Count > 0 || fresh.Available is not null || (old.Available is [] && !incoming.States(open, null)) ? windows : null,
            Absences = missing.Merge(PlanTables.Noun(away), old, old.Absences, fresh.Absences, incoming.States(away, null), span => span),
            Roster = [.. fresh.Roster.Concat(days).OrderBy(day => day.Date.Local)],
        });
    }

    // Another tool's export starts wherever its project does, which is no reason to lose the schedule.
    private ProblemDocument WithSettings(List<ActivityEntry> activities)
    {
        var isOwn = incoming.States(TableLayout.Settings, null);
        var time = theirs.Source is not null && ours.Time is not null ? ours.Time : theirs.Time ?? ours.Time;
        var recorded = activities.SelectMany(entry => new[] { entry.ActualStart, entry.ActualEnd }).Where(_ => ours.Now is not null || plan.Now > 0);
        var present = plan.Now > 0 ? PeriodDates.Of(plan.Now, plan.File.Clock) : ours.Now;
        var latest = recorded.Prepend(theirs.Now).Prepend(present).MaxBy(moment => moment?.SortKey(isEnd: false));
        Notes.AddRange(theirs.Time is null && ours.Time is not null ? ["The file has no dates, so its times and bare lengths count in this plan's steps."] : []);
        return ours with
        {
            Name = isOwn ? theirs.Name ?? ours.Name : ours.Name,
            Time = time is null
                ? null
                : time with { Zone = time.Zone ?? ours.Time?.Zone, HoursPerDay = time.HoursPerDay ?? ours.Time?.HoursPerDay },
            SkillUse = isOwn || theirs.SkillUse != default ? theirs.SkillUse : ours.SkillUse,
            DoseUnit = theirs.DoseUnit,
            Horizon = theirs.Horizon ?? ours.Horizon,
            Now = latest == present ? ours.Now : latest,
        };
    }
}
