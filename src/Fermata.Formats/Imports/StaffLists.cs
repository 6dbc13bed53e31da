using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Turns a personnel or maintenance system's list of people into the Technicians table.</summary>
internal static class StaffLists
{
    private static readonly string[] Gone =
        ["inactive", "terminated", "left", "retired", "resigned", "former", "leaver", "deleted", "archived"];
    private static readonly string[] Present = ["active", "employed", "current", "fulltime", "parttime", "permanent", "contractor"];
    private static readonly string[] Roles = ["jobtitle", "title", "position", "role", "designation", "occupation", "discipline"];
    private static readonly string[] Particulars = ["hire", "hired", "birth", "joining", "start", "phone", "mobile", "rate", "salary"];

    public static void Apply(ImportedTable table)
    {
        var hasCrafts = table.Has("skills") && !table.FieldNamed("skills").IsHeadedBy(table.Table.Heading(table.Table.ColumnOf("skills")));
        var hasEmployees = PersonColumns.All.Any(field => table.Has(field.Name));

        // Earlier releases read a table with names and employee numbers by its names, so only an import goes by the numbers.
        if (table.IsExport || !table.Map.Has("id") || (table.Context.Version.IsImport && (hasEmployees || hasCrafts)))
        {
            Name(table);
            DropLeavers(table);
            GuessTrades(table);
            JoinCrafts(table);
            table.PassOverUnused(column => !MayBeSkill(table, column));
            return;
        }

        SourceFields.Of(TableLayout.Technicians).ToList().ForEach(field => table.Release(field.Name));
        if (hasCrafts)
        {
            JoinCrafts(table);
        }
    }

    private static void Name(ImportedTable table)
    {
        var hasOwnIds = table.Has("id") && !table.Map.NamesAreIds;
        string[] ids = hasOwnIds ? ["id"] : [PersonColumns.Number.Name, PersonColumns.Either.Name];
        var numbers = Array.Find(ids, table.Has);
        Cell NameOf(TableRow row)
        {
            var whole = new Cell(PersonColumns.Whole(row[PersonColumns.First.Name], row[PersonColumns.Last.Name]));
            var either = numbers == PersonColumns.Either.Name ? default : row[PersonColumns.Either.Name];
            var own = row[table.Map.NamesAreIds ? "id" : "name"];
            return Array.Find([own, row[PersonColumns.Name.Name], whole, either], cell => !cell.IsBlank);
        }

        var source = numbers ?? Array.Find(PersonColumns.All, field => table.Has(field.Name))?.Name ?? "id";
        table.Rewrite("name", NameOf, from: source);
        table.Rewrite("id", row => numbers is null || (!hasOwnIds && row.IsBlank(numbers)) ? row["name"] : row[numbers], from: source);
        table.Require("id", from: source);
    }

    private static void DropLeavers(ImportedTable table)
    {
        var isFlag = NameMatcher.Key(table.Table.Heading(table.Table.ColumnOf("status"))) is "active" or "isactive";
        string Status(TableRow row) => NameMatcher.Key(row["status"].Shown ?? "");
        bool? IsEmployed(TableRow row)
        {
            if (row.IsBlank("status") || Present.Contains(Status(row)))
            {
                return true;
            }

            if (Gone.Contains(Status(row)))
            {
                return false;
            }

            return isFlag ? TableRow.Tick(row["status"]) : null;
        }

        if (table.Drop(row => IsEmployed(row) == false) is [_, ..] gone)
        {
            var people = gone.DistinctBy(ImportedTable.IdOf).ToList();
            table.Note($"{Phrases.Count(people.Count, "person is", "people are")} left out as not active: {Translation.Naming(people)}.");
        }

        if (table.Rows.FindAll(row => IsEmployed(row) is null) is [var first, ..] doubtful)
        {
            var statuses = doubtful.Select(row => row["status"].Shown ?? "").Distinct().ToList();
            var line = ProfileLine.Code(TableLayout.Technicians, "Status", statuses[0], ProfileLine.LeaveOut);
            table.Warn(first, "status", $"People with the status {Phrases.List(statuses.Select(Phrases.Quote))} are given work: "
                + $"{Translation.Naming(doubtful.DistinctBy(ImportedTable.IdOf))}.{ProfileLine.Advice([line])}");
        }
    }

    private static void GuessTrades(ImportedTable table)
    {
        var column = table.Unused.FirstOrDefault(each => Roles.Contains(NameMatcher.Key(table.Table.Heading(each))), -1);
        if (column < 0 || table.Has("skills"))
        {
            return;
        }

        var heading = table.Table.Heading(column);
        var line = ProfileLine.Column(TableLayout.Technicians, heading, "Skills");
        table.Warn(column, $"No column lists skills or crafts, so {Phrases.Quote(heading)} is read as each one's trade."
            + ProfileLine.Advice([line]));
        table.PassOver(column);
        table.Rewrite("skills", row => row.Cells[column]);
    }

    // Rows that differ in more than the craft stay apart, and are refused for having one id.
    private static void JoinCrafts(ImportedTable table)
    {
        var others = TableLayout.Technicians.Columns.Select(field => field.Name)
            .Where(field => field != "skills" && table.Has(field)).ToList();
        bool Agree(IEnumerable<TableRow> rows) =>
            others.TrueForAll(field => rows.Where(row => !row.IsBlank(field)).DistinctBy(row => row[field].Text).Count() <= 1);
        var people = table.Rows.Where(row => !row.IsBlank("id")).GroupBy(ImportedTable.IdOf)
            .Where(rows => rows.Count() > 1 && Agree(rows)).ToDictionary(rows => rows.Key, rows => rows.ToList());
        if (people.Count == 0)
        {
            return;
        }

        bool GoesByName(TableRow row) => table.Has("name") ? row["id"] == row["name"] : table.Map.NamesAreIds;
        if (people.Values.FirstOrDefault(rows => GoesByName(rows[0])) is { } namesakes)
        {
            table.Warn(namesakes[1], "id", $"Rows with the same name are read as one person, such as {Translation.Naming([namesakes[0]])}. "
                + "A column of ids would tell namesakes apart.");
        }

        Cell Together(TableRow row, string field)
        {
            if (!people.TryGetValue(ImportedTable.IdOf(row), out var rows))
            {
                return row[field];
            }

            var filled = rows.FindAll(each => !each.IsBlank(field));
            return field == "skills"
                ? new Cell(string.Join("; ", filled.Select(each => ImportedTable.ListIn(each, field)).Distinct()))
                : filled.Select(each => each[field]).FirstOrDefault();
        }

        var later = people.Values.SelectMany(rows => rows.Skip(1)).Select(row => row.Cells.Number).ToHashSet();
        table.Drop(row => later.Contains(row.Cells.Number));
        others.Append("skills").ToList().ForEach(field => table.Rewrite(field, row => Together(row, field)));
    }

    private static bool MayBeSkill(ImportedTable table, int column) =>
        !NameMatcher.Words(table.Table.Heading(column)).Any(Particulars.Contains)
        && table.Rows.Exists(row => !row.Cells[column].IsBlank && SkillMark.Parse(row.Cells[column]) is not null);
}
