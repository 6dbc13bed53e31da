namespace Fermata.Board.Editing;

/// <summary>Takes those who have left a plan out of every list in which an activity names people.</summary>
internal static class FormerPeople
{
    /// <summary>Tells whether an id is that of nobody in a plan: of no person, and of no entry that counts several.</summary>
    public static Predicate<string> NotIn(ProblemDocument plan)
    {
        var known = plan.Technicians.SelectMany(entry => entry.Ids().Append(entry.Id)).ToHashSet();
        return id => !known.Contains(id);
    }

    public static ActivityEntry WithoutPeople(this ActivityEntry entry, Predicate<string> hasLeft) => entry with
    {
        PinnedTechnicians = [.. entry.PinnedTechnicians.Where(id => !hasLeft(id))],
        DoneBy = [.. entry.DoneBy.Where(id => !hasLeft(id))],
        Prefer = [.. entry.Prefer.Where(id => !hasLeft(id))],
        Runs = [.. entry.Runs.Select(run => run.WithoutPeople(hasLeft)).Where(Routines.IsTelling)],
    };
}
