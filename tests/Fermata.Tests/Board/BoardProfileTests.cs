using System.Text;
using Fermata.Board.Editing;
using Fermata.Board.Importing;
using Fermata.Board.Plans;
using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Formats.Files;
using Fermata.Formats.Json;
using Fermata.Formats.Tables;
using Fermata.Tests.Formats;

namespace Fermata.Tests.Board;

/// <summary>The board reads a table as the command line does, by the same profile.</summary>
public sealed class BoardProfileTests : FileTest
{
    private const string People = "Name,Craft\nAnna Smith,MECH\nBo Lee,MECH\nCy Young,ELEC\nDee Fox,ELEC\nEd Hale,WELD";

    private static readonly DateTime Today = new(2026, 12, 23);
    private static readonly Snapshot Empty = Snapshot.Of(NewPlans.Empty(Today, "UTC"));

    public static TheoryData<string> Folders =>
        [.. Directory.GetDirectories(Sample("")).Select(Path.GetFileName).OfType<string>().Except(["weekly"])];

    [Theory]
    [MemberData(nameof(Folders))]
    public void An_export_gives_a_plan_the_work_and_people_that_it_gives_on_the_command_line(string name)
    {
        var files = Directory.GetFiles(Sample(name)).Select(path => new Input(Path.GetFileName(path), File.ReadAllBytes(path))).ToList();
        var expected = ProblemFile.Read(Sample(name)).Document;
        var bare = Snapshot.Of(expected with { Activities = [], Equipment = [] });
        var table = bare.Import(bare.Upload(files.Single(file => file.Name == "activities.csv")));
        var blank = Snapshot.Of(new ProblemDocument { Time = expected.Time });
        var whole = blank.Import(ImportDraft.Of(ChosenFiles.Of(files), blank.Document, _ => null));
        Assert.Equal(Planned(expected), Planned(table.Document));
        Assert.Equal(Planned(expected), Planned(whole.Document));
    }

    [Fact]
    public void Files_that_are_chosen_together_start_the_plan_that_with_gives()
    {
        var (export, people) = (Text("export.csv", File.ReadAllText(Sample("weekly/second-1.csv"))), Text("crew list.csv", People));
        var preview = Start(people, export);
        var expected = ProblemFile.Read(export with { Import = new ImportFiles(null, [people]) }).Document;
        Assert.Equal(Planned(expected.InZone("UTC")), Planned(Assert.IsType<ProblemDocument>(preview.Document)));
        Assert.Equal(new DateTime(2026, 12, 28), preview.Document.Time?.Start?.Local);
        Assert.DoesNotContain(preview.Warnings, warning => warning.Contains("--", StringComparison.Ordinal));
        Assert.Throws<RefusedException>(() => ChosenFiles.Of([export, export with { Name = "other.csv" }]));
    }

    [Theory]
    [InlineData("Id,Skills\ncut,heat\nscan,heat", "Activities")]
    [InlineData("Id,Skills\nF1,heat\nF9,heat", "Technicians")]
    public void Headings_that_suit_work_and_people_go_by_their_ids(string rows, string table) =>
        Assert.Equal(table, Snapshot.Of(Workshop.Document).Upload("list.csv", rows).Table?.Sheet.Layout.Name);

    [Fact]
    public void Assumed_people_give_way_to_real_ones()
    {
        var document = Assert.IsType<ProblemDocument>(Start(Text("export.csv", File.ReadAllText(Sample("weekly/second-1.csv")))).Document);
        var plan = Snapshot.Of(document);
        var draft = plan.Upload("crew list.csv", People);
        draft.StandIns = Assert.IsType<SourceTable>(document.SourceTable).StandIns;
        Assert.Empty(plan.Preview(draft).Missing);
        Assert.Equal(
            ["Anna Smith", "Bo Lee", "Cy Young", "Dee Fox", "Ed Hale"],
            plan.Import(draft).Document.Technicians.Where(person => person.Shift is not null).Select(person => person.Id));
        Assert.Equal(5, plan.Import(draft).Document.Technicians.Count);
    }

