namespace Fermata.Proof.CpSat;

/// <summary>About as many variables as a regulated site's rules add to the <see cref="IntervalModel"/>.</summary>
/// <param name="piecesOf">The intervals of work that a job has in one of its modes.</param>
internal sealed class SiteSize(TimeWindows windows, TechnicianClass[] classes, Func<Job, long> piecesOf)
{
    // A demand in a constraint takes far less memory than a variable.
    private const int DemandsPerVariable = 4;

    private readonly Instance instance = windows.Instance;
    private readonly List<Job> ways = [.. windows.Instance.Jobs.SelectMany(job => job.Ways)];

    public long Total() => SequenceConstraints.Size(windows, piecesOf) + OfPeople() + (OfSeparations() / DemandsPerVariable);

    private long OfPeople()
    {
        var visit = instance.Site.Journeys is { } journeys ? 1 + (TravelConstraints.SizeOfVisit(instance, journeys) / DemandsPerVariable) : 0;
        var limits = Array.ConvertAll(classes, group => Array.FindAll(instance.Site.LimitsOf(group.First), limit => limit.From < windows.Target));
        var size = 0L;
        foreach (var way in ways.Where(way => way.Crew.IsAttended).TakeWhile(_ => size <= ModelChoice.LargestSize))
        {
            var (first, end) = (windows.EarliestStart[way.Index], windows.LatestEnd[way.Index]);
            long SizeFor(int group) =>
                (way.Place == Job.NoLabel ? 0 : visit) + limits[group].Count(limit => limit.RateOf(way) > 0 && limit.Overlap(first, end) > 0);
            var serving = Enumerable.Range(0, classes.Length).Where(group => classes[group].MostFor(way, instance.Staff) > 0);
            size += piecesOf(way) * (serving.Sum(SizeFor) + DatedNeed.Of(way, windows).Sum(dated => dated.Need.Quotas.Length));
        }

        return size;
    }

    private long OfSeparations()
    {
        var byHazard = ways.Where(way => way.Hazard != Job.NoLabel).ToLookup(way => way.Hazard);
        var pieces = byHazard.ToDictionary(alike => alike.Key, alike => alike.Sum(piecesOf));
        return byHazard.Sum(alike => alike.Count() * instance.Site.Foes[alike.Key].Sum(pieces.GetValueOrDefault)) / 2;
    }
}
