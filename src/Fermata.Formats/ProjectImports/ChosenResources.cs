using Fermata.Formats.Projects;

namespace Fermata.Formats.ProjectImports;

/// <summary>Applies the planner's choices of what to level to the resources of a file.</summary>
internal sealed class ChosenResources
{
    private readonly HashSet<ProjectResource>? only;
    private readonly HashSet<ProjectResource> skipped = [];
    private readonly Dictionary<ProjectResource, double> limits = [];

    /// <exception cref="InvalidFileException">A choice names no resource of the file, or contradicts another.</exception>
    public ChosenResources(LevellingChoices? choices, IReadOnlyList<ProjectResource> resources, Place file, DiagnosticBag diagnostics)
    {
        if (choices is null)
        {
            return;
        }

        List<ProjectResource> known = [.. resources.Where(resource => resource.Kind != ResourceKind.Material)];
        foreach (var (name, units) in choices.Limits)
        {
            Find(name).ForEach(resource => limits[resource] = units);
        }

        only = choices.Only.Count == 0 ? null : [.. choices.Only.SelectMany(FindEach), .. limits.Keys];
        skipped = [.. choices.Skipped.SelectMany(FindEach)];
        foreach (var resource in skipped.Where(resource => limits.ContainsKey(resource) || only?.Contains(resource) == true))
        {
            diagnostics.Error(file, $"{resource.Label} is named both to be levelled and not to be.");
        }

        diagnostics.ThrowIfErrors();

        // A name may itself hold commas, so the whole text is tried first.
        IEnumerable<ProjectResource> FindEach(string names) =>
            Matches(known, names) is [_, ..] found ? found : names.Split(',').SelectMany(Find);

        List<ProjectResource> Find(string name)
        {
            var found = Matches(known, name);
            if (found.Count == 0)
            {
                var guess = Phrases.DidYouMean(name.Trim(), known.Select(resource => resource.Id));
                var all = known.Count == 0 ? "none" : Phrases.List(known.Select(resource => resource.Label), 20);
                diagnostics.Error(file, $"There is no resource {Phrases.Quote(name.Trim())} to level.{guess} The plan has {all}.");
            }

            return found;
        }
    }

    public bool IsLevelled(ProjectResource resource) => !skipped.Contains(resource) && only?.Contains(resource) != false;

    /// <summary>
    /// Its stretches from a time on. A chosen limit holds wherever the file has the resource at all, or throughout if that is never.
    /// </summary>
    public List<(int From, int To, double Units)> Availability(ProjectResource resource, int from)
    {
        List<(int From, int To, double Units)> stated = [.. resource.AvailableFrom(from)];
        if (!limits.TryGetValue(resource, out var limit))
        {
            return stated;
        }

        return stated.Exists(stretch => stretch.Units > 0)
            ? stated.ConvertAll(stretch => stretch with { Units = stretch.Units > 0 ? limit : 0 })
            : [(from, ProjectTime.Last, limit)];
    }

    private static List<ProjectResource> Matches(List<ProjectResource> known, string name)
    {
        var wanted = name.Trim();
        bool IsLike(string? text) => wanted.Equals(text, StringComparison.OrdinalIgnoreCase);
        return known.FindAll(resource => resource.Id == wanted) is [_, ..] exact
            ? exact
            : known.FindAll(resource => IsLike(resource.Id) || IsLike(resource.Name));
    }
}
