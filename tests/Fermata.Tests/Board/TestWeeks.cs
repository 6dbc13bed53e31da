using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats.Documents;

namespace Fermata.Tests.Board;

/// <summary>Runs a plan's week without a database, as a meeting would.</summary>
internal static class TestWeeks
{
    /// <summary>The week of a plan that has just been opened, with what it says of its past in the record.</summary>
    public static WeekState Opened(this Snapshot plan)
    {
        var record = WeekRecord.Empty.With(Statements.InFile(plan));
        return WeekState.Of(new WeekSources(Draft.Of(plan, record.LastId), record, null, WeekRecord.Empty, new FixedClock()));
    }

    /// <summary>The plan after Set now.</summary>
    public static Snapshot At(this Snapshot plan, int now)
    {
        var week = plan.Opened();
        return WeekState.Of(week.Sources with { Record = week.Record.With(new Answers(week).SetNow(now)) }).Current;
    }

    /// <summary>The plan after an edit, which may say how far work is.</summary>
    public static Snapshot Edited(this Snapshot plan, Edit edit)
    {
        var week = plan.Opened();
        var draft = week.Sources.Draft with { Plan = (edit with { Document = edit.Document.WithoutProgress() }).ApplyTo(week.Sources.Draft.Plan) };
        var record = week.Record.With([.. Statements.InEdit(week, edit.Document, week.Now), .. edit.Entries]);
        return WeekState.Of(week.Sources with { Draft = draft, Record = record }).Current;
    }

    public static Snapshot Edited(this Snapshot plan, ProblemDocument document) => plan.Edited(new Edit("", document));

    /// <summary>The run that looks for a plan's first repair.</summary>
    public static SolveJob Repaired(this Snapshot plan)
    {
        using var job = new SolveJob(plan.Opened(), new SolveOrder(IsRepair: true, TimeSpan.Zero, AllowLate: false), Workshop.Limits, Author.Planner);
        job.Repair();
        return job;
    }

    public static PlanStore Store(this DataFolder folder) => new(folder, new FixedClock());

    public static int Create(this PlanStore store, Snapshot plan) => store.Create(plan, Author.Planner);

    /// <summary>The commands of a planner who is alone.</summary>
    public static Seat Planner(this Meeting meeting) => meeting.As(Author.Planner);
}
