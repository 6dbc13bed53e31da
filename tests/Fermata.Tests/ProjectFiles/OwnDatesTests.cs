using Fermata.Formats;
using Fermata.Formats.Files;
using static Fermata.Tests.ProjectFiles.P6Export;
using Xml = Fermata.Tests.ProjectFiles.ProjectXml;

namespace Fermata.Tests.ProjectFiles;

/// <summary>Plans with progress, milestones and odd values get the dates that their own program gives them.</summary>
public class OwnDatesTests : ProjectFileTest
{
    private const string Begun = "act_start_date=2027-01-11~08:00";

    private static readonly string OnWednesday = Project(1, "ONE", "2027-01-13~08:00");

    [Theory]
    [InlineData("empty-calendar.xer", "A", "4 08-12 16")]
    [InlineData("future-actual-start.xer", "C", "11 08-12 16")]
    [InlineData("huge-original-duration.xer", "A", "4 08-12 16")]
    [InlineData("old-project-start.xer", "C", "11 09-11 10")]
    [InlineData("start-milestone.xer", "B", "11 08-11 08")]
    [InlineData("start-milestone.xer", "C", "11 08-12 16")]
    [InlineData("started-ss.xer", "C", "25 08-26 16")]
    [InlineData("no-status-date.xml", "1", "4 08-8 16")]
    [InlineData("no-status-date.xml", "2", "29 08-29 16")]
    [InlineData("stop-ignored.xml", "1", "4 08-25 16")]
    [InlineData("half-time.xml", "11", "4 08-5 17")]
    public void A_sample_has_its_own_dates(string name, string activity, string dates)
    {
        Assert.Equal(dates, Dates(ProblemFile.Read(new Input(Sample(name)) { IgnoresResources = true }))[activity]);
        Assert.Matches(@"finish as it says: (\d) of \1 unfinished\.", Run(Solve(Sample(name), "--ignore-resources")).Out);
    }

    [Fact]
    public void An_actual_start_after_the_data_date_keeps_its_links()
    {
        var dates = Dates(ProblemFile.Read(Sample("future-actual-start.xer")));
        Assert.Equal(("11 08-15 16", "18 08-19 16"), (dates["A"], dates["C"]));
    }

    [Fact]
    public void An_actual_finish_after_the_data_date_holds_up_only_what_the_file_has_after_it()
    {
        var dates = Dates(File(
            Job("A", 8, "act_start_date=2027-01-14~08:00 act_end_date=2027-01-14~16:00"),
            Job("B", 8, "early_start_date=2027-01-11~08:00"),
            Job("C", 8, "early_start_date=2027-01-15~08:00"),
            Tie("A", "B"),
            Tie("A", "C")));
        Assert.Equal(["14 08-14 16", "11 08-11 16", "15 08-15 16"], dates.Values);
    }

    // B began two days ago, and waits for A until Monday the 18th.
    [Theory]
    [InlineData("Y", 8, 5, "18 08-18 16")]
    [InlineData("Y", 24, 5, "19 08-19 16")]
    [InlineData("Y", 0, 7, "18 08-18 16")]
    [InlineData("Y", 64, 5, "26 08-26 16")]
    [InlineData("N", 8, 5, "13 08-13 16")]
    [InlineData("N", 24, 5, "14 08-14 16")]
    public void What_is_left_of_a_lag_from_begun_work_counts_as_the_project_chose(string flag, int lag, int calendar, string dates)
    {
        var text = File(
            OnWednesday,
            $"SCHEDOPTIONS proj_id=1 sched_lag_early_start_flag={flag}",
            Job("A", 24),
            Job("B", 16, Begun),
            Job("C", 8, $"clndr_id={calendar}"),
            Tie("A", "B"),
            Tie("B", "C", "SS", lag));
        Assert.Equal(dates, Dates(text)["C"]);
    }

