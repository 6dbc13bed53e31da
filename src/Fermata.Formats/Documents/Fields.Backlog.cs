using static Fermata.Formats.Documents.FieldKind;

namespace Fermata.Formats.Documents;

// The fields of an activity that say how much it is wanted, and how far it is.
internal static partial class Fields
{
    private static Field[] BacklogAndProgress() => Array.ConvertAll<Field, Field>([.. Backlog(), .. Progress()], field => field with { Since = 2, IsCommonHeading = true });

    private static Field[] Backlog() =>
    [
        new("optional", Choice, "Optional", "yes: it may be left out if it does not fit. Needs a Horizon in Settings.")
        {
            Choices = ["", "yes"],
            JsonChoices = ["false", "true"],
            FormChoices = ["No: it must be done", "Yes: it may be left out"],
            Value = On((ActivityEntry a) => a.Optional ? 1 : 0, (a, value) => a with { Optional = value == 1 }),
        },
        new("priority", Choice, "Priority", "From 1 (first) to 5. 3 if blank.", "prio", "wopriority", "workorderpriority")
        {
            Choices = ["", "1", "2", "3", "4", "5"],
            JsonChoices = ["null", "1", "2", "3", "4", "5"],
            FormChoices = ["Usual (3)", "1 (first)", "2", "3", "4", "5 (last)"],
            Value = On((ActivityEntry a) => a.Priority ?? 0, (a, value) => a with { Priority = value == 0 ? null : value }),
        },
        new("due", FieldKind.Time, "Due", "Should end by this, but may be late. A date alone means the end of that day.", "duedate")
        { IsSigned = true, FormHelp = "A wish, unlike a deadline. Without a time: the end of that day.", Value = On((ActivityEntry a) => a.Due, (a, value) => a with { Due = value }) },
        new("workOrder", Text, "Work order", "Rows with the same one are all done or all left out.", "wo", "wonum", "wono", "wonumber", "workorderno", "workordernumber", "workorderid")
        { FormHelp = "Work with the same one is all done or all left out.", Value = On((ActivityEntry a) => a.WorkOrder, (a, value) => a with { WorkOrder = value }) },
        new("group", Text, "Group", "A heading for reports, such as an area.") { Value = On((ActivityEntry a) => a.Group, (a, value) => a with { Group = value }) },
        new("postponed", Choice, "Postponed", "yes: it is left out of this plan, even if there is room.")
        {
            Choices = ["", "yes"],
            JsonChoices = ["false", "true"],
            FormChoices = ["No", "Yes: not in this plan"],
            Value = On((ActivityEntry a) => a.Postponed ? 1 : 0, (a, value) => a with { Postponed = value == 1 }),
        },
        new("recurring", Choice, "Recurring", "yes: the board repeats it in the next week.")
        {
            Choices = ["", "yes"],
            JsonChoices = ["false", "true"],
            FormChoices = ["No", "Yes: every week"],
            Value = On((ActivityEntry a) => a.Recurring ? 1 : 0, (a, value) => a with { Recurring = value == 1 }),
        },
    ];

    private static Field[] Progress() =>
    [
        new("status", Choice, "Status", "not started, under way or done. With done alone, it went as planned.", "wostatus", "activitystatus", "taskstatus")
        {
            JsonPath = ("progress", "status"),
            Choices = ["", "not started", "under way", "done"],
            JsonChoices = ["null", "\"notStarted\"", "\"underWay\"", "\"done\""],
            FormChoices = ["As its times or the schedule say", "Not started", "Under way", "Done"],
            Value = On((ActivityEntry a) => (int?)a.Status + 1 ?? 0, (a, value) => a with { Status = value == 0 ? null : (ProgressStatus)(value - 1) }),
        },
        new("actualStart", FieldKind.Time, "Actual start", "When the work really began.", "actstart", "actualstartdate")
        { JsonPath = ("progress", "start"), Value = On((ActivityEntry a) => a.ActualStart, (a, value) => a with { ActualStart = value }) },
        new("actualEnd", FieldKind.Time, "Actual end", "When it was really finished.", "actualfinish", "actfinish", "actualenddate", "actualfinishdate")
        { JsonPath = ("progress", "end"), Value = On((ActivityEntry a) => a.ActualEnd, (a, value) => a with { ActualEnd = value }) },
        new("remaining", FieldKind.Length, "Remaining", "The time of work that is left, whatever its Duration: 3h.", "remainingduration")
        { JsonPath = ("progress", "remaining"), Value = On((ActivityEntry a) => a.Remaining, (a, value) => a with { Remaining = value }) },
        new("doneBy", FieldKind.Names, "Done by", "Ids of those who did the work. As planned if blank.")
        {
            JsonPath = ("progress", "technicians"),
            Refers = Referent.Technician,
            FormHelp = "Who did the work. As planned if empty.",
            Value = On((ActivityEntry a) => a.DoneBy, (a, value) => a with { DoneBy = value }),
        },
        new("actualMode", Reference, "Actual mode", "The mode in which it was done. As planned if blank.")
        { JsonPath = ("progress", "mode"), FormChoices = ["As planned"], Value = On((ActivityEntry a) => a.ActualMode, (a, value) => a with { ActualMode = value }) },
    ];
}
