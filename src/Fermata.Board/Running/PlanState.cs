using System.Runtime.CompilerServices;
using Fermata.Board.Plans;

namespace Fermata.Board.Running;

/// <summary>
/// A plan as a planner sees it at one moment: what is stored, and the week that comes of it with the changes that are being tried.
/// </summary>
internal sealed record PlanState(SavedPlan Saved, WeekState Week)
{
    // Not a field, which a copy of the record would take with it.
    private static readonly ConditionalWeakTable<PlanState, WeekState> Untried = [];

    public int Id => Saved.Id;

    public long Revision => Saved.Revision;

    public Snapshot Current => Week.Current;

    /// <summary>The week without the changes that are being tried.</summary>
    public WeekState UntriedWeek => Tried.Count == 0 ? Week : Untried.GetValue(this, _ => WeekState.Of(Week.Sources with { Draft = Saved.Draft }));

    /// <summary>The newest first.</summary>
    public IReadOnlyList<NamedVersion> Versions => Saved.Versions;

    public NamedVersion? Published => Saved.Published;

    /// <summary>The changes that await acceptance, the first of them first.</summary>
    public IReadOnlyList<TriedEdit> Tried => Saved.Tried;

    /// <summary>Whether the crew sees this very plan.</summary>
    public bool IsPublished => Saved.IsDraftPublished && Tried.Count == 0 && !Saved.Record.HasNewsSincePublishing;

    /// <summary>Whether there is a schedule that can be handed out.</summary>
    public bool IsSettled => Current.Fits && Tried.Count == 0;

    /// <summary>The scorecard that a proposal is compared with: the schedule's, without the changes that are being tried.</summary>
    public IReadOnlyList<ScoreRow> ScoresBefore => (Tried.Count == 0 ? Current : Saved.Draft.Plan).View?.Timetable.Scores ?? [];

    public Step Last => Saved.Steps.First(step => step.Position == Saved.Position);

    /// <summary>What Undo would take back: the newest of the steps and the tried changes.</summary>
    public Step? Undo
    {
        get
        {
            if (Tried is [.., var tried] && tried.Step.Position >= Saved.Position)
            {
                return tried.Step;
            }

            return Saved.Position > Saved.Steps[0].Position ? Last : null;
        }
    }

    public Step? Redo => Saved.Steps.FirstOrDefault(step => step.Position == Saved.Position + 1);
}
