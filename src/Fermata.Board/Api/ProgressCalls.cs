using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Api;

/// <summary>Reports from other systems. They wait for the planner, as those from phones do.</summary>
internal static class ProgressCalls
{
    private const string BodyName = "progress";

    private static readonly JsonSerializerOptions WithoutNulls = new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static IResult Receive(ArraySegment<byte> bytes, Meeting meeting)
    {
        var plan = meeting.State.Plan.Current;
        var file = ProgressBody.Read(BodyName, bytes.Count > 0 ? bytes : throw new RequestException(StatusCodes.Status400BadRequest, $"The request has no body. {ProgressBody.Expected}"), plan.Document);
        var isStated = file.Document.Now is not null;
        var now = isStated ? file.Problem.Now : Math.Max(file.Problem.Now, Math.Max(plan.Now, meeting.ClockPeriod ?? 0));
        List<CrewReport> reports = [.. file.Problem.Activities.Select(activity => activity.Progress is { } progress ? Report(activity.Id, progress, plan, now, isStated) : null).OfType<CrewReport>()];
        var stored = meeting.Receive(reports);
        var end = plan.Problem.Settings.Horizon ?? plan.Schedule?.Makespan;
        var warnings = file.Warnings.Where(warning => warning.StartsWith(BodyName, StringComparison.Ordinal))
            .Concat(file.Problem.Now > end ? [$"The reports reach {plan.Problem.Settings.Labels.Moment(file.Problem.Now)}, which is after the plan's end. Is this the right plan?"] : []).ToList();
        return Results.Json(new { Stored = stored, Repeated = reports.Count - stored, Pending = meeting.PendingReports.Count, Warnings = warnings.Count > 0 ? warnings : null }, WithoutNulls);
    }

    public static IResult List(Meeting meeting) => Results.Json(meeting.Reports.Select(Describe), WithoutNulls);

    private static object Describe(CrewReport report) => new
    {
        report.Id,
        report.Activity,
        Kind = JsonNamingPolicy.CamelCase.ConvertName(report.Kind.ToString()),
        At = Written(report.At),
        Start = report.Start is { } start ? Written(start) : null,
        Remaining = report.Remaining is { InMinutes: false } periods ? (object)periods.Amount : report.Remaining?.ToString(),
        report.Sender,
        report.ReceivedAt,
        State = JsonNamingPolicy.CamelCase.ConvertName(report.State.ToString()),
    };

    private static object Written(TimeValue time) => time.Form == TimeForm.Period ? time.Period : time.ToString();

    private static CrewReport Report(string id, Progress progress, Snapshot plan, int now, bool isNowStated)
    {
        var (planned, clock) = (plan.View?.Work.GetValueOrDefault(id), plan.File.Clock);

        // Done, without a time, is as planned. While the plan has no present time either, nothing can cut that short.
        var (kind, at) = progress switch
        {
            { End: { } end } => (ReportKind.Done, end),
            { IsDone: true } when planned is not null && !(progress.Start > planned.Start) && progress.Remaining is null => (ReportKind.Done, now > 0 || isNowStated ? Math.Min(now, planned.End) : planned.End),
            { IsDone: true } => (ReportKind.Done, now),
            { Status: ProgressStatus.NotStarted } => (ReportKind.NotStarted, now),
            { Remaining: not null } => (ReportKind.NeedsLonger, now),
            _ => (ReportKind.Started, progress.Start ?? now),
        };
        var report = new CrewReport("", id, kind, PeriodDates.Of(at, clock))
        {
            Start = progress.Start is { } start ? PeriodDates.Of(start, clock) : default(TimeValue?),
            Remaining = progress.Remaining is > 0 and var left ? PassingTime.LengthOf(left, plan) : default(Length?),
            Now = isNowStated ? PeriodDates.Of(now, clock) : default(TimeValue?),
            People = progress.Technicians,
            Mode = progress.Mode,
        };

        // Without the request's now, so that a system which sends all its records every hour adds only the new ones.
        string?[] facts = [id, $"{kind}", $"{report.At}", $"{report.Start}", $"{report.Remaining}", report.Mode, .. report.People];
        return report with { Key = Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(facts))) };
    }
}
