using System.Runtime.InteropServices;

namespace Fermata.Search.Places;

/// <summary>
/// Makes the <see cref="CrewChoice"/> for a job and the sets of people who are there at some times.
/// Days repeat, so each is made once.
/// </summary>
internal sealed class CrewChoices(Instance instance, Placer placer)
{
    private const int BytesOfEntry = 150;

    private readonly Staff staff = instance.Staff;
    private readonly CrewPicker picker = CrewPicker.For(instance);
    private readonly Dictionary<ulong[], CrewChoice> known = new(SequenceComparer<ulong>.Instance);
    private readonly List<ulong> sets = [];
    private readonly ulong[] allowed = new ulong[instance.Staff.Words];
    private (Job Way, CrewNeed Need)? begun;

    /// <summary>About how much memory the known ones take.</summary>
    public long Bytes { get; private set; }

    private (Job Way, CrewNeed Need) Begun => begun ?? throw new InvalidOperationException("No job has been begun.");

    public void Forget()
    {
        known.Clear();
        Bytes = 0;
    }

    /// <summary>What a job asks of a crew that works on it from one time to another.</summary>
    public CrewNeed NeedOf(Job way, int start, int end) => instance.Site.DatedSkills?.Throughout(way.Crew, start, end) ?? way.Crew;

    /// <param name="need">From <see cref="NeedOf"/>.</param>
    public void Begin(Job way, CrewNeed need)
    {
        begun = (way, need);
        sets.Clear();
    }

    /// <summary>Takes the people who are there at one time, and says whether they make a crew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Add(ulong[] people)
    {
        for (var word = 0; word < allowed.Length; word++)
        {
            allowed[word] = people[word] & (Begun.Way.Allowed?[word] ?? ulong.MaxValue);
        }

        if (sets.Count > 0 && CollectionsMarshal.AsSpan(sets)[^allowed.Length..].SequenceEqual(allowed))
        {
            return true;
        }

        var makeCrew = placer.HasCrew(Begun.Need, allowed);
        if (makeCrew)
        {
            sets.AddRange(allowed);
        }

        return makeCrew;
    }

    /// <param name="anchors">Sets of people with nobody in common, of each of which the crew must have one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CrewChoice Finish(params ulong[][] anchors)
    {
        ulong[] key = [(ulong)Begun.Need.Id, (ulong)anchors.Length, .. sets, .. anchors.SelectMany(anchor => anchor)];
        if (known.TryGetValue(key, out var choice))
        {
            return choice;
        }

        var (people, crew, samples) = (new ulong[staff.Words], new ulong[staff.Words], new List<int[]>());
        foreach (var there in sets.Chunk(staff.Words))
        {
            Bits.AddAll(people, there);
            picker.Pick(Begun.Need, there, 0, crew);
            samples.Add(Bits.Members(crew));
        }

        choice = known[key] = new CrewChoice(CrewPatterns.Of(Begun.Need, people, samples, anchors), staff.Words);
        Bytes += BytesOfEntry + (key.Length * sizeof(ulong)) + ((choice.Layout.Length + choice.People.Length) * sizeof(int));
        return choice;
    }
}
