using Fermata.Insertion;

namespace Fermata.Backlog;

/// <summary>Says why each activity that a schedule does not do is left out.</summary>
/// <param name="work">All the work that was on offer.</param>
/// <param name="candidates">Null if the time ran out before they were known.</param>
/// <param name="full">The schedule, if everything that it leaves out has been tried in it.</param>
internal sealed class LeftOutReasons(Problem work, Candidates? candidates, Solution? full)
{
    private const int Tries = 8;

    private readonly Dictionary<string, Activity> activities = work.Activities.ToDictionary(activity => activity.Id);
    private readonly Dictionary<string, int> jobs = (candidates?.Problem.Activities ?? []).Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
    private readonly Selection selection = new(work);
    private readonly Dictionary<int, bool> fitsAlone = [];
    private readonly Dictionary<int, (int Job, Bottleneck Found)?> bottleneckOfBundle = [];
    private FullResources? fullResources;
    private (WorkingSolution Empty, BundlePlacer Placer)? trial;

    public List<LeftOutActivity> For(Schedule schedule)
    {
        var done = schedule.Activities.Select(entry => entry.Id).ToHashSet();
        return [.. work.Activities.Index().Where(entry => !done.Contains(entry.Item.Id)).Select(entry => new LeftOutActivity(entry.Item.Id, Reason(entry.Item, entry.Index, done)))];
    }

    private string Reason(Activity activity, int index, HashSet<string> done)
    {
        if (candidates?.Causes.GetValueOrDefault(activity.Id) is { } cause)
        {
            return cause;
        }

        var bundle = selection.Bundles[selection.BundleOf[index]];
        var together = activity.WorkOrder is { } order ? $"the rest of work order {Phrases.Quote(order)}" : "the work that is tied to it";
        var missing = activity.After.Select(link => activities[link.Id]).Where(before => !done.Contains(before.Id)).ToList();
        if (missing.Find(before => !bundle.Any(job => work.Activities[job].Id == before.Id)) is { } predecessor)
        {
            return $"It comes after {predecessor.Label()}, which is left out.";
        }

        if (!jobs.TryGetValue(activity.Id, out var number))
        {
            var culprit = bundle.Select(job => work.Activities[job]).FirstOrDefault(other => candidates?.Causes.ContainsKey(other.Id) == true);
            return candidates is null ? "The time ran out before it was tried."
                : culprit is null ? $"It is done only with {together}, which needs work that cannot be done."
                : $"It is done only with {together}, and {culprit.Label()} cannot be done.";
        }

        var with = bundle.Length > 1 ? $", with {together}," : "";
        if (!FitsAlone(number))
        {
            return $"No way was found to do it{with} even with no other work{Shortage(activity)}.";
        }

        return candidates is null || full is null
            ? "The time ran out before room was found for it."
            : $"It lost to other work: {Lack(number, candidates, full, together) ?? $"there is no room left for it{with.TrimEnd(',')}"}.";
    }

    /// <summary>What is full, for the job itself or else for one that goes with it.</summary>
    private string? Lack(int job, Candidates known, Solution schedule, string together)
    {
        var finder = fullResources ??= new FullResources(known, schedule);
        var own = finder.Of(job);
        if (own is { IsCertain: true })
        {
            return own.Words;
        }

        var bundle = known.Selection.BundleOf[job];
        if (!bottleneckOfBundle.TryGetValue(bundle, out var shared))
        {
            foreach (var member in known.Selection.Bundles[bundle])
            {
                if (shared?.Found.IsCertain != true && finder.Of(member) is { } next && (shared is null || next.IsCertain))
                {
                    shared = (member, next);
                }
            }

            bottleneckOfBundle[bundle] = shared;
        }

        return shared is var (other, found) && (found.IsCertain || own is null)
            ? $"it is done only with {together}, and for {known.Problem.Activities[other].Label()} {found.Words}"
            : own?.Words;
    }

    private string Shortage(Activity activity) =>
        work.Settings.Supplies.FirstOrDefault(supply => activity.Ways().All(way => way.Consumes.GetValueOrDefault(supply.Id) > supply.Left)) is { } scarce
            ? $": there is too little of {scarce.Label()}"
            : "";

    private bool FitsAlone(int job)
    {
        if (candidates is null)
        {
            return false;
        }

        var bundle = candidates.Selection.BundleOf[job];
        if (!fitsAlone.TryGetValue(bundle, out var fits))
        {
            var (empty, placer) = trial ??= NewTrial(candidates);
            for (var tried = 0; tried < Tries && !fits; tried++)
            {
                placer.AtRandom = tried > 0;
                fits = placer.Insert(bundle);
                empty.Undo();
            }

            fitsAlone[bundle] = fits;
        }

        return fits;
    }

    private static (WorkingSolution, BundlePlacer) NewTrial(Candidates candidates)
    {
        var empty = new WorkingSolution(candidates.Instance);
        empty.Load(Booking.ForEach(candidates.Instance));
        return (empty, new BundlePlacer(candidates.Instance, candidates.Selection, empty, null, new Rng(0)));
    }
}
