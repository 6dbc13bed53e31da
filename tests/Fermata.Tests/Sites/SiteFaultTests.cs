using Microsoft.EntityFrameworkCore;

namespace Fermata.Tests.Sites;

/// <summary>An edit of a site takes several transactions. Wherever the board stops among them, the site is whole afterwards.</summary>
public sealed class SiteFaultTests : IDisposable
{
    private readonly TestSite site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("UPDATE ON Sites", 0)]
    [InlineData("INSERT ON Audit", 0)]
    [InlineData("UPDATE OF Problem ON Steps", 1)]
    public async Task An_edit_reaches_all_plans_with_its_audit_entry_or_none(string fails, int absences)
    {
        var (first, second) = (await site.Published(), site.Week(1));
        Run($"CREATE TRIGGER Stop BEFORE {fails} BEGIN SELECT RAISE(ABORT, 'Stopped'); END");
        _ = Record.Exception(() => site.Absent(first, "bob", "2027-01-18"));
        Run("DROP TRIGGER Stop");

        site.Restart();
        Assert.All([first, second, site.Id], plan => Assert.Equal(absences, site.Person(plan, "bob").Absences.Count));
        using var database = site.Folder.Open();
        Assert.Equal(absences, database.Audit.Count(entry => entry.Action == "Edit"));
    }

    private void Run(string sql)
    {
        using var database = site.Folder.Open();
        database.Database.ExecuteSqlRaw(sql);
    }
}
