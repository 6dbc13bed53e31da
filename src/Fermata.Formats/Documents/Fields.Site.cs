using static Fermata.Formats.Documents.FieldKind;

namespace Fermata.Formats.Documents;

// The rules of a regulated site. The lists are made on first use, since the parts of a class are set up in no certain order.
internal static partial class Fields
{
    public static Field[] Changeover => field ??=
    [
        .. Transition(Referent.Family, "The family of the earlier work", "The family of the later work", "The time between them: 2h."),
        new("during", Reference, "During", "An id from Calendars. Only its open time counts.")
        {
            Refers = Referent.Calendar,
            FormChoices = ["Any time"],
            Value = On((TransitionEntry t) => t.During, (t, value) => t with { During = value }),
        },
    ];

    public static Field[] Journey => field ??=
        Transition(Referent.Place, "A place", "Another place", "The time that it takes: 30m. The way back is the same, unless it has a row.");

    public static Field[] Separation => field ??=
    [
        new("tag", Text, "Tag", "Work with this among its Tags", "tag1", "taga", "firsttag")
        {
            Required = true,
            Refers = Referent.Tag,
            Value = OnText((SeparationEntry s) => s.Tag, (s, value) => s with { Tag = value }),
        },
        new("otherTag", Text, "Other tag", "never goes on at the same time as work with this.", "tag2", "tagb", "secondtag", "apartfrom")
        {
            Required = true,
            Refers = Referent.Tag,
            Value = OnText((SeparationEntry s) => s.OtherTag, (s, value) => s with { OtherTag = value }),
        },
        Flag("samePlace", "Same place", "yes: only where both have the same Place.", "No: anywhere", "Yes: only in the same place") with
        {
            Value = On((SeparationEntry s) => s.SamePlace ? 1 : 0, (s, value) => s with { SamePlace = value == 1 }),
        },
    ];

    public static Field[] Qualification => field ??=
    [
        new("id", Text, "Skill", "It may have several rows, as after a renewal.", "qualification")
        {
            Required = true,
            Refers = Referent.Skill,
            Value = OnText((QualificationEntry q) => q.Skill, (q, value) => q with { Skill = value }),
        },
        new("level", Whole, "Level", "A whole number. 1 if blank.")
        { Value = On((QualificationEntry q) => q.Level == 1 ? default(int?) : q.Level, (q, value) => q with { Level = value ?? 1 }) },
        new("from", FieldKind.Time, "From", "When it begins to count. Always if blank.", "validfrom", "start", "startdate")
        { IsSigned = true, Value = On((QualificationEntry q) => q.From, (q, value) => q with { From = value }) },
        new("until", FieldKind.Time, "Until", "When it runs out. A date alone includes that whole day. Never if blank.",
            "to", "validuntil", "validto", "expires", "expireson", "expiry", "expirydate", "expiration", "expirationdate", "end", "enddate")
        { IsSigned = true, Value = On((QualificationEntry q) => q.Until, (q, value) => q with { Until = value }) },
    ];

    /// <summary>Whatever a run of a routine says that the routine does not.</summary>
    public static Field[] Run => field ??= Array.FindAll(Activity, each => each.Kind == Id || each.JsonPath?.Parent is "pin" or "progress");

    /// <summary>What one of a number of people may have besides that which all of them have.</summary>
    public static Field[] Member => field ??= Array.FindAll(Technician, each =>
        each.Name is "id" or "skills" or "qualifications" or "limits" or "available" or "absences" or "roster" or "overtime"
            or "earlierWork" or "earlierDuty");

    /// <summary>What someone did before the plan.</summary>
    public static Field[] EarlierWeeks => field ??=
    [
        Site("earlierWork", FieldKind.Length, "Earlier work", "Time worked before this plan, for an even load: 120h. Needs Earlier duty.") with
        {
            Value = On((TechnicianEntry t) => t.EarlierWork, (t, value) => t with { EarlierWork = value }),
        },
        Site("earlierDuty", FieldKind.Length, "Earlier duty", "Time on duty in those earlier weeks: 160h.") with
        {
            Value = On((TechnicianEntry t) => t.EarlierDuty, (t, value) => t with { EarlierDuty = value }),
        },
    ];

