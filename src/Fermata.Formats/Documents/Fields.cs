using static Fermata.Formats.Documents.FieldKind;

namespace Fermata.Formats.Documents;

/// <summary>Every field of a problem, described once. JSON, tables, the starter's help and drop-downs, and the board's forms all follow these lists.</summary>
internal static partial class Fields
{
    public const string When = "A date, or a date and time: 2027-01-12 08:00.";

    private const string InPlace = "In place of the activity's whole list, or none. As the activity's if blank.";

    public static Field[] Activity { get; } =
    [
        new("id", Id, "Id", "A short name of its own, by which other rows refer to it.", "activityid", "taskid", "activity", "task", "code") { Required = true },
        Name<ActivityEntry>("What reports call it. Optional.", "activity", "task", "activityname", "taskname", "description"),
        new("duration", FieldKind.Length, "Duration", "Time of work: 45m, 2h, 1h30. If unsure: 4-6-10h. 0 makes a milestone.",
            "originalduration", "plannedduration", "estimatedduration", "normalduration")
        { Required = true, Value = On((ActivityEntry a) => a.Duration, (a, value) => a with { Duration = value }) with { IsExcused = a => a.IsTimedByModes } },
        new("preemption", Choice, "Preemption", "none: never pauses. partial: may pause, keeps what is Held. full: may pause. breaks: one crew, pauses when off duty.", "preemptiontype")
        {
            Choices = Keywords.Preemptions,
            FormLabel = "Pauses",
            FormChoices = ["Never pauses", "May pause, and keeps what is held", "May pause, and frees its equipment", "Pauses only for breaks, with one crew"],
            Value = On((ActivityEntry a) => (int)a.Preemption, (a, value) => a with { Preemption = (Preemption)value }),
        },
        new("skills", Amounts, "Skills", "Skills needed, with a count if more than one: welding: 2, crane.", "skill", "requiredskills", "skillsneeded")
        { Refers = Referent.Skill, Value = On((ActivityEntry a) => a.Skills, (a, value) => a with { Skills = value }) },
        new("minTechnicians", Whole, "Min technicians", "The smallest crew. With no skills and no minimum it runs unattended.", "minimumtechnicians", "mincrew", "minimumcrew")
        { FormLabel = "Least crew", Value = On((ActivityEntry a) => a.MinTechnicians, (a, value) => a with { MinTechnicians = value }) },
        new("equipment", Amounts, "Equipment", "Equipment ids, with units if more than one: cell: 2, saw. For a choice: oven-1 or oven-2.")
        { Refers = Referent.Equipment, Value = On((ActivityEntry a) => a.Equipment, (a, value) => a with { Equipment = value }) },
        new("held", FieldKind.Names, "Held", "Its equipment that stays taken in a pause. Only with partial or breaks.", "heldequipment")
        {
            Refers = Referent.Equipment,
            FormHelp = "Its equipment that stays taken in a pause, or yes for all of it.",
            Value = On((ActivityEntry a) => a.Held, (a, value) => a with { Held = value }) with { Ticked = a => a.Pieces, IsAlwaysWritten = a => a.Preemption == Preemption.Partial },
        },
        new("after", Links, "After", "Ids that must end first, with any wait: cut, heat + 3h. To start together: cut SS.", "predecessors", "predecessor", "dependson", "predecessordetails")
        { Refers = Referent.Activity, FormHelp = "What must end first, with any wait: cut, heat + 3h. Type to search.", Value = On((ActivityEntry a) => a.After, (a, value) => a with { After = value }) },
        new("release", FieldKind.Time, "Release", $"No work before this. {When}", "releasedate", "earlieststart", "notbefore")
        { FormHelp = "No work before this.", Value = On((ActivityEntry a) => a.Release, (a, value) => a with { Release = value }) },
        new("deadline", FieldKind.Time, "Deadline", "Must end by this. A date alone means the end of that day.")
        { FormHelp = "The latest end. Without a time: the end of that day.", Value = On((ActivityEntry a) => a.Deadline, (a, value) => a with { Deadline = value }) },
        new("pinnedStart", FieldKind.Time, "Pinned start", "Fixes when the work begins.", "pinstart", "fixedstart")
        { JsonPath = ("pin", "start"), Value = On((ActivityEntry a) => a.PinnedStart, (a, value) => a with { PinnedStart = value }) },
        new("pin", FieldKind.Names, "Pinned technicians", "Ids of people who must be in the crew.", "pintechnicians", "pinnedtechnician")
        {
            Refers = Referent.Technician,
            JsonPath = ("pin", "technicians"),
            FormLabel = "Pinned people",
            FormHelp = "Who must be in the crew.",
            Value = On((ActivityEntry a) => a.PinnedTechnicians, (a, value) => a with { PinnedTechnicians = value }),
        },
        .. BacklogAndProgress(),
        new("during", Reference, "During", "An id from Calendars. It is worked on only while that is open.")
        { Since = 2, Refers = Referent.Calendar, FormChoices = ["Any time"], Value = On((ActivityEntry a) => a.During, (a, value) => a with { During = value }) },
        new("minStretch", FieldKind.Length, "Min stretch", "The shortest unbroken run of work. Only with partial or full.", "minstretch", "minimumstretch")
        { Since = 2, FormLabel = "Shortest stretch", Value = On((ActivityEntry a) => a.MinStretch, (a, value) => a with { MinStretch = value }) },
        Site("range", FieldKind.Range, "Range", "The least and the greatest duration that it may take: 4-10h.", "durationrange") with
        {
            Value = On((ActivityEntry a) => a.Range, (a, value) => a with { Range = value }),
        },
        new("dose", Dose, "Dose", "What each of the crew takes in an hour of work: 0.2, or 0.2 mSv/h.", "doserate")
        { Since = 2, Value = On((ActivityEntry a) => a.Dose, (a, value) => a with { Dose = value }) },
        new("consumes", Amounts, "Consumes", "Ids from Supplies, with what it uses up: argon: 3.")
        { Since = 2, Refers = Referent.Supply, Value = On((ActivityEntry a) => a.Consumes, (a, value) => a with { Consumes = value }) },
        new("pinnedMode", Reference, "Pinned mode", "Fixes the choice: a mode from Modes, or a piece from its 'or'.", "pinmode")
        { Since = 2, JsonPath = ("pin", "mode"), FormChoices = ["Any"], Value = On((ActivityEntry a) => a.PinnedMode, (a, value) => a with { PinnedMode = value }) },
        .. ActivityCosts(),
        .. ActivityRules(),
        new("modes", FieldKind.Modes, "", "") { Since = 2, Value = On((ActivityEntry a) => a.Modes, (a, value) => a with { Modes = value }) },
    ];

