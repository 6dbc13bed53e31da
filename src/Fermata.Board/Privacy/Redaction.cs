using System.Runtime.CompilerServices;
using Fermata.Board.Access;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;

namespace Fermata.Board.Privacy;

/// <summary>
/// A plan as viewers get it: without doses, costs and reasons for absence. Their pages and files are made from this alone,
/// so none of those needs a condition of its own. Thread-safe.
/// </summary>
internal static class Redaction
{
    public const string LeftOutReason = "A planner can tell you why.";

    private static readonly ConditionalWeakTable<Snapshot, Snapshot> Snapshots = [];
    private static readonly ConditionalWeakTable<PlanState, PlanState> States = [];

    public static Snapshot For(Caller caller, Snapshot plan) => caller.MayPlan ? plan : Of(plan);

    public static PlanState For(Caller caller, PlanState plan) => caller.MayPlan ? plan : States.GetValue(plan, Of);

    /// <summary>The jobs lose their dose rates too, since a rate and someone's hours give that person's dose.</summary>
    public static ProblemDocument Of(ProblemDocument document)
    {
        var shifts = document.Shifts.Select(shift => shift.Id).ToHashSet();
        return document with
        {
            Source = null,
            SourceTable = null,
            DoseUnit = null,
            Objective = Objective.Makespan,
            TimeCost = null,
            Activities = [.. document.Activities.Select(Of)],
            Technicians = [.. document.Technicians.Select(person => Of(person, shifts))],
            Equipment = [.. document.Equipment.Select(piece => piece with { Cost = null })],
        };
    }

    // The solver's notes and its reasons for leaving work out are sentences that may name anything.
    private static Snapshot Of(Snapshot plan) => Snapshots.GetValue(plan, _ => plan.Loosened(Of, LeftOutReason));

    // What is being tried stays with the planners, and so do the steps and versions, whose names tell what was changed.
    private static PlanState Of(PlanState plan)
    {
        var (saved, week) = (plan.Saved, plan.UntriedWeek);
        var (current, record) = (Of(week.Current), Of(saved.Record));
        var published = saved.PublishedPlan is { } agreed ? Of(agreed) : null;
        var draft = saved.Draft with { Plan = current };
        var shown = new SavedPlan(saved.Id, saved.Revision, draft, [new Step(saved.Position, "", Author: null)], saved.Position)
        {
            SiteId = saved.SiteId,
            Record = record,
            Published = saved.Published is { } version ? new NamedVersion(version.Id, "", version.SavedAt, Author: null) : null,
            PublishedPlan = published,
            IsDraftPublished = saved.IsDraftPublished,
        };
        return new PlanState(shown, week.ShownAs(new WeekSources(draft, record, published, Of(week.Sources.Earlier), week.Sources.Time), current));
    }

    // An entry keeps a copy of its job, with the dose and the cost.
    private static WeekRecord Of(WeekRecord record) => new([.. record.Entries.Select(entry => entry with { Job = null })]);

    private static ActivityEntry Of(ActivityEntry job) => job with
    {
        Dose = 0,
        Cost = null,
        Modes = [.. job.Modes.Select(mode => mode with { Dose = null, Cost = null })],
        Runs = [.. job.Runs.Select(Of)],
    };

    private static TechnicianEntry Of(TechnicianEntry person, HashSet<string> shifts) => person with
    {
        MaxDose = null,
        Cost = null,
        OvertimeCost = null,
        Limits = [.. person.Limits.Where(limit => limit.Work is not null).Select(limit => limit with { Dose = null, UsedDose = 0 })],
        Roster = [.. person.Roster.Select(day => day.Duty is { } duty && shifts.Contains(duty) ? day : day with { Duty = null })],
        Members = [.. person.Members.Select(member => Of(member, shifts))],
    };
}
