using Fermata.Board.Plans;
using Fermata.Formats.Json;

namespace Fermata.Board.Sites;

/// <summary>What one step of a plan did to its site. It holds all that the step changed, also what that plan cannot see.</summary>
internal sealed record SiteStep(StandingData From, StandingData To)
{
    public SiteStep Reversed => new(To, From);

    /// <summary>Makes the step again on the site as it is now.</summary>
    /// <param name="own">The plan as the step leaves it.</param>
    /// <exception cref="ClashException">Something that it changes has been changed since.</exception>
    public StandingData ApplyTo(StandingData site, ProblemDocument own, DateOnly today)
    {
        var (from, to) = (From.Document.WithoutUsed(), To.Document.WithoutUsed());
        var document = PlanPatch.Between(from, Window.WithSettingsOf(from, to)).ApplyTo(ProblemJsonWriter.ToText(site.Document));

        // What a later plan kept for itself became the site's when the plan before it closed.
        if (from.Start() < own.Start() && document.Start() == own.Start())
        {
            var had = own.Activities.ToDictionary(job => job.Id);
            ActivityEntry Job(ActivityEntry job) => had.TryGetValue(job.Id, out var old) ? Window.WithOwnFieldsOf(old, job) : job;
            document = document with { Activities = [.. document.Activities.Select(Job)] };
        }

        var changed = site with
        {
            Readings = [.. Again(site.Readings, From.Readings, To.Readings)],
            NotBefore = Again(site.NotBefore, From.NotBefore, To.NotBefore).DistinctBy(job => job.Key).ToDictionary(),
        };
        return changed.With(document, today);
    }

    private static IEnumerable<T> Again<T>(IEnumerable<T> present, IEnumerable<T> from, IEnumerable<T> to) =>
        to.Except(from).Union(present.Except(from.Except(to)));
}