    [Fact]
    public void Work_that_starts_after_waiting_work_moves_with_it_when_that_is_levelled()
    {
        var dates = Dates(Open(File(
            OnWednesday,
            Job("X", 8, "cstr_type=CS_MANDSTART cstr_date=2027-01-13~08:00"),
            Job("A", 24),
            Job("B", 16, Begun),
            Job("C", 80),
            Tie("A", "B"),
            Tie("B", "C", "SS"),
            "RSRC rsrc_id=1 rsrc_short_name=Ann",
            "RSRCRATE rsrc_id=1 max_qty_per_hr=1",
            "TASKRSRC task_id=X rsrc_id=1 remain_qty_per_hr=1",
            "TASKRSRC task_id=A rsrc_id=1 remain_qty_per_hr=1")));
        Assert.StartsWith("19 08-", dates["C"]);
    }

    [Fact]
    public void Begun_work_that_starts_after_waiting_work_waits_with_it()
    {
        var text = File(OnWednesday, Job("A", 24), Job("B", 16, Begun), Job("C", 8, Begun), Tie("A", "B"), Tie("B", "C", "SS"));
        Assert.Equal("11 08-18 16", Dates(text)["C"]);
    }

    [Fact]
    public void Odd_minutes_in_actual_dates_do_not_round_the_work_to_come()
    {
        var done = Enumerable.Range(1, 9).Select(number => Job($"D{number}", 8, "act_start_date=2027-01-11~08:07 act_end_date=2027-01-11~15:19"));
        var text = File([OnWednesday, .. done, Job("A", 1, "remain_drtn_hr_cnt=0.25"), Job("Long", 3_200)]);
        Assert.Equal("13 08-13 08:15", Dates(text)["A"]);
    }

    [Fact]
    public void Retained_logic_keeps_a_lead_to_begun_work() =>
        Assert.Equal("11 08-18 16", Dates(File(OnWednesday, Job("A", 32), Job("B", 8, Begun), Tie("A", "B", lag: -8)))["B"]);

    [Fact]
    public void Retained_logic_passes_every_link_and_what_is_left_of_its_lag_through_finished_work()
    {
        var dates = Dates(File(
            OnWednesday,
            Job("A", 8),
            Job("Done", 8, $"{Begun} act_end_date=2027-01-11~16:00"),
            Job("Pair", 16),
            Job("Cure", 8),
            Tie("A", "Done"),
            Tie("Done", "Pair", "FF"),
            Tie("Done", "Pair", "SS"),
            Tie("Done", "Cure", lag: 16)));
        Assert.Equal(("14 08-15 16", "15 08-15 16"), (dates["Pair"], dates["Cure"]));
    }

    [Theory]
    [InlineData("suspend_date=2027-01-11~16:00 resume_date=2027-01-19~08:00", "11 08-20 16")]
    [InlineData("suspend_date=2027-01-13~16:00 resume_date=2027-01-19~08:00", "11 08-19 16")]
    [InlineData("suspend_date=2027-01-13~16:00 resume_date=2027-01-19~08:00 restart_date=2027-01-19~08:00", "11 08-20 16")]
    [InlineData("suspend_date=2027-01-11~12:00 resume_date=2027-01-12~12:00", "11 08-14 16")]
    [InlineData("suspend_date=2027-01-11~16:00", "11 08-14 16")]
    public void Suspended_work_waits_for_its_resume_date(string fields, string dates)
    {
        var text = File(OnWednesday, Job("A", 16, $"{Begun} {fields}"));
        Assert.Equal((dates, dates), (Dates(text)["A"], Dates(Open(text))["A"]));
    }

    [Theory]
    [InlineData("task_type=TT_Mile", "18 08-18 16")]
    [InlineData("task_type=TT_Task", "18 08-18 16")]
    [InlineData("task_type=TT_FinMile", "16 08-16 16")]
    [InlineData("task_type=TT_Mile clndr_id=7", "16 08-16 16")]
    public void Only_a_finish_milestone_stands_in_closed_time(string fields, string dates) =>
        Assert.Equal(dates, Dates(File(Job("A", 40), Job("M", 0, fields), Job("C", 8, "clndr_id=7"), Tie("A", "M"), Tie("M", "C")))["C"]);

    [Theory]
    [InlineData("target_drtn_hr_cnt=800000")]
    [InlineData("target_drtn_hr_cnt=1e12")]
    public void The_original_duration_decides_no_date(string original)
    {
        var text = File(OnWednesday, Job("A", 8, $"{Begun} {original}"), Job("B", 8, $"{Begun} act_end_date=2027-01-11~16:00 {original}"));
        Assert.Equal(["11 08-13 16", "11 08-11 16"], Dates(text).Values);
    }

