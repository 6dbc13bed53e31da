namespace Fermata.Model;

/// <summary>Who has which skill. A set of people is a bit set of <see cref="Words"/> words.</summary>
internal sealed class Staff
{
    private readonly Dictionary<ulong[], ulong[]> unions = new(SequenceComparer<ulong>.Instance);

    public Staff(int[][] skillsOf, int skills, bool exclusive)
    {
        SkillsOf = skillsOf;
        Exclusive = exclusive;
        Words = Math.Max(1, (Count + 63) / 64);
        Anyone = skills;
        Holders = new ulong[skills + 1][];
        Lanes = new ulong[skills + 1][];
        for (var skill = 0; skill <= skills; skill++)
        {
            (Holders[skill], Lanes[skill]) = (new ulong[Words], new ulong[Rows]);
        }

        for (var technician = 0; technician < Count; technician++)
        {
            foreach (var skill in skillsOf[technician].Append(Anyone))
            {
                Bits.Add(Holders[skill], technician);
                Lanes[skill][technician] = ulong.MaxValue;
            }
        }
    }

    private Staff(Staff all)
    {
        (SkillsOf, Exclusive, Words, Anyone, unions) = (all.SkillsOf, all.Exclusive, all.Words, all.Anyone, all.unions);
        (Holders, Lanes) = ([.. all.Holders], [.. all.Lanes]);
    }

    public int Count => SkillsOf.Length;

    public int Words { get; }

    /// <summary>The timeline rows for people: one each, padded to whole vectors.</summary>
    public int Rows => (Count + 3) & ~3;

    public bool Exclusive { get; }

    /// <summary>The skill that everyone has: the paper's S*. It comes after the real ones.</summary>
    public int Anyone { get; }

    /// <summary>Each person's skills, of those that some activity needs, in ascending order.</summary>
    public int[][] SkillsOf { get; }

    /// <summary>For each skill, the people who have it.</summary>
    public ulong[][] Holders { get; }

    /// <summary>For each skill and person, all ones if they have it: a mask for vectors of timeline rows.</summary>
    public ulong[][] Lanes { get; }

    /// <summary>The same, but with some people missing from some skills' <see cref="Holders"/> and <see cref="Lanes"/>.</summary>
    public Staff Without(IEnumerable<(int Skill, int Person)> lacking)
    {
        var fewer = new Staff(this);
        foreach (var people in lacking.GroupBy(each => each.Skill, each => each.Person))
        {
            var holders = fewer.Holders[people.Key] = [.. Holders[people.Key]];
            var lanes = fewer.Lanes[people.Key] = [.. Lanes[people.Key]];
            foreach (var person in people)
            {
                Bits.Remove(holders, person);
                lanes[person] = 0;
            }
        }

        return fewer;
    }

    /// <summary>The people with at least one of the skills. Equal sets are one array, which callers must not change.</summary>
    public ulong[] HoldersOfAny(IEnumerable<int> skills)
    {
        var union = new ulong[Words];
        foreach (var skill in skills)
        {
            for (var word = 0; word < Words; word++)
            {
                union[word] |= Holders[skill][word];
            }
        }

        lock (unions)
        {
            return unions.TryAdd(union, union) ? union : unions[union];
        }
    }
}
