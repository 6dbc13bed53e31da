using ClosedXML.Excel;
using Fermata.Formats;
using Fermata.Formats.Documents;

namespace Fermata.Tests.Formats;

/// <summary>Choices as a planner types them into tables.</summary>
public class ChoiceTableTests : TableTest
{
    private const string Pieces = "equipment: Id;Name;Capacity | f1;Furnace 1;2 | f2;Furnace 2;2 | f3;; | cask;; | saw;; | cut or weld;;";
    private const string Heat = "Id;Duration;Equipment | heat;2h;";

    [Theory]
    [InlineData("f1 or f2", "f1=f1 f2=f2")]
    [InlineData("furnace 1 OR Furnace 2 or f3", "f1=f1 f2=f2 f3=f3")]
    [InlineData("cask, f1 or f2", "f1=cask,f1 f2=cask,f2")]
    [InlineData("f1: 2 or 2 x f2", "f1=f1*2 f2=f2*2")]
    [InlineData("f1 or f2, cask or saw", "f1+cask=f1,cask f1+saw=f1,saw f2+cask=f2,cask f2+saw=f2,saw")]
    [InlineData("saw or \"cut or weld\"", "saw=saw cut or weld=cut or weld")]
    [InlineData("cut or weld", "")]
    [InlineData("cut or weld: 1", "")]
    public void An_or_makes_modes(string cell, string modes)
    {
        var file = Tables(Heat + cell, Pieces);
        Assert.Equal(modes, Modes(file));
        Assert.Empty(file.Warnings);
        file.Write(PathOf("t"));
        Assert.Equal(AsJson(file), AsJson(ProblemFile.Read(PathOf("t"))));
        Assert.Equal(cell.Contains('"', StringComparison.Ordinal), File.Exists(PathOf("t/modes.csv")));
    }

    [Theory]
    [InlineData("f1 or f2: 2", "cell C2: In 'f1 or f2: 2', it is not clear")]
    [InlineData("f1 or f1", "cell C2: 'f1' is listed twice")]
    [InlineData("f1 or oven", "cell C2: Activity 'heat', mode 'oven': uses unknown equipment 'oven'")]
    public void A_doubtful_or_is_refused(string cell, string error) => Assert.Contains(error, Refusal(Heat + cell, Pieces));

    [Fact]
    public void A_list_in_prose_gets_a_warning() => Assert.Contains("'f1' is needed as well as one of 'f2 or f3'", Assert.Single(Tables(Heat + "f1, f2 or f3", Pieces).Warnings));