    [Theory]
    [InlineData("2014-01-06~08:00")]
    [InlineData("2027-01-11~08:00")]
    public void Years_before_the_first_work_use_up_no_periods(string dataDate)
    {
        var text = File(
            $"PROJECT proj_id=1 clndr_id=5 plan_start_date=1985-01-07~08:00 last_recalc_date={dataDate}",
            Job("A", 1, "remain_drtn_hr_cnt=0.25 cstr_type=CS_MSOA cstr_date=2027-01-11~08:00"));
        Assert.Equal("11 08-11 08:15", Dates(text)["A"]);
    }

    [Fact]
    public void A_long_past_gives_way_to_exact_periods_for_the_work_to_come()
    {
        // From the old job's end to the data date are 4,755 days.
        var text = File(
            OnWednesday,
            "SCHEDOPTIONS proj_id=1 sched_calendar_on_relationship_lag=rcal_24Hour",
            Job("Old", 8, "act_start_date=2014-01-06~07:00 act_end_date=2014-01-06~08:00"),
            Job("Last", 8, $"{Begun} act_end_date=2027-01-11~16:00"),
            Job("A", 1),
            Tie("Old", "A", lag: (4_755 * 24) + 2));
        Assert.Equal(["11 08-11 08", "11 08-11 16", "13 10-13 11"], Dates(text).Values);
        Assert.Contains("shown at the plan's start [1: 'Old']", Note(text));
    }

    [Fact]
    public void Without_a_status_date_no_unfinished_work_moves_and_ticked_off_work_takes_nobody()
    {
        var text = Xml.File(
            Xml.Job(1, 8, "ActualStart=2027-01-11T08:00:00 ActualFinish=2027-01-11T17:00:00")
                + Xml.Job(2, 16, "Start=2027-01-12T08:00:00 Finish=2027-01-13T17:00:00", Xml.After(1))
                + Xml.Job(3, 16, "Start=2027-01-12T08:00:00 Finish=2027-01-13T17:00:00 PercentComplete=100", Xml.After(2))
                + Xml.Job(4, 32, "Start=2027-01-11T08:00:00 Finish=2027-01-14T17:00:00 PercentComplete=75"),
            Xml.Resource(1, "Ann"),
            Xml.Assign(2, 1) + Xml.Assign(3, 1));
        Assert.Equal(["11 08-11 17", "12 08-13 17", "12 08-13 17", "11 08-14 17"], Dates(Open(text)).Values);
    }

    [Fact]
    public void Begun_work_goes_on_when_the_file_has_it_resume()
    {
        const string Split = "ActualStart=2027-01-11T08:00:00 Stop=2027-01-11T17:00:00 Resume=2027-01-19T08:00:00 RemainingDuration=PT8H0M0S";
        var text = Xml.File(Xml.Job(1, 16, Split) + Xml.Job(2, 8, "", Xml.After(1)), settings: Xml.Fields("StatusDate=2027-01-13T08:00:00"));
        Assert.Equal(["11 08-19 17", "20 08-20 17"], Dates(text).Values);
        Assert.Equal(16, Solved(Open(text)).Schedule?.Activities[0].Segments.Sum(segment => segment.End - segment.Start));
    }

    [Theory]
    [InlineData(0, "OutlineLevel=0 Summary=0", 1, 1)]
    [InlineData(0, "Summary=0", 1, 1)]
    [InlineData(7, "ID=0 OutlineLevel=0 Summary=0", 1, 1)]
    [InlineData(0, "OutlineLevel=0 Summary=0 Name=Outage", 0, 1)]
    [InlineData(0, "OutlineLevel=1 Name=Outage", 1, 1)]
    [InlineData(0, "OutlineLevel=1 Name=Drain", 1, 2)]
    public void The_projects_own_row_is_no_work(int uid, string fields, int level, int activities)
    {
        var text = Xml.File(Xml.Job(uid, 80, fields) + Xml.Job(1, 8, $"OutlineLevel={level}"), settings: Xml.Fields("Title=Outage"));
        Assert.Equal(new string?[activities], Open(text).Problem.Activities.Select(activity => activity.Group));
    }

    private static string Sample(string name) => Bundled($"Formats/Samples/projects/{name}");
}
