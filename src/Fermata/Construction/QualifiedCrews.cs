namespace Fermata.Construction;

/// <summary>Holds crews to the dates of their qualifications. One for each thread.</summary>
internal sealed class QualifiedCrews(DatedSkills skills, CrewPicker picker, int words)
{
    private readonly ulong[] people = new ulong[words];
    private readonly ulong[] picked = new ulong[words];

    public bool Concern(Job way) => skills.Concern(way.Crew);

    /// <summary>Whether some people cover a job's needs in every period of [start, end), though not always by the same one of them.</summary>
    public bool Cover(Job way, ReadOnlySpan<ulong> crew, int start, int end)
    {
        crew.CopyTo(people);
        if (Make(skills.Throughout(way.Crew, start, end)))
        {
            return true;
        }

        var changes = skills.ChangesFor(way.Crew).Where(time => start < time && time < end);
        return changes.Append(start).All(time => Make(skills.Throughout(way.Crew, time, time + 1)));
    }

    public bool Cover(Job way, Booking booking) => Enumerable.Range(0, booking.Count)
        .All(segment => Cover(way, booking.CrewOf(segment), booking.StartOf(segment), booking.EndOf(segment)));

    /// <summary>Whether a booking's one crew covers it, and each member is pinned or is needed in some period.</summary>
    public bool AreJustEnough(Job way, Booking booking)
    {
        var crew = booking.CrewOf(0).ToArray();
        bool IsSpare(int member)
        {
            ulong[] others = [.. crew];
            Bits.Remove(others, member);
            return Enumerable.Range(0, booking.Count).All(segment => Cover(way, others, booking.StartOf(segment), booking.EndOf(segment)));
        }

        return Cover(way, booking) && !Array.Exists(Bits.Members(crew), IsSpare);
    }

    private bool Make(CrewNeed need) => picker.Pick(need, people, 0, picked);
}
