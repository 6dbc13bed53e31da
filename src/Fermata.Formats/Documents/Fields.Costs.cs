using static Fermata.Formats.Documents.FieldKind;

namespace Fermata.Formats.Documents;

// The fields that say what work costs, and which of two equally short schedules is the better.
internal static partial class Fields
{
    private static Field[] ActivityCosts() =>
    [
        Cost("cost", Money, "Cost", "What it costs once, besides its people and equipment: parts, or a contractor.", "fixedcost") with
        {
            Value = On((ActivityEntry a) => a.Cost, (a, value) => a with { Cost = value }),
        },
        Cost("prefer", FieldKind.Names, "Prefer", "Ids of those who should do it if they can. A wish, unlike a pin.", "preferred") with
        {
            Refers = Referent.Technician,
            FormLabel = "Preferred people",
            FormHelp = "Who should do it if they can. A wish, unlike a pin.",
            Value = On((ActivityEntry a) => a.Prefer, (a, value) => a with { Prefer = value }),
        },
    ];

    private static Field[] TechnicianCosts() =>
    [
        HourlyCost("What an hour of their work costs: 45, or €45/h.", On((TechnicianEntry t) => t.Cost, (t, value) => t with { Cost = value })),

        // An "Overtime rate" is mostly the whole rate and not what comes on top, so that heading is not taken for this one.
        Cost("overtimeCost", Rate, "Overtime cost", "What an hour of their Overtime costs on top of Cost.", "overtimepremium") with
        {
            Value = On((TechnicianEntry t) => t.OvertimeCost, (t, value) => t with { OvertimeCost = value }),
        },
        Cost("overtime", FieldKind.Spans, "", "") with
        {
            Value = On((TechnicianEntry t) => t.Overtime, (t, value) => t with { Overtime = value }),
        },
    ];

    private static Field[] Aims() =>
    [
        Cost("objective", Choice, "Objective", "makespan: the earliest end, and then the least cost. cost: the other way round.") with
        {
            Choices = Keywords.Objectives,
            FormLabel = "What comes first",
            FormChoices = ["The earliest end", "The least cost"],
            Value = On((ProblemDocument p) => (int)p.Objective, (p, value) => p with { Objective = (Objective)value }),
        },
        Cost("timeCost", Rate, "Time cost", "What each hour until the end costs, such as lost production. Optional.") with
        {
            Value = On((ProblemDocument p) => p.TimeCost, (p, value) => p with { TimeCost = value }),
        },
        Cost("allowance", Percent, "Allowance", "How much worse than the best a schedule may be, to be better to work: 1%. 0 if blank.") with
        {
            Value = On((ProblemDocument p) => Unless(0, p.Allowance), (p, value) => p with { Allowance = value ?? 0 }),
        },
        Preference("urgentFirst", "Urgent first", "work of priority 1 and 2 ends early",
            w => w.UrgentFirst, (w, value) => w with { UrgentFirst = value }),
        Preference("lowDose", "Low dose", "doses are low and shared out",
            w => w.LowDose, (w, value) => w with { LowDose = value }),
        Preference("ordinaryHours", "Ordinary hours", "there is little overtime, night and weekend work",
            w => w.OrdinaryHours, (w, value) => w with { OrdinaryHours = value }),
        Preference("shortOrders", "Short orders", "a work order is finished soon after it is begun",
            w => w.ShortOrders, (w, value) => w with { ShortOrders = value }),
        Preference("samePeople", "Same people", "a job or work order stays with the same people",
            w => w.SamePeople, (w, value) => w with { SamePeople = value }),
        Preference("fewPieces", "Few pieces", "jobs are done in one go",
            w => w.FewPieces, (w, value) => w with { FewPieces = value }),
        Preference("preferredPeople", "Preferred people", "work goes to those whom it prefers",
            w => w.PreferredPeople, (w, value) => w with { PreferredPeople = value }),
        Preference("evenLoad", "Even load", "people with the same skills are equally busy",
            w => w.EvenLoad, (w, value) => w with { EvenLoad = value }),
        Preference("littleWaste", "Little waste", "crews are no larger than needed, and wait little",
            w => w.LittleWaste, (w, value) => w with { LittleWaste = value }),
    ];

    private static Field Cost(string name, FieldKind kind, string heading, string help, params string[] aliases) =>
        new(name, kind, heading, help, aliases) { Since = 3, NeedsItsVersion = true };

    private static Field HourlyCost(string help, Accessor value) =>
        Cost("cost", Rate, "Cost", help, "rate", "hourlyrate", "hourlycost", "costperhour", "costh") with { Value = value };

    private static Field Preference(
        string name, string heading, string aim, Func<PreferenceWeights, decimal> get, Func<PreferenceWeights, decimal, PreferenceWeights> set) =>
        Cost(name, Weight, heading, $"How much it counts that {aim}. 1 if blank, and 0 turns it off.") with
        {
            JsonPath = ("preferences", name),
            Value = On((ProblemDocument p) => Unless(1, get(p.Preferences)), (p, value) => p with { Preferences = set(p.Preferences, value ?? 1) }),
        };

    private static decimal? Unless(decimal usual, decimal value) => value == usual ? null : value;
}
