using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Microsoft.AspNetCore.Http;

namespace Fermata.Board.Crew;

/// <summary>Takes the forms of a <see cref="JobCard"/>. Nothing in a form is trusted: the link says who sends it, and the published plan what is theirs.</summary>
internal static class PhoneReports
{
    public const string Plan = "plan";
    public const string Job = "job";
    public const string Key = "key";
    public const string Says = "says";
    public const string Left = "left";
    public const string Withdraw = "withdraw";

    /// <summary>From one person on one plan, so that a link which has got out cannot fill the disk.</summary>
    public const int MostReports = 1_000;

    private const int LongestKey = 64;

    /// <summary>Stores a report or takes one back, and gives the anchor of its job.</summary>
    /// <exception cref="CrewRefusalException">Nothing was stored.</exception>
    public static string Take(IFormCollection form, IEnumerable<CrewWeek> weeks, string person)
    {
        var week = weeks.FirstOrDefault(each => each.PlanId == Number(form[Plan]));
        if (week is null || week.WorkOf(person).FirstOrDefault(stint => stint.Work.Activity.Id == form[Job]) is not { Work: var work })
        {
            throw new CrewRefusalException(StatusCodes.Status403Forbidden, "That job is not yours in the published plan, which may have changed since you opened the page. Tell the planner if you worked on it.");
        }

        if (form.ContainsKey(Withdraw))
        {
            TakeBack(week, person, Number(form[Withdraw]));
        }
        else if (week.Meeting.Record.Reports.Count(report => report.Sender == person) >= MostReports)
        {
            throw new CrewRefusalException(StatusCodes.Status429TooManyRequests, "This link has sent too many reports on this plan. Tell the planner.");
        }
        else
        {
            var report = Read(form, week, work, person);
            var isStored = week.Meeting.Receive([report]) > 0 || week.Meeting.Record.Reports.Any(known => known.Key == report.Key);
            if (!isStored && report.Kind == EntryKind.NeedsLonger)
            {
                throw new CrewRefusalException(StatusCodes.Status409Conflict, "That job has been reported as done meanwhile. Tell the planner if it is not.");
            }
        }

        return CrewJob.AnchorOf(week.PlanId, work.Activity.Id);
    }

    private static RecordEntry Read(IFormCollection form, CrewWeek week, PlannedActivity work, string person)
    {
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
        var at = says == "planned" && ReportTimes.Period(week, work, kind) > work.End ? times.At(work.End) : ReportTimes.Of(week, work, kind);
        var left = kind == EntryKind.NeedsLonger ? times.LengthOf(Number(form[Left]) is > 0 and <= Limits.Periods and var periods ? periods : throw Malformed()) : default(Length?);

        // Where the sender has several stints, their crew is that of the one at hand.
        var stints = work.Segments.Where(stint => stint.Crew.Any(member => member.Id == person)).ToList();
        var stint = stints.Find(each => each.End > week.Present) ?? stints[^1];
        return new RecordEntry(kind, work.Activity.Id, at)
        {
            Key = $"{person}\n{key}\n{work.Activity.Id}\n{says}\n{left}",
            Source = EntrySource.Phone,
            Author = person,
            Remaining = left,
            People = [.. stint.Crew.Select(member => member.Id)],
            Job = week.State.Record.Latest(work.Activity.Id).Job is null ? StoredJob.Write(week.Plan.Document, work.Activity.Id) : null,
        };
    }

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

    private static CrewRefusalException Malformed() => new(StatusCodes.Status400BadRequest, "The form did not arrive whole. Go back and try again.");
}

/// <summary>A form from a phone that is turned away. The message is for its sender.</summary>
internal sealed class CrewRefusalException(int status, string message) : Exception(message)
{
    public int Status => status;
}
