using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Fermata.Tests.Architecture;

/// <summary>Holds the compiled code to the layers in docs/architecture.md.</summary>
public partial class LayerTests
{
    private static readonly string[] Projects = ["Fermata", "Fermata.Formats", "Fermata.Board", "Fermata.Cli"];

    private static readonly List<(string From, IType To)> Uses =
    [
        .. new ArchLoader().LoadAssemblies([.. Projects.Select(System.Reflection.Assembly.Load)]).Build().Types
            .Where(type => FolderOf(type) is not null)
            .SelectMany(type => type.Dependencies.SelectMany(use => use.TargetGenericArguments.SelectMany(WithArguments).Append(use.Target)), (type, used) => (FolderOf(type) ?? "", used)).Distinct(),
    ];

    [Fact]
    public void Each_folder_uses_only_those_on_lower_lines_of_the_picture_so_there_is_no_cycle()
    {
        var levels = Levels();
        Assert.Equal(SourceTree.Folders.Values.Distinct().Order(), levels.Keys.Order());
        var arrows = Uses.Select(use => (use.From, To: FolderOf(use.To), use.To.Name)).Where(arrow => arrow.To is not null && arrow.To != arrow.From).ToList();
        Assert.Contains(("Fermata/Portfolio", "Fermata/Search", "BreakoutSearch"), arrows);
        Assert.Empty(arrows.Where(arrow => levels[arrow.To ?? ""] <= levels[arrow.From]).Select(arrow => $"{arrow.From} uses {arrow.Name} of {arrow.To}"));
    }

    [Fact]
    public void Only_the_bounds_and_the_exact_models_see_OR_Tools() => Assert.Equal(
        ["Fermata/Proof/Bounds", "Fermata/Proof/CpSat"], Uses.Where(use => use.To.FullName.StartsWith("Google.", StringComparison.Ordinal)).Select(use => use.From).Distinct().Order());

    [Fact]
    public void A_folder_is_a_namespace_except_for_the_packages_public_types()
    {
        var released = Projects[..2].SelectMany(project => System.Reflection.Assembly.Load(project).GetExportedTypes()).Select(type => type.FullName).ToHashSet();
        Assert.Empty(SourceTree.Folders.Where(type => !released.Contains(type.Key) && type.Key[..type.Key.LastIndexOf('.')] != type.Value.Replace('/', '.')).Select(type => type.Key));
    }

    [Fact]
    public void No_two_types_have_one_name() =>
        Assert.Empty(SourceTree.Folders.Keys.CountBy(type => type[(type.LastIndexOf('.') + 1)..]).Where(name => name is { Value: > 1, Key: not "_Imports" }).Select(name => name.Key));

    private static IEnumerable<IType> WithArguments(GenericArgument argument) => argument.GenericArguments.SelectMany(WithArguments).Append(argument.Type);

    // A nested or generic type is where its outermost type is declared.
    private static string? FolderOf(IType type) => SourceTree.Folders.GetValueOrDefault(type.FullName.Split('+', '`', '/', '[', '&')[0]);

    /// <summary>Each folder's line in the picture. A project's name begins its lines, and a dot is the project's own folder.</summary>
    private static Dictionary<string, int> Levels()
    {
        var (levels, project) = (new Dictionary<string, int>(), "");
        foreach (var (level, line) in Picture().Match(File.ReadAllText(Path.Join(SourceTree.Root, "docs", "architecture.md"))).Groups[1].Value.Split('\n').Index())
        {
            var columns = Regex.Split(line, " {2,}");
            project = columns[0].Length > 0 ? columns[0] : project;
            foreach (var folder in columns.ElementAtOrDefault(1)?.Split(", ") ?? [])
            {
                levels.Add(folder == "." ? project : $"{project}/{folder}", level);
            }
        }

        return levels;
    }

    [GeneratedRegex(@"```text\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Picture();
}
