using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using Fermata.Board.Meetings;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Api;

/// <summary>Reports from other systems. They wait for the planner, as those from phones do.</summary>
internal static class ProgressCalls
{
    private const string BodyName = "progress";

    private static readonly JsonSerializerOptions WithoutNulls = new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static IResult Receive(ArraySegment<byte> bytes, Meeting meeting, Author by)
    {
        var week = meeting.State.Plan.Week;
        var plan = week.Current;
        var file = ProgressBody.Read(BodyName, bytes.Count > 0 ? bytes : throw new RequestException(StatusCodes.Status400BadRequest, $"The request has no body. {ProgressBody.Expected}"), plan.File);
        var isStated = file.Document.Now is not null;
        var now = isStated ? file.Problem.Now : Math.Max(file.Problem.Now, Math.Max(week.Now, week.Line.ByClock ?? 0));
        var statedNow = isStated ? file.Document.Now : null;
        List<RecordEntry> reports = [.. file.Document.ActivitiesOf(file.Problem).Zip(file.Problem.Activities)
            .Select(job => job.Second.Progress is { } progress ? Report(job.First, progress, week, now, statedNow) : null)
            .OfType<RecordEntry>()];
        var stored = meeting.Receive(reports, system: by);
        var end = plan.Problem.Settings.Horizon ?? plan.Schedule?.Makespan;
        var warnings = file.Warnings.Where(warning => warning.StartsWith(BodyName, StringComparison.Ordinal))
            .Concat(file.Problem.Now > end ? [$"The reports reach {plan.Problem.Settings.Labels.Moment(file.Problem.Now)}, which is after the plan's end. Is this the right plan?"] : []).ToList();
        var reply = new
        {
            Stored = stored,
            Repeated = reports.Count - stored,
            Pending = meeting.Record.Pending.Count,
            Warnings = warnings.Count > 0 ? warnings : null,
        };
        return Results.Json(reply, WithoutNulls);
    }

    public static IResult List(WeekRecord record) => Results.Json(record.Reports.Select(report => Describe(report, record)), WithoutNulls);

    /// <summary>How far each job is, as the board and the phones have it.</summary>
    public static IResult Jobs(WeekState week)
    {
        var known = week.Current.Problem.Activities
            .Select(activity => (State: week.Job(activity.Id), Facts: week.Record.Latest(activity.Id)));
        var jobs = known.Select(job => new
        {
            job.State.Id,
            Status = Word(job.State.Status),
            Basis = Word(job.State.Basis),
            Start = Written(job.Facts.Start?.Time),
            End = Written(job.Facts.End?.Time),
            Worked = job.State.Worked.Select(segment => new { segment.Start, segment.End, segment.Technicians }),
            job.State.Note,
        });
        return Results.Json(new { week.Now, Jobs = jobs }, WithoutNulls);
    }

    private static object Describe(RecordEntry report, WeekRecord record) => new
    {
        report.Id,
        report.Activity,
        Kind = Word(report.Kind),
        At = Written(report.At),
        Start = Written(report.Start),
        Remaining = report.Remaining is { InMinutes: false } periods ? (object)periods.Amount : report.Remaining?.ToString(),
        report.Sender,
        report.ReceivedAt,
        State = Word(record.StateOf(report)),
    };

    private static string Word(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private static object? Written(TimeValue? time) => time is { Form: TimeForm.Period } number ? number.Period : time?.ToString();

    /// <param name="stated">The request's now, as it was written.</param>
    private static RecordEntry Report(ActivityEntry written, Progress progress, WeekState week, int now, TimeValue? stated)
    {
        var (id, times) = (written.Id, week.Times);
        var planned = week.Current.View?.Work.GetValueOrDefault(id);

        // Done, without a time, is as planned. While the plan has no present time either, nothing can cut that short.
        var isAsPlanned = planned is not null && !(progress.Start > planned.Start) && progress.Remaining is null;
        var plannedEnd = now > 0 || stated is not null ? Math.Min(now, planned?.End ?? now) : planned?.End ?? now;
        var (kind, at) = progress switch
        {
            { End: { } end } => (EntryKind.Done, end),
            { IsDone: true } => (EntryKind.Done, isAsPlanned ? plannedEnd : now),
            { Status: ProgressStatus.NotStarted } => (EntryKind.NotStarted, now),
            { Remaining: not null } => (EntryKind.NeedsLonger, now),
            _ => (EntryKind.Started, progress.Start ?? now),
        };
        var start = progress.Start is { } period ? times.At(period) : default(TimeValue?);
        var left = progress.Remaining is > 0 and var periods ? times.LengthOf(periods) : default(Length?);

        // Without the request's now, so that a system which sends all its records every hour adds only the new ones.
        string?[] facts = [id, $"{kind}", $"{times.At(at)}", $"{start}", $"{left}", progress.Mode, .. progress.Technicians];
        var exact = kind switch
        {
            EntryKind.Done => Exact(written.ActualEnd),
            EntryKind.Started => Exact(written.ActualStart),
            _ => Exact(stated),
        };
        var isPublished = week.Sources.Published?.View?.Work.ContainsKey(id) == true;
        return new RecordEntry(kind, id, exact ?? times.At(at))
        {
            Key = Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(facts))),
            Source = EntrySource.System,
            Start = Exact(written.ActualStart) ?? start,
            Remaining = left,
            Now = stated is null ? default(TimeValue?) : times.At(now),
            People = progress.Technicians,
            Mode = progress.Mode ?? (isPublished ? null : planned?.Activity.ChosenMode),
            Stints = isPublished ? [] : times.Stints(
                planned?.Segments.Select(stint => new Segment(stint.Start, stint.End, stint.Crew.Select(member => member.Id))) ?? []),
            Job = StoredJob.Write(week.Current.Document, id),
        };
    }

    private static TimeValue? Exact(TimeValue? time) => time is { Form: TimeForm.Local or TimeForm.Offset } ? time : null;
}
