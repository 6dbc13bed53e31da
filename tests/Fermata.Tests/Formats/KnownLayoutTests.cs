using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>Each known layout, on small exports with the quirks of its system.</summary>
public class KnownLayoutTests : ImportTest
{
    private const string Tasks = "WONUM,DESCRIPTION,STATUS,ESTDUR,PARENT,TASKID,LEADCRAFT,WOPRIORITY";
    private const string Jira =
        "Summary,Issue key,Issue id,Status,Status Category,Resolution,Original Estimate,Parent,Inward issue link (Blocks)";
    private const string Smartsheet = "Task Name,Duration,Start,Finish,Predecessors,Assigned To,% Complete";

    private const string Gantt = "ID,Name,Begin date,End date,Duration,Completion,Predecessors,Outline number,Resources,Priority"
        + "\n0,Refit,1/11/27,1/14/27,4,0,,1,,1\n1,  Strip,1/11/27,1/12/27,2,50,,1.1,Ann;Bob,4"
        + "\n2,  Clean,1/13/27,1/14/27,2,0,1-FS=P-1D,1.2,Bob,0"
        + "\n7,Hand over,1/15/27,1/15/27,0,0,0,2,,1\n\n\nID,Name,Default role,e-mail\n0,Ann,Default:0,\n1,Bob,Default:0,\n";

    [Theory]
    [InlineData("Maximo", "wonum,estdur | 1,1.5", "1 90")]
    [InlineData("Maximo", "Work Order,Description,Duration,Target Finish | 1,Seal,1:30,1/14/27 3:00:21 PM", "1 90")]
    [InlineData("Maximo", "WONUM,WORKTYPE,ESTLABHRS,CREWSIZE | 1,CM,3,2", "1 90")]
    [InlineData("SAP", "Order,Activity,Opr. short text,Work,Unit for work,Number | 1,0010,Seal,180,MIN,2", "1-0010 90")]
    [InlineData("SAP", "Order,OpAc,Work,Un.,Norm.dur.,Un. | 1,10,3,H,90,MIN | 1,20,30,MIN,0,H", "1-10 90, 1-20 30 after 1-10", 1)]
    [InlineData("SAP", "Order,OpAc,Normal duration,Un.,Work,Un. | 1,10,90,MIN,1.5,H", "1-10 90")]
    [InlineData("SAP", "Order,OpAc,Work | 1,10,1.5", "1-10 90", 1)]
    [InlineData("SAP", "AUFNR,VORNR,DAUNO,DAUNE,GLTRP,GLUZP,ISDD | 1,0010,90,MIN,20270113,150000,00000000", "1-0010 90")]
    [InlineData("SAP", "Auftrag;Vorgang;Arbeit;Einh.;Systemstatus | 1;10;1,5;STD;FREI FMAT | 2;10;1;STD;TABG RÜCK",
        "1-10 90 held, 2-10 60 done")]
    [InlineData("SAP", "Order,Description,System status | 1,Seal,REL NMAT", "1 0 held", 1)]
    [InlineData("EAM", "Work Order,Activity,Estimated Hours,People Required | 1,10,1.5,2 | 1,20,1,1", "1-10 90, 1-20 60 after 1-10")]
    [InlineData("Jira", "Issue key,Summary,Original estimate | A-1,Seal,5400", "A-1 90")]
    [InlineData("Smartsheet", $"{Smartsheet} | a,1d 4h,,,,, | ,,,,,, | b,e1d,,,1,, | c,~0,,,3,,", "a 720, b 1440 after a, c 0 after b")]
    [InlineData("Smartsheet", $"{Smartsheet} | a,1w,,,,, | b,2,,,1,,", "a 2400, b 960 after a", 1)]
    public void A_layout_is_recognised_and_read(string layout, string export, string work, int warnings = 0)
    {
        var file = Import(export);
        Assert.Contains(file.Notes, note => note.Contains($"the layout '{layout}'", StringComparison.Ordinal));
        Assert.Equal((work, warnings), (Work(file), file.Warnings.Count));
    }

