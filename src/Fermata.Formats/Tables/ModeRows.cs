namespace Fermata.Formats.Tables;

/// <summary>Reads the rows of the Modes table, in which a blank cell is as the activity has it.</summary>
internal sealed class ModeRows(FieldCells cells)
{
    /// <summary>In a list's cell: an empty list, in place of the activity's.</summary>
    public const string None = "none";

    /// <summary>The activity with its rows as modes. If its Equipment cell has made modes, the rows add to what those say.</summary>
    public ActivityEntry Add(ActivityEntry activity, IEnumerable<TableRow> rows)
    {
        var modes = activity.Modes.ToList();
        var refined = new HashSet<string>();
        foreach (var row in rows)
        {
            if (row.Name("mode") is not { } name)
            {
                continue;
            }

            if (activity.Modes.Count == 0)
            {
                modes.Add(Read(row, new ModeEntry(name.Text), activity));
            }
            else if (Find(activity, name) is { } id && modes.FindIndex(mode => mode.Id == id) is var at)
            {
                modes[at] = Read(row, modes[at], activity);
                if (!refined.Add(id))
                {
                    row.Error("mode", $"{activity.Subject}: the mode {Phrases.Quote(id)} has an earlier row too.");
                }
            }
            else
            {
                row.Error("mode", $"{activity.Subject}: the 'or' in its Equipment cell makes the modes {Phrases.List(activity.Modes.Select(mode => Phrases.Quote(mode.Id)))}. "
                    + $"To add {Phrases.Quote(name.Text)}, give every mode a row here and take the 'or' out.");
            }
        }

        return activity with { Modes = modes };
    }

    /// <summary>The id of an activity's mode, which may be given in another case or by the name of the piece that it is called after.</summary>
    public string? Find(ActivityEntry activity, CellName name)
    {
        var ids = new IdIndex(activity.Modes.Select(mode => (mode.Id, default(string), default(string))));
        return ids.Find(name) ?? (cells.Ids[Referent.Equipment].Find(name) is { } piece ? ids.Find(new CellName(piece, IsExact: true)) : null);
    }

    private ModeEntry Read(TableRow row, ModeEntry mode, ActivityEntry activity) =>
        Fields.Mode[1..].Aggregate(mode with { Origin = row.Origin }, (owner, field) => Read(row, owner, field, activity));

    private ModeEntry Read(TableRow row, ModeEntry mode, Field field, ActivityEntry activity)
    {
        if (row.IsBlank(field.Name) && row.Table.ColumnsUnder(field.Name).Skip(1).All(column => row.Cells[column].IsBlank))
        {
            if (!row[field.Name].IsBlank && Inherits(activity, field))
            {
                row.Table.Diagnostics.Warn(row.Origin, field.Name, $"{Phrases.Quote(row[field.Name].Text ?? "")} is read as a blank, so the mode has the activity's {field.Heading}. "
                    + $"To take that away, write {(field.IsList ? None : "0")}.");
            }

            return mode;
        }

        var isNone = None.Equals(row[field.Name].Text, StringComparison.OrdinalIgnoreCase);
        switch (field.Value)
        {
            case Accessor<ModeEntry, IReadOnlyDictionary<string, int>?> amounts when isNone:
                return amounts.Set(mode, Frozen.NoAmounts);
            case Accessor<ModeEntry, IReadOnlyList<string>?> names:
                // A tick stands for the equipment that the mode uses, which may be the activity's.
                return names.Set(mode, isNone ? [] : names.Get(cells.Read(row, field.Name, mode with { Equipment = mode.Equipment ?? activity.Equipment }, field)));
            case not null when field.Name == "equipment" && cells.AmountItems(row, field).Exists(item => Alternatives.Split(item).Count > 1 && !cells.IsKnownAmount(field, item)):
                row.Error(field.Name, "A mode has no choice of its own. Give each side of the 'or' a row.");
                return mode;
            default:
                return cells.Read(row, field.Name, mode, field);
        }
    }

    private static bool Inherits(ActivityEntry activity, Field field) => field.Name switch
    {
        "skills" => activity.Skills.Count > 0,
        "minTechnicians" => activity.MinTechnicians > 0,
        "equipment" => activity.Equipment.Count > 0,
        "held" => activity.Held.Count > 0,
        "consumes" => activity.Consumes.Count > 0,
        "dose" => activity.Dose > 0,
        "levels" => activity.Levels.Count > 0,
        "cost" => activity.Cost > 0,
        _ => false,
    };
}
