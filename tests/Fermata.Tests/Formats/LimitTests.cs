using System.IO.Compression;
using Fermata.Formats;
using Fermata.Formats.Files;
using Fermata.Problems;

namespace Fermata.Tests.Formats;

public class LimitTests : FileTest
{
    [Fact]
    public void The_most_activities_are_read_even_as_one_chain()
    {
        var chain = Many(Limits.Activities, n => $"{{'id': {n}, 'duration': 1, 'after': [{(n > 0 ? n - 1 : null)}]}}");
        Assert.Equal(Limits.Activities, ReadJson($"{{'activities': [{chain}]}}").Problem.Activities.Count);
    }

    [Theory]
    [InlineData("{'activities': [#]}", "{}", 30_001, "30,000 activities")]
    [InlineData("{'technicians': [#]}", "{}", 2_001, "2,000 technicians")]
    [InlineData("{'equipment': [#]}", "{}", 2_001, "2,000 pieces of equipment")]
    [InlineData("{'activities': [{'after': [#]}]}", "1", 1_000_001, "1,000,000 links")]
    [InlineData("{'technicians': [{'skills': [#]}]}", "'s#'", 2_001, "2,000 skills")]
    [InlineData("{#}", "'f#': 1", 201, "200 fields")]
    [InlineData("{'closures': [], 'technicians': [{'available': [#, [0, 100001]]}]}", "[0, 1]", 400_000, "100,000 periods")]
    public void A_file_past_a_limit_is_refused_before_anything_is_built(string frame, string item, int count, string limit)
    {
        var path = Save("p.json", Json(frame.Replace("#", Many(count, n => item.Replace("#", $"{n}", StringComparison.Ordinal)), StringComparison.Ordinal)));
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains($"more than {limit}", Assert.Single(Errors(path)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, new FileInfo(path).Length + 1_000_000);
    }

    [Fact]
    public void An_oversized_file_is_refused()
    {
        using (var file = File.Create(PathOf("big.json")))
        {
            file.SetLength(InputFile.MostBytes + 1);
        }

        Assert.Equal(["big.json: The file is larger than the limit of 64 MB."], Errors(PathOf("big.json")));
    }

    [Fact]
    public void A_small_workbook_that_unpacks_to_too_much_is_refused()
    {
        using (var zip = ZipFile.Open(PathOf("bomb.xlsx"), ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            var zeros = new byte[1 << 20];
            Enumerable.Repeat(zeros, 257).ToList().ForEach(megabyte => entry.Write(megabyte));
        }

        Assert.Equal(["bomb.xlsx: The workbook unpacks to more than the limit of 256 MB."], Errors(PathOf("bomb.xlsx")));
    }

    [Fact]
    public void A_table_with_too_many_rows_is_refused() =>
        Assert.Contains("more than 30,000 rows", Assert.Single(Errors(Save("a.csv", "Id,Duration\n" + string.Concat(Enumerable.Repeat("a,1\n", 31_000))))));

    [Fact]
    public void Shifts_that_would_not_fit_in_memory_ask_for_a_horizon() => Assert.Contains("Set a nearer horizon", Assert.Single(JsonErrors($$"""
        { 'time': {'start': '2027-01-11', 'zone': 'UTC', 'periodMinutes': 1440}, 'activities': [],
          'shifts': {'all': [{'days': 'Mon-Sun', 'from': '00:00', 'to': '24:00'}]},
          'technicians': [{{Many(200, n => $"{{'id': {n}, 'shift': 'all'}}")}}] }
        """)));

    [Fact]
    public void A_list_too_long_for_a_cell_is_refused_rather_than_cut()
    {
        var firsts = Enumerable.Range(0, 4_000).Select(n => new Activity($"activity-{n}", 1)).ToList();
        var file = ProblemFile.From(new Problem([.. firsts, new Activity("last", 0) { After = [.. firsts.Select(first => new Link(first.Id))] }]));
        Assert.Contains("Keep it as JSON", Assert.Throws<IOException>(() => file.Write(PathOf("p.xlsx"))).Message);
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    private static string Many(int count, Func<int, string> item) => string.Join(',', Enumerable.Range(0, count).Select(item));
}