    /// <summary>A mode's id, and the fields of its activity that it may replace.</summary>
    public static Field[] Mode { get; } =
    [
        new("id", Id, "Mode", "What this way of doing it is called: two people.", "modeid", "modename") { Required = true },
        Override("duration", "Time of work. As the activity's if blank.", On((ModeEntry m) => m.Duration, (m, value) => m with { Duration = value })),
        Override("skills", InPlace, OnList((ModeEntry m) => m.Skills, (m, value) => m with { Skills = value })),
        Override("minTechnicians", "The smallest crew. As the activity's if blank.", On((ModeEntry m) => m.MinTechnicians, (m, value) => m with { MinTechnicians = value })),
        Override("equipment", InPlace, OnList((ModeEntry m) => m.Equipment, (m, value) => m with { Equipment = value })),
        Override("held", InPlace, OnList((ModeEntry m) => m.Held, (m, value) => m with { Held = value }) with { Ticked = m => m.Equipment?.Keys ?? [] }),
        Override("dose", "In an hour of work. As the activity's if blank.", On((ModeEntry m) => m.Dose, (m, value) => m with { Dose = value })),
        Override("consumes", InPlace, OnList((ModeEntry m) => m.Consumes, (m, value) => m with { Consumes = value })),
        Override("cost", "Once. As the activity's if blank.", On((ModeEntry m) => m.Cost, (m, value) => m with { Cost = value })) with { Since = 3 },
        Override("levels", InPlace, OnList((ModeEntry m) => m.Levels, (m, value) => m with { Levels = value })) with { Since = 3 },
        Override("range", "The least and the greatest duration. If blank, the activity's in proportion.",
            On((ModeEntry m) => m.Range, (m, value) => m with { Range = value })) with { Since = 3 },
    ];

