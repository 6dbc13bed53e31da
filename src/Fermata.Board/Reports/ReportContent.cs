using Fermata.Board.Charts;
using Fermata.Board.Plots;

namespace Fermata.Board.Reports;

/// <summary>What a <see cref="Report"/> says.</summary>
public sealed class ReportContent
{
    // What the summary leaves of the first printed page.
    private const double FirstChartHeight = 500;
    private const int MostHeadPlots = 6;

    internal ReportContent(Timetable timetable, Compliance? compliance = null, ReportFindings? findings = null)
    {
        Risk = RiskChapter.Of(timetable, findings?.Risk);
        Staffing = findings is null ? null : StaffingChapter.Of(timetable, findings);
        List<Plot> heads = timetable.Heads is { } counted ? [.. HeadsPlot.Of(counted).Take(MostHeadPlots + 1)] : [];
        (Heads, HasMoreHeads) = ([.. heads.Take(MostHeadPlots)], heads.Count > MostHeadPlots);
        (Timetable, Allowances, Overview) = (timetable, new Allowances(timetable), new Overview(timetable, compliance));
        var sequence = SiteList.Sequence(timetable);
        (string Id, string Heading, List<SiteList> Lists)[] site =
        [
            ("sequence", sequence is [var only] ? only.Heading : "Changeovers and batches", sequence),
            ("qualifications", SiteList.OfPeople, SiteList.Qualifications(timetable)),
        ];
        Site = [.. site.Where(section => section.Lists.Count > 0)];
        var views = new GanttViews(timetable);
        var firstHeight = Risk is null && Staffing?.Plot is null ? FirstChartHeight : GanttViews.PageHeight;
        (string Id, string Heading, List<GanttChart> Charts)[] all =
        [
            ("activities", "By activity", [.. views.ByActivity(firstHeight)]),
            ("technicians", "By technician", [.. views.ByTechnician()]),
            ("equipment", "By equipment", [.. views.ByEquipment()]),
        ];
        Views = [.. all.Where(view => view.Charts.Count > 0 && timetable.Activities.Count > 0)];
    }

    internal Timetable Timetable { get; }

    internal Allowances Allowances { get; }

    internal Overview Overview { get; }

    internal RiskChapter? Risk { get; }

    internal StaffingChapter? Staffing { get; }

    /// <summary>The people needed and on duty.</summary>
    internal List<Plot> Heads { get; }

    /// <summary>Whether there are more days or trades than the report shows.</summary>
    internal bool HasMoreHeads { get; }

    /// <summary>Whether some work is late or left out.</summary>
    internal bool HasMisses => Timetable.Backlog is { } backlog && backlog.Late.Count + backlog.LeftOut.Count > 0;

    internal List<(string Id, string Heading, List<GanttChart> Charts)> Views { get; }

    internal List<(string Id, string Heading, List<SiteList> Lists)> Site { get; }

    internal string Scope => string.Join(" · ", new[]
    {
        Timetable.Clock is { } clock
            ? $"From {clock.At(0).ToString("dddd d MMMM yyyy, HH:mm", CultureInfo.InvariantCulture)}{ZoneOf(clock)}"
            : null,
        Timetable.Now > 0 ? $"now {Timetable.Moment(Timetable.Now)}" : null,
        Phrases.Count(Timetable.Problem.Activities.Count, "activity", "activities"),
        Phrases.Count(Timetable.Rosters.Count, "technician"),
        Phrases.Count(Timetable.Problem.Equipment.Count, "piece of equipment", "pieces of equipment"),
    }.OfType<string>());

    /// <summary>The few figures that a meeting asks for first.</summary>
    internal IEnumerable<(string Name, string Value, string Note)> Figures() => (Timetable.Backlog is { } backlog ? BacklogFigures(backlog.Total) : ProjectFigures())
        .Concat(RiskFigures())
        .Concat(Timetable.Scores.Where(row => row.Key == ScoreRows.CostKey).Select(row => (row.Label, row.Text, row.Detail)))
        .Concat(Overview.Compliance is { } kept ? [("Schedule compliance", $"{kept.Percent}%", "of the hours planned up to now")] : []);

    /// <summary>A time for a table, whose heading already says that it counts periods.</summary>
    internal string Time(int? period) => period is not { } known ? "" : Timetable.Clock?.Moment(known) ?? Names.Number(known);

    private IEnumerable<(string Name, string Value, string Note)> RiskFigures()
    {
        if (Risk is { Risk: { } risk, Percent: var percent })
        {
            var sure = risk.Percentile(percent);
            var note = Timetable.Clock is null ? "in simulated runs" : $"by {Timetable.Moment(sure)}";
            yield return ($"{percent}% sure within", Timetable.Length(sure), note);
        }
    }

    private IEnumerable<(string Name, string Value, string Note)> BacklogFigures(PriorityTally total)
    {
        foreach (var (name, tally) in new[] { ("In", total.In), ("Late", total.Late), ("Left out", total.LeftOut) })
        {
            yield return (name, tally.Jobs == 0 ? "none" : Phrases.Count(tally.Jobs, "job"), tally.Jobs == 0 ? "" : $"{Timetable.Standing.Hours(tally.Periods)} of work");
        }

        var people = Timetable.Workload.People;
        if (people.Sum(person => person.Available) is > 0 and var available)
        {
            yield return ("Staff load", $"{100 * people.Sum(person => person.Planned) / available}%", $"of {Timetable.Standing.Hours(available)} available");
        }
    }

    private IEnumerable<(string Name, string Value, string Note)> ProjectFigures()
    {
        var whole = new PeriodSpan(0, Timetable.Makespan);
        var proof = Timetable switch
        {
            { MissedDeadlines.Count: > 0 } => "with deadlines missed",
            { Problem.Settings.Objective: Objective.Cost } => "the cost comes first",
            _ when Timetable.LowerBound >= Timetable.Makespan => "the shortest possible",
            _ => $"at least {Timetable.Length(Timetable.LowerBound)} needed",
        };
        yield return ("Makespan", Timetable.Length(Timetable.Makespan), proof);
        if (new StaffLoad(Timetable).Share(whole) is { } share)
        {
            yield return ("Staff load", Svg.Percent(share), "of their time on duty");
        }

        if (Tracks.ByEquipmentInRuns(Timetable).MaxBy(track => track.Load(whole)) is { } busiest && busiest.Load(whole) > 0)
        {
            yield return ("Busiest equipment", Svg.Percent(busiest.Load(whole)), busiest.Name);
        }

        yield return ("Pauses", Names.Number(Timetable.Scorecard.Pauses), $"and {Phrases.Count(Timetable.Scorecard.HandOvers, "hand-over")}");
        if (Timetable.MissedDeadlines.MaxBy(missed => missed.End - missed.Deadline) is { } worst)
        {
            yield return ("Missed deadlines", Names.Number(Timetable.MissedDeadlines.Count), $"by up to {Timetable.Length(worst.End - worst.Deadline)}");
        }
        else if (Timetable.Activities.Where(work => !Timetable.IsDone(work)).MinBy(Margin) is { } closest && Margin(closest) is { } margin)
        {
            yield return ("Closest deadline", margin == 0 ? "just met" : $"{Timetable.Length(margin)} to spare", closest.Name);
        }
    }

    private static int? Margin(PlannedActivity work) => work.Activity.Deadline - work.End;

    private static string ZoneOf(PlanClock clock) => clock.IsFloating ? "" : $" ({clock.Zone})";
}
