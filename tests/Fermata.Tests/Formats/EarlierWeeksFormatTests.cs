using Fermata.Formats;
using Fermata.Formats.Documents;

namespace Fermata.Tests.Formats;

/// <summary>Work and duty before a plan, on their way through every format.</summary>
public class EarlierWeeksFormatTests : FileTest
{
    private const string Plan = """
        {'time': {'start': '2027-01-11T06:00', 'zone': 'UTC', 'periodMinutes': 30},
         'technicians': [{'id': 'ann', 'earlierWork': '100h20', 'earlierDuty': '160h'}, {'id': 'bob'},
           {'id': 'fitter', 'count': 3, 'earlierWork': '10h', 'earlierDuty': '80h',
            'members': [{'id': 'fitter-2', 'earlierWork': '0h'}, {'id': 'fitter-3', 'earlierWork': '30h', 'earlierDuty': '40h'}]}],
         'activities': [{'id': 'a', 'duration': '1h'}]}
        """;

    private static readonly (int?, int?)[] InPeriods = [(201, 320), (null, null), (20, 160), (0, 160), (60, 80)];

    [Theory]
    [InlineData("copy.json")]
    [InlineData("copy.xlsx")]
    [InlineData("tables")]
    public void Every_format_keeps_them_for_people_counts_and_members(string name)
    {
        var file = ReadJson(Plan);
        file.Write(PathOf(name));
        var copy = ProblemFile.Read(PathOf(name));
        Assert.Equal(InPeriods, Earlier(copy));
        Assert.Equal(AsJson(file), AsJson(copy));
        Assert.Empty(copy.Warnings);
    }

    [Fact]
    public void A_problem_built_in_code_keeps_them_and_needs_version_3()
    {
        var file = ProblemFile.From(new Problem([new Activity("a", 1)], [new Technician("t") { EarlierWork = 3, EarlierDuty = 8 }]));
        file.Write(PathOf("tables"));
        Assert.Equal([(3, 8)], Earlier(ProblemFile.Read(PathOf("tables"))));
        Assert.Equal(3, file.Document.Version);
    }

    [Fact]
    public void Tables_say_nothing_of_them_until_they_are_used()
    {
        ProblemFile.Read(Bundled("Formats/Samples/version-3/site.json")).Write(PathOf("tables"));
        Assert.All(Directory.GetFiles(PathOf("tables")), path =>
            Assert.DoesNotContain("earlier", Path.GetFileName(path) + File.ReadLines(path).First(), StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public void One_of_a_count_gets_their_own_and_stays_in_the_count()
    {
        var changed = ReadJson(Plan).Document.ChangeTechnician("fitter-1", entry => entry with { EarlierWork = 7 });
        Assert.Equal((3, (7, 160)), (changed.Technicians.Count, Earlier(ProblemFile.From(changed))[2]));
        var cleared = changed.ChangeTechnician("fitter-1", entry => entry.WithoutEarlierWeeks());
        Assert.Equal([(null, null), (0, 160), (60, 80)], Earlier(ProblemFile.From(cleared))[2..]);
    }

    [Theory]
    [InlineData("'earlierWork': 5", "Technician 't': earlier work needs the earlier duty too")]
    [InlineData("'earlierWork': -5, 'earlierDuty': 8", "must not be negative")]
    [InlineData("'earlierDuty': 2000000", "the earlier duty is 2,000,000; the limit is 1,000,000 periods")]
    [InlineData("'earlierDuty': '8h'", "the earlier duty 8h needs the plan's start and time zone")]
    [InlineData("'count': 2, 'members': [{'id': 't-2', 'earlierWork': 5}]", "Technician 't-2': earlier work needs the earlier duty too")]
    public void A_wrong_value_is_named(string fields, string error) => Assert.Contains(
        error,
        Assert.Single(JsonErrors($"{{'technicians': [{{'id': 't', {fields}}}], 'activities': [{{'id': 'a', 'duration': 1}}]}}")),
        StringComparison.Ordinal);

    [Theory]
    [InlineData("ann,1h,2h", "'ann' has a row in Technicians")]
    [InlineData("fitter-3,1h,2h", "'fitter-3' has another row in this table")]
    [InlineData("fitter-9,1h,2h", "'fitter-9'")]
    [InlineData("fitter-1,much,2h", "'much'")]
    public void A_wrong_row_is_named(string row, string error)
    {
        ReadJson(Plan).Write(PathOf("tables"));
        File.AppendAllLines(Assert.Single(Directory.GetFiles(PathOf("tables"), "earlier*")), [row]);
        var told = Assert.Single(Errors(PathOf("tables")));
        Assert.Contains(error, told, StringComparison.Ordinal);
        Assert.Contains("earlier", told, StringComparison.Ordinal);
    }

    private static (int?, int?)[] Earlier(ProblemFile file) =>
        [.. file.Problem.Technicians.Select(person => (person.EarlierWork, person.EarlierDuty))];
}
