using Fermata.Formats;
using Fermata.Formats.Profiles;

namespace Fermata.Tests.Formats;

/// <summary>Each kind of line in an import profile, and the lines that errors show.</summary>
public class ImportProfileTests : ImportTest
{
    private const string Foreign = "Auftrag,Vorgang,Text,Aufwand,Gewerk,Leute,Zustand,Termin,Art"
        + " | 41,10,Absperren,30,SCH,1,FREI,02/03/2027,IH | 41,20,Tauschen,120,SCH,2,TEILE,02/03/2027,IH | 42,10,Malen,60,SCH,1,FREI,,BAU";

    private const string Profile = "# Our weekly list | column Auftrag + Vorgang = Id | column Text = Name | column Aufwand = Duration"
        + " | column Gewerk = Trade | column Leute = Head count | column Zustand = Status | column Termin = Due | unit Duration = minutes"
        + " | date order = day first | code Trade: SCH = MECH | code Status: FREI = not started | code Zustand: TEILE = on hold (no parts)"
        + " | code Art: BAU = leave out | default Preemption = breaks";

    [Fact]
    public void A_profile_says_what_columns_and_codes_mean()
    {
        var file = Import(Foreign, Profile);
        var (first, second) = (Job(file, "41-10"), Job(file, "41-20"));

        Assert.Empty(file.Warnings);
        Assert.Equal(2, file.Problem.Activities.Count);
        Assert.Equal(("Absperren", 1, Preemption.Breaks, 1), (first.Name, first.Duration, first.Preemption, first.Skills["MECH"]));
        Assert.Equal((4, 2, "no parts"), (second.Duration, second.Skills["MECH"], second.HoldReason));
        Assert.Equal("2027-03-02", file.Document.Activities[0].Due.ToString());
    }

    [Fact]
    public void A_profile_is_written_as_it_is_read()
    {
        const string Text = "layout = Maximo\ncolumn \"Cost, net\" + #3 = Name\ncode Status: \"A=B\" = on hold (parts)\n"
            + "[Absences] column Begin = From\nsetting Start = 2027-01-11 07:00\nheading row = 3\npredecessors = row numbers\n";
        Assert.Equal(Text, ProfileReader.Parse(Text, "p").ToText());
    }

    [Theory]
    [InlineData("Id,Dauer | a,2h")]
    [InlineData("Nummer,Dauer | a,2h | b,1h")]
    [InlineData("Id,Duration | a,2")]
    [InlineData("Id,Duration,Status | a,2h,Parked")]
    [InlineData("Id,Duration,Priority | a,2h,Safety")]
    [InlineData("Id,Duration,Due | a,2h,03/04/2027")]
    public void The_line_that_an_error_shows_settles_it(string export)
    {
        var line = Assert.Single(Refusals(export)).Split("(--profile): ")[1];
        Assert.Equal(4, Job(Import(export, line), "a").Duration);
    }

    [Fact]
    public void Several_lines_may_be_pasted_as_a_message_shows_them() =>
        Assert.Equal("column A = Id\ncolumn B = Duration\n", ProfileReader.Parse("column A = Id  |  column B = Duration", "p").ToText());

    [Theory]
    [InlineData("colum A = Id", "A line begins with one of")]
    [InlineData("column A", "needs an equals sign")]
    [InlineData("column A = Duraton", "Did you mean 'Duration'?")]
    [InlineData("column = Id", "heading is missing")]
    [InlineData("code WMATL = on hold", "follows its column and a colon")]
    [InlineData("unit Duration = fortnights", "A unit must be")]
    [InlineData("unit Name = hours", "no length of time")]
    [InlineData("layout = Maximum", "must be one of")]
    [InlineData("[Folk] column A = Id", "no table called 'Folk'")]
    [InlineData("setting Strat = 2027-01-11", "Did you mean 'Start'?")]
    [InlineData("setting Start = soon", "must be a real date")]
    public void A_wrong_line_is_refused_with_its_number(string line, string words)
    {
        var error = Refusals("Id,Duration | a,2h", $"# notes | {line}")[0];
        Assert.StartsWith("site.profile, line 2: ", error);
        Assert.Contains(words, error);
    }

    [Fact]
    public void A_line_that_finds_no_column_gets_a_warning() =>
        Assert.Contains("has no column 'Titel'", Assert.Single(Import("Id,Duration | a,2h", "column Titel = Name").Warnings));

    [Fact]
    public void The_planner_has_the_last_word_over_a_layout()
    {
        const string Export = "WONUM,DESCRIPTION,STATUS,ESTDUR,OWNEST | 1,Seal,WMATL,2,90";
        var job = Job(Import(Export, "column OWNEST = Duration | unit Duration = minutes | code Status: WMATL = not started"), "1");
        Assert.Equal((3, false), (job.Duration, job.IsPostponed));
    }

    [Fact]
    public void An_error_in_a_translated_cell_points_to_the_file_s_own() =>
        Assert.StartsWith(
            "export.csv, cell E3: ", Assert.Single(Refusals(Foreign.Replace("SCH,2", "#REF!,2", StringComparison.Ordinal), Profile)));

    [Fact]
    public void A_profile_s_setting_stands_in_place_of_the_site_s() =>
        Assert.Equal(18, Import("Id,Duration | a,2h", "setting Start = 2027-01-18 07:00").TimeOf(0)?.Day);

    [Fact]
    public void Unusual_headings_are_guessed_with_one_warning()
    {
        var file = Import("Job no,Title,Est hours,Trade,Crew size | 7,Seal,1.5,MECH,2");
        Assert.Equal((3, 2), (Job(file, "7").Duration, Job(file, "7").Skills["MECH"]));
        Assert.Contains("'Est hours' as Duration", Assert.Single(file.Warnings));
    }

    [Fact]
    public void The_site_may_be_a_plan_of_any_format_whose_own_work_is_not_used()
    {
        var site = Save("site.json", Json("""
            {'time': {'start': '2027-01-11T07:00', 'zone': 'UTC'}, 'technicians': [{'id': 'M1', 'skills': ['MECH']}],
             'activities': [{'id': 'old', 'duration': 1}]}
            """));
        var file = ProblemFile.Import(Save("w.csv", "Id,Duration,Trade,Priority\nnew,2h,mech,1"), new ImportOptions { With = [site] });
        var job = Assert.Single(file.Problem.Activities);

        Assert.Equal(("new", 1, "MECH"), (job.Id, job.Priority, Assert.Single(job.Skills).Key));
        Assert.Contains("This work is not used", Assert.Single(file.Notes));
    }
}
