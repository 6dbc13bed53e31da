namespace Fermata.Cli.Display;

/// <summary>The rows of a summary about changeovers, batches, travel, limits and qualifications, where a plan has any.</summary>
internal static class SiteRows
{
    private const int MostRows = 4;
    private const double NearShare = 0.8;
    private const string Elsewhere = "-o FILE.xlsx lists them all";

    public static IEnumerable<Row> Of(Standing standing)
    {
        var site = standing.Site;
        return
        [
            .. List("Changeovers", site.Changeovers.GroupBy(changeover => changeover.Piece.Id).Select(all => Changeovers([.. all], standing))),
            .. List("Batches", site.Batches.GroupBy(run => run.Piece.Id).Select(runs => Batches([.. runs]))),
            .. List("Travel", site.Journeys.Count == 0 ? [] : [Travel(site.Journeys, standing)]),
            .. List("Near a limit", NearLimits(site.Limits)),
            .. List("Running out", site.Expiries.Select(expiry => expiry.Sentence(standing))),
            .. List("Key people", site.KeyPeople.Select(KeyPerson)),
        ];
    }

    private static IEnumerable<Row> List(string label, IEnumerable<string> texts) => Row.List(label, texts, MostRows, Elsewhere);

    private static string Changeovers(List<PlannedChangeover> all, Standing standing) =>
        $"{Names.Name(all[0].Piece)}: {Phrases.Count(all.Count, "changeover")}, {standing.Hours(all.Sum(each => (long)each.Periods))}";

    private static string Batches(List<BatchRun> runs)
    {
        var piece = runs[0].Piece;
        var percent = 100 * runs.Sum(run => (long)run.Units) / Math.Max(1, (long)runs.Count * piece.Capacity);
        var jobs = Phrases.Count(runs.Sum(run => run.Contents.Count), "job");
        return $"{Names.Name(piece)}: {jobs} in {Phrases.Count(runs.Count, "run")}, {percent}% full";
    }

    private static string Travel(IReadOnlyList<PlannedJourney> journeys, Standing standing)
    {
        static long Periods(IEnumerable<PlannedJourney> some) => some.Sum(journey => (long)journey.Periods);
        var people = journeys.GroupBy(journey => journey.Person.Id).OrderByDescending(Periods).ToList();
        var most = $"{Names.Name(people[0].First().Person)} has the most, {standing.Hours(Periods(people[0]))}";
        return $"{Phrases.Count(journeys.Count, "journey")}, {standing.Hours(Periods(journeys))}" + (people.Count > 1 ? $" ({most})" : "");
    }

    private static IEnumerable<string> NearLimits(IReadOnlyList<LimitUse> limits)
    {
        static string Words(LimitUse use) => $"{Names.Name(use.Person)}: {use.Amounts} {use.When}";
        var fullest = LimitUse.Fullest(limits).OrderByDescending(use => use.Share).ToList();
        return fullest is [{ Share: < NearShare } closest, ..]
            ? [$"nobody; the closest is {Words(closest)}"]
            : fullest.Where(use => use.Share >= NearShare).Select(Words);
    }

    private static string KeyPerson(KeyPerson key) =>
        $"{Names.Name(key.Person)}: no stand-in for {key.Qualification} in {Phrases.Count(key.Work.Count, "job")}";
}