    private static Field[] DoseLimit => field ??=
        LimitWith(Dose, On((LimitEntry l) => l.UsedDose, (l, value) => l with { UsedDose = value }));

    private static Field[] WorkLimit => field ??=
        LimitWith(FieldKind.Length, On((LimitEntry l) => l.UsedWork, (l, value) => l with { UsedWork = value }));

    /// <summary>A limit's fields, of which "used" is a dose or a length of time as the limit is.</summary>
    public static Field[] Limit(bool isOnWork) => isOnWork ? WorkLimit : DoseLimit;

    private static Field[] LimitWith(FieldKind kindOfUsed, Accessor used) =>
    [
        new("dose", Dose, "Dose", "The most dose: 2, or 2 mSv. Fill in either this or Work.", "maxdose", "doselimit")
        { IsInLimit = true, Value = On((LimitEntry l) => l.Dose, (l, value) => l with { Dose = value }) },
        new("work", FieldKind.Length, "Work", "The most work: 10h.", "maxwork", "worklimit")
        { Value = On((LimitEntry l) => l.Work, (l, value) => l with { Work = value }) },
        new("per", Choice, "Per", "In place of From and To: each day, week, month, year or shift.")
        {
            Choices = Keywords.LimitSpans,
            JsonChoices = ["null", .. Keywords.LimitSpans[1..].Select(word => $"\"{word}\"")],
            OtherChoices = word => (int?)Keywords.LimitSpanOf(word),
            FormChoices = ["Once, between From and To", "Each day", "Each week, from Monday", "Each month", "Each year", "Each shift"],
            Value = On((LimitEntry l) => (int)l.Per, (l, value) => l with { Per = (LimitSpan)value }),
        },
        new("from", FieldKind.Time, "From", "When it begins. At the plan's start if blank.", "start", "startdate")
        { Value = On((LimitEntry l) => l.From, (l, value) => l with { From = value }) },
        new("to", FieldKind.Time, "To", "A date alone includes that whole day. No end if blank.", "until", "end", "enddate")
        { Value = On((LimitEntry l) => l.To, (l, value) => l with { To = value }) },
        new("used", kindOfUsed, "Used", "What is taken already. With Per, in the one in which the plan starts.", "taken", "alreadyused")
        { IsInLimit = true, Value = used },
    ];

    private static Field[] ActivityRules() =>
    [
        Site("family", Text, "Family", "Its product, campaign or programme, for changeovers and batches.") with
        {
            Refers = Referent.Family,
            Value = On((ActivityEntry a) => a.Family, (a, value) => a with { Family = value }),
        },
        Site("place", Text, "Place", "Where it is done, for Travel and Apart.") with
        {
            Refers = Referent.Place,
            Value = On((ActivityEntry a) => a.Place, (a, value) => a with { Place = value }),
        },
        Site("tags", FieldKind.Names, "Tags", "What kind of work it is, for Apart: hot work, solvent.", "tag") with
        {
            Refers = Referent.Tag,
            Value = On((ActivityEntry a) => a.Tags, (a, value) => a with { Tags = value }),
        },
        Site("levels", Amounts, "Levels", "The least level that counts, for some of its Skills: welding: 2.", "skilllevels") with
        {
            Refers = Referent.Skill,
            Value = On((ActivityEntry a) => a.Levels, (a, value) => a with { Levels = value }),
        },
        Site("every", FieldKind.Length, "Every", "For a routine, the most time between two starts: 7d. Needs a Horizon.", "everymax") with
        {
            JsonPath = ("every", "max"),
            IsElapsed = true,
            Value = On((ActivityEntry a) => a.Every, (a, value) => a with { Every = value }),
        },
        Site("minInterval", FieldKind.Length, "Min interval", "The least time between two starts. Half of Every if blank.", "everymin") with
        {
            JsonPath = ("every", "min"),
            IsElapsed = true,
            Value = On((ActivityEntry a) => a.MinInterval, (a, value) => a with { MinInterval = value }),
        },
        Site("lastDone", FieldKind.Time, "Last done", "When the routine was last begun, before this plan's runs.") with
        {
            JsonPath = ("every", "lastDone"),
            IsSigned = true,
            Value = On((ActivityEntry a) => a.LastDone, (a, value) => a with { LastDone = value }),
        },
        Site("holdReason", Text, "Hold reason", "Why it is Postponed: waiting for parts.") with
        {
            Value = On((ActivityEntry a) => a.HoldReason, (a, value) => a with { HoldReason = value }),
        },
        Site("runs", FieldKind.Rules, "", "") with { Value = On((ActivityEntry a) => a.Runs, (a, value) => a with { Runs = value }) },
    ];

