using ClosedXML.Excel;
using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>Grids, skills matrices and the other tables of a site's rules, as planners type them.</summary>
public class SiteTableTests : TableTest
{
    private const string Third = "settings: Version;3";
    private const string Lines = "equipment: Id | line | mill";
    private const string Paints = "Id;Duration;Equipment;Family | a;1h;line, mill;blue | b;1h;line;white";
    private const string Lift = "Id;Duration;Skills | a;1h;crane";

    [Theory]
    [InlineData("Equipment;From;To;Duration | line;blue;white;5h | Line;White;Blue;1h")]
    [InlineData("Machine;From;To;Time (minutes) | line;blue;white;300 | line;white;blue;60")]
    [InlineData("line;blue;white | blue;-;5h | white;1h;x")]
    [InlineData("line (minutes);blue;white | blue;0;300 | white;60;0")]
    [InlineData("Changeovers in minutes | line | ;blue;white | blue;;300 | ;; | white;60;")]
    [InlineData("line | ;;To | ;;blue;white | From;blue;;5h | ;white;1h;")]
    [InlineData("Equipment;From;blue;white | line;blue;;5h | ;white;1h;")]
    public void Changeovers_are_read_from_rows_or_a_grid(string table)
    {
        var file = Tables(Paints, Third, Lines, $"changeovers: {table}");
        Assert.Equal([new("blue", "white", 5), new("white", "blue", 1)], file.Problem.Equipment[0].Changeovers);
        Assert.Empty(file.Problem.Equipment[1].Changeovers);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("line;blue;* | white;2h;1h | mill;white;blue | blue;3h;", "white>blue:2 white>*:1", "blue>white:3")]
    [InlineData("line | From;blue;white | white;2h; | mill | From;blue;white | blue;;3h", "white>blue:2", "blue>white:3")]
    [InlineData("Times (minutes) | line;blue;white | white;120; | mill (h);blue;white | blue;;3", "white>blue:2", "blue>white:3")]
    [InlineData("Equipment;From;To;Duration | line, mill;*;*;2h", "*>*:2", "*>*:2")]
    public void Each_piece_gets_its_own_times(string table, string line, string mill) => Assert.Equal(
        [line, mill],
        Tables(Paints, Third, Lines, $"changeovers: {table}").Problem.Equipment
            .Select(piece => string.Join(' ', piece.Changeovers.Select(row => $"{row.From}>{row.To}:{row.Duration}"))));

    [Theory]
    [InlineData("changeovers: line;blue;white | blue;;soon", "cell C2: Duration must be hours or minutes")]
    [InlineData("changeovers: line;blue;white | blue;;1h;2h", "cell D2: Column D has no heading")]
    [InlineData("changeovers: line;blue;white | blue;;1h | ;2h;1h", "cell A3: From is missing")]
    [InlineData("changeovers: lien;blue;white | blue;;1h", "cell A1: Unknown equipment 'lien'. Did you mean 'line'?")]
    [InlineData("changeovers: From;blue;white | blue;;1h", "does not say which equipment")]
    [InlineData("changeovers: line;blue;white | blue;;1h | Blue;;2h", "cell C3: Equipment 'line': the changeover from 'blue' to 'white' is given twice")]
    [InlineData("changeovers: Equipment;From;To;Duration;During | line;blue;white;1h;days", "cell E2: Equipment 'line': counts a changeover in unknown")]
    [InlineData("travel: From;To;Minutes | a;b;5", "The column Duration is missing")]
    [InlineData("apart: Tag;Other tag | hot;", "cell B2: Other tag is missing")]
    [InlineData("runs: Run;Status | a#1;done", "cell A2: 'a#1' must be the id of an activity with Every")]
    [InlineData("limits: Technician;Work;Per | *;5h;fortnight", "cell C2: Per must be day, week, month, year or shift")]
    public void A_fault_is_told_at_its_cell(string table, string error) => Assert.Contains(error, Refusal(Paints, Third, Lines, table));

    [Fact]
    public void Guesses_about_a_grid_get_a_warning()
    {
        var file = Tables(Paints.Replace(", mill", "", StringComparison.Ordinal), Third, Lines,
            "changeovers: To/From;blue;white;Notes | blue;;2;rinse");
        Assert.Equal([new("blue", "white", 2)], file.Problem.Equipment[0].Changeovers);
        Assert.Collection(
            file.Warnings,
            warning => Assert.Contains("is read as that of 'line'", warning),
            warning => Assert.Contains("cell A1: The grid is read with From down the side", warning),
            warning => Assert.Contains("cell D1: The column 'Notes' is ignored", warning),
            warning => Assert.Contains("cell C2: Times without a unit are read as hours", warning));
    }

