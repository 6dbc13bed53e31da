using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Turns a personnel system's requests for leave into the absences of this plan's people.</summary>
internal static class LeaveLists
{
    public static void Apply(ImportedTable table)
    {
        var states = new LeaveStates(table);
        var hasOwnPeople = table.Table.Heading(table.Table.ColumnOf("id")) == TableLayout.Absences.Columns[0].Heading;
        var saysMore = SourceFields.Of(TableLayout.Absences).Any(field => field.Name != "status" && table.Has(field.Name));
        if (!table.IsExport && !saysMore && !states.AreKnown && (hasOwnPeople || !table.Context.Version.IsImport))
        {
            // A planner's own column of this name may say what kind of absence it is.
            table.Release("status");
            return;
        }

        // What has no bearing on the plan goes first, so that no warning speaks of it.
        table.Drop(row => row.Cells.Cells.All(cell => cell.IsBlank || CellName.IsPlaceholder(cell.Text ?? "")));
        states.DropRefused();
        LeaveTimes.Apply(table);
        DropPast(table);
        RowOwners.Apply(table);
        states.WarnOfDoubts();
        new HalfDays(table).Apply();
        table.PassOverUnused(_ => true);
    }

    private static void DropPast(ImportedTable table)
    {
        if (table.Context.Time?.Start is not { Form: not TimeForm.Period } start)
        {
            return;
        }

        // A night shift of the day before reaches into the plan.
        bool IsPast(TableRow row) => table.Dates.Read(row, row.IsBlank("to") ? "from" : "to") is { } end
            && end.Local.Date < start.Local.Date.AddDays(-1);
        if (table.Drop(IsPast) is not [_, ..] past)
        {
            return;
        }

        var told = $"{Phrases.Count(past.Count, "absence ends", "absences end")} before the plan starts";
        if (table.Rows.Count == 0)
        {
            table.Warn($"{told}, and there is no other. Is this an old list?");
        }
        else
        {
            table.Note($"{told}, and so {(past.Count == 1 ? "is" : "are")} left out.");
        }
    }
}
