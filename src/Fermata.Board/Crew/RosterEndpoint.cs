using Fermata.Board.Access;
using Fermata.Board.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Fermata.Board.Crew;

/// <summary>The rosters to print. They hold everyone's links, so they are behind the board's guard, and no download has them.</summary>
internal static class RosterEndpoint
{
    public static string Link(int plan, Uri board, string? technician = null) => FormattableString.Invariant($"plans/{plan}/print/rosters")
        + QueryString.Create(new Dictionary<string, string?> { ["host"] = board.Host, ["technician"] = technician }.Where(pair => pair.Value is not null));

    public static void MapRosters(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/plans/{id:int}/print/rosters", Get).OpenTo(Role.Planner).ExcludeFromDescription();

    private static IResult Get(HttpRequest request, int id, string? host, string? technician, LinkStore links, PublishedWeeks published, LinkAddresses addresses)
    {
        if (links.Sharing(id).Find(plan => plan.Id == id) is not { } row || published.Week(row) is not { } week)
        {
            return CrewPages.Notice(request, StatusCodes.Status404NotFound, "There are no rosters yet", "A roster shows the published plan. Publish it first.");
        }

        var boards = addresses.For(CrewPages.Board(request));
        var board = boards.Find(address => address.Host == host) ?? boards[0];
        var made = links.Of(id).Where(link => link.Scope == LinkScope.Day).ToDictionary(link => link.Technician, link => LinkAddresses.Of(link, board));
        var people = week.Plan.Problem.Technicians.Where(person => technician is null || person.Id == technician).Select(person => (person, Link: made.GetValueOrDefault(person.Id))).ToList();
        return people.Count == 0
            ? CrewPages.Notice(request, StatusCodes.Status404NotFound, "There is no such roster", "The published plan does not have this person. Publish the changes first.")
            : CrewPages.Draw<RosterPage>(request, new RosterSheets(week, people) { Warning = people.Exists(sheet => sheet.Link is not null) ? addresses.Warning(board) : null });
    }
}
