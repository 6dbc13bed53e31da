using Fermata.Formats.Exports;
using Fermata.Formats.Xer;
using Fermata.Schedules;

namespace Fermata.Formats.ProjectReturns;

/// <summary>Writes a plan's own P6 export again, with a constraint that holds each activity at our start.</summary>
internal sealed class XerWriter
{
    public const string NeedsSource = "This format is the plan's own P6 export with new dates, but the plan was not read from an .xer file. P6 also imports MS Project XML, so write .xml instead.";

    private const string DateFormat = "yyyy-MM-dd HH:mm";
    private const string StartOnOrAfter = "CS_MSOA";
    private const string FinishOnOrAfter = "CS_MEOA";
    private const string StartOnOrBefore = "CS_MSOB";
    private const string FinishOnOrBefore = "CS_MEOB";

    private readonly Timetable timetable;
    private readonly PlanClock clock;
    private readonly XerEdits edits;
    private readonly Dictionary<string, OpenSpans> calendars;
    private readonly Remarks remarks = new();

    private XerWriter(XerFile file, Timetable timetable, PlanClock clock)
    {
        (this.timetable, this.clock) = (timetable, clock);
        edits = new XerEdits(file, "TASK");
        calendars = timetable.Problem.Settings.Calendars.ToDictionary(calendar => calendar.Id, calendar => new OpenSpans(calendar.Available));
    }

    /// <returns>Warnings about constraints that gave way, and about dates that P6 may not keep.</returns>
    /// <exception cref="ArgumentException">The plan did not come from an .xer file.</exception>
    public static IReadOnlyList<string> Write(Stream stream, ProjectSource? source, Timetable timetable)
    {
        if (source is not { Xer: { } file } || timetable.Clock is not { } clock)
        {
            throw new ArgumentException(NeedsSource, nameof(source));
        }

        var writer = new XerWriter(file, timetable, clock);
        var rows = file.Rows("TASK").ToLookup(row => row["task_id"]);
        foreach (var work in timetable.Activities.Where(work => source.Keys.ContainsKey(work.Activity.Id)))
        {
            writer.Carry(work, rows[source.Keys[work.Activity.Id]].First());
        }

        writer.edits.Write(stream);
        return writer.remarks.Warnings;
    }

    private void Carry(PlannedActivity work, XerRow row)
    {
        if (row["status_code"] is "TK_Complete" || row["act_end_date"] is not null)
        {
            return;
        }

        // P6 ignores a start constraint on work that has begun.
        var hasBegun = row["status_code"] is "TK_Active" || row["act_start_date"] is not null;
        var from = hasBegun ? Math.Min(timetable.Now, work.End) : work.Start;
        var pauses = OpenTime(work, from, work.End) > work.Runs.Clip(new(from, work.End)).Length();
        if (pauses && (hasBegun || row["task_type"] != "TT_Rsrc"))
        {
            Remark(work, "A start constraint cannot hold a wait within an activity, so P6 may finish these earlier");
        }

        if (!hasBegun)
        {
            Constrain(work, row);
        }
    }

    private void Constrain(PlannedActivity work, XerRow row)
    {
        if (row["expect_end_date"] is not null)
        {
            Remark(work, "These have an expected finish, from which P6 may work out another duration");
        }

        List<(string Type, string Date)> given = [(row["cstr_type"] ?? "", row["cstr_date"] ?? ""), (row["cstr_type2"] ?? "", row["cstr_date2"] ?? "")];
        if (given.Exists(constraint => HoldsAlready(constraint.Type, constraint.Date, work)))
        {
            return;
        }

        // A finish milestone has no start to constrain.
        var ours = row["task_type"] == "TT_FinMile" ? FinishOnOrAfter : StartOnOrAfter;
        var latest = given.Select(constraint => (Type: LatestOf(constraint.Type), constraint.Date)).Where(constraint => constraint.Type.Length > 0).ToList();
        var secondary = latest.OrderBy(constraint => constraint.Type != FinishOnOrBefore).FirstOrDefault((Type: "", Date: ""));
        if (latest.Count > 1 || given.Exists(constraint => constraint.Type is not ("" or StartOnOrBefore or FinishOnOrBefore) && constraint.Type != ours))
        {
            Remark(work, "These had a constraint that cannot stand beside the new one, which replaces it");
        }

        edits.Set(row, "cstr_type", ours);
        edits.Set(row, "cstr_date", clock.At(work.Start).ToString(DateFormat, CultureInfo.InvariantCulture));
        edits.Set(row, "cstr_type2", secondary.Type);
        if (secondary.Type.Length > 0 || given[1].Type.Length > 0)
        {
            edits.Set(row, "cstr_date2", secondary.Date);
        }
    }

    /// <summary>The part of a constraint that says how late the work may be, which P6 allows beside ours; empty if it has none.</summary>
    private static string LatestOf(string type) => type switch
    {
        StartOnOrBefore or "CS_MSO" or "CS_MANDSTART" => StartOnOrBefore,
        FinishOnOrBefore or "CS_MEO" or "CS_MANDFIN" => FinishOnOrBefore,
        _ => "",
    };

    /// <summary>Whether a constraint fixes the work where we have it. Times with no working time between them are the same to P6.</summary>
    private bool HoldsAlready(string type, string date, PlannedActivity work)
    {
        int? ours = type switch { "CS_MSO" or "CS_MANDSTART" => work.Start, "CS_MEO" or "CS_MANDFIN" => work.End, _ => null };
        if (ours is null || !DateTime.TryParse(date, CultureInfo.InvariantCulture, out var time))
        {
            return false;
        }

        var period = (int)Math.Clamp(clock.Read(time).Earlier / (60 * clock.PeriodMinutes), -1, Limits.Periods);
        return period >= 0 && OpenTime(work, period, ours.Value) == 0;
    }

    private long OpenTime(PlannedActivity work, int from, int to) => work.Activity.During is { } calendar ? calendars[calendar].Between(from, to) : to - from;

    private void Remark(PlannedActivity work, string warning) => remarks.Add(warning, work.Activity.Label());
}
