using Fermata.Formats;
using Fermata.Formats.Exports;

namespace Fermata.Board;

/// <summary>Gives each column of the workbook the control, the choices and the words that it has in a form.</summary>
internal static class FieldStyles
{
    private static readonly (string, string)[] Pausing =
        [("none", "Never pauses"), ("partial", "May pause, and keeps what is held"), ("full", "May pause, and frees its equipment")];

    private static readonly (string, string)[] SkillUses = [("shared", "Towards every skill that they have"), ("exclusive", "Towards one skill at a time")];

    public static string Heading(Column column) => column.Field switch
    {
        "preemption" => "Pauses",
        "minTechnicians" => "Least crew",
        "pin" => "Pinned people",
        "periodMinutes" => "Smallest step, in minutes",
        "skillUse" => "A person in a crew counts",
        _ => column.Heading,
    };

    public static List<string> Skills(ProblemDocument document) =>
        [.. document.Technicians.SelectMany(entry => entry.Skills).Union(document.Activities.SelectMany(entry => entry.Skills.Keys)).Order(StringComparer.OrdinalIgnoreCase)];

    public static void Apply(FormField field, TableLayout layout, Snapshot plan, bool isNew)
    {
        var (document, isDated) = (plan.Document, plan.File.Clock is not null);
        field.Label = Heading(field.Column);
        (field.Kind, field.Choices, field.Help) = (layout.Name, field.Column.Field) switch
        {
            (_, "dateOrder" or "version") => (FieldKind.Hidden, [], ""),
            (_, "id") when PlanTables.HasIds(layout) => (isNew ? FieldKind.Text : FieldKind.Fixed, [], isNew ? "A short code of its own." : "It cannot change."),
            (_, "name") => (FieldKind.Text, [], ""),
            ("Absences" or "Availability", "id") => (FieldKind.Choice, Named(document.Technicians), ""),
            ("Outages", "id") => (FieldKind.Choice, Named(document.Equipment), ""),
            (_, "shift") => (FieldKind.Choice, [("", "None: always on duty, or only on extra duty"), .. Named(document.Shifts)], ""),
            (_, "preemption") => (FieldKind.Choice, Pausing, ""),
            (_, "skillUse") => (FieldKind.Choice, SkillUses, ""),
            ("Technicians", "skills") => (FieldKind.List, Items(Skills(document).Select(skill => (skill, skill))), "With commas between. Type a new one to add it."),
            (_, "skills") => (FieldKind.List, Items(Skills(document).Select(skill => (skill, skill))), field.Help),
            (_, "equipment") => (FieldKind.List, Items(Named(document.Equipment)), field.Help),
            (_, "held") => (FieldKind.List, [], "Its equipment that stays taken in a pause, or yes for all of it."),
            (_, "after") => (FieldKind.List, Items(Named(document.Activities)), "What must end first, with any wait: cut, heat + 3h. Type to search."),
            (_, "pin") => (FieldKind.List, Items(Named(document.Technicians)), "Who must be in the crew."),
            (_, "duration") when !isDated => (FieldKind.Text, [], "Periods of work. 0 makes a milestone."),
            (_, "start") => (FieldKind.Time, [], "Changing the start or the step clears the schedule."),
            _ when field.Column.IsTime || field.Column.Field == "horizon" => isDated ? (FieldKind.Time, [], TimeHelp(field)) : (FieldKind.Text, [], "A period number."),
            _ => (FieldKind.Text, field.Choices, field.Help),
        };
        if (isNew && field.Column.Field == "preemption")
        {
            field.Text = "none";
        }
        else if (isNew && field.Column.Field == "shift")
        {
            field.Text = document.Shifts.Select(shift => shift.Id).FirstOrDefault("");
        }

        // A date alone in From is that whole day.
        field.IsRequired &= !(field.Kind == FieldKind.Time && field.Column.Field == "to");
    }

    private static string TimeHelp(FormField field) => field.Column.Field switch
    {
        "from" => "Without a time: from the start of that day.",
        "to" => "Without a time: through that day. Leave both empty for one whole day.",
        "release" => "No work before this.",
        "deadline" or "horizon" => "The latest end. Without a time: the end of that day.",
        _ => field.Help,
    };

    private static List<(string Value, string Label)> Named(IEnumerable<Entry> entries) => [.. entries.Select(entry => (entry.Id, Names.Name(entry.Id, entry.Name)))];

    private static List<(string Value, string Label)> Items(IEnumerable<(string Value, string Label)> choices) => [.. choices.Select(choice => (Term.WriteItem(choice.Value), choice.Label))];
}