    [Theory]
    [InlineData("crane", "2027-01-12", 1, 48)]
    [InlineData("crane", "13/01/2027", 1, 72)]
    [InlineData("crane", "12 Jan 2027", 1, 48)]
    [InlineData("crane", "46399", 1, 48)]
    [InlineData("crane", "3", 3, null)]
    [InlineData("crane", "L2", 2, null)]
    [InlineData("crane", "2 (2027-01-12)", 2, 48)]
    [InlineData("crane", "x until 2027-01-12", 1, 48)]
    [InlineData("crane (expires)", "2027-01-12", 1, 48)]
    [InlineData("crane;Crane expiry date", "x;2027-01-12", 1, 48)]
    [InlineData("crane level;Crane valid until", "2;2027-01-12", 2, 48)]
    [InlineData("Skills;crane", "crane;2027-01-12", 1, 48)]
    public void A_matrix_has_dates_and_levels(string headings, string cells, int level, int? until)
    {
        var file = Tables(Lift, Third, $"technicians: Id;{headings} | t;{cells} | u");
        Assert.Equal([new("crane") { Level = level, Until = until }], file.Problem.Technicians[0].Qualifications);
        Assert.Equal([[], []], file.Problem.Technicians.Select(person => person.Skills));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_matrix_may_have_a_sheet_of_its_own()
    {
        var file = Tables(Lift, Third, "technicians: Id;Name | t;Ann Roe | u;",
            "training matrix: Name;crane;first aid | Roe, Ann;2027-01-12;1 | u;0;2");
        Assert.Equal(
            ["first aid crane 1 48", "first aid 2 "],
            file.Problem.Technicians.Select(person =>
                string.Join(' ', person.Skills.Concat(person.Qualifications.Select(each => $"{each.Skill} {each.Level} {each.Until}")))));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_workbook_has_real_dates_in_its_matrix()
    {
        Tables(Lift, "technicians: Id | t").Write(PathOf("p.xlsx"));
        using var book = new XLWorkbook(PathOf("p.xlsx"));
        book.Worksheet("Technicians").Cell("E2").SetValue("crane").CellBelow().SetValue(new DateTime(2027, 1, 12));
        book.Save();
        Assert.Equal(48, Assert.Single(ProblemFile.Read(PathOf("p.xlsx")).Problem.Technicians[0].Qualifications).Until);
    }

    [Theory]
    [InlineData("settings: Version;2", "2", "cell B2: The skill 'crane' must be ticked", "set Version in Settings to 3")]
    [InlineData(Third, "soon", "cell B2: The skill 'crane' must be ticked", "have a level or the date")]
    [InlineData(Third, "03/04/2027", "cell B2: '03/04/2027' is ambiguous", "Date order")]
    [InlineData(Third, "250", "cell B2", "must be from 1 to 100")]
    public void A_doubtful_mark_is_refused(string settings, string cell, string error, string advice) =>
        Assert.Matches($"{error}.*{advice}", Refusal(Lift, settings, $"technicians: Id;crane | t;{cell}"));

    [Fact]
    public void Earlier_tables_keep_their_meaning()
    {
        var file = Tables(
            "Id;Duration;Skills;Place;Every | a;1h;crane;yard;week",
            "settings: Version;2",
            "technicians: Id;Count;crane | t;4;1",
            "travel: Who;Where | t;Paris");
        Assert.Equal((1, 1), (file.Document.Version, file.Problem.Technicians.Count));
        Assert.Equal(4, file.Warnings.Count);
        Assert.All(file.Warnings, warning => Assert.Contains("set Version in Settings to 3", warning));
    }

    [Theory]
    [InlineData("Every", "7d")]
    [InlineData("Every", "168h")]
    [InlineData("Every (days)", "7")]
    public void A_day_between_runs_has_24_hours(string heading, string cell)
    {
        var file = Tables($"Id;Duration;{heading};Last done | a;1d;{cell};2027-01-10", $"{Third} | Hours per day;8 | Horizon;2027-01-20");
        Assert.Equal((8, 144), (file.Problem.Activities[0].Duration, file.Problem.Activities[0].Routine?.LatestStart));
    }

    [Fact]
    public void An_interval_needs_its_unit() =>
        Assert.Contains("cell C2: '7' is ambiguous", Refusal("Id;Duration;Every | a;1h;7", $"{Third} | Horizon;2027-01-20"));

    [Fact]
    public void Rows_may_be_about_one_of_a_number_or_about_all()
    {
        var file = Tables(
            Lift,
            $"{Third} | Horizon;2027-01-11",
            "technicians: Id;Count;Skills | t;2;crane | u;;",
            "roster: Technician;2027-01-11 | t-2;sick",
            "limits: Technician;Dose (mSv);Per;Used | *;2;day; | t-1;2;day;500 µSv");
        Assert.Equal([(2m, 0.5m), (2m, 0m), (2m, 0m)],
            file.Problem.Technicians.Select(person => Assert.Single(person.Limits)).Select(limit => (limit.Dose ?? 0, limit.Used)));
        Assert.Equal([null, 24, null], file.Problem.Technicians.Select(person => person.Available?[0].Start));
        file.Write(PathOf("copy"));
        Assert.Equal(AsJson(file), AsJson(ProblemFile.Read(PathOf("copy"))));
    }
}