    [Theory]
    [InlineData("Id,Duration,Work order,Target finish | a,1h,7,2027-01-13 | b,1h,7,", "a 60, b 60")]
    [InlineData("Task Name,Duration,Predecessors,% Complete,Assigned To | a,1h,,, | b,1h,a,,", "a 60, b 60 after a")]
    [InlineData("ID,Task Name,Duration,Predecessors,% Complete | 2,a,1h,, | 1,b,1h,2,", "2 60, 1 60 after 2")]
    [InlineData("Name,Duration,After,Work order,Target finish | a,1h,,7, | b,1h,a,7,", "a 60, b 60 after a")]
    [InlineData("Id,Duration,Parent | a,1h, | b,1h,a", "a 60, b 60")]
    public void A_planner_s_own_table_keeps_its_meaning(string table, string work)
    {
        var file = Import(table);
        Assert.DoesNotContain(file.Notes, note => note.Contains("layout", StringComparison.Ordinal));
        Assert.Equal((work, Preemption.None), (Work(file), file.Problem.Activities[0].Preemption));
    }

    [Fact]
    public void Only_a_constraint_holds_work_back_and_not_a_target()
    {
        var work = Import("WONUM,ESTDUR,TARGSTARTDATE,SNECONSTRAINT | 1,1,2027-01-13, | 2,1,,2027-01-13").Document.Activities;
        Assert.Equal([null, "2027-01-13"], work.Select(entry => entry.Release?.ToString()));
    }

