using System.Text;
using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>Each test replaces one table of a clean folder by a messy or wrong one.</summary>
public class CsvTests : FileTest
{
    private const string Activities = "Id,Name,Duration,Skills,Equipment,After,Deadline\ncut,Découpe,1h30,\"soudé: 2, crane\",oven,,2027-01-13 14:00\nfit,Fit,2h,,,cut + 1h30,2027-02-03\n";

    private readonly string clean;

    public CsvTests()
    {
        Save("t/settings.csv", "Setting,Value\nStart,2027-01-11 06:00\nTime zone,Europe/Paris\nPeriod minutes,30\n");
        Save("t/technicians.csv", "Id,Name,Shift,Skills\nT1,Day welder 1,day,\"soudé, crane\"\nT2,Day welder 2,day,soudé\n");
        Save("t/equipment.csv", "Id\noven\n");
        Save("t/shifts.csv", "Shift,Days,From,To\nday,Mon-Fri,06:00,14:00\n");
        Save("t/absences.csv", "Technician,From,To\nT2,2027-01-14,2027-01-14\n");
        clean = AsJson(Read("activities", Activities));
    }

    [Theory]
    [InlineData("Id;Name;Duration;Skills;Equipment;After;Deadline\r\ncut;Découpe;1,5h;soudé: 2, crane;oven;;13/01/2027 14:00\r\nfit;Fit;2h;;;cut + 1,5h;03/02/2027\r\n")]
    [InlineData("sep=;\nId;Name;Duration (hours);Skills;Equipment;After;Deadline\ncut;Découpe;1,5;\"2 x soudé;crane\";oven;;13.01.2027 14h00\nfit;Fit;2;;;cut+90m;3.2.2027")]
    [InlineData("Id\tName\tDuration [min]\tSkills\tEquipment\tAfter\tDeadline\rcut\tDécoupe\t90\tsoudé (2), crane\toven\t-\t1/13/2027 2:00 PM\rfit\tFit\t120\tn/a\t\tcut + 1:30\t2/3/27\r")]
    [InlineData("Week 2, hot cells\n\n,,,\nId,Name,Duration,Skills,Equipment,After,Deadline\n\ncut,Découpe,1:30,\"soudé x2\ncrane\",oven,,13 Jan 2027 14:00\n,,,,\nfit,Fit,2h,,,cut + 1h30,\"Wed, February 3, 2027\"\n\n")]
    [InlineData(" DUE , predecessors ,EQUIPMENT,skills ,duration,name,ID\n2027/01/13 14:00:00,, OVEN ,\"SOUDE : 2 ,Crane\", 1H30 , Découpe\u00A0, cut\n46421,découpe + 1h30,,,2 hours,Fit,fit\n")]
    public void Messy_activities_read_as_clean_ones(string text) => Assert.Equal(clean, AsJson(Read("activities", text)));

