using Fermata.Board.Auditing;
using Fermata.Formats.Documents;
using Fermata.Tests.Sites;

namespace Fermata.Tests.Auditing;

public sealed class AuditedSiteTests : IDisposable
{
    private readonly TestSite site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public async Task A_change_to_the_standing_data_and_its_undoing_are_each_told_once_in_the_plan_where_they_were_made()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        var known = site.Folder.Trail()[^1].Id;
        site.Edit(second, plan => plan.ChangeTechnician("ann", ann => ann with { Limits = [ann.Limits[0] with { Dose = 25 }] }));
        site.Seat(second).Undo(site.State(second));
        List<AuditEntry> Since(AuditFilter filter) => site.Folder.Trail(filter).FindAll(entry => entry.Id > known);

        var told = Since(new() { Site = site.Id, Person = "ann" });
        Assert.Equal([("Edit", second), ("Undo: Edit", second)], told.Select(entry => (entry.Action, entry.PlanId ?? 0)));
        Assert.Equal(
            ["ann | Limit, per year: Dose | 30 mSv | 25 mSv", "ann | Limit, per year: Dose | 25 mSv | 30 mSv"],
            told.SelectMany(Trails.Lines));
        Assert.Equal([0, 0], Since(new() { Plan = first }).Select(entry => entry.Changes().Count));
    }
}