    [Fact]
    public void Held_keep_and_the_pin_follow_the_choice()
    {
        var file = Tables(
            "Id;Duration;Preemption;Equipment;Held;Pinned mode | heat;2h;partial;f1 or f2;x;Furnace 2 | unload;1h;partial;f1 or f2;f1 or f2;",
            Pieces,
            "links: Activity;After;Keep;Crew | unload;heat;f1 or f2;Same",
            "modes: Activity;Mode;Duration | heat;F2;3h");
        var (heat, unload) = (file.Problem.Activities[0], file.Problem.Activities[1]);
        Assert.All([heat.Held, unload.Held, unload.After[0].Keep], pieces => Assert.Equal(["f1", "f2"], pieces));
        Assert.Equal(("f2", 3, "f1=f1 f2=f2", CrewRule.Same), (heat.Pin?.Mode, heat.Modes[1].Duration, Modes(file), unload.After[0].Crew));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_blank_in_a_mode_is_the_activitys_and_none_is_nothing()
    {
        var file = Tables(
            "Id;Duration;Preemption;Equipment | heat;;partial;saw", Pieces, "modes: Activity;Mode;Duration;Equipment;Held | heat;usual;1h;;x | heat;by hand;4h;None; | heat;dash;2h;-;");
        var modes = file.Problem.Activities[0].Modes;
        Assert.Equal((null, "saw", 0), (modes[0].Equipment, modes[0].Held?.Single(), modes[1].Equipment?.Count));
        Assert.Contains("cell D4: '-' is read as a blank", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("heat;2h;;", "heat;a;; | heat;a;;", "modes.csv, cell B3: Activity 'heat', mode 'a': duplicate id")]
    [InlineData("heat;2h;;", "heat;a;; | heat;b;;oven", "modes.csv, cell D3: Activity 'heat', mode 'b': uses unknown equipment")]
    [InlineData("heat;2h;;", "heat;a;;f1 or f2", "modes.csv, cell D2: A mode has no choice of its own")]
    [InlineData("heat;2h;;", "melt;a;;", "modes.csv, cell A2: Unknown activity 'melt'")]
    [InlineData("heat;2h;;b", "heat;a;;", "activities.csv, cell D2: Activity 'heat': pins unknown mode 'b'")]
    [InlineData("heat;;;", "heat;a;1h; | heat;b;;", "activities.csv, cell B2: Duration is missing")]
    [InlineData("heat;2h;f1 or f2;", "heat;slow;3h;", "modes.csv, cell B2: Activity 'heat': the 'or' in its Equipment cell")]
    public void A_fault_in_a_mode_points_at_its_cell(string activity, string modes, string error) =>
        Assert.Contains(error, Refusal($"Id;Duration;Equipment;Pinned mode | {activity}", Pieces, $"modes: Activity;Mode;Duration;Equipment | {modes}"));

    [Theory]
    [InlineData("Dose", "0,125", "Max dose", "1,5", null)]
    [InlineData("Dose rate (µSv/h)", "0.125", "Max dose [uSv]", "1.5", null)]
    [InlineData("Dose (µSv/h)", "125", "Max dose (mSv)", "1.5", null)]
    [InlineData("Dose (µSv/h)", "12.5 mrem/h", "Max dose (mSv)", "1.5", null)]
    [InlineData("Dose", "125 micro-sieverts per hour", "Max dose", "1.5 mSv", null)]
    [InlineData("Dose（µSv/h）", "125", "Max dose", "1.5 mSv", null)]
    [InlineData("DoseuSvh", "125", "Max dose", "1.5 mSv", null)]
    [InlineData("Dose", "0.00125 Sv/h", "Max dose", "1.5 rem", null)]
    [InlineData("Dose mSv/h", "0.125", "Dose limit in mSv", "1.5", null)]
    [InlineData("Dose", "0,125 mSv/h", "Max dose", "1.5mSv", null)]
    [InlineData("Dose (mSv)", "0.125", "Max dose (mSv)", "1.5", "in each hour of work, and not for the whole activity")]
    [InlineData("Dose (µSv/h)", "0.125", "Max dose", "1.5", "Max dose has no unit here, and is read in µSv")]
    [InlineData("Dose (mSv/h)", "0.125", "Max dose (mSv/year)", "1.5", "the limit for this whole plan")]
    public void Doses_are_read_exactly(string heading, string dose, string limitHeading, string limit, string? warning)
    {
        var file = Tables($"Id;Duration;{heading} | a;1h;{dose}", $"technicians: Id;{limitHeading} | T1;{limit}");
        Assert.Equal((0.125m, 1.5m), (file.Problem.Activities[0].Dose, file.Problem.Technicians[0].MaxDose));
        Assert.Equal(warning is null ? 0 : 1, file.Warnings.Count);
        Assert.All(file.Warnings, text => Assert.Contains(warning ?? "", text));
    }

    [Theory]
    [InlineData("Dose (µGy/h)", "5", "2 mSv", "activities.csv, cell C2: Dose is in µGy here, but Max dose is in mSv")]
    [InlineData("Dose (?Sv/h)", "5", "2 mSv", "cell C2: '?Sv' is no unit of dose")]
    [InlineData("Dose", "5 kSv/h", "2 mSv", "cell C2: 'kSv/h' is no unit of dose")]
    [InlineData("Dose", "5 mSv/min", "2 mSv", "cell C2: Dose is what each of the crew takes in each hour of work, but here it is per 'min'")]
    [InlineData("Dose", "5 mSv/h", "2 mSv/h", "cell B2: Max dose is a total")]
    [InlineData("Dose", "5 kg", "2", "cell C2: 'kg' is no unit of dose")]
    [InlineData("Dose", "5", "1,500", "cell B2: '1,500' is ambiguous")]
    [InlineData("Dose", "-5", "2", "cell C2: Activity 'a': the dose must not be negative")]
    public void A_doubtful_dose_is_refused(string heading, string dose, string limit, string error) =>
        Assert.Contains(error, Refusal($"Id;Duration;{heading} | a;1h;{dose}", $"technicians: Id;Max dose | T1;{limit}"));

    [Theory]
    [InlineData("settings: Version;1", "20h")]
    [InlineData("settings: Name;Old", "40 h a week")]
    public void Notes_in_a_file_of_version_1_stay_notes(string settings, string work)
    {
        var file = Tables(
            "Id;Duration;Dose | a;1h;high", settings, $"technicians: Id;Dose;Max work | T1;3 mSv;{work}", "supplies: Item;Ordered | gloves;yes", "modes: Plant state;Meaning | 5;cold");
        Assert.Equal((1, 5), (file.Document.Version, file.Warnings.Count));
        Assert.All(file.Warnings, warning => Assert.Contains("is ignored", warning));
    }

    [Fact]
    public void Modes_without_their_names_are_refused() => Assert.Contains("The column Mode is missing", Refusal("Id;Duration | a;1h", "modes: Activity;Duration | a;2h | a;3h"));

    [Fact]
    public void A_limit_per_week_gets_a_warning() =>
        Assert.Contains("limit for the whole plan", Assert.Single(Tables("Id;Duration | a;1h", "technicians: Id;Max work (h/week) | T1;20h").Warnings));

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_starter_takes_choices_without_a_change_of_its_version()
    {
        ProblemFormats.Write(PathOf("p.xlsx"), Starter.Document(new DateTime(2027, 1, 6), "UTC"), offersAll: true);
        using (var book = new XLWorkbook(PathOf("p.xlsx")))
        {
            IXLCell First(string sheet, string heading) => book.Worksheet(sheet).Row(2).CellsUsed().First(cell => cell.GetText() == heading).CellBelow();
            First("Activities", "Dose").SetValue(0.1).Style.NumberFormat.Format = "0.00 \"mSv/h\"";
            First("Activities", "Consumes").Value = "Argon: 2";
            First("Technicians", "Max dose").Value = "2 mSv";
            First("Supplies", "Id").SetValue("argon").CellRight(2).Value = 5;
            book.Save();
        }

        var file = ProblemFile.Read(PathOf("p.xlsx"));
        Assert.Empty(file.Warnings);
        Assert.Equal((0.1m, 2, 2m), (file.Problem.Activities[0].Dose, file.Problem.Activities[0].Consumes["argon"], file.Problem.Technicians[0].MaxDose));
    }

    private static string Modes(ProblemFile file) => string.Join(' ', file.Problem.Activities[0].Modes.Select(mode =>
        $"{mode.Id}={string.Join(',', mode.Equipment?.Select(use => use.Value == 1 ? use.Key : $"{use.Key}*{use.Value}") ?? [])}"));
}
