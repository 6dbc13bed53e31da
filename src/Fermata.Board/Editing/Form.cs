using Fermata.Board.Running;

namespace Fermata.Board.Editing;

/// <summary>A row of a table, or the settings, while a planner fills it in.</summary>
public sealed class Form
{
    private readonly TableLayout layout;
    private readonly Cell[]? original;
    private string? suggestedId;

    /// <param name="seen">The plan as the planner sees it.</param>
    /// <param name="layout">The table.</param>
    /// <param name="row">The row to change; null for a new one, and for the settings.</param>
    internal Form(PlanState seen, TableLayout layout, Cell[]? row)
    {
        (Seen, this.layout, original) = (seen, layout, row);
        var rows = PlanTables.Of(seen.Current).Rows(layout);
        Fields = IsSettings
            ? [.. TableLayout.SettingRows.Zip(rows, (column, cells) => new FormField(column, cells[1]))]
            : [.. layout.Columns.Select((column, index) => new FormField(column, row?[index] ?? default))];
        Fields.ForEach(field => FormControls.Apply(field, seen.Current, isNew: row is null));
        FoldUnusedRules(rows);
        if (layout == TableLayout.Limits && row is null)
        {
            this["id"].Choices = [(Transitions.Any, "Everyone"), .. this["id"].Choices];
        }

        if (row is null && PlanTables.HasIds(layout))
        {
            this["id"].Text = suggestedId = FreeId(seen);
        }

        if (layout == TableLayout.Activities)
        {
            var entry = row is null ? null : seen.Current.Document.Activities.FirstOrDefault(entry => entry.Id == PlanTables.IdOf(row));
            NoteOtherLinks(entry);
            OfferModes(entry);
            HideWhatRunsHave(entry);
        }

        Title = IsSettings ? "Settings" : $"{(row is null ? "Add" : "Change")} {PlanTables.Noun(layout)}";
    }

    internal PlanState Seen { get; private set; }

    internal string Title { get; init; }

    /// <summary>Whether the schedule is repaired as soon as the form is saved.</summary>
    internal bool Repairs { get; init; }

    /// <summary>The Now line, which gives a time without a date its day.</summary>
    internal int Now { get; set; }

    internal List<FormField> Fields { get; }

    /// <summary>Whether one column of fields would not fit a small screen.</summary>
    internal bool IsWide => Fields.Count > 6;

    /// <summary>The errors that belong to no field in sight.</summary>
    internal List<string> Errors { get; } = [];

    /// <summary>What was rounded or is doubtful in what was typed.</summary>
    internal List<string> Warnings { get; private set; } = [];

    /// <summary>The id of the job that it changes, if it changes one.</summary>
    internal string? Job => layout == TableLayout.Activities && original is not null ? PlanTables.IdOf(original) : null;

    /// <summary>The id of the person whom it changes, if it changes one.</summary>
    internal string? Person => layout == TableLayout.Technicians && original is not null ? PlanTables.IdOf(original) : null;

    private bool IsSettings => layout == TableLayout.Settings;

    internal FormField this[string field] => Fields.First(each => each.Definition.Name == field);

    /// <summary>The edit that the form asks for; or null, with each error at its field.</summary>
    internal Edit? Read()
    {
        Errors.Clear();
        var times = Seen.Current.File.Clock is { } clock ? new FormTimes(Seen.Current, clock, Now) : null;
        times?.Complete(Fields, layout);
        Cell CellOf(FormField field) => times?.Completed.GetValueOrDefault(field, field.Cell) ?? field.Cell;
        Fields.ForEach(field => field.Error = field.IsRequired && CellOf(field).IsBlank ? "This is needed." : null);
        var tables = PlanTables.Of(Seen.Current);
        var rows = tables.Rows(layout).ToList();
        var at = original is null ? rows.Count : rows.FindIndex(row => row.SequenceEqual(original));
        if (at < 0)
        {
            Errors.Add($"This {PlanTables.Noun(layout)} was changed or removed elsewhere. Close the form, and open it again.");
            return null;
        }

        Cell[] typed = [.. Fields.Select(CellOf)];
        var reading = tables.With(layout, IsSettings ? rows.Zip(typed, Cell[] (row, value) => [row[0], value, row[2]]) : [.. rows.Take(at), typed, .. rows.Skip(at + 1)]);
        FormField? FieldOf(TableMessage remark) => Fields.ElementAtOrDefault(IsSettings ? remark.Row : remark.Row == at ? remark.Column : -1);
        foreach (var error in reading.Errors)
        {
            if (FieldOf(error) is { Kind: not ControlKind.Hidden } field)
            {
                field.Error ??= error.Text;
            }
            else if (Errors.Count < 5)
            {
                Errors.Add(error.Text);
            }
        }

        Warnings = [.. times?.Guesses ?? [], .. reading.Warnings.Where(warning => FieldOf(warning) is not null).Select(warning => warning.Text)];
        if (reading.Document is { } changed && !(layout == TableLayout.Technicians && changed.Shifts.Count > 0))
        {
            // The reader warns of this only where there are shifts, and only at the person's own row.
            Warnings.AddRange(NewRows.NewlyAlwaysOnDuty(Seen.Current.Document, changed));
        }

        return reading.Document is { } document && Fields.TrueForAll(field => field.Error is null) ? new Edit(Describe(), document) : null;
    }