    [Fact]
    public void Tasks_with_estimates_stand_for_their_parent()
    {
        var file = Import($"{Tasks} | 1,Pump,APPR,3,,,MECH,2 | T2,Strip,APPR,2,1,20,, | T1,Isolate,APPR,1,1,10,ELEC,");
        var strip = file.Document.Activities[0];

        Assert.Equal("T2 120 after T1, T1 60", Work(file));
        Assert.Equal(("MECH", 2, "1"), (strip.Skills.Keys.Single(), strip.Priority, strip.WorkOrder));
        Assert.Contains("is taken to cover", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("1,Pump,APPR,3,,,, | T1,Look,APPR,0,1,10,, | T2,Listen,APPR,,1,20,,", "1 180")]
    [InlineData("1,Pump,WMATL,0,,,, | T1,Look,APPR,1,1,10,,", "T1 60 held")]
    [InlineData("1,Pump,APPR,,,,, | 1,Look,APPR,1,,10,, | 1,Fit,APPR,2,,20,,", "1-10 60, 1-20 120 after 1-10")]
    [InlineData("1,Pump,APPR,1,1,,,", "1 60")]
    public void Hours_are_planned_once(string rows, string work) => Assert.Equal(work, Work(Import($"{Tasks} | {rows}")));

    [Fact]
    public void A_row_for_each_trade_makes_one_job_unless_the_line_in_the_warning_parts_them()
    {
        const string Export = "WONUM,ESTDUR,CRAFT,CREWSIZE | 1,4,MECH,2 | 1,4,ELEC,1";
        var file = Import(Export);
        Assert.Equal((2, 1), (Job(file, "1").Skills["MECH"], Job(file, "1").Skills["ELEC"]));
        Assert.Equal("1-MECH 240, 1-ELEC 240", Work(Import(Export, Assert.Single(file.Warnings).Split("(--profile): ")[1])));
    }

    [Fact]
    public void Rows_of_one_number_with_different_work_are_all_kept() =>
        Assert.Equal("1 240, 1-2 60, 2 60", Work(Import("WONUM,ESTDUR,CRAFT | 1,4,MECH | 1,1,ELEC | 2,1,MECH | 2,1,MECH")));

    [Fact]
    public void Titles_and_totals_are_no_jobs()
    {
        var file = Import("Backlog | Printed,today | WONUM,DESCRIPTION,ESTDUR | 1,Seal,2 | ,,2 | Total,,2 | Number of records:,1");
        Assert.Equal(("1 120", 0), (Work(file), file.Warnings.Count));
    }

    [Fact]
    public void A_list_with_bars_and_rules_is_read()
    {
        const string List = """
            08.01.2027          Dynamic List Display          1
            ---------------------------------------------------
            | |Order|OpAc|Work|Un.|System status|User status|Basic fin.|
            ---------------------------------------------------
            | |41   |0010| 0,5|H  |REL  PRC     |INIT       |00.00.0000|
            |*|41   |    | 0,5|H  |             |           |          |
            08.01.2027          Dynamic List Display          2
            | |42   |0010|  60|MIN|REL  PRC     |INIT WMAT  |15.01.2027|
            ---------------------------------------------------
            """;
        var profile = Save("sap.profile", "code User status: WMAT = on hold (no parts)\nsetting Start = 2027-01-11");
        var file = ProblemFile.Import(Save("list.txt", List), new ImportOptions { Profile = profile });
        Assert.Equal(("41-0010 30, 42-0010 60 held", "no parts", 0), (Work(file), Job(file, "42-0010").HoldReason, file.Warnings.Count));
    }

    [Theory]
    [InlineData("Bench test,In Progress,", "A-1 60 begun")]
    [InlineData("Approved,Done,Done", "A-1 60 done")]
    [InlineData("Blocked,In Progress,", "A-1 60 held")]
    [InlineData("Done,Done,Won't Do", "")]
    public void Jira_s_category_and_resolution_complete_its_status(string cells, string work) =>
        Assert.Equal(work, Work(Import($"{Jira} | Seal,A-1,1,{cells},3600,,")));

    [Fact]
    public void An_epic_passes_its_links_on_and_a_story_keeps_its_own_estimate() => Assert.Equal(
        "A-1 60, A-3 120 after A-1, A-4 30 after A-1, A-5 60 after A-3 after A-4",
        Work(Import($"{Jira} | First,A-1,1,To Do,,,3600,, | Epic,A-2,2,To Do,,,,,A-1 | Story,A-3,3,To Do,,,7200,2,"
            + " | Part,A-4,4,To Do,,,1800,3, | Last,A-5,5,To Do,,,3600,,A-2")));

    [Fact]
    public void Jira_s_older_priorities_keep_their_order() => Assert.Equal(
        [1, 2, 3, 4, 5],
        Import("Issue key,Original Estimate,Priority | a,60,Blocker | b,60,Critical | c,60,Major | d,60,Minor | e,60,Trivial")
            .Document.Activities.Select(entry => entry.Priority ?? 0));

    [Fact]
    public void A_row_that_looks_like_a_parent_gets_a_warning() => Assert.Contains(
        "'Refit': this is scheduled as work",
        Assert.Single(Import($"{Smartsheet} | Refit,2d,01/13/27,01/14/27,,, | a,1d,01/13/27,01/13/27,,, | b,1d,01/14/27,01/14/27,2,,")
            .Warnings));

    [Fact]
    public void Row_numbers_that_have_shifted_are_refused() => Assert.Contains(
        "sorted or filtered out", Assert.Single(Refusals($"{Smartsheet} | a,1d,,,,, | b,1d,,,1,, | c,1d,,,7,, | d,1d,,,8,,")));

    [Fact]
    public void GanttProject_s_resources_are_the_people()
    {
        var file = ProblemFile.Read(Save("project.csv", Gantt));
        Assert.Equal("1 960 begun, 2 960 after 1-480, 7 0 after 1 after 2", Work(file));
        Assert.Equal(["Ann", "Bob"], file.Problem.Technicians.Select(person => person.Id));
        Assert.Equal([1, 4, 3], file.Document.Activities.Select(entry => entry.Priority ?? 0));
        Solved(file);
    }
}