    public static Field[] Supply { get; } =
    [
        new("id", Id, "Id", "A short name of its own, for the Consumes of activities.", "supplyid", "supply") { Required = true },
        Name<SupplyEntry>("What reports call it. Optional.", "supply", "description"),
        new("amount", Whole, "Amount", "What there is for the whole plan, in whole units.", "stock", "quantity", "budget")
        { Required = true, Value = On((SupplyEntry s) => s.Amount, (s, value) => s with { Amount = value }) with { IsAlwaysWritten = _ => true } },
    ];

    /// <summary>What a link says besides the two activities that it joins.</summary>
    public static Field[] Link { get; } =
    [
        new("type", Choice, "Type", "fs: from its end to this start (if blank). ss: start to start. ff: end to end. sf: start to end.", "linktype", "relationshiptype")
        {
            Choices = Keywords.LinkTypes,
            OtherChoices = word => (int?)Keywords.LinkTypeOf(word),
            FormHelp = "",
            FormChoices = ["From its end to this start", "From its start to this start", "From its end to this end", "From its start to this end"],
            Value = On((LinkEntry l) => (int)l.Type, (l, value) => l with { Type = (LinkType)value }),
        },
        new("lag", FieldKind.Length, "Lag", "The least gap: 2h, or -1h for an overlap. 0 if blank.", "minlag", "minimumlag", "wait")
        { IsSigned = true, Value = On((LinkEntry l) => l.Lag, (l, value) => l with { Lag = value }) },
        new("maxLag", FieldKind.Length, "Max lag", "The greatest gap. No limit if blank.", "maxlag", "maximumlag", "maxwait")
        { IsSigned = true, Value = On((LinkEntry l) => l.MaxLag, (l, value) => l with { MaxLag = value }) },
        new("during", Reference, "During", "An id from Calendars. The gap counts only its open time.")
        { Refers = Referent.Calendar, FormChoices = ["Any time"], Value = On((LinkEntry l) => l.During, (l, value) => l with { During = value }) },
        new("keep", FieldKind.Names, "Keep", "The predecessor's equipment that stays taken until this activity starts.", "kept", "keepequipment")
        { Refers = Referent.Equipment, Value = On((LinkEntry l) => l.Keep, (l, value) => l with { Keep = value }) },
        new("crew", Choice, "Crew", "same: only people who worked on the predecessor. different: none of them. Anyone if blank.")
        {
            Choices = Keywords.CrewRules,
            FormHelp = "",
            FormChoices = ["Anyone", "Only people who worked on the predecessor", "Nobody who worked on the predecessor"],
            Value = On((LinkEntry l) => (int)l.Crew, (l, value) => l with { Crew = (CrewRule)value }),
        },
    ];

    public static Field[] Technician { get; } =
    [
        new("id", Id, "Id", "A short name of their own.", "technicianid", "technician", "person") { Required = true },
        Name<TechnicianEntry>("What reports call them. Optional.", "technician", "person", "fullname"),
        new("skills", FieldKind.Names, "Skills", "A list: welding, crane. Or add a column for each skill and tick it with x.", "skill")
        {
            Refers = Referent.Skill,
            FormHelp = "With commas between. Type a new one to add it.",
            Value = On((TechnicianEntry t) => t.Skills, (t, value) => t with { Skills = value }) with { IsAlwaysWritten = _ => true },
        },
        Shift<TechnicianEntry>("A name from Shifts. With no shift and no Availability, always on duty.", "None: always on duty, or only on extra duty"),
        .. Rotation<TechnicianEntry>(since: 2),
        new("maxDose", Dose, "Max dose", "The most dose that they may take in this plan: 2, or 2 mSv. No limit if blank.",
            "maximumdose", "doselimit")
        { Since = 2, Value = On((TechnicianEntry t) => t.MaxDose, (t, value) => t with { MaxDose = value }) },
        new("maxWork", FieldKind.Length, "Max work", "The most that they may work in the whole plan: 20h. No limit if blank.", "maxwork", "maximumwork")
        { Since = 2, Value = On((TechnicianEntry t) => t.MaxWork, (t, value) => t with { MaxWork = value }) },
        Available<TechnicianEntry>(),
        Absences<TechnicianEntry>(),
        new("roster", Roster, "", "") { Value = On((TechnicianEntry t) => t.Roster, (t, value) => t with { Roster = value }) },
        .. TechnicianCosts(),
        .. TechnicianRules(),
    ];

