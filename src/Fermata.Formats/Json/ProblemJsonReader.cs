namespace Fermata.Formats.Json;

/// <summary>Reads a problem file.</summary>
internal static class ProblemJsonReader
{
    public static readonly string[] ProblemFields =
    [
        "version", "name", "time", .. JsonFieldReader.NamesOf(Fields.Plan[1..]), "shifts", "closures", "calendars",
        "technicians", "equipment", "supplies", "activities", "travel", "apart", "$schema",
    ];

    public static ProblemDocument Read(Input input, DiagnosticBag diagnostics) => JsonSource.Read(input, diagnostics, root =>
    {
        if (!root["status"].IsAbsent && root["technicians"].IsAbsent && !(root["makespan"].IsAbsent && root["lowerBound"].IsAbsent))
        {
            throw diagnostics.Fatal(new Place(input.Name), "This is a schedule file, but a problem file is needed here.");
        }

        root.IsObject(ProblemFields);
        CheckVersion(root);
        var shifts = new List<ShiftEntry>();
        root["shifts"].EachNamed("""{"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]}""", (id, hours) =>
            shifts.Add(new ShiftEntry(id, (hours with { Subject = $"Shift {Phrases.Quote(id)}" }).List(ReadHours)) { Origin = hours.Origin }));
        var time = ReadTimeBlock(root["time"]);
        var plan = new JsonFieldReader(null).Read(root, new ProblemDocument { Origin = root.Origin, Time = time, Shifts = shifts }, Fields.Plan);
        var doses = new DoseReader(plan, diagnostics);
        var reader = new JsonFieldReader(time?.HoursPerDay, doses);
        return plan with
        {
            Closures = JsonFieldReader.Spans(root["closures"]),
            Calendars = ReadEntries(root["calendars"], reader, Fields.Calendar, "Calendar", id => new CalendarEntry(id)),
            Technicians = ReadEntries(root["technicians"], reader, Fields.Technician, "Technician", id => new TechnicianEntry(id)),
            Equipment = ReadEntries(root["equipment"], reader, Fields.Equipment, "Equipment", id => new EquipmentEntry(id)),
            Supplies = ReadEntries(root["supplies"], reader, Fields.Supply, "Supply", id => new SupplyEntry(id)),
            Activities = ReadEntries(root.Required("activities"), reader, Fields.Activity, "Activity", id => new ActivityEntry(id, 0)),
            Travel = reader.Transitions(root["travel"] with { Subject = "Travel" }, Fields.Journey),
            Apart = reader.Separations(root["apart"] with { Subject = "Apart" }),
            DoseUnit = doses.Finish(),
        };
    });

    public static void CheckVersion(JsonValue root)
    {
        if (root["version"].Whole() < 1)
        {
            root["version"].Refuse($"from 1 to {SizeLimits.NewestVersion}");
        }
    }

    private static TimeBlock? ReadTimeBlock(JsonValue time) => time.IsAbsent ? null
        : !time.IsObject(JsonFieldReader.NamesOf(Fields.Dates)) || time.Required("start").IsAbsent ? new TimeBlock(null, "UTC")
        : new JsonFieldReader(null).Read(time, new TimeBlock(null, null, Origin: time.Origin), Fields.Dates);

    private static ShiftHours? ReadHours(JsonValue hours)
    {
        if (!hours.IsObject(["days", "from", "to"]))
        {
            return null;
        }

        var days = hours.Required("days").Parsed(Weekdays.Parse, "days such as \"Mon-Fri\" or \"Sat, Sun\"");
        var from = hours.Required("from").Parsed(TimeOfDay.Parse, "a time of day such as \"06:00\"");
        var to = hours.Required("to").Parsed(TimeOfDay.Parse, "a time of day such as \"14:00\"");
        return days is null || from is null || to is null ? null : new ShiftHours(days.Value, from.Value, to.Value, hours.Origin);
    }

    // An entry without an id is read all the same, for its other errors.
    private static List<T> ReadEntries<T>(JsonValue list, JsonFieldReader reader, Field[] fields, string kind, Func<string, T> create)
        where T : Entry
    {
        var names = JsonFieldReader.NamesOf(fields);
        return list.List(json =>
        {
            var id = json.Identify(kind, names, out var named);
            var entry = reader.Read(named, create(id ?? "") with { Origin = json.Origin }, fields);
            return id is null ? null : entry;
        });
    }
}
