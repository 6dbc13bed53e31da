using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>Gives each kind of <see cref="Field"/> its control and its choices in a form.</summary>
internal static class FormControls
{
    public static string Heading(Field field) => field.FormLabel ?? field.Heading;

    public static List<string> Skills(ProblemDocument document) =>
        [.. document.Technicians.SelectMany(entry => entry.AllSkills).Union(document.NeededSkills).Order(StringComparer.OrdinalIgnoreCase)];

    public static void Apply(FormField control, Snapshot plan, bool isNew)
    {
        var field = control.Definition;
        var isDated = plan.File.Clock is not null;
        var entries = Entries(plan, field);
        control.Label = Heading(field);
        control.Help = field.FormHelp ?? field.Help;
        (control.Kind, control.Choices, control.Help) = field.Kind switch
        {
            _ when field == TableLayout.DateOrder || field == TableLayout.Version => (ControlKind.Hidden, [], ""),

            // The plain controls of What matters stand for these, unless a weight has been set.
            FieldKind.Weight when control.IsFolded => (ControlKind.Hidden, [], ""),
            FieldKind.Choice when field.Name == "objective" && !plan.Problem.HasCosts => (ControlKind.Hidden, [], ""),
            FieldKind.Text when field.Heading == TableLayout.Runs.Columns[0].Heading => (ControlKind.Choice, Runs(plan), ""),
            FieldKind.Text when field.Refers != Referent.None => (ControlKind.Text, entries, control.Help),
            FieldKind.Length when !isDated && field.IsElapsed => (ControlKind.Text, [], "In periods, from one start to the next."),
            FieldKind.Rate when !isDated => (ControlKind.Text, [], "For each period, since the plan has no dates."),
            FieldKind.Id => isNew ? (ControlKind.Text, [], "A short code of its own.") : (ControlKind.Fixed, [], "It cannot change."),
            FieldKind.Reference => (ControlKind.Choice, [.. (field.FormChoices ?? []).Select(none => ("", none)), .. entries], field.Refers is Referent.Activity ? control.Help : ""),
            FieldKind.Choice => (ControlKind.Choice, [.. field.Choices.Zip(field.FormChoices ?? field.Choices)], ""),

            // A list that takes a tick is part of another, so the whole plan's entries are no choices for it.
            _ when field.Value is Accessor<ActivityEntry> { Ticked: not null } or Accessor<ModeEntry> { Ticked: not null } => (ControlKind.List, [], control.Help),
            _ when field.IsList => (ControlKind.List, [.. entries.Select(entry => (CellName.WriteItem(entry.Value), entry.Label))], control.Help),
            FieldKind.Length when !isDated && field is { Name: "duration", Required: true } => (ControlKind.Text, [], "Periods of work. 0 makes a milestone."),
            FieldKind.Length when !isDated && field.Name == "lag" => (ControlKind.Text, [], "The least gap, in periods. Below 0 it is an overlap."),
            FieldKind.Length when !isDated && field.Name == "maxWork" => (ControlKind.Text, [], "The most periods of work in the whole plan. No limit if blank."),
            FieldKind.Length when !isDated && field.Name == "remaining" => (ControlKind.Text, [], "The periods of work that are left, whatever its duration."),
            FieldKind.Length when !isDated && field.Name is "earlierWork" or "earlierDuty" =>
                (ControlKind.Text, [], "In periods before this plan, for an even load."),
            FieldKind.Range when !isDated => (ControlKind.Text, [], "The least and the most periods that it may take: 4 to 10."),
            FieldKind.Dose => (ControlKind.Text, [], DoseHelp(field, plan.Document)),
            FieldKind.Time => isDated || field.Value is Accessor<TimeBlock> ? (ControlKind.Time, [], control.Help) : (ControlKind.Text, [], "A period number."),
            _ => (ControlKind.Text, control.Choices, control.Help),
        };

        // A calendar, or a shift for equipment, restricts work, so it is never chosen for the planner.
        if (isNew && control.Kind == ControlKind.Choice && field is { Value: not (null or Accessor<ProblemDocument>), IsFolded: false, Refers: not Referent.Calendar }
            && field.Choices is not ["", ..])
        {
            control.Text = control.Choices.Select(choice => choice.Value).FirstOrDefault(value => value.Length > 0, "");
        }

        if (isNew && field is { Name: "shift", Value: Accessor<TechnicianEntry> })
        {
            control.Text = NewRows.UsualShift(plan.Document) ?? "";
        }

        // Without a To, it is the rest of the day in From.
        control.IsRequired &= !(control.Kind == ControlKind.Time && field.Name == "to");
    }

