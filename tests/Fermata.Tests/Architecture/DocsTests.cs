using System.Text.RegularExpressions;
using Fermata.Tests.Cli;

namespace Fermata.Tests.Architecture;

/// <summary>What a newcomer follows must work.</summary>
public partial class DocsTests : CommandTest
{
    private static readonly string Docs = Path.Join(SourceTree.Root, "docs");

    [Fact]
    public void The_sheets_for_the_first_week_are_a_plan()
    {
        foreach (Match sheet in Sheet().Matches(File.ReadAllText(Path.Join(Docs, "first-week.md"))))
        {
            var rows = sheet.Groups[2].Value.Trim().Split('\n').Where(row => !row.Contains("---", StringComparison.Ordinal));
            Save($"plan/{sheet.Groups[1].Value}.csv", string.Join('\n', rows.Select(row => string.Join(',', row.Split('|')[1..^1].Select(cell => $"\"{cell.Trim()}\"")))));
        }

        var (exit, output, error) = Run(Solve(PathOf("plan")));
        Assert.Equal((0, ""), (exit, error));
        Assert.Contains("to Tue 12 Jan 09:00", output);
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = (
            from page in Directory.GetFiles(Docs, "*.md").Append(Path.Join(SourceTree.Root, "README.md"))
            from link in Link().Matches(File.ReadAllText(page))
            select (page, File: link.Groups[1].Length == 0 ? page : Path.Join(Path.GetDirectoryName(page), link.Groups[1].Value), Heading: link.Groups[2].Value)).ToList();
        Assert.Contains(links, link => link.Heading == "backing-up");
        Assert.All(links, link => Assert.True(Path.Exists(link.File) && (link.Heading.Length == 0 || Anchors(link.File).Contains(link.Heading))));
    }

    private static IEnumerable<string> Anchors(string page) =>
        File.ReadLines(page).Where(line => line.StartsWith('#')).Select(line => Punctuation().Replace(line.TrimStart('#', ' '), "").Replace(' ', '-').ToLowerInvariant());

    [GeneratedRegex(@"\*\*(\w+)\*\*\n\n((?:\|.*\n)+)")]
    private static partial Regex Sheet();

    [GeneratedRegex(@"\]\((?!http)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
