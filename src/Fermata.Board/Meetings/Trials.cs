using Fermata.Board.Plans;
using Fermata.Board.Running;

namespace Fermata.Board.Meetings;

/// <summary>Plays the changes that are being tried on a draft.</summary>
internal static class Trials
{
    /// <returns>The draft with the changes, and those of them that can still be made on it.</returns>
    public static (Draft Draft, IReadOnlyList<TriedEdit> Played) Replay(Draft draft, IReadOnlyList<TriedEdit> tried)
    {
        var (text, document) = (draft.Plan.ProblemText, default(ProblemDocument));
        var played = new List<TriedEdit>();
        foreach (var edit in tried)
        {
            try
            {
                document = edit.Patch.ApplyTo(text);
                text = Formats.Json.ProblemJsonWriter.ToText(document);
                played.Add(edit);
            }
            catch (ClashException)
            {
                // The caller sees that it is missing.
            }
        }

        return (document is null ? draft : draft with { Plan = draft.Plan.With(document) }, played);
    }
}
