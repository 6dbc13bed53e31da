using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Crew;

/// <summary>
/// Takes the forms of a <see cref="JobCard"/>.
/// Nothing in a form is trusted: the link says who sends it, and the publications and the record what is theirs.
/// </summary>
internal static class PhoneReports
{
    public const string Plan = "plan";
    public const string Job = "job";
    public const string Key = "key";
    public const string Says = "says";
    public const string Left = "left";
    public const string Withdraw = "withdraw";

    /// <summary>The seconds since the tap, which the script adds to a report.</summary>
    public const string Age = "age";

    /// <summary>When the board drew the page, in seconds since 1970. No tap on it is older.</summary>
    public const string Drawn = "drawn";

    /// <summary>From one person on one plan, so that a link which has got out cannot fill the disk.</summary>
    public const int MostReports = 1_000;

    private const int LongestKey = 64;

    // For a plan that has no start to go by.
    private static readonly TimeSpan OldestTap = TimeSpan.FromDays(7);

    /// <summary>Stores a report or takes one back, and gives the anchor of its job.</summary>
    /// <exception cref="CrewRefusalException">Nothing was stored.</exception>
    public static string Take(IFormCollection form, IEnumerable<CrewWeek> weeks, string person)
    {
        var week = weeks.FirstOrDefault(each => each.PlanId == Number(form[Plan])) ?? throw NotYours();
        if (form.ContainsKey(Withdraw))
        {
            TakeBack(week, person, Number(form[Withdraw]));
        }
        else
        {
            Report(form, week, person);
        }

        return CrewJob.AnchorOf(week.PlanId, form[Job].ToString());
    }

    private static void Report(IFormCollection form, CrewWeek week, string person)
    {
        var tapped = TimeOfTap(form, week);
        var isLate = tapped < week.RequestedAt;
        var id = form[Job].ToString();
        var then = isLate ? JobsInHand.Planned(week.AsPublishedAt(tapped), person, id, day: null) : null;
        var job = then ?? JobsInHand.Reportable(week with { RequestedAt = tapped }, person, id) ?? throw NotYours();
        var report = Read(form, job);
        if (week.Meeting.Record.Reports.Any(known => known.Key == report.Key))
        {
            return;
        }

        if (week.Meeting.Record.Reports.Count(known => known.Sender == person) >= MostReports)
        {
            throw new CrewRefusalException(StatusCodes.Status429TooManyRequests, "This link has sent too many reports on this plan. Tell the planner.");
        }

        var isNews = week.Meeting.Receive([isLate ? InOrder(report, week) : report], isLate) > 0;
        if (!isNews && report.Kind == EntryKind.NeedsLonger && week.Meeting.Record.Latest(id).Status == ProgressStatus.Done)
        {
            throw new CrewRefusalException(
                StatusCodes.Status409Conflict, "That job has been reported as done meanwhile. Tell the planner if it is not.");
        }
    }

    // A phone's clock may be wrong, or be set while a report waits. So it gives only the tap's age, and that is held to what is possible.
    private static DateTimeOffset TimeOfTap(IFormCollection form, CrewWeek week)
    {
        if (!form.ContainsKey(Age))
        {
            return week.RequestedAt;
        }

        var age = Seconds(form[Age]) ?? throw Malformed();
        var sinceDrawn = (double)week.RequestedAt.ToUnixTimeSeconds() - (Seconds(form[Drawn]) ?? 0);
        var sinceStart = week.Clock is { } clock && week.Elapsed > 0 ? (week.Moment - clock.At(0)).TotalSeconds : OldestTap.TotalSeconds;
        return week.RequestedAt.AddSeconds(-Math.Max(0, Math.Min(age, Math.Min(sinceDrawn, sinceStart))));
    }

    // Whatever their ages say, one person's taps on a job came in the order in which they are sent.
    private static RecordEntry InOrder(RecordEntry report, CrewWeek week)
    {
        var record = week.Meeting.Record;
        var last = record.Of(report.Activity)
            .LastOrDefault(entry => entry.Sender == report.Sender && record.StateOf(entry) is EntryState.Pending or EntryState.TakenIn);
        if (last is null || report.Kind == EntryKind.Started)
        {
            return report;
        }

        return last.At.SortKey(isEnd: false) > report.At.SortKey(isEnd: false) ? report with { At = last.At } : report;
    }

    private static RecordEntry Read(IFormCollection form, CrewJob job)
    {
        var (week, work) = (job.Week, job.Work);
        var (says, key) = (form[Says].ToString(), form[Key].ToString());
        var kind = says switch
        {
            _ when key.Length is 0 or > LongestKey => throw Malformed(),
            "started" => EntryKind.Started,
            "done" or "planned" => EntryKind.Done,
            "longer" => EntryKind.NeedsLonger,
            _ => throw Malformed(),
        };
        var times = new RecordTimes(week.Clock);
        var isAsPlanned = says == "planned" && !job.IsUnplanned && ReportTimes.Period(week, work, kind) > work.End;
        var left = kind == EntryKind.NeedsLonger ? times.LengthOf(PeriodsLeft(form)) : default(Length?);
        return new RecordEntry(kind, job.Id, isAsPlanned ? times.At(work.End) : ReportTimes.Of(week, work, kind))
        {
            Key = $"{job.Person}\n{key}\n{job.Id}\n{says}\n{left}",
            Source = EntrySource.Phone,
            Author = job.Person,
            Remaining = left,
            People = [.. job.Stints[0].Crew.Select(member => member.Id)],
            Job = week.State.Record.Latest(job.Id).Job is null ? StoredJob.Write(week.Plan.Document, job.Id) : null,
        };
    }

    private static int PeriodsLeft(IFormCollection form) =>
        Number(form[Left]) is > 0 and <= Limits.Periods and var periods ? periods : throw Malformed();

    private static void TakeBack(CrewWeek week, string person, int? id)
    {
        var report = week.Meeting.Record.Reports.FirstOrDefault(each => each.Id == id && each.Sender == person)
            ?? throw new CrewRefusalException(StatusCodes.Status403Forbidden, "You can take back only your own reports.");
        try
        {
            week.Meeting.Withdraw(report);
        }
        catch (RefusedException refusal)
        {
            throw new CrewRefusalException(StatusCodes.Status409Conflict, refusal.Message);
        }
    }

    private static int? Number(string? text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static long? Seconds(string? text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static CrewRefusalException NotYours() => new(
        StatusCodes.Status403Forbidden,
        "That job is not yours in the published plan, which may have changed since you opened the page. Tell the planner if you worked on it.");

    private static CrewRefusalException Malformed() => new(StatusCodes.Status400BadRequest, "The form did not arrive whole. Go back and try again.");
}

/// <summary>A form from a phone that is turned away. The message is for its sender.</summary>
internal sealed class CrewRefusalException(int status, string message) : Exception(message)
{
    public int Status => status;
}
