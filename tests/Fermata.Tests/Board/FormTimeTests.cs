using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Formats.Tables;

namespace Fermata.Tests.Board;

public class FormTimeTests
{
    private const int TuesdayMorning = 25;

    private static readonly Snapshot Week = Snapshot.Of(Workshop.Document);

    [Theory]
    [InlineData("2027-01-13 10:00", "", "2027-01-13T10:00", "2027-01-13", 0)]
    [InlineData("2027-01-13 10:00", "12:00", "2027-01-13T10:00", "2027-01-13T12:00", 0)]
    [InlineData("2027-01-13", "12:00", "2027-01-13", "2027-01-13T12:00", 0)]
    [InlineData("2027-01-13 22:00", "06:00", "2027-01-13T22:00", "2027-01-14T06:00", 1)]
    [InlineData("10:00", "", "2027-01-12T10:00", "2027-01-12", 1)]
    [InlineData("10:00", "2027-01-14", "2027-01-12T10:00", "2027-01-14", 1)]
    [InlineData("", "12:00", "2027-01-12", "2027-01-12T12:00", 1)]
    [InlineData("", "2027-01-14", "2027-01-12", "2027-01-14", 1)]
    public void What_is_left_unsaid_in_a_span_is_filled_in(string from, string to, string start, string end, int guesses)
    {
        foreach (var layout in (TableLayout[])[TableLayout.Absences, TableLayout.Outages, TableLayout.Closures, TableLayout.Availability])
        {
            var form = new Form(Workshop.State(Week), layout, null) { Now = TuesdayMorning };
            form.Fields[0].Text = layout == TableLayout.Outages ? "oven" : "F1";
            (form["from"].Text, form["to"].Text) = (from, to);
            Assert.Equal((start, end), Span(form, layout));
            Assert.Equal(guesses, form.Warnings.Count(warning => warning.Contains("had no date")));
        }
    }

    [Fact]
    public void Someone_who_leaves_a_night_shift_is_absent_until_it_ends()
    {
        var nights = Snapshot.Read(Workshop.Json.Replace("\"08:00\", \"to\": \"16:00\"", "\"22:00\", \"to\": \"06:00\""), null);
        var form = QuickForms.Absence(Workshop.State(nights));
        form["id"].Text = "F1";
        form["from"].Text += " 23:00";
        Assert.Equal(("2027-01-11T23:00", "2027-01-12T06:00"), Span(form, TableLayout.Absences));
    }

    [Fact]
    public void A_deadline_without_a_date_is_today()
    {
        var form = QuickForms.UrgentJob(Workshop.State(Week));
        (form.Now, form["name"].Text, form["duration"].Text, form["deadline"].Text) = (TuesdayMorning, "Leak", "1h", "14:00");
        Assert.Equal("2027-01-12T14:00", form.Read()?.Document.Activities[^1].Deadline.ToString());
        Assert.Contains("Deadline had no date, and was taken as Tue 12 Jan 2027, 14:00.", form.Warnings);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void No_form_speaks_of_row_numbers()
    {
        var undated = Snapshot.Read("""{"version": 1, "technicians": [{"id": "F1"}], "activities": [{"id": "cut", "duration": 1}]}""", null);
        var said = new List<string?>();
        foreach (var (plan, layout) in ((Snapshot[])[Week, undated]).SelectMany(plan => TableLayout.All.Select(layout => (plan, layout))))
        {
            foreach (var text in (string[])["", "-", "3", "10:00", "Total", "cut", "cut.1", "F1"])
            {
                var form = new Form(Workshop.State(plan), layout, null);
                form.Fields.FindAll(field => field.IsRequired).ForEach(field => field.Text = text);
                form.Read();
                said.AddRange([.. form.Errors, .. form.Warnings, .. form.Fields.Select(field => field.Error)]);
            }
        }

        Assert.Contains("To is missing.", said);
        Assert.All(said, message => Assert.DoesNotMatch(@"\b([Rr]ows?|line) \d|cell [A-Z]+\d", message ?? ""));
    }

    private static (string, string) Span(Form form, TableLayout layout)
    {
        var row = Assert.Single(PlanTables.Of(Snapshot.Of(Assert.IsType<Edit>(form.Read()).Document)).Rows(layout));
        string Time(string name) => $"{row[Array.FindIndex(layout.Columns, column => column.Name == name)].Text}".Replace(' ', 'T');
        return (Time("from"), Time("to"));
    }
}
