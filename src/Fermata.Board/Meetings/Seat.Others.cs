using Fermata.Board.Plans;
using Fermata.Board.Running;

namespace Fermata.Board.Meetings;

// Several planners share a plan, and one of them may click twice.
internal sealed partial class Seat
{
    /// <summary>Tells those who have changed the plan since it was seen that this author's change clashed with theirs.</summary>
    /// <returns>What to tell this author.</returns>
    public ClashException Told(ClashException clash, PlanState? seen = null)
    {
        List<Step> steps = [.. Plan.Saved.Steps.Where(step => step.Position <= Plan.Saved.Position), .. Plan.Tried.Select(edit => edit.Step)];
        var others = steps.Except(seen is null ? [] : [.. seen.Saved.Steps, .. seen.Tried.Select(edit => edit.Step)])
            .Select(step => step.Author).OfType<Author>().Where(other => other.Window != author.Window)
            .TakeLast(seen is null ? 1 : steps.Count).Distinct().ToList();
        var notice = $"{Called(author)} changed {clash.Subject} at the same time as you. Your change holds, and theirs was not saved.";
        meeting.Show(state => state with
        {
            Clashes = others.Select(other => KeyValuePair.Create(other.Window, notice)).UnionBy(state.Clashes, pair => pair.Key).ToDictionary(),
        });
        var who = others is [var only] ? Called(only) : "Someone else";
        return new ClashException(
            clash.Subject,
            $"{who} has just changed {clash.Subject}, so your change was not saved. Check it, and try again.");
    }

    private static string Called(Author other) => other.Name == Author.Planner.Name ? "Another planner" : other.Name;

    private bool IsRepeat(string command, PlanState seen) => State.LastCommand == (author, command, seen.Revision);

    private void Done(string command, PlanState seen) => meeting.Show(state => state with { LastCommand = (author, command, seen.Revision) });

    private StaleEditException Stale() => new((Plan.Undo ?? Plan.Last).Description);

    private void RefuseUnless(bool isAsSeen)
    {
        if (!isAsSeen)
        {
            throw Stale();
        }
    }

    private void Ask(bool isNeeded, string question, string answer)
    {
        if (isNeeded && !hasConsented)
        {
            throw new ConsentNeededException(question, answer);
        }
    }

    private void AskIfAnotherDecides() => Ask(
        State is { IsDeciding: true, Run.Author.Window: { Length: > 0 } window } && window != author.Window,
        $"Someone in another window is working on {Undecided}. If you go on, they lose what is proposed for it.",
        "Go on");
}

/// <summary>The board will do this only once the planner has said so.</summary>
/// <param name="answer">The words on the button that goes on.</param>
internal sealed class ConsentNeededException(string question, string answer) : RefusedException(question)
{
    public string Answer => answer;
}