    [Fact]
    public void The_choices_of_the_preview_are_a_profile_for_the_command_line()
    {
        const string Rows =
            "Auftrag,Vorgang,Text,Zeit,Lage\n40,10,Strip,90,FREI\n40,20,Refit,30,FREI\n41,10,Paint,60,TEILE\n42,10,Gone,30,WEG";
        var draft = Empty.Upload("export.csv", Rows);
        foreach (var (column, field) in new[] { (0, "Id"), (2, "Name"), (3, "Duration"), (4, "Status") })
        {
            draft.Choose(edits => edits.Column(column, Imports.FieldOfWork(field)));
        }

        draft.Choose(edits => edits.Together(1, Imports.FieldOfWork("Id")));
        draft.Choose(edits => edits.Set(LineKind.Unit, "Duration", "minutes"));
        foreach (var (code, meaning) in new[] { ("FREI", "not started"), ("TEILE", "on hold"), ("WEG", "cancelled") })
        {
            draft.Choose(edits => edits.Code(Imports.FieldOfWork("Status"), code, meaning));
        }

        var options = new ImportOptions { Profile = Save("import.profile", Assert.IsType<ProfileEdits>(draft.Edits).Confirmed().ToText()) };
        var loaded = ImportDraft.Of(ChosenFiles.Of([Text("export.csv", Rows), new Input(options.Profile)]), Empty.Document, _ => null);
        Assert.All(
            [Empty.Import(draft).Document, Empty.Import(loaded).Document, ProblemFile.Import(Save("export.csv", Rows), options).Document],
            document => Assert.Equal(
                ["40-10 1h30 ", "40-20 30m ", "41-10 1h TEILE"],
                    document.Activities.Select(entry => $"{entry.Id} {entry.Duration} {entry.HoldReason}")));
    }

    [Fact]
    public void Joining_a_column_to_the_id_leaves_the_other_fields_of_both()
    {
        var draft = Empty.Upload("export.csv", "Order,Operation,Title,Hours,Line\n40,10,Strip,1,a\n40,20,Refit,2,b");
        draft.Choose(edits => edits.Together(4, Imports.FieldOfWork("Id")));
        var refit = Empty.Import(draft).Entry("40-20-b");
        Assert.Equal(("40", "40-10-a"), (refit.WorkOrder, Assert.Single(refit.After).Id));
    }

    [Fact]
    public void A_mapping_that_an_earlier_release_stored_keeps_its_meaning()
    {
        const string Stored = """
            {"Table":"Activities","Fields":["id","name","duration","skills","status","due",""],"Unit":"minutes","DateOrder":"dd/mm","Shift":"day",
             "AreOptional":true,"Codes":{"status\twmatl":"\tleave out","status\tok":"not started","skills\tmech":"cutting","skills\telec":""}}
            """;
        const string Rows =
            "WONUM,DESCRIPTION,ESTDUR,LEADCRAFT,STATUS,TARGCOMPDATE,WOPRIORITY\n1,Seal,120,MECH,OK,02/03/2027,1\n2,Fan,60,MECH,WMATL,,1";
        var plan = Workshop.Solved();
        var next = plan.Import(plan.Upload("export.csv", Rows, _ => Stored));
        var seal = next.Entry("1");
        Assert.Equal(
            (4, "2h", "cutting", "2027-03-02", true, null, Preemption.None),
            (next.Problem.Activities.Count, $"{seal.Duration}", seal.Skills.Keys.Single(), $"{seal.Due}", seal.Optional, seal.Priority,
                seal.Preemption));
    }

    private static string Sample(string name) => Bundled($"Formats/Samples/exports/{name}");

    private static Input Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text)) { Today = Today };

    private static ImportPreview Start(params Input[] files) =>
        ImportDraft.Of(ChosenFiles.Of(files), Empty.Document, _ => null).Starting(Empty)();

    // The board keeps progress in its record, and words it afresh.
    private static string Planned(ProblemDocument document) => ProblemJsonWriter.ToText(new ProblemDocument
    {
        Time = document.Time,
        Activities = document.WithoutProgress().Activities,
        Technicians = document.Technicians,
        Equipment = document.Equipment,
    });
}