    public static Field[] Equipment { get; } =
    [
        new("id", Id, "Id", "A short name of its own.", "equipmentid", "equipment", "machine") { Required = true },
        Name<EquipmentEntry>("What reports call it. Optional.", "equipment", "machine", "description"),
        new("capacity", Whole, "Capacity", "Units that can be in use at once. 1 if blank.", "units", "quantity")
        { Value = On((EquipmentEntry e) => e.Capacity, (e, value) => e with { Capacity = value }) with { IsAlwaysWritten = _ => true } },
        Shift<EquipmentEntry>("A name from Shifts. Work that uses it is done only then. At any time if blank.", "None: at any time") with { Since = 2 },
        HourlyCost("What a unit costs for each hour in which it is used, held or kept.",
            On((EquipmentEntry e) => e.Cost, (e, value) => e with { Cost = value })),
        Available<EquipmentEntry>(),
        new("outages", Outages, "", "") { Value = On((EquipmentEntry e) => e.Outages, (e, value) => e with { Outages = value }) },
        .. EquipmentRules(),
    ];

    public static Field[] Calendar { get; } =
    [
        new("id", Id, "Id", "A short name of its own, for the During of activities and links.", "calendarid", "calendar", "name") { Required = true },
        Shift<CalendarEntry>("A name from Shifts. With no shift, rotation or open window, always open.", "None: always open, or as its rotation and windows say"),
        .. Rotation<CalendarEntry>(since: 1),
        Available<CalendarEntry>(),
        Absences<CalendarEntry>(),
    ];

    /// <summary>The settings of the whole plan.</summary>
    public static Field[] Plan { get; } =
    [
        new("name", Text, "Name", "The plan's title.", "title") { FormHelp = "", Value = On((ProblemDocument p) => p.Name, (p, value) => p with { Name = value }) },
        new("skillUse", Choice, "Skill use", "shared: a person counts towards every skill that they have. exclusive: towards one.")
        {
            Choices = Keywords.SkillUses,
            FormLabel = "A person in a crew counts",
            FormChoices = ["Towards every skill that they have", "Towards one skill at a time"],
            Value = On((ProblemDocument p) => (int)p.SkillUse, (p, value) => p with { SkillUse = (SkillUse)value }),
        },
        new("horizon", FieldKind.Time, "Horizon", "Everything must end by this. Needed only if some work is Optional.")
        { FormHelp = "The latest end. Without a time: the end of that day.", Value = On((ProblemDocument p) => p.Horizon, (p, value) => p with { Horizon = value }) },
        new("now", FieldKind.Time, "Now", "The present time, once work has begun: nothing new is planned before it. Optional.")
        { Since = 2, FormHelp = "Nothing new is planned before it.", Value = On((ProblemDocument p) => p.Now, (p, value) => p with { Now = value }) },
        new("doseUnit", Text, "Dose unit", "Such as mSv. A dose without a unit is in this one, and one with another is converted. Optional.",
            "doseunits")
        {
            Since = 3,
            Choices = ["µSv", "mSv", "mrem"],
            FormHelp = "Such as mSv. Setting it says what the plan's doses are in. Changing it later converts them.",
            Value = On((ProblemDocument p) => p.DoseUnit, (p, value) => p with { DoseUnit = value }),
        },
        .. Aims(),
        new("spread", FieldKind.Spread, "Spread",
            "How much shorter or longer work without a range may turn out: from -10% to 50%. Optional.")
        { Since = 3, NeedsItsVersion = true, Value = On((ProblemDocument p) => p.Spread, (p, value) => p with { Spread = value }) },
    ];

