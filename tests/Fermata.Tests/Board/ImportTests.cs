using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Files;
using Fermata.Formats.Spreadsheets;
using Fermata.Formats.Tables;
using Fermata.Formats.Time;

namespace Fermata.Tests.Board;

public class ImportTests
{
    private const string Export = """
        Open work orders;;;;;;
        WONUM;DESCRIPTION;Aufwand;CRAFT;STATUS;TARGCOMPDATE;SITEID
        cut;Cut;3;CUT;APPR;13/01/2027;North
        4711;Grease the fan;1,5;CUT;APPR;02/02/2027;North
        4712;Change the seal;2;ndt;WMATL;;North
        """;

    private readonly Snapshot plan = Workshop.Solved();

    [Theory]
    [InlineData("Anna Smith\tndt\nBo\theat, ndt")]
    [InlineData("Name\tSkills\nAnna Smith\tndt\nBo\theat, ndt")]
    [InlineData("Technician\tndt\theat\nAnna Smith\tx\t\nBo\tx\tx")]
    public void Pasted_people_get_an_id_their_name_and_the_usual_shift(string text)
    {
        var anna = plan.Pasted(TableLayout.Technicians, text).Document.Technicians[3];
        Assert.Equal(("T4", "Anna Smith", "day", "ndt"), (anna.Id, anna.Name, anna.Shift, Assert.Single(anna.Skills)));
        Assert.Contains("no shift for 2 new people, who will work 'day'", Assert.Single(plan.Preview(plan.Paste(TableLayout.Technicians, text)).Warnings));
    }

    [Fact]
    public void Pasted_work_and_equipment_keep_their_names_out_of_the_id_too()
    {
        var work = plan.Pasted(TableLayout.Activities, "Weld the flange\theat\t2h\nScan\tndt\t3h");
        Assert.Equal(("Weld the flange", 2, "heat", 3), (work.Activity("A4").Name, work.Activity("A4").Duration, work.Activity("A4").Skills.Keys.Single(), work.Activity("scan").Duration));
        var saw = plan.Pasted(TableLayout.Equipment, "Band saw\t2").Document.Equipment[^1];
        Assert.Equal(("E2", "Band saw", 2), (saw.Id, saw.Name, saw.Capacity));
        Assert.Equal("Smith, Anna", plan.Pasted(TableLayout.Technicians, "Smith, Anna\nJones, Bo").Document.Technicians[3].Name);
    }

    [Fact]
    public void Someone_without_a_shift_gets_a_warning_also_where_the_plan_has_none()
    {
        var bare = Snapshot.Of(NewPlans.Empty(new DateTime(2027, 1, 4), "UTC") with { Shifts = [] });
        Assert.Contains("'Anna' will be on duty around the clock", bare.Preview(bare.Paste(TableLayout.Technicians, "Anna")).Warnings[0]);
        foreach (var each in new[] { bare, plan })
        {
            var form = new Form(Workshop.State(each), TableLayout.Technicians, null);
            form["shift"].Text = "";
            Assert.NotNull(form.Read());
            Assert.Contains("also at night", Assert.Single(form.Warnings));
        }
    }

    [Fact]
    public void An_export_is_mapped_once_and_then_updates_the_plan_by_id()
    {
        var draft = plan.Upload("orders.csv", Export);
        draft.Choose(edits => edits.Column(2, Imports.FieldOfWork("Duration")));
        draft.Choose(edits => edits.Code(Imports.FieldOfWork("Status"), "WMATL", ProfileLine.LeaveOut));
        draft.Choose(edits => edits.Code(Imports.FieldOfWork("Trade"), "CUT", "cutting"));

        var stored = new Dictionary<string, string>();
        draft.Remember(stored.Add);
        var again = plan.Upload("next.csv", Export, stored.GetValueOrDefault);
        Assert.Equal(["Anneal", "Scan"], plan.Preview(again).Missing.Select(row => row.Name));
        again.Removed.Add(plan.Preview(again).Missing[1].Key);
        var next = plan.Import(again);
        Assert.Equal(["cut 3", "anneal 8", "4711 2"], next.Problem.Activities.Select(activity => $"{activity.Id} {activity.Duration}"));
        Assert.Equal(("2027-02-02", "cutting", null), (next.Entry("4711").Due.ToString(), next.Entry("4711").Skills.Keys.Single(), next.Entry("4711").Status));
        Assert.Equal("cut", Assert.Single(next.Entry("anneal").After).Id);
    }

    [Fact]
    public void A_date_that_may_be_read_in_two_ways_waits_for_the_choice()
    {
        var draft = plan.Paste(TableLayout.Activities, "Id\tDue\ncut\t03/04/2027");
        Assert.Contains("ambiguous", Assert.Single(plan.Preview(draft).Errors));
        draft.Choose(edits => edits.Set(LineKind.DateOrder, "", "month first"));
        Assert.Equal("2027-03-04", plan.Import(draft).Entry("cut").Due.ToString());
    }

