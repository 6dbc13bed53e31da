using System.Collections;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using Fermata.Board.Access;
using Fermata.Board.Api;
using Fermata.Board.Plans;
using Fermata.Board.Privacy;
using Fermata.Board.Reports;
using Fermata.Formats.Documents;
using Fermata.Tests.Board;

namespace Fermata.Tests.Roles;

public class RedactionTests
{
    // Not "costs", with which the report explains its penalty points.
    private const string PrivateWord = @"(?i)\b(doses?|cost|sick|[mµ]Sv)\b";

    private static readonly Caller Viewer = new("Vi", Role.Viewer);

    /// <summary>Every dose and every cost is a decimal, and a reason is a text. Someone has decided that viewers may see these.</summary>
    private static readonly string[] Shown =
    [
        "ActivityEntry.ActualMode", "ActivityEntry.DoneBy", "ActivityEntry.During", "ActivityEntry.Family", "ActivityEntry.Group",
        "ActivityEntry.Held", "ActivityEntry.HoldReason", "ActivityEntry.PinnedMode", "ActivityEntry.PinnedTechnicians",
        "ActivityEntry.Place", "ActivityEntry.Prefer", "ActivityEntry.Tags", "ActivityEntry.WorkOrder", "DutyEntry.Shift", "Entry.Id",
        "Entry.Name", "EquipmentEntry.Family", "LinkEntry.During", "LinkEntry.Id", "LinkEntry.Keep", "ModeEntry.Held",
        "ProblemDocument.Allowance", "ProblemDocument.Name", "QualificationEntry.Skill", "RotationDay.Shift", "SeparationEntry.OtherTag",
        "SeparationEntry.Tag", "TechnicianEntry.Skills", "TimeBlock.HoursPerDay", "TimeBlock.Zone", "TransitionEntry.During",
        "TransitionEntry.From", "TransitionEntry.To",

        // Only where it names a shift.
        "RosterDay.Duty",
    ];

    private static readonly string[] Withheld =
    [
        "ProblemDocument.DoseUnit", "ProblemDocument.TimeCost", "ActivityEntry.Dose", "ActivityEntry.Cost", "ModeEntry.Dose", "ModeEntry.Cost",
        "TechnicianEntry.MaxDose", "TechnicianEntry.Cost", "TechnicianEntry.OvertimeCost", "EquipmentEntry.Cost",
        "LimitEntry.Dose", "LimitEntry.UsedDose",
    ];

    public static TheoryData<string> Files => [.. Directory.GetFiles(Path.Join(AppContext.BaseDirectory, "examples"), "*.json")
        .Append(Path.Join(AppContext.BaseDirectory, "Formats/Samples/version-2/plan.json"))
        .Append(Path.Join(AppContext.BaseDirectory, "Formats/Samples/version-3/site.json"))
        .Select(path => Path.GetRelativePath(AppContext.BaseDirectory, path))];

    [Fact]
    public void Each_decimal_and_each_text_of_a_document_is_either_shown_or_withheld()
    {
        var fields = FieldsOf(typeof(ProblemDocument), []).ToHashSet();
        fields.SymmetricExceptWith([.. Shown, .. Withheld]);
        Assert.True(fields.Count == 0, $"Decide whether viewers may see these, or drop them here: {string.Join(", ", fields.Order())}");
    }

    [Fact]
    public void What_is_withheld_is_gone_wherever_it_was()
    {
        var limit = new LimitEntry { Dose = 1, UsedDose = 1, Work = new() };
        var person = new TechnicianEntry("ann") { MaxDose = 1, Cost = 1, OvertimeCost = 1, Limits = [limit] };
        var job = new ActivityEntry("cut", default) { Dose = 1, Cost = 1, Modes = [new("slow") { Dose = 1, Cost = 1 }] };
        var document = new ProblemDocument
        {
            DoseUnit = "mSv",
            TimeCost = 1,
            Technicians = [person with { Members = [person] }],
            Activities = [job with { Runs = [job] }],
            Equipment = [new("cell") { Cost = 1 }],
        };
        Assert.Equal(Withheld.Order(), Filled(document).Intersect(Withheld).Order());
        Assert.Empty(Filled(Redaction.Of(document)).Intersect(Withheld));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_redacted_plan_opens_with_the_same_work_and_the_same_duty(string file)
    {
        var plan = Snapshot.Read(File.ReadAllText(Path.Join(AppContext.BaseDirectory, file)), null);
        var shown = Snapshot.Read(Redaction.For(Viewer, plan).ProblemText, null);
        Assert.Empty(Filled(shown.Document).Intersect(Withheld));
        Assert.Equal(plan.Problem.Activities.Select(job => job.Id), shown.Problem.Activities.Select(job => job.Id));
        Assert.Equal(plan.Problem.Technicians.Select(person => person.Available), shown.Problem.Technicians.Select(person => person.Available));
    }

    [Theory]
    [MemberData(nameof(Files))]
    [Trait("Speed", "Slow")]
    public void A_valid_schedule_stays_valid_and_its_file_and_report_speak_of_no_dose_or_cost(string file)
    {
        var bare = Snapshot.Read(File.ReadAllText(Path.Join(AppContext.BaseDirectory, file)), null);
        var shown = Redaction.For(Viewer, bare.With(Solver.Solve(bare.Problem, Workshop.Limits with { Iterations = 300 })));
        using var report = new MemoryStream();
        ReportWriter.WriteHtml(report, Downloads.Valid(shown));
        var text = Regex.Replace(Encoding.UTF8.GetString(report.ToArray()), "(?s)<style.*?</style>", "") + shown.ScheduleText;
        var typed = Regex.Matches(shown.ProblemText, PrivateWord).Select(word => word.Value.ToUpperInvariant());
        Assert.Empty(Regex.Matches(text, PrivateWord).Select(word => word.Value.ToUpperInvariant()).Except(typed));
    }

    [Fact]
    public void A_schedule_that_breaks_only_a_dose_limit_is_not_valid_for_a_viewer_either()
    {
        var bare = Snapshot.Read(CanaryBoard.Json, null);
        var plan = bare.With(Solver.Solve(bare.Problem, Workshop.Limits));
        var over = plan.With(plan.Document.ChangeTechnician("ann", ann => ann with { MaxDose = 1 }));
        Assert.Equal((true, false), (Redaction.For(Viewer, plan).Fits, Redaction.For(Viewer, over).Fits));
        Assert.Same(plan, Redaction.For(Caller.Unnamed, plan));
    }

    private static IEnumerable<PropertyInfo> Stored(Type type) =>
        type.GetProperties().Where(property => property.CanWrite && property.Name is not ("Origin" or "Source" or "SourceTable"));

    private static IEnumerable<string> FieldsOf(Type type, HashSet<Type> seen) => !seen.Add(type) ? [] : Stored(type).SelectMany(property =>
    {
        var held = property.PropertyType.GenericTypeArguments.LastOrDefault() ?? property.PropertyType;
        if (held == typeof(decimal) || held == typeof(double) || held == typeof(string))
        {
            return [$"{property.DeclaringType?.Name}.{property.Name}"];
        }

        return held.Assembly == typeof(ProblemDocument).Assembly ? FieldsOf(held, seen) : [];
    });

    private static IEnumerable<string> Filled(object value) => Stored(value.GetType()).SelectMany(property => property.GetValue(value) switch
    {
        null or 0m => [],
        decimal or string => [$"{property.DeclaringType?.Name}.{property.Name}"],
        IEnumerable entries => entries.Cast<object>().Where(entry => entry is Entry or RuleEntry).SelectMany(Filled),
        _ => [],
    });
}
