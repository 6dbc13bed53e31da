namespace Fermata.Formats;

/// <summary>Some days of the week, with Monday in the lowest bit.</summary>
internal readonly record struct Weekdays(int Bits)
{
    private static readonly string[] Names = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

    /// <summary>Reads "Mon-Fri", "Sat, Sun" or "Friday to Monday".</summary>
    public static Weekdays? Parse(string text)
    {
        var bits = 0;
        var plain = text.Replace('–', '-').Replace('—', '-').Replace(" to ", "-", StringComparison.OrdinalIgnoreCase);
        plain = string.Join('-', plain.Split('-', StringSplitOptions.TrimEntries));
        foreach (var part in plain.Split([',', ';', '/', ' ', '\u00A0', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            var ends = Array.ConvertAll(part.Split('-'), Find);
            if (ends.Length > 2 || ends[0] < 0 || ends[^1] < 0)
            {
                return null;
            }

            for (var step = 0; step <= (ends[^1] - ends[0] + 7) % 7; step++)
            {
                bits |= 1 << ((ends[0] + step) % 7);
            }
        }

        return bits == 0 ? null : new Weekdays(bits);
    }

    public bool Has(DayOfWeek day) => Has(((int)day + 6) % 7);

    public override string ToString()
    {
        var runs = new List<string>();
        for (var day = 0; day < 7; day++)
        {
            if (Has(day))
            {
                var first = day;
                while (Has(day + 1))
                {
                    day++;
                }

                runs.Add(first == day ? Names[day][..3] : $"{Names[first][..3]}-{Names[day][..3]}");
            }
        }

        return string.Join(", ", runs);
    }

    private static int Find(string name) =>
        name.Length < 2 ? -1 : Array.FindIndex(Names, day => day.StartsWith(name.TrimEnd('.'), StringComparison.OrdinalIgnoreCase) && name.TrimEnd('.').Length >= 2);

    private bool Has(int day) => (Bits >> day & 1) != 0;
}
