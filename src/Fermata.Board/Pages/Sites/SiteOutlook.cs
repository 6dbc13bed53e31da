using Fermata.Board.Foresight;
using Fermata.Board.Meetings;
using Fermata.Board.Running;
using Fermata.Board.Sites;

namespace Fermata.Board.Pages.Sites;

/// <summary>A site as the look-ahead takes it.</summary>
internal static class SiteOutlook
{
    /// <param name="names">Of the plans, by their ids.</param>
    public static LookAheadInput Of(SiteState site, IReadOnlyDictionary<int, string> names)
    {
        var weeks = site.Open.Select(meeting => (meeting.Id, Week: meeting.WithAllReports())).ToList();
        var plans = weeks.Select(plan => (plan.Id, Plan: plan.Week.Current))
            .Select(each => new PlanAhead(each.Id, each.Plan.Name, each.Plan.Document.Start(), each.Plan.Document.End(), each.Plan));
        var closed = site.Closed.Select(plan => new WeekCompliance(
            plan.Id,
            names.GetValueOrDefault(plan.Id, ""),
            DateOnly.FromDateTime(plan.Summary.Start),
            new Compliance(plan.Summary.MinutesPlanned, plan.Summary.MinutesDone)));

        // A site that is set up long before its first plan would otherwise show six empty weeks.
        var weekBefore = site.Whole.Start().AddDays(-7);
        var monday = PlanDates.MondayOf(site.Now > weekBefore ? site.Now : weekBefore);
        return new LookAheadInput(site.Whole.For(monday, 7 * LookAhead.WeekCount), site.Today)
        {
            Plans = [.. plans],
            Entered = site.Standing.Entered,
            Weeks = [.. closed, .. weeks.Where(plan => plan.Week.Now > 0).Select(plan => Running(plan.Id, plan.Week))],
        };
    }

    private static WeekCompliance Running(int id, WeekState week)
    {
        var (plan, minutes) = (week.Current, week.Current.File.Clock?.PeriodMinutes ?? 1);
        var compliance = plan.ComplianceWith(week.Sources.Published) is { } periods
            ? new Compliance(periods.Planned * minutes, periods.Done * minutes)
            : null;
        return new WeekCompliance(id, plan.Name, DateOnly.FromDateTime(plan.Document.Start()), compliance);
    }
}
