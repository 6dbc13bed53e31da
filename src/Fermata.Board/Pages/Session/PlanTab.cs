namespace Fermata.Board.Pages.Session;

/// <summary>One of a plan's tabs, with the last part of the address of each of its pages.</summary>
internal sealed record PlanTab(string Label, string[] Pages)
{
    public static PlanTab Schedule { get; } = new("Schedule", ["schedule"]);

    public static PlanTab[] Tables { get; } =
    [
        new("Activities", ["activities", "links", "modes", "calendars", "calendar-windows", "runs", "apart"]),
        new("People",
        [
            "technicians", "skills", "qualifications", "shifts", "roster", "absences", "availability", "overtime", "closures", "limits", "travel",
            "earlier-weeks",
        ]),
        new("Equipment", ["equipment", "outages", "changeovers", "equipment-windows", "supplies"]),
    ];
}
