using Fermata.Board.Running;
using Fermata.Board.Sites;

namespace Fermata.Board.Meetings;

/// <summary>A plan that follows its site, with what was last worked out for it. Only the holder of the site's lock may use it.</summary>
internal sealed class SitePlan(Meeting meeting)
{
    private (object Inputs, Window Window)? next;

    public Meeting Meeting => meeting;

    public int Id => meeting.Id;

    public PlanState State => meeting.State.Plan;

    public DateTime Start => State.Saved.Draft.Plan.Document.Start();

    /// <summary>What its draft was last made from; null until then.</summary>
    public Projection? Last { get; set; }

    /// <summary>The draft that a window gives it. Nothing is worked out if neither has changed.</summary>
    /// <param name="own">See <see cref="Projection"/>.</param>
    public Projection Project(Window window, bool? isLast, ProblemDocument? own = null)
    {
        var (saved, week) = State;
        if (Last is { } last && last.IsLast == isLast && ReferenceEquals(last.Window.Site, window.Site))
        {
            // Each report in the plan before moves the doses a little, which must not keep a meeting from ever finishing a repair.
            if (ReferenceEquals(last.Draft, saved.Draft) && (last.Window == window || meeting.State.IsDeciding))
            {
                return last;
            }
        }

        return new Projection(window, saved.Draft, week, isLast, own);
    }

    /// <summary>The window of a plan that follows this one.</summary>
    /// <param name="earlierPlan">The id of the plan before this one, if there is one.</param>
    public Window After(Projection projection, int? earlierPlan, DateTime nextStart)
    {
        var (saved, week) = State;
        var isOver = Handover.IsOver(week, nextStart);
        object inputs = (projection, saved.Record, saved.PublishedPlan, week.Sources.Earlier, week.Now, nextStart, isOver);
        if (next is not { } known || !known.Inputs.Equals(inputs))
        {
            known = (inputs, projection.Window.After(projection.HandOver(week.Sources, earlierPlan, nextStart)));
            next = known;
        }

        return known.Window;
    }
}