    [Theory]
    [InlineData("Id,Duration\ncut,2h\ncut,3h", "Row 3")]
    [InlineData("Id,Duration\ncut,1,5\nscan,2h", "Row 2 has 3 cells")]
    [InlineData("Id,Duration\n,2h", "Row 2")]
    [InlineData("Id,Duration", "no rows")]
    public void A_wrong_file_is_refused_at_its_row(string text, string message) =>
        Assert.Contains(plan.Preview(plan.Upload("orders.csv", text)).Errors, error => error.Contains(message, StringComparison.Ordinal));

    [Fact]
    public void Rows_that_are_left_out_for_an_error_are_not_missing()
    {
        var draft = plan.Upload("orders.csv", "Id,Status\ncut,XQ\nanneal,XQ\nscan,APPR");
        Assert.Equal([2, 3], plan.Preview(draft).WrongRows.Order());
        draft.Skipped.UnionWith([2, 3]);
        Assert.Equal((0, 0), (plan.Preview(draft).Errors.Count, plan.Preview(draft).Missing.Count));
    }

    [Fact]
    public void A_plans_own_files_change_nothing()
    {
        foreach (var each in new[] { Snapshot.Of(NewPlans.Example()), Snapshot.Of(NewPlans.Backlog()), Snapshot.Read(Foundry.Json, null), Snapshot.Read(Kilns.Json, null) })
        {
            Assert.All([each.Preview(each.Upload(Workbook(each))), each.Preview(each.Upload("edited.json", each.ProblemText))], preview =>
                Assert.Equal((true, "", 0), (preview.Document is not null, string.Join(' ', preview.Differences.Select(row => $"{row.Name}: {row.Summary}")), preview.Missing.Count)));
        }
    }

    [Fact]
    public void An_edited_workbook_keeps_what_was_recorded_and_pinned_since_it_was_downloaded()
    {
        var edited = Workbook(plan.Changing("scan", entry => entry with { Deadline = null, Priority = 1 }).Changing("cut", entry => entry with { Status = ProgressStatus.NotStarted }));
        var since = plan.At(2).Changing("cut", entry => entry with { Status = ProgressStatus.Done }).Changing("anneal", entry => entry with { PinnedTechnicians = ["F2"] })
            .Pasted(TableLayout.Absences, "I\t2027-01-14\t2027-01-14");
        var draft = since.Upload(edited);
        var preview = since.Preview(draft);
        Assert.Equal([new("Deadline", "Mon 11 Jan 2027, 12:00", null), new ValueDifference("Priority", null, "1")], Assert.Single(preview.Differences).Values);
        Assert.Contains("behind what is recorded for 'Cut'", Assert.Single(preview.Warnings));
        Assert.Equal("Inspector, Thu 14 Jan 2027", Assert.Single(preview.Missing).Name);
        draft.Removed.Add(preview.Missing[0].Key);
        var next = since.Import(draft);
        Assert.Equal((ProgressStatus.Done, "F2", 0, 2), (next.Entry("cut").Status, next.Entry("anneal").PinnedTechnicians.Single(), next.Document.Technicians[2].Absences.Count, next.Now));
    }

    [Fact]
    public void Newer_progress_is_taken_and_moves_now_on()
    {
        var begun = plan.At(1).Changing("cut", entry => entry with { ActualStart = TimeValue.Parse("2027-01-11 08:00"), Remaining = Length.OfMinutes(60) });
        var next = begun.Import(begun.Upload("done.csv", "Id,Actual finish\ncut,2027-01-11 11:00"));
        Assert.Equal((0, 3, null, 3), (next.Activity("cut").Progress?.Start, next.Activity("cut").Progress?.End, next.Entry("cut").Remaining, next.Now));
    }

    [Fact]
    public void A_file_without_a_field_leaves_it_and_says_so()
    {
        var ranked = plan.Changing("cut", entry => entry with { Priority = 1 });
        var draft = ranked.Upload("fresh.json", Workshop.Json.Replace("\"8h\"", "\"6h\"", StringComparison.Ordinal));
        Assert.Equal("The file says nothing of Priority, so the plan keeps its own.", Assert.Single(ranked.Preview(draft).Warnings));
        Assert.Equal((1, 6), (ranked.Import(draft).Entry("cut").Priority, ranked.Import(draft).Activity("anneal").Duration));
    }

    private static Input Workbook(Snapshot plan)
    {
        using var stream = new MemoryStream();
        WorkbookWriter.Write(stream, TablesWriter.Fill(plan.Document, "The plan"));
        return new Input("plan.xlsx", stream.ToArray());
    }
}