    /// <summary>The settings that tie the plan to the calendar. The first is the start, without which the others mean nothing.</summary>
    public static Field[] Dates { get; } =
    [
        new("start", FieldKind.Time, "Start", $"When the plan begins. {When}", "startdate", "starttime")
        { FormHelp = "Changing the start or the step clears the schedule.", Value = On((TimeBlock t) => t.Start, (t, value) => t with { Start = value }) },
        new("zone", Text, "Time zone", "Such as Europe/Paris or America/Chicago.")
        {
            FormHelp = "Such as Europe/Paris or America/Chicago. Changing it keeps the local times.",
            Value = On((TimeBlock t) => t.Zone, (t, value) => t with { Zone = value }),
        },
        new("periodMinutes", Minutes, "Period minutes", "The smallest step of the plan: 15, 30 or 60. Times between steps are rounded to the safe side.", "period")
        {
            Choices = ["15", "30", "60"],
            FormLabel = "Smallest step, in minutes",
            Value = On((TimeBlock t) => t.PeriodMinutes, (t, value) => t with { PeriodMinutes = value }) with { IsAlwaysWritten = _ => true },
        },
        new("hoursPerDay", Hours, "Hours per day", "What 1d means in a duration or wait, such as 8. Only needed for durations in days.", "hoursaday", "hoursday")
        { Value = On((TimeBlock t) => t.HoursPerDay, (t, value) => t with { HoursPerDay = value }) },
    ];

    private static Accessor<TOwner, TValue> On<TOwner, TValue>(Func<TOwner, TValue> get, Func<TOwner, TValue, TOwner> set) => new(get, set);

    // An empty list says something other than a missing one, so it is written.
    private static Accessor<ModeEntry, TList?> OnList<TList>(Func<ModeEntry, TList?> get, Func<ModeEntry, TList?, ModeEntry> set)
        where TList : class => new(get, set) { IsAlwaysWritten = mode => get(mode) is not null };

    private static Field Override(string name, string help, Accessor<ModeEntry> value) =>
        Activity.First(field => field.Name == name) with { Help = help, FormHelp = null, Required = false, Since = 1, Value = value };

    private static Field Shift<T>(string help, string none)
        where T : DutyEntry => new("shift", Reference, "Shift", help)
        { Refers = Referent.Shift, FormChoices = [none], Value = On((T entry) => entry.Shift, (entry, value) => entry with { Shift = value }) };

    private static Field[] Rotation<T>(int since)
        where T : DutyEntry =>
    [
        new("rotationStart", FieldKind.Time, "Rotation start", "The date of the rotation's first day. The cycle repeats before it too.", "rotationfrom", "cyclestart")
        { Since = since, JsonPath = ("rotation", "start"), Value = On((T entry) => entry.RotationStart, (entry, value) => entry with { RotationStart = value }) },
        new("rotation", FieldKind.Rotation, "Rotation", "In place of Shift, a cycle of days: early x2, late x2, off x4.", "rotationdays")
        { Since = since, JsonPath = ("rotation", "days"), Value = On((T entry) => entry.Rotation, (entry, value) => entry with { Rotation = value }) },
    ];

    private static Field Available<T>()
        where T : DutyEntry => new("available", FieldKind.Spans, "", "")
        { Value = On((T entry) => entry.Available, (entry, value) => entry with { Available = value }) with { IsAlwaysWritten = entry => entry.Available is not null } };

    private static Field Absences<T>()
        where T : DutyEntry => new("absences", FieldKind.Spans, "", "") { Value = On((T entry) => entry.Absences, (entry, value) => entry with { Absences = value }) };

    private static Field Name<T>(string help, params string[] aliases)
        where T : Entry => new("name", Text, "Name", help, aliases) { FormHelp = "", Value = On((T entry) => entry.Name, (entry, value) => entry with { Name = value }) };
}
