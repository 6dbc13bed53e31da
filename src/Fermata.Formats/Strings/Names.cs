namespace Fermata.Formats.Strings;

/// <summary>How names and lists are written for people.</summary>
internal static class Names
{
    /// <summary>One line, without the characters that XML, and so a workbook or a chart, cannot hold.</summary>
    public static string Plain(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF or 0x2028 or 0x2029 ? " " : rune.ToString()));

    public static string Name(string id, string? name) => Plain(string.IsNullOrWhiteSpace(name) ? id : name);

    public static string Name(Activity activity) => Name(activity.Id, activity.Name);

    public static string Name(Technician technician) => Name(technician.Id, technician.Name);

    public static string Name(Equipment equipment) => Name(equipment.Id, equipment.Name);

    public static string Name(Supply supply) => Name(supply.Id, supply.Name);

    public static string Number(int number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Every digit that counts, in a form that files are read in.</summary>
    public static string Number(decimal number) => number.ToString("0.############################", CultureInfo.InvariantCulture);

    public static string List(IEnumerable<Technician> crew) => string.Join(", ", crew.Select(Name));

    public static string List(IEnumerable<(Equipment Equipment, int Units)> uses) => string.Join(", ", uses.Select(use => Name(use.Equipment) + Times(use.Units)));

    public static string Times(int units) => units == 1 ? "" : $" ×{Number(units)}";
}
