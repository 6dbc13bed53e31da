using Fermata.Formats.Tables;

namespace Fermata.Formats.Profiles;

/// <summary>Finds the columns that a profile's lines name.</summary>
/// <param name="stated">Gets them, by the name of the field.</param>
/// <param name="ignored">Gets those that are known and not read.</param>
internal sealed class ColumnLines(Sheet sheet, Headings headings, Dictionary<string, int[]> stated, HashSet<int> ignored)
{
    private static readonly string[] WithUnits = ["work", "duration"];

    public void Follow(ImportProfile profile, DiagnosticBag diagnostics)
    {
        var index = new HeadingIndex(headings.Row.Cells);
        var (theirs, extended) = (new HashSet<int>(), new HashSet<string>());
        foreach (var line in profile.Of(LineKind.Column).Where(index.Has))
        {
            var field = SourceFields.Find(sheet.Layout, line.Value);
            int[] columns = [.. line.Names.SelectMany(name => index.Find(name).Take(field is null or { IsList: true } ? int.MaxValue : 1))];

            // A layout's line gives way wherever the planner has said what a column or a field is.
            if (line.IsBuiltIn && columns.Any(theirs.Contains))
            {
                continue;
            }

            theirs.UnionWith(line.IsBuiltIn ? [] : columns);
            if (field is null)
            {
                ignored.UnionWith(columns);
            }
            else if (stated.TryAdd(field.Name, columns) && line.IsBuiltIn)
            {
                extended.Add(field.Name);
            }
            else if (field.IsList && line.IsBuiltIn == extended.Contains(field.Name))
            {
                stated[field.Name] = [.. stated[field.Name].Union(columns)];
            }
        }

        PairUnits(index, extended);
        var idle = profile.Of(LineKind.Column)
            .Where(line => !line.IsBuiltIn && SourceFields.Find(sheet.Layout, line.Value) is { } field && !stated.ContainsKey(field.Name));
        foreach (var line in idle.DistinctBy(line => line.Value))
        {
            var name = line.Names.First(each => !index.Find(each).Any());
            var hint = Phrases.DidYouMean(name, headings.Row.Cells.Select(cell => cell.Shown ?? ""));
            diagnostics.Warn(line.Place, $"{sheet.Source} has no column {Phrases.Quote(name)}, so this line has no effect.{hint}");
        }
    }

    // SAP heads every unit "Un.", so only its place says whether it is the work's or the duration's.
    private void PairUnits(HeadingIndex index, HashSet<string> builtIn)
    {
        string[] amounts = [.. WithUnits.Where(stated.ContainsKey).OrderBy(field => stated[field][0])];
        if (!builtIn.Contains("workUnit") || !builtIn.Contains("durationUnit"))
        {
            return;
        }

        if (amounts is [var first, var second] && stated["workUnit"][0] == stated["durationUnit"][0])
        {
            var units = index.Find(Heading(stated["workUnit"][0])).Where(column => column > stated[first][0]).ToList();
            var later = units.Skip(units.Count > 1 ? 1 : 0).Where(column => column > stated[second][0]).Take(1).ToArray();
            (stated[$"{first}Unit"], stated[$"{second}Unit"]) = ([.. units.Except(later).Take(1)], later);
            ignored.UnionWith(index.Find(Heading(units.FirstOrDefault(-1))));
        }

        foreach (var field in WithUnits.Where(field => !amounts.Contains(field) || stated[$"{field}Unit"].Length == 0))
        {
            stated.Remove($"{field}Unit");
        }
    }

    private string Heading(int column) => headings.Row[column].Shown ?? "";
}
