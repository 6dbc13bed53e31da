namespace Fermata.Board.Editing;

/// <summary>
/// Whoever gives someone's skill a date means it to run out. It never would while it also stood among their plain skills,
/// so it is taken out of those.
/// </summary>
internal static class NewDates
{
    public static ProblemDocument Applied(ProblemDocument before, ProblemDocument after)
    {
        var known = before.Technicians.ToDictionary(entry => entry.Id);
        return after with { Technicians = [.. after.Technicians.Select(entry => known.TryGetValue(entry.Id, out var old) ? Applied(old, entry) : entry)] };
    }

    // A higher level with a date may well stand beside the plain skill.
    private static TechnicianEntry Applied(TechnicianEntry before, TechnicianEntry after)
    {
        static IEnumerable<string> Dated(TechnicianEntry entry) => entry.Qualifications.Where(each => each.Level == 1).Select(each => each.Skill);
        return after with
        {
            Skills = [.. after.Skills.Except(Dated(after).Except(Dated(before)))],
            Members = [.. after.Members.Select(member => before.Members.FirstOrDefault(old => old.Id == member.Id) is { } old ? Applied(old, member) : member)],
        };
    }
}