    [Theory]
    [InlineData("technicians", "Id,Name,Shift,soudé,crane\nT1,Day welder 1,day,x,X\nT2,Day welder 2,Day ,yes,\n")]
    [InlineData("technicians", "Technicians\nid;name;shift;soudé;crane\nT1;Day welder 1;day;1;TRUE\nT2;Day welder 2;day;✓;0\n")]
    [InlineData("technicians", "Id,Name,Shift,Skills,crane\nT1,Day welder 1,day,soudé,oui\nT2,Day welder 2,day,soudé,no\n")]
    [InlineData("shifts", "Name,Start,End,Days\nday,6:00 AM,14h,monday to friday\n")]
    [InlineData("shifts", "Shift;Days;From;To\nday;Mo,Tu,We,Th,Fr;0,25;14:00:00\n")]
    [InlineData("absences", "Who,From,To\nday welder 2,14-Jan-27,\n")]
    [InlineData("settings", "Plan settings\nSTART;11.01.2027 06:00\ntime zone;Europe/Paris\nPeriod (minutes);30 min\n")]
    public void Other_messy_tables_read_as_clean_ones(string table, string text)
    {
        var file = Read(table, text);
        Assert.Equal(clean, AsJson(file));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData(65001, 0)]
    [InlineData(1200, 0)]
    [InlineData(1201, 0)]
    [InlineData(1252, 1)]
    public void The_encoding_makes_no_difference(int codePage, int warnings)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Save("t/activities.csv", [.. encoding.GetPreamble(), .. encoding.GetBytes(Activities.Replace("Fit", "Œuvre €", StringComparison.Ordinal))]);
        var file = ProblemFile.Read(PathOf("t"));
        Assert.Equal(clean.Replace("Fit", "Œuvre €", StringComparison.Ordinal), AsJson(file));
        Assert.Equal(warnings, file.Warnings.Count);
    }

    [Fact]
    public void Whatever_is_ignored_gets_a_warning()
    {
        Save("t/outagse.csv", "");
        Save("t/technicians.csv", "Id,Shift,Phone\nT1,day,555\nT2,,\n");
        var file = Read("activities", "old,1h\nId,Duration,Dedline,\na,1h,2027-01-12,\nId,Duration,Dedline,\n,,see below,\nb,1h,,note\nTotal,2h,,\n");
        Assert.Equal(["a", "b"], file.Problem.Activities.Select(activity => activity.Id));
        Assert.Equal(
            [
                "t/outagse.csv: This table is ignored. Did you mean 'Outages'?",
                "t/activities.csv, cell A1: Row 1 is above the headings, and is ignored.",
                "t/activities.csv, cell C2: The column 'Dedline' is ignored. Did you mean 'Deadline'?",
                "t/activities.csv, cell D2: Column D has no heading, and is ignored.",
                "t/activities.csv, cell A4: Row 4 repeats the headings, and is ignored.",
                "t/activities.csv, cell A5: Row 5 has nothing in the columns that are read, and is ignored.",
                "t/activities.csv, cell A7: Row 7 is taken for a total, and is ignored. If it is an entry, put its id in double quotes.",
                "t/technicians.csv, cell C1: The column 'Phone' is ignored, because it holds more than ticks.",
                "t/technicians.csv, cell B3: Technician 'T2': has no shift, and so is always on duty, also at night.",
            ],
            Relative(file.Warnings));
    }

    [Theory]
    [InlineData("activities", "Id,Duration,Release\na,1h,03/04/2027", "cell C2: '03/04/2027' is ambiguous: it may be 3 April or 4 March. Nothing else")]
    [InlineData("activities", "Id,Duration,Release,Deadline\na,1h,13/01/2027,01/14/2027\nb,1h,03/04/2027,", "cell C3: '03/04/2027' is ambiguous: it may be 3 April or 4 March. The tables have both orders")]
    [InlineData("activities", "Id,Duration\na,2", "cell B2: '2' is ambiguous: it may be hours, minutes or periods of 30 minutes")]
    [InlineData("activities", "Id;Duration (min)\na;1,500", "cell B2: '1,500' is ambiguous")]
    [InlineData("activities", "Id,Duration (days)\na,2", "cell B2: '2' is in days")]
    [InlineData("activities", "Id,Duration (h)\na,1,5", "cell C2: Row 2 has 3 cells, but the headings have 2")]
    [InlineData("activities", "Id,Duration,Release\na,1h,8", "cell C2: Release must be a real date")]
    [InlineData("activities", "Id,Duration,Release\na,1h,Mon 12 Jan 2027", "12 January 2027 is a Tuesday")]
    [InlineData("activities", "Id,Duration\n,1h", "cell A2: Id is missing in row 2")]
    [InlineData("activities", "Id,Duration\na,#REF!", "cell B2: The cell's formula gives the error '#REF!'")]
    [InlineData("activities", "Id,Duraton\na,1h", "Is 'Duraton' meant to be it?")]
    [InlineData("activities", "Id,Duration,duration\na,1h,2h", "cell C1: Duration is the heading of column B too")]
    [InlineData("activities", "a,1h\nb,2h", "No row of headings")]
    [InlineData("activities", "Id,Name,Duration\na,\"Cut,1h\nb,\"Fit\",1h\n", "cell B2: The double quote that opens this cell is never closed")]
    [InlineData("activities", "Id,Duration,Skills\na,1h,\"crane, Crane\"", "listed twice")]
    [InlineData("activities", "Id,Duration,Skills\na,1h,crane: two", "cell C2: 'crane: two' must be a name")]
    [InlineData("activities", "Id,Duration,Preemption\na,1h,yes", "must be none, partial, full or breaks")]
    [InlineData("technicians", "Id,Shift,crane\nT2,day,soon", "cell C2: The skill 'crane' must be ticked")]
    [InlineData("absences", "Technician,From,To\nT9,2027-01-12,2027-01-12", "cell A2: Unknown technician 'T9'")]
    [InlineData("absences", "Technician,From,To\nT1,2027-01-14,2027-01-12", "cell C2: Technician 'Day welder 1' (T1): the absence ends at 2027-01-12, before")]
    [InlineData("settings", "Start,2027-01-11\nTime zone,Europe/Parsi", "cell B2: Unknown time zone")]
    [InlineData("settings", "Version,4", "cell B1: The file is version 4")]
    public void What_is_wrong_or_ambiguous_is_named_with_its_cell(string table, string text, string message)
    {
        Save($"t/{table}.csv", text);
        var error = Assert.Single(Errors(PathOf("t")));
        Assert.StartsWith($"t/{table}.csv", error, StringComparison.Ordinal);
        Assert.Contains(message, error);
    }

    [Theory]
    [InlineData("day first", 4)]
    [InlineData("Month first", 3)]
    public void The_settings_can_settle_the_order_of_dates(string order, int month)
    {
        Save("t/settings.csv", $"Start,2027-01-11\nTime zone,UTC\nDate order,{order}");
        var file = Read("activities", "Id,Duration,Release\na,2,03/04/2027");
        Assert.Equal(month, file.TimeOf(file.Problem.Activities[0].Release)?.Month);
    }

    [Fact]
    public void An_inch_mark_does_not_swallow_rows() => Assert.Equal(
        ["Cut 5\" pipe", "Fit 3\" pipe"],
        Read("activities", "Id,Name,Duration\na,Cut 5\" pipe,1h\nb,Fit 3\" pipe,1h\n").Problem.Activities.Select(activity => activity.Name));

    [Fact]
    public void Names_serve_as_ids_and_a_tick_holds_everything()
    {
        var activity = Read("activities", "Task,Duration,Preemption,Equipment,Held\nBake the part,1h,Partial,oven,x").Problem.Activities[0];
        Assert.Equal(("Bake the part", "oven"), (activity.Id, Assert.Single(activity.Held)));
    }

    [Fact]
    public void One_file_is_a_problem_only_if_it_stands_alone()
    {
        Assert.Equal(3, ProblemFile.Read(Save("jobs.csv", "Id,Duration\na,3")).Problem.Activities[0].Duration);
        Assert.Contains("Name their folder", Assert.Single(Errors(PathOf("t/activities.csv"))));
    }

    [Fact]
    public void No_written_cell_begins_like_a_formula()
    {
        ProblemFile.From(new Problem([new Activity("=1+1", 1) { Name = "@SUM(A1)" }, new Activity("-2", 1) { Name = "+3", After = [new("=1+1")] }])).Write(PathOf("out"));
        Assert.Equal(["'=1+1,'@SUM(A1),1,none,,,,,,,,,", "'-2,'+3,1,none,,,,,\"\"\"=1+1\"\"\",,,,"], File.ReadAllLines(PathOf("out/activities.csv")).Skip(1));
    }

    private ProblemFile Read(string table, string text)
    {
        Save($"t/{table}.csv", text);
        return ProblemFile.Read(PathOf("t"));
    }
}
