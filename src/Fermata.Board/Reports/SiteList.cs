namespace Fermata.Board.Reports;

/// <summary>A table of what a site's rules come to in a schedule. The first cell of each row says what it is about.</summary>
public sealed record SiteList(string Heading, string Note, IReadOnlyList<string> Columns, IReadOnlyList<string[]> Rows)
{
    public const string OfPeople = "Qualifications";

    private const int MostJobs = 8;

    /// <summary>What runs out, and what depends on one person. None, for a plan without levels or dates.</summary>
    internal static List<SiteList> Qualifications(Timetable timetable) => Filled(
        new(
            "Running out",
            "In this plan, or soon after it.",
            ["Technician", "Qualification", "Runs out at", "Others who have it then"],
            [.. timetable.Site.Expiries.Select(expiry => Row(expiry, timetable))]),
        new(
            "Work that depends on one person",
            "At the time when it is planned, nobody could take their place.",
            ["Technician", "Qualification", "Work"],
            [.. timetable.Site.KeyPeople.Select(Row)]));

    internal static List<SiteList> Sequence(Timetable timetable) => Filled(
        new(
            "Changeovers",
            "Each is shown as early as it can be done.",
            ["Equipment", "From", "To", "Start", "End", "Takes", "Before"],
            [.. timetable.Site.Changeovers.Select(changeover => Row(changeover, timetable))]),
        new(
            "Batches",
            "The jobs of a run start together.",
            ["Run", "Family", "Start", "End", "Filled", "Contents"],
            [.. timetable.Site.Batches.Select(run => Row(run, timetable))]));

    private static List<SiteList> Filled(params SiteList[] lists) => [.. lists.Where(list => list.Rows.Count > 0)];

    private static string[] Row(Expiry expiry, Timetable timetable)
    {
        var when = expiry.When(timetable.Problem.Settings) + (expiry.IsInPlan ? ", in this plan" : "");
        var renewal = expiry.Renewed is { } from ? $"; renewed from {timetable.Moment(from)}" : "";
        return [Names.Name(expiry.Person), expiry.Qualification, when + renewal, expiry.Others == 0 ? "nobody" : Names.Number(expiry.Others)];
    }

    private static string[] Row(KeyPerson key) => [Names.Name(key.Person), key.Qualification, Phrases.List(key.Work.Select(Names.Name), MostJobs)];

    private static string[] Row(PlannedChangeover changeover, Timetable timetable) =>
    [
        Names.Name(changeover.Piece), Names.Plain(changeover.From), Names.Plain(changeover.To),
        timetable.Moment(changeover.Start), timetable.Moment(changeover.End), timetable.Length(changeover.Periods), Names.Name(changeover.Before),
    ];

    private static string[] Row(BatchRun run, Timetable timetable) =>
    [
        run.Name, Names.Plain(run.Family ?? ""), timetable.Moment(run.Start), timetable.Moment(run.End), run.Fill,
        string.Join("; ", run.Contents.Select(item => Names.Name(item.Activity) + Names.Times(item.Units))),
    ];
}