    /// <summary>After a refusal: what was typed stays, and saving again applies it to the plan as it is now.</summary>
    internal void CatchUp(PlanState now)
    {
        if (IsSettings)
        {
            Fields.Zip(PlanTables.Of(now.Current).Rows(layout)).ToList().ForEach(pair => pair.First.CatchUp(pair.Second[1]));
        }

        Seen = now;
    }

    /// <summary>Before a new row is saved: another planner may have been offered the same id, and taken it.</summary>
    internal void KeepIdFree(PlanState now)
    {
        if (suggestedId is not null && this["id"].Text == suggestedId && FreeId(now) != suggestedId)
        {
            this["id"].Text = suggestedId = FreeId(now);
            Seen = now;
        }
    }

    private string FreeId(PlanState plan) => NewRows.FreeIds(layout, PlanTables.Of(plan.Current).Rows(layout).Select(PlanTables.IdOf)).First();

    private static string Chosen(FormField field) => field.Choices.Where(choice => choice.Value == field.Text).Select(choice => choice.Label).FirstOrDefault(field.Text);

    // The After field cannot show them, and would otherwise seem to have lost them.
    private void NoteOtherLinks(ActivityEntry? entry)
    {
        if (entry?.After.Where(link => !link.FitsInCell).Select(link => Phrases.Quote(link.Id)).Distinct().ToList() is [_, ..] others)
        {
            this["after"].Help = $"Also after {Phrases.List(others, 3)}, with more rules: see Links, under Activities.";
        }
    }

    // The fields of a routine come into sight together.
    private void FoldUnusedRules(IReadOnlyList<Cell[]> rows)
    {
        foreach (var rule in Fields.Index().Where(each => each.Item.Definition.IsSiteRule).GroupBy(each => each.Item.Definition.JsonMember))
        {
            var isUnused = rule.All(each => rows.All(cells => cells[each.Index].IsBlank));
            rule.ToList().ForEach(each => each.Item.IsUnusedRule = isUnused);
        }
    }

    private void HideWhatRunsHave(ActivityEntry? entry)
    {
        bool IsOfOneRun(FormField field) => field.Definition.JsonPath is ("progress", _) or ("pin", "start");
        if (entry is { IsRoutine: true })
        {
            Fields.FindAll(IsOfOneRun).ForEach(field => field.Kind = ControlKind.Hidden);
            this["every"].Help = "This form is for all its runs. One run's pin or progress is under Runs, or on its bar.";
        }
    }

    private void OfferModes(ActivityEntry? entry)
    {
        var (pinned, actual, words) = (this["pinnedMode"], this["actualMode"], new ModeWords(Seen.Current.Problem));
        if (entry is not { Modes.Count: > 0 })
        {
            pinned.Kind = actual.Kind = ControlKind.Hidden;
            return;
        }

        (pinned.Choices, pinned.Help) = ([.. pinned.Choices, .. entry.Modes.Select(mode => (mode.Id, words.Of(entry.Id, mode.Id)))], "Otherwise the solver chooses.");
        actual.Choices = [.. actual.Choices, .. pinned.Choices.Where(choice => choice.Value.Length > 0)];
        this["duration"].IsRequired = !entry.IsTimedByModes;
        if (PlanTables.Of(Seen.Current).Rows(TableLayout.Modes).Any(mode => PlanTables.IdOf(mode) == entry.Id))
        {
            this["equipment"].Help = "Its modes may replace this and other fields: see Modes, under Activities.";
        }
    }

    private string Describe()
    {
        var name = Fields.Find(field => field.Definition.Name == "name" && field.Text.Length > 0)?.Text ?? Chosen(Fields[0]);
        var after = layout == TableLayout.Links ? $" after {Phrases.Quote(Chosen(this["after"]))}" : "";
        if (layout.IsSiteRule)
        {
            var subject = PlanTables.Subject(layout, [.. Fields.Select(field => field.Cell)], Phrases.Quote);
            return $"{(original is null ? "Add" : "Change")} {PlanTables.Noun(layout)} {subject}";
        }

        return IsSettings ? "Change the settings"
            : layout == TableLayout.Modes ? $"{(original is null ? "Add" : "Change")} mode {Phrases.Quote(Fields[1].Text)} of {Phrases.Quote(name)}"
            : layout == TableLayout.Absences && original is null ? $"Mark {Phrases.Quote(name)} absent"
            : $"{(original is null ? "Add" : "Change")} {PlanTables.Noun(layout)} {Phrases.Quote(name)}{after}";
    }
}
