namespace Fermata.Tests.Sites;

/// <summary>Friday's export of a maintenance system, imported into one of a site's plans.</summary>
public sealed class SiteImportTests : IDisposable
{
    private const string Friday = """
        WONUM,LEADCRAFT,ESTDUR,STATUS,ACTSTART,ACTFINISH
        pack,hot,3,COMP,2027-01-13 08:00,2027-01-13 16:00
        weld,weld,8,CAN,,
        new,weld,2,APPR,,
        """;

    private readonly TestSite site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public async Task In_the_running_week_it_gives_the_record_and_next_weeks_backlog()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        site.At(days: 4);
        Assert.Null(site.Import(first, Friday));
        Assert.Equal(20, site.Used(second));
        Assert.Equal(["new", "test"], site.Jobs(second));
    }

    [Fact]
    public async Task In_next_week_it_leaves_this_weeks_jobs_alone_and_says_so()
    {
        var (first, second) = (await site.Published(), site.Week(1));
        var told = site.Import(second, "WONUM,DESCRIPTION,ESTDUR,STATUS\ncut,Cut,,APPR\nweld,Weld,8,APPR\nnew,New,2,APPR");
        Assert.Contains("Import the file into the running plan", told);
        Assert.EndsWith("stay as they are: 'Cut'.", told);
        Assert.True(site.State(first) is { IsPublished: true, IsSettled: true });
        Assert.Equal(["new", "test", "weld"], site.Jobs(second));
    }

    [Fact]
    public async Task This_weeks_run_of_a_recurring_job_does_not_finish_next_weeks()
    {
        var (_, second) = (await site.Published(TestSite.Giving("cut", "\"recurring\": true")), site.Week(1));
        site.At(days: 4);
        site.Import(second, "Id,Status,Actual start,Actual end\ncut,COMP,2027-01-11 08:00,2027-01-11 12:00\nweld,APPR,,");
        Assert.Equal(ProgressStatus.NotStarted, site.State(second).Week.Job("cut").Status);
    }

    [Fact]
    public async Task One_that_lags_does_not_repeat_finished_work()
    {
        var (_, second) = (await site.Published(), site.Week(1));
        site.At(days: 7);
        Assert.Contains("has finished: 'pack'.", site.Import(second, "WONUM,LEADCRAFT,ESTDUR,STATUS\npack,hot,3,APPR\nweld,weld,8,APPR"));
        Assert.Equal(["test", "weld"], site.Jobs(site.Id));
    }

    [Fact]
    public async Task Limits_without_what_is_used_keep_the_dose()
    {
        var (_, second) = (await site.Published(), site.Week(1));
        site.Import(second, "Technician,Dose,Per\nann,25,year", "limits.csv");
        Assert.Equal((25, 10), (site.Person(second, "ann").Limits.Single().Dose, site.Used(second)));
    }
}
