namespace Fermata.Formats.ProjectReturns;

/// <summary>Gathers warnings, so that each is given once with the activities that it is about.</summary>
internal sealed class Remarks
{
    private readonly List<(string Warning, string Activity)> remarks = [];

    public IReadOnlyList<string> Warnings => [.. remarks.GroupBy(
        remark => remark.Warning, remark => remark.Activity, (warning, activities) => $"{warning}: {Phrases.List(activities)}.")];

    /// <param name="warning">A sentence without its full stop.</param>
    public void Add(string warning, string activity) => remarks.Add((warning, activity));
}
