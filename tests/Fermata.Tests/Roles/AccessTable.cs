using Fermata.Board.Access;
using static Fermata.Board.Access.Role;

namespace Fermata.Tests.Roles;

/// <summary>
/// Everything that can be asked of a board, with the least role that may. The token counts as a planner, and neither a crew link
/// nor a stranger may do any of it. <see cref="AccessTableTests"/> finds what the board has, and tries each row as each kind of caller.
/// </summary>
internal static class AccessTable
{
    public static (Kind Kind, string Name, Role Least)[] Rows { get; } =
    [
        .. Of(Kind.Route, Viewer,
            "GET /assets/*", "GET /openapi/v1.json", "ANY /api/{**rest}",
            "ANY /_blazor", "ANY /_blazor/negotiate", "ANY /_blazor/disconnect/", "ANY /_blazor/initializers/", "GET /_framework/opaque-redirect",
            "GET /api/plans", "GET /api/plans/{id}", "GET /api/plans/{id}/jobs", "GET /api/plans/{id}/progress",
            "GET /api/plans/{id}/published", "GET /api/plans/{id}/published.ics",
            "GET /plans/{id:int}/files/report.html", "GET /plans/{id:int}/files/schedule.xlsx", "GET /plans/{id:int}/files/schedule.csv",
            "GET /plans/{id:int}/files/schedule.json", "GET /plans/{id:int}/files/calendar.ics", "GET /plans/{id:int}/files/{file}"),
        .. Of(Kind.Route, Planner,
            "POST /api/solve", "POST /api/replan", "POST /api/explain", "POST /api/fit", "POST /api/risk", "POST /api/staff", "POST /api/check",
            "POST /api/plans", "POST /api/plans/{id}/progress", "POST /api/plans/{id}/publish", "GET /api/plans/{id}/risk",
            "GET /api/plans/{id}/published.xml", "GET /api/plans/{id}/published.xer", "GET /api/plans/{id}/hand-back",
            "GET /api/plans/{id}/scorecard", "GET /api/audit", "GET /api/audit.csv", "GET /plans/{id:int}/print/rosters",
            "GET /plans/{id:int}/files/plan.xlsx", "GET /plans/{id:int}/files/plan.json", "GET /plans/{id:int}/files/project.xml",
            "GET /plans/{id:int}/files/project.xer", "GET /plans/{id:int}/files/new-project.xml", "GET /plans/{id:int}/files/hand-back"),

        .. Of(Kind.Page, Viewer, "/", "/plans/{Id:int}/{Tab?}", "/sites/{Id:int}/look-ahead", "/{*Path:nonfile}"),
        .. Of(Kind.Page, Planner, "/audit"),
        .. Of(Kind.Page, Administrator, "/accounts"),

        .. Of(Kind.Command, Planner,
            "Edit", "Try", "Undo", "Redo", "Solve", "SolveSideBySide", "Repair", "Accept", "Discard", "Told", "TryPeople",
            "Say", "ConfirmAsPlanned", "SetNow", "TakeIn", "Dismiss", "Keep", "Publish", "Restore", "PublishUnattended"),

        .. Of(Kind.Script, Viewer,
            "TimelineChart.Resize", "TimelineChart.Scrolled", "TimelineChart.Select", "TimelineChart.ToggleGroup", "TimelineChart.Locate",
            "TimelineChart.Lift", "TimelineChart.Printed"),
        .. Of(Kind.Script, Planner, "TimelineChart.Drop", "CellGrid.OpenForm", "CellGrid.Preview", "CellGrid.Remove", "CellGrid.Type"),

        .. Of(Kind.Service, Viewer,
            "PlanStore.List", "SiteStore.List", "OpenMeetings.Open", "OpenMeetings.Site", "Meeting.CatchUp", "Meeting.WithAllReports",
            "SiteDesk.Look", "BoardAccounts.AccountOf", "SignIns.End", "SignIns.ChangePassword"),
        .. Of(Kind.Service, Planner,
            "StopSwitch.Press", "OpenMeetings.Start", "OpenMeetings.Archive", "PlanStore.Version", "AuditStore.Read", "AuditStore.BeganWithUpgrade",
            "Meeting.Exclusively", "Meeting.Stop", "Meeting.Study", "Meeting.IsCurrent", "Meeting.MeasureSpread", "Meeting.ChangesSincePublishing",
            "StaffingStudy.Stop", "SiteDesk.PlanNext", "SiteFounder.Prepare", "SiteFounder.Found",
            "LinkStore.Of", "LinkStore.Sharing", "LinkStore.Others", "LinkStore.Make", "LinkStore.MakeFor", "LinkStore.Revoke",
            "LinkStore.Join", "LinkStore.Leave", "MappingStore.Find", "MappingStore.Remember",
            "SourceStore.Find", "SourceStore.NameOf", "SourceStore.Keep", "ExportStore.Find", "ExportStore.NameOf", "ExportStore.Keep"),
        .. Of(Kind.Service, Administrator,
            "AccountStore.List", "AccountStore.Add", "AccountStore.Change", "AccountStore.SetPassword", "AccountStore.Remove",
            "AccountStore.Keys", "AccountStore.MakeKey", "AccountStore.RevokeKey"),
    ];

    public static IEnumerable<(string Name, Role Least)> Of(Kind kind) => Rows.Where(row => row.Kind == kind).Select(row => (row.Name, row.Least));

    private static IEnumerable<(Kind, string, Role)> Of(Kind kind, Role least, params string[] names) => names.Select(name => (kind, name, least));
}

internal enum Kind
{
    /// <summary>A method and a path: the API, downloads, assets and the live connection.</summary>
    Route,

    /// <summary>The address of a live page.</summary>
    Page,

    /// <summary>A method of a plan's Seat.</summary>
    Command,

    /// <summary>A method that a page's script can call.</summary>
    Script,

    /// <summary>Any other method of the meetings, the stores or the accounts that a page's code calls.</summary>
    Service,
}
