using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>Each known layout goes back in its system's own columns, and is then read as it was before.</summary>
public class HandBackLayoutTests : ImportTest
{
    [Theory]
    [InlineData(
        "wonum,estdur,leadcraft | 1,2,ELEC",
        "wonum,estdur,leadcraft,schedstart,schedfinish,Scheduled people,lead | 1,2,ELEC,2027-01-11 07:00,2027-01-11 09:00,E1,E1")]
    [InlineData(
        "Work Order,Duration,Lead Craft,Target Finish | 1,2:00,ELEC,1/15/27 3:00 PM",
        "Work Order,Duration,Lead Craft,Target Finish,Scheduled Start,Scheduled Finish,Scheduled people,Lead"
            + " | 1,2:00,ELEC,1/15/27 3:00 PM,1/11/27 7:00 AM,1/11/27 9:00 AM,E1,E1")]
    [InlineData(
        "WONUM,PARENT,TASKID,ESTDUR,LEADCRAFT,SCHEDSTART,SCHEDFINISH,LEAD | 1,,,,ELEC,,, | 2,1,10,1,,,, | 3,1,20,2,,,, | 3,1,20,2,,,,",
        "WONUM,PARENT,TASKID,ESTDUR,LEADCRAFT,SCHEDSTART,SCHEDFINISH,LEAD,Scheduled people"
            + " | 1,,,,ELEC,2027-01-11 07:00,2027-01-11 10:00,,E1"
            + " | 2,1,10,1,,2027-01-11 07:00,2027-01-11 08:00,E1,E1 | 3,1,20,2,,2027-01-11 08:00,2027-01-11 10:00,E1,E1"
            + " | 3,1,20,2,,2027-01-11 08:00,2027-01-11 10:00,E1,E1")]
    [InlineData(
        "Order;OpAc;Op.WorkCtr;Work;Un.;Bsc start | 4001;0010;ELEC;2,0;H;04.01.2027 | *;;;2,0;H;",
        "Order;OpAc;Op.WorkCtr;Work;Un.;Bsc start;NTANF;NTANZ;NTEND;NTENZ;Scheduled people;Personnel number"
            + " | 4001;0010;ELEC;2,0;H;04.01.2027;11.01.2027;07:00:00;11.01.2027;09:00:00;E1;E1")]
    [InlineData(
        "AUFNR,VAPLZ,ARBEI,GLTRP | 000004001,ELEC,2,20270115",
        "AUFNR,VAPLZ,ARBEI,GLTRP,GSTRS,GSUZS,GLTRS,GLUZS,Scheduled people | 000004001,ELEC,2,20270115,20270111,070000,20270111,090000,E1")]
    [InlineData(
        "Work Order,Estimated Hours,Trade,Sched. Start Date,Assigned To | 7001,2,ELEC,12/14/2026 09:10,E1",
        "Work Order,Estimated Hours,Trade,Sched. Start Date,Assigned To,Sched. End Date,Scheduled people"
            + " | 7001,2,ELEC,01/11/2027 07:00,E1,01/11/2027 09:00,E1")]
    [InlineData(
        "Summary,Issue key,Assignee,Due date,Original Estimate | Drain,LAB-1,E1,13/Jan/27 12:00 AM,7200",
        "Summary,Issue key,Assignee,Due date,Original Estimate,Custom field (Start date),Scheduled finish,Scheduled people"
            + " | Drain,LAB-1,E1,13/Jan/27 12:00 AM,7200,11/Jan/27 7:00 AM,11/Jan/27 9:00 AM,E1")]
    [InlineData(
        "Task Name,Duration,Start,Finish,Predecessors,Assigned To | A,2d,12/14/26,12/15/26,,E1 | B,1d,01/04/27,01/04/27,1,E1",
        "Task Name,Duration,Start,Finish,Predecessors,Assigned To | A,2d,01/11/27,01/12/27,,E1 | B,1d,01/13/27,01/13/27,1,E1")]
    [InlineData(
        "ID,Name,Begin date,End date,Duration,Completion,Resources | 0,A,12/14/26,12/15/26,2,0,E1 |  |  | ID,Name,e-mail | 0,E1,",
        "ID,Name,Begin date,End date,Duration,Completion,Resources | 0,A,1/11/27,1/12/27,2,0,E1 |  |  | ID,Name,e-mail | 0,E1,")]
    public void A_layout_goes_back_in_its_own_columns(string export, string expected)
    {
        var file = Import(export, settings: "Horizon,2027-01-15");
        Assert.Empty(HandBack(file, PathOf("back.csv")));
        Assert.Equal(expected, string.Join(" | ", File.ReadAllLines(PathOf("back.csv"))));

        var again = Import(expected, settings: "Horizon,2027-01-15");
        Assert.Equal(AsJson(file), AsJson(again));
        Assert.Equal(file.Warnings, again.Warnings);
        HandBack(again, PathOf("twice.csv"));
        Assert.Equal(File.ReadLines(PathOf("back.csv")).First(), File.ReadLines(PathOf("twice.csv")).First());
    }

    [Theory]
    [InlineData("begin-end-no-duration")]
    [InlineData("eam-statuses")]
    [InlineData("ganttproject-lag")]
    [InlineData("indented-names")]
    [InlineData("jira-export")]
    [InlineData("maximo-fields")]
    [InlineData("row-numbers-with-wbs")]
    [InlineData("sap-status-string")]
    [InlineData("units-row")]
    public void A_sample_is_read_as_before_once_it_is_handed_back(string name)
    {
        var folder = Bundled($"Formats/Samples/exports/{name}");
        Array.ForEach(Directory.GetFiles(folder), path => File.Copy(path, PathOf(Path.GetFileName(path))));
        var file = ProblemFile.Read(Folder);
        HandBack(file, PathOf("activities.csv"));
        Assert.NotEqual(File.ReadAllText(Path.Join(folder, "activities.csv")), File.ReadAllText(PathOf("activities.csv")));
        Assert.Equal(AsJson(file), AsJson(ProblemFile.Read(Folder)));
    }

    [Fact]
    public void Whoever_is_handed_back_as_the_assignee_has_the_job_in_the_next_import()
    {
        var file = Import("Summary,Issue key,Assignee,Original Estimate | Drain,LAB-1,,7200");
        HandBack(file, PathOf("back.csv"));
        var person = Assert.Single(Assert.Single(Solved(file).Activities).Segments[0].Technicians);
        Assert.Equal([person], Assert.Single(Import(File.ReadAllText(PathOf("back.csv"))).Document.Activities).PinnedTechnicians);
    }

    private static IReadOnlyList<string> HandBack(ProblemFile file, string path) =>
        ScheduleFile.HandBack(path, file, Solver.Solve(file.Problem, new SolveOptions { Iterations = 200, Threads = 1 }));
}
