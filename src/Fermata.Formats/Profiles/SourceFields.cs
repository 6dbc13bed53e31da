using Fermata.Formats.Tables;

namespace Fermata.Formats.Profiles;

/// <summary>What other systems say in columns that Fermata's own tables lack. An import turns these into Fermata's fields.</summary>
internal static class SourceFields
{
    private static readonly string[] FirstDays =
        ["datefrom", "begin", "begindate", "leavefrom", "leavestart", "leavestartdate", "absencestart"];
    private static readonly string[] LastDays = ["dateto", "finish", "finishdate", "leaveto", "leaveend", "leaveenddate", "absenceend"];

    private static readonly Dictionary<TableLayout, TableLayout> Extended = new()
    {
        [TableLayout.Activities] = TableLayout.Activities.With(
        [
            new("trade", FieldKind.Text, "Trade", "The one trade that does it.",
                "craft", "leadcraft", "workcenter", "workcentre", "mainworkcenter", "mainworkcentre"),
            new("headCount", FieldKind.Whole, "Head count", "How many of that trade.",
                "crewsize", "persons", "personsrequired", "peoplerequired", "peopleneeded", "noofpeople", "numberofpeople",
                "numberofpersons"),
            new("asset", FieldKind.Text, "Asset", "What is worked on. It takes one job at a time, and need not be listed under Equipment."),
            new("work", FieldKind.Length, "Work", "The hours of all its people together, for work without a Duration.",
                "manhours", "personhours", "laborhours", "labourhours"),
            new("workUnit", FieldKind.Other, "Work unit", "The unit of Work."),
            new("start", FieldKind.Time, "Start", "With Finish, in place of a Duration.",
                "startdate", "begin", "begindate", "plannedstart", "scheduledstart"),
            new("finish", FieldKind.Time, "Finish", "With Start, in place of a Duration.",
                "finishdate", "end", "enddate", "plannedfinish", "plannedend", "scheduledfinish", "scheduledend"),
            new("percentComplete", FieldKind.Other, "Percent complete", "How much of it is done.",
                "complete", "completion", "percentdone", "pctcomplete", "percentagecomplete", "progress", "done"),
            new("successors", FieldKind.Links, "Successors", "The work that follows it.", "successor"),
            new("step", FieldKind.Text, "Step", "The rows of one Work order follow each other in the order of this."),
            new("parent", FieldKind.Text, "Parent", "The id of the job that it is a part of, and whose estimate covers it."),
            new("filedUnder", FieldKind.Names, "Filed under", "As Parent, but that job's own estimate is further work."),
            new("internalId", FieldKind.Text, "Internal id", "A second id, by which other rows may name their parent."),
            new("furtherStatus", FieldKind.Names, "Further status",
                "Counts where Status is not known, or where it says on hold, done or cancelled."),
        ]),
        [TableLayout.Technicians] = TableLayout.Technicians.With(
        [
            .. PersonColumns.All,
            new("status", FieldKind.Text, "Status", "Those who are inactive or have left are not imported.",
                "employeestatus", "employmentstatus", "active", "isactive"),
        ]),
        [TableLayout.Roster] = TableLayout.Roster.With(PersonColumns.All),
        [TableLayout.Absences] = TableLayout.Absences.With(
        [
            .. PersonColumns.All,
            new("status", FieldKind.Text, "Status", "Approved, pending or rejected.",
                "state", "leavestatus", "requeststatus", "approvalstatus", "approvalstate", "approval", "approved"),
            new("startDate", FieldKind.Other, "Start date", "The first day, where From is a time of day.", [.. FirstDays, "fromdate"]),
            new("startTime", FieldKind.Other, "Start time", "The time on the first day.", "fromtime", "timefrom", "begintime"),
            new("endDate", FieldKind.Other, "End date", "The last day, where To is a time of day.", [.. LastDays, "todate"]),
            new("endTime", FieldKind.Other, "End time", "The time on the last day.", "totime", "timeto", "finishtime"),
            new("halfDay", FieldKind.Other, "Half day", "A tick, or AM or PM.", "ishalfday", "half", "partialday", "halfdayleave"),
            new("halfDayDate", FieldKind.Time, "Half day date", "Which of several days is the half one."),
            new("dayPart", FieldKind.Other, "Day part", "Which half of the shift: AM or PM.", "ampm", "partofday", "session", "period",
                "halfdaysession", "halfdayperiod", "halfdaytype", "daytype", "fromsession", "startsession", "startampm", "dateperiodstart"),
            new("lastDayPart", FieldKind.Other, "Last day part", "AM, if it ends in the middle of its last day.",
                "tosession", "endsession", "endampm", "dateperiodend"),
            new("length", FieldKind.Length, "Length", "How many days or hours it is for.", "duration", "amount", "days", "hours", "hrs",
                "numberofdays", "noofdays", "totaldays", "leavedays", "daystaken", "daysrequested", "numberofhours", "totalhours",
                "leavehours", "hourstaken", "hoursrequested"),
            new("lengthUnit", FieldKind.Other, "Length unit", "Days or hours.", "unit", "units"),
        ]),
    };

    /// <summary>Further headings for Fermata's own fields, which tables of version 1 may have had for notes.</summary>
    private static readonly (TableLayout Table, string Field, string[] Keys)[] LaterHeadings =
    [
        (TableLayout.Activities, "status", ["systemstatus", "sysstatus", "workorderstatus", "orderstatus", "jobstatus"]),
        (TableLayout.Activities, "deadline", ["deadlinedate"]),
        (TableLayout.Technicians, "skills", ["craft", "crafts", "trade", "trades", "primarycraft", "craftcode", "tradecode"]),
        (TableLayout.Technicians, "shift", ["shiftnum", "shiftcode", "shiftname", "defaultshift", "workshift"]),
        (TableLayout.Roster, "shift", ["shiftcode", "shiftname", "shifttype"]),
        (TableLayout.Absences, "from", FirstDays),
        (TableLayout.Absences, "to", LastDays),
    ];

    /// <summary>A table with these fields beside its own.</summary>
    public static TableLayout Extend(TableLayout table) => Extended.GetValueOrDefault(table, table);

    public static IEnumerable<Field> Of(TableLayout table) => Extend(table).Columns.Skip(table.Columns.Length);

    /// <summary>The field that a profile names by its heading.</summary>
    public static Field? Find(TableLayout table, string heading) =>
        NameMatcher.Key(heading) is var key ? Array.Find(Extend(table).Readable, field => field.IsCalled(key)) : null;

    /// <summary>The fields that a heading means beyond doubt, other than those that <see cref="Table"/> finds.</summary>
    public static IEnumerable<string> HeadedBy(TableLayout table, string heading) =>
    [
        .. LaterHeadings.Where(each => each.Table == table && each.Keys.Contains(NameMatcher.Key(heading))).Select(each => each.Field),
        .. Of(table).Where(field => field.IsHeadedBy(heading)).Select(field => field.Name),
    ];
}
