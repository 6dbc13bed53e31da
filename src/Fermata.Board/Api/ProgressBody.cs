using System.Text.Json;
using Fermata.Board.Running;
using Fermata.Formats.Json;

namespace Fermata.Board.Api;

/// <summary>Reads the progress in a request, which is written as in a problem file, or as a list of reports.</summary>
internal sealed class ProgressBody
{
    public const string Expected = """Send {"now": "2027-01-12T10:00", "activities": [{"id": "cut", "progress": {"start": "2027-01-12T08:00", "remaining": "2h"}}]}.""";

    private static readonly string[] Statuses = ["notStarted", "underWay", "done", "started", "needsLonger"];
    private static readonly string[] Lists = ["activities", "progress", "reports"];
    private static readonly string[] ReportNames = ["status", "start", "end", "remaining", "technicians", "mode", "kind", "at"];
    private static readonly string[] Ids = ["id", "activity"];

    // The fields of an activity's progress, read from an object of their own.
    private static readonly Field[] Facts =
        [.. Fields.Activity.Where(field => field.JsonPath is ("progress", not "status")).Select(field => field with { Name = field.JsonPath?.Name ?? "", JsonPath = null })];

    private readonly ProblemDocument plan;
    private readonly Dictionary<string, ActivityEntry> known;
    private readonly Dictionary<string, ActivityEntry> reported = [];
    private readonly JsonFieldReader reader;
    private bool hasWarned;

    private ProgressBody(ProblemFile file)
    {
        plan = file.Document;
        known = plan.ActivitiesOf(file.Problem).ToDictionary(entry => entry.Id);
        reader = new JsonFieldReader(plan.Time?.HoursPerDay);
    }

    /// <summary>The plan with the request's now and progress in place of its own, judged by the rules of a problem file.</summary>
    /// <exception cref="InvalidFileException">The request is wrong.</exception>
    public static ProblemFile Read(string name, ArraySegment<byte> bytes, ProblemFile plan)
    {
        var diagnostics = new DiagnosticBag();
        var whole = bytes.AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'[', ..] ? new ArraySegment<byte>([.. "{\"reports\":"u8, .. bytes, .. "\n}"u8]) : bytes;
        return JsonSource.Read(new Input(name, whole), diagnostics, root =>
        {
            var document = new ProgressBody(plan).Read(root);
            diagnostics.ThrowIfErrors();
            return document.WrittenJobs().Any(entry => entry.HasProgress) ? ProblemFile.Build(document, diagnostics) : throw diagnostics.Fatal(new Place(name), $"It reports on no activity. {Expected}");
        });
    }

    private static JsonValue About(string id, JsonValue json) => json with { Subject = $"Activity {Phrases.Quote(id)}" };

    private static bool HasAny(JsonValue json, IEnumerable<string> names) => names.Any(name => !json[name].IsAbsent);

    private ProblemDocument Read(JsonValue root)
    {
        if (HasAny(root, Ids))
        {
            ReadEntry(root, "now");
        }
        else if (root.IsObject([.. Lists.Union(ProblemJsonReader.ProblemFields)]))
        {
            Array.ForEach(Lists, name => ReadList(root[name]));
            WarnOfRest(root, ProblemJsonReader.ProblemFields.Except([.. Lists, "now", "version", "$schema"]));
        }

        var stated = reader.Read(root, plan.WithoutProgress() with { Origin = root.Origin }, [.. Fields.Plan.Where(field => field.Name == "now")]);
        return RoutineRuns.WithoutLooseLinks(RoutineRuns.Restate(stated, reported.Keys, entry => reported.GetValueOrDefault(entry.Id, entry)));
    }

    private void ReadList(JsonValue list)
    {
        if (list.Value.ValueKind != JsonValueKind.Object)
        {
            list.Each(entry => ReadEntry(entry));
            return;
        }

        list.EachNamed("""{"cut": {"status": "done"}}""", (id, progress) =>
        {
            if (About(id, progress).IsObject(ReportNames))
            {
                ReadProgress(id, progress);
            }
        });
    }

    private void ReadEntry(JsonValue entry, params string[] more)
    {
        // An activity of a problem file has its progress in an object of its own, or has none.
        var others = JsonFieldReader.NamesOf(Fields.Activity);
        var isFlat = entry["progress"].IsAbsent && (HasAny(entry, ReportNames) || !HasAny(entry, others.Except(Ids)));
        if (!entry.IsObject([.. Ids.Union(isFlat ? ReportNames : others).Union(more)]) || (entry["activity"].IsAbsent ? entry.Required("id") : entry["activity"]).Id() is not { } id)
        {
            return;
        }

        WarnOfRest(entry, others.Except([.. Ids, .. ReportNames, "name", "progress"]));
        if (isFlat || About(id, entry["progress"]).IsObject(ReportNames))
        {
            ReadProgress(id, isFlat ? entry : entry["progress"]);
        }
    }

    // A second entry for one activity adds to the first, as when it is started and then done.
    private void ReadProgress(string id, JsonValue json)
    {
        json = About(id, json);
        if (!known.TryGetValue(id, out var stated))
        {
            json.Error($"the plan has no activity with this id.{json.Source.Diagnostics.DidYouMean(id, known.Keys)}");
            return;
        }

        var word = (json["status"].IsAbsent ? json["kind"] : json["status"]) is { IsAbsent: false } status ? Statuses[status.Choice(Statuses)] : null;
        var soFar = (reported.GetValueOrDefault(id) ?? stated.WithoutProgress()) with { Origin = json.Origin, Remaining = null };
        var entry = reader.Read(json, soFar, Facts) with
        {
            Status = word switch { null => null, "notStarted" => ProgressStatus.NotStarted, "done" => ProgressStatus.Done, _ => ProgressStatus.UnderWay },
        };
        var side = word switch { "started" => "start", "done" => "end", _ => null };
        reported[id] = entry = reader.Read(json, entry, [.. Facts.Where(field => field.Name == side).Select(field => field with { Name = "at" })]);
        if (!json["at"].IsAbsent && (side is null || !json[side].IsAbsent))
        {
            json.Error("'at' stands for 'start' with the status started, and for 'end' with done. The time from which 'remaining' counts is the request's 'now'.");
        }
        else if (!entry.HasProgress || (word == "needsLonger" && entry.Remaining is null))
        {
            json.Error(word is null ? "nothing is reported. Give a 'status', 'start', 'end' or 'remaining'." : "'remaining' is missing: all the work that is left, such as \"2h\".");
        }
    }

    private void WarnOfRest(JsonValue json, IEnumerable<string> names)
    {
        if (!hasWarned && HasAny(json, names))
        {
            hasWarned = true;
            json.Source.Diagnostics.Warn(json.Origin, null, "Only 'now' and each activity's 'progress' are read here. The other fields change nothing.");
        }
    }
}
