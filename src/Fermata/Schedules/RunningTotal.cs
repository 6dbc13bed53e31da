namespace Fermata.Schedules;

/// <summary>What someone takes over time, such as work or dose, so that the total in any span is quick to tell.</summary>
internal sealed class RunningTotal
{
    private readonly List<int> times = [];
    private readonly List<(decimal Before, decimal Rate)> steps = [];

    /// <param name="spells">What is taken in each period of some spans, which may overlap.</param>
    public RunningTotal(IEnumerable<(int Start, int End, decimal Rate)> spells)
    {
        var changes = spells.Where(spell => spell.End > spell.Start)
            .SelectMany(spell => new[] { (Time: spell.Start, By: spell.Rate), (Time: spell.End, By: -spell.Rate) });
        decimal rate = 0;
        foreach (var change in changes.GroupBy(change => change.Time, change => change.By).OrderBy(change => change.Key))
        {
            rate += change.Sum();
            steps.Add((Before(change.Key), rate));
            times.Add(change.Key);
        }
    }

    public decimal Between(int from, int to) => to <= from ? 0 : Before(to) - Before(from);

    private decimal Before(int time)
    {
        var found = times.BinarySearch(time);
        var at = found >= 0 ? found : ~found - 1;
        return at < 0 ? 0 : steps[at].Before + (steps[at].Rate * ((long)time - times[at]));
    }
}