    /// <summary>The help for a dose or a limit, which says what a bare number means in this plan.</summary>
    public static string DoseHelp(Field field, ProblemDocument document)
    {
        var help = document.Time is null
            ? field.Help.Replace("an hour", "a period", StringComparison.Ordinal).Replace("/h", "/period", StringComparison.Ordinal)
            : field.Help;
        if (field is { IsInLimit: true, Name: "used" })
        {
            return $"{help} A dose, or for a limit on work a time such as 2h.";
        }

        return document.DoseUnit is { } unit ? $"{help} A number alone is in {unit}." : help;
    }

    /// <summary>The ids that a field may name, each with what the planner calls it.</summary>
    public static List<(string Value, string Label)> Entries(ProblemDocument document, Referent referent) => referent switch
    {
        Referent.Skill => Skills(document).ConvertAll(skill => (skill, skill)),
        Referent.Activity => Named(document.Activities),
        Referent.Technician => [.. document.Technicians.SelectMany(WithEachOfThem)],
        Referent.Family => InUse(document.Activities.Select(entry => entry.Family)
            .Concat(document.Equipment.SelectMany(piece => Ends(piece.Changeovers).Append(piece.Family)))),
        Referent.Place => InUse(document.Activities.Select(entry => entry.Place).Concat(Ends(document.Travel))),
        Referent.Tag => InUse(document.Activities.SelectMany(entry => entry.Tags)
            .Concat(document.Apart.SelectMany(rule => new[] { rule.Tag, rule.OtherTag }))),
        Referent.Equipment => Named(document.Equipment),
        Referent.Shift => Named(document.Shifts),
        Referent.Calendar => Named(document.Calendars),
        Referent.Supply => Named(document.Supplies),
        _ => [],
    };

    /// <summary>The same for one field, which may name only single people or single runs.</summary>
    public static List<(string Value, string Label)> Entries(ProblemDocument document, Field field) =>
        field.Name is "pin" or "doneBy" ? Named(document.People()) : Entries(document, field.Refers);

    private static List<(string Value, string Label)> Entries(Snapshot plan, Field field) => field is { Refers: Referent.Activity, Name: "after" }
        ? [.. plan.Problem.Activities.Select(activity => (activity.Id, Names.Name(activity)))]
        : Entries(plan.Document, field);

    private static List<(string Value, string Label)> Runs(Snapshot plan) =>
        [.. plan.Problem.Activities.Where(activity => activity.Routine is not null).Select(run => (run.Id, Names.Name(run)))];

    private static List<(string Value, string Label)> WithEachOfThem(TechnicianEntry entry) => entry.Count is { } count
        ? [.. Named(entry.People()), (entry.Id, $"{Names.Name(entry.Id, entry.Name)} (all {Names.Number(count)})")]
        : Named([entry]);

    private static IEnumerable<string?> Ends(IEnumerable<TransitionEntry> rows) => rows.SelectMany(row => new[] { row.From, row.To });

    private static List<(string Value, string Label)> InUse(IEnumerable<string?> names) =>
        [.. names.OfType<string>().Except([Transitions.Any]).Order(StringComparer.OrdinalIgnoreCase).Select(name => (name, name))];

    private static List<(string Value, string Label)> Named(IEnumerable<Entry> entries) => [.. entries.Select(entry => (entry.Id, Names.Name(entry.Id, entry.Name)))];
}
