namespace Fermata.Board.Editing;

/// <summary>Takes those who have left a plan out of every list in which an activity names people.</summary>
internal static class FormerPeople
{
    public static ActivityEntry WithoutPeople(this ActivityEntry entry, Predicate<string> hasLeft) => entry with
    {
        PinnedTechnicians = [.. entry.PinnedTechnicians.Where(id => !hasLeft(id))],
        DoneBy = [.. entry.DoneBy.Where(id => !hasLeft(id))],
        Prefer = [.. entry.Prefer.Where(id => !hasLeft(id))],
        Runs = [.. entry.Runs.Select(run => run.WithoutPeople(hasLeft)).Where(Routines.IsTelling)],
    };
}