    private static Field[] TechnicianRules() =>
    [
        Site("count", Whole, "Count", "For several alike: 3 makes ID-1, ID-2 and ID-3. One person if blank.") with
        {
            Value = On((TechnicianEntry t) => t.Count, (t, value) => t with { Count = value }),
        },
        .. EarlierWeeks,
        Site("qualifications", FieldKind.Rules, "", "") with
        {
            JsonList = "skills",
            Value = On((TechnicianEntry t) => t.Qualifications, (t, value) => t with { Qualifications = value }),
        },
        Site("limits", FieldKind.Rules, "", "") with { Value = On((TechnicianEntry t) => t.Limits, (t, value) => t with { Limits = value }) },
        Site("members", FieldKind.Rules, "", "") with
        {
            Value = On((TechnicianEntry t) => t.Members, (t, value) => t with { Members = value }),
        },
    ];

    private static Field[] EquipmentRules() =>
    [
        Site("family", Text, "Family", "What it was last used for, before the plan starts.", "lastfamily") with
        {
            Refers = Referent.Family,
            FormLabel = "Last used for",
            Value = On((EquipmentEntry e) => e.Family, (e, value) => e with { Family = value }),
        },
        AsSiteRule(Flag("batch", "Batch", "yes: jobs in it start together and are of one Family.", "No", "Yes: it runs in batches")) with
        {
            Value = On((EquipmentEntry e) => e.Batch ? 1 : 0, (e, value) => e with { Batch = value == 1 }),
        },
        AsSiteRule(Flag("fixed", "Fixed", "yes: another unit of it is never proposed.", "No", "Yes: never propose another unit")) with
        {
            Value = On((EquipmentEntry e) => e.Fixed ? 1 : 0, (e, value) => e with { Fixed = value == 1 }),
        },
        Site("changeovers", FieldKind.Rules, "", "") with
        {
            Value = On((EquipmentEntry e) => e.Changeovers, (e, value) => e with { Changeovers = value }),
        },
    ];

    private static Field[] Transition(Referent referent, string from, string to, string duration) =>
    [
        new("from", Text, "From", $"{from}, or * for any other.", "fromfamily", "fromplace")
        { Required = true, Refers = referent, Value = OnText((TransitionEntry t) => t.From, (t, value) => t with { From = value }) },
        new("to", Text, "To", $"{to}, or * for any other.", "tofamily", "toplace")
        { Required = true, Refers = referent, Value = OnText((TransitionEntry t) => t.To, (t, value) => t with { To = value }) },
        new("duration", FieldKind.Length, "Duration", duration, "time", "changeovertime", "setuptime", "traveltime")
        { Required = true, Value = On((TransitionEntry t) => t.Duration, (t, value) => t with { Duration = value }) },
    ];

    private static Field Site(string name, FieldKind kind, string heading, string help, params string[] aliases) =>
        AsSiteRule(new(name, kind, heading, help, aliases));

    private static Field AsSiteRule(Field rule) => rule with { Since = 3, NeedsItsVersion = true, IsSiteRule = true };

    private static Field Flag(string name, string heading, string help, string no, string yes) =>
        new(name, Choice, heading, help) { Choices = ["", "yes"], JsonChoices = ["false", "true"], FormChoices = [no, yes] };

    private static Accessor<TOwner, string?> OnText<TOwner>(Func<TOwner, string> get, Func<TOwner, string, TOwner> set) =>
        new(get, (owner, text) => set(owner, text ?? ""));
}
