using System.Text;
using static Fermata.Tests.ProjectFiles.P6Export;

namespace Fermata.Tests.ProjectFiles;

public class XerReadingTests : ProjectFileTest
{
    private const string Wednesday = "2027-01-13~00:00";

    [Theory]
    [InlineData("rcal_Predecessor", "20 08-20 16")]
    [InlineData("rcal_ProjDefault", "20 08-20 16")]
    [InlineData("rcal_Successor", "18 08-18 16")]
    [InlineData("rcal_24Hour", "16 08-16 16")]
    public void Lags_count_in_the_calendar_that_the_project_chose(string choice, string dates) =>
        Assert.Equal(dates, Dates(File($"SCHEDOPTIONS proj_id=1 sched_calendar_on_relationship_lag={choice}", Job("A", 40), Job("B", 8, "clndr_id=7"), Tie("A", "B", lag: 16)))["B"]);

    [Fact]
    public void A_calendar_has_its_own_exceptions_and_those_of_its_base()
    {
        // Day 46399 is Tuesday 12 January 2027.
        var text = File(
            $"CALENDAR clndr_id=1 clndr_data={Days(2, 6, "(0||0(d|46399)())")}",
            $"CALENDAR clndr_id=2 base_clndr_id=1 clndr_data={Days(2, 6, "(0||0(d|46400)((0||0(s|00:00|f|00:00)())))")}",
            "CALENDAR clndr_id=3 clndr_name=Empty",
            Job("A", 36, "clndr_id=2"),
            Job("B", 48, "clndr_id=3"));
        Assert.Equal(["11 08-14 12", "11 08-18 16"], Dates(text).Values);
        Assert.Contains("which get Monday to Friday, 08:00-16:00 [1: 'Empty']", Note(text));
    }

    [Theory]
    [InlineData("sched_retained_logic=Y", "12 08-15 12", "15 08-15 16")]
    [InlineData("sched_retained_logic=N", "12 08-15 12", "13 08-13 16")]
    [InlineData("sched_progress_override=Y", "12 08-13 12", "13 08-13 16")]
    public void Work_out_of_sequence_follows_the_projects_option(string option, string begun, string afterFinished)
    {
        var dates = Dates(File(
            Project(1, "ONE", Wednesday),
            $"SCHEDOPTIONS proj_id=1 {option}",
            Job("A", 16),
            Job("B", 4, "act_start_date=2027-01-12~08:00"),
            Job("C", 0, "act_start_date=2027-01-11~08:00 act_end_date=2027-01-11~16:00"),
            Job("D", 8),
            Tie("A", "B"),
            Tie("A", "C"),
            Tie("C", "D")));
        Assert.Equal((begun, afterFinished), (dates["B"], dates["D"]));
    }

    [Fact]
    public void Only_mandatory_constraints_keep_work_from_being_later()
    {
        string[] types = ["CS_MSOA", "CS_MSO", "CS_MEOB", "CS_MANDSTART"];
        var activities = Open(File([.. types.Select(type => Job(type, 4, $"cstr_type={type} cstr_date=2027-01-12~10:00"))])).Problem.Activities;
        Assert.Equal([(34, null, null), (34, 38, null), (0, 34, null), (0, null, 34)], activities.Select(activity => (activity.Release, activity.Due, activity.Pin?.Start)));
    }

    [Fact]
    public void One_note_counts_what_is_left_out()
    {
        var text = File(Job("A", 8, "cstr_type=CS_ALAP"), Job("L", 99, "task_type=TT_LOE"), Job("M", 99, "task_type=TT_LOE"), Tie("L", "A"), Tie("gone", "A"));
        Assert.Equal("11 08-11 16", Assert.Single(Dates(text)).Value);
        Assert.All(["as early as possible [1: 'A']", "their links and assignments [2, such as 'L']", "the file lacks, left out [1: 'A']"], part => Assert.Contains(part, Note(text)));
    }

    [Fact]
    public void A_project_is_chosen_by_name_and_links_from_others_keep_their_dates()
    {
        var path = Save("p.xer", File(Project(1, "ONE"), Project(2, "TWO"), Job("A", 8, "early_end_date=2027-01-13~16:00"), Job("B", 8), Job("C", 8, "proj_id=2"), Tie("A", "C")));
        Assert.Contains("only 'ONE' (2 activities) is read. Choose another with --project", Run("convert", path, PathOf("one.json")).Error);
        Assert.Contains("to Thu 14 Jan 16:00", Run(Solve(path, "--project", "two", "--ignore-resources")).Out);
        Assert.Equal((2, true), Run("solve", path, "--project", "SIX") is var refused ? (refused.Exit, refused.Error.Contains("'TWO' (1 activity)", StringComparison.Ordinal)) : default);
    }

    [Fact]
    public void Only_resource_dependent_activities_follow_a_resources_calendar()
    {
        var text = File(
            "RSRC rsrc_id=1 rsrc_short_name=Crane rsrc_type=RT_Equip clndr_id=7",
            Job("A", 48),
            Job("B", 48, "task_type=TT_Rsrc"),
            "TASKRSRC task_id=A rsrc_id=1 remain_qty=48",
            "TASKRSRC task_id=B rsrc_id=1 remain_qty=48");
        Assert.Equal(["11 08-18 16", "11 08-16 16"], Dates(text).Values);
        Assert.Contains("not levelled [1: 'Crane']", Note(text));
    }

    [Fact]
    public void A_role_is_a_pool_and_the_breakdown_gives_groups()
    {
        var problem = Open(File(
            "PROJWBS wbs_id=1 proj_id=1 proj_node_flag=Y wbs_name=Outage",
            "PROJWBS wbs_id=2 parent_wbs_id=1 wbs_name=Unit",
            "PROJWBS wbs_id=3 parent_wbs_id=2 wbs_name=Pump",
            "ROLES role_id=1 role_short_name=Welder",
            "ROLERATE role_id=1 max_qty_per_hr=3",
            Job("A", 8, "wbs_id=3"),
            "TASKRSRC task_id=A role_id=1 remain_qty_per_hr=2")).Problem;
        Assert.Equal(("Outage", "Unit / Pump", 3, 2), (problem.Settings.Name, problem.Activities[0].Group, problem.Equipment[0].Capacity, problem.Activities[0].Equipment["Welder"]));
    }

    [Fact]
    public void A_code_page_is_named_or_guessed_with_a_warning()
    {
        var path = Save("p.xer", Assert.IsAssignableFrom<Encoding>(CodePagesEncodingProvider.Instance.GetEncoding(1251)).GetBytes(File(Job("A", 8, "task_name=Насос"))));
        Assert.Contains("does not say its encoding", Run(Solve(path)).Error);
        Assert.Contains("Насос", Run(Solve(path, "--encoding", "windows-1251")).Out);
    }

    [Theory]
    [InlineData("TT_Task\t8", "TT_Task\t8h", "p.xer, line 11: target_drtn_hr_cnt must be a number")]
    [InlineData("s|08:00", "s|28:00", "p.xer, line 7: The working hours (clndr_data) of the calendar 'Five' are damaged")]
    [InlineData("%E\r\n", "", "p.xer, line 11: The file is cut short")]
    public void Bad_input_has_a_place_and_a_cause(string good, string bad, string error) => Assert.StartsWith(error, Refusal(File(Job("A", 8)).Replace(good, bad, StringComparison.Ordinal)));
}
