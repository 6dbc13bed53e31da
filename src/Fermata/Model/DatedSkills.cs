using System.Collections.Concurrent;

namespace Fermata.Model;

/// <summary>
/// Who has which skill when. <see cref="Staff"/> counts whoever has a skill at any time, which allows more, so bounds need not
/// know of this. Safe to share between threads.
/// </summary>
/// <param name="tenures">For each skill, those who have it only at some times.</param>
internal sealed class DatedSkills(Staff staff, Tenure[][] tenures)
{
    private readonly ConcurrentDictionary<ulong[], CrewNeed> known = new(SequenceComparer<ulong>.Instance);

    public Tenure[] TenuresOf(int skill) => tenures[skill];

    public bool Concern(CrewNeed need) => Array.Exists(need.Skills, each => tenures[each.Skill].Length > 0);

    /// <summary>The times at which someone gains or loses a skill of a need, in order.</summary>
    public int[] ChangesFor(CrewNeed need) => [.. need.Skills
        .SelectMany(each => tenures[each.Skill])
        .SelectMany(tenure => tenure.Spans)
        .SelectMany(span => new[] { span.Start, span.End })
        .Distinct()
        .Order()];

    /// <summary>The same need, towards which only those count who have a skill in all of [start, end). Equal ones are one object.</summary>
    public CrewNeed Throughout(CrewNeed need, int start, int end)
    {
        List<ulong>? lacking = null;
        foreach (var (skill, _) in need.Skills)
        {
            foreach (var tenure in tenures[skill])
            {
                if (!tenure.Covers(start, end))
                {
                    (lacking ??= [(ulong)need.Id]).Add(((ulong)skill << 32) | (uint)tenure.Person);
                }
            }
        }

        return lacking is null ? need : known.GetOrAdd([.. lacking], key =>
        {
            var fewer = staff.Without(key.Skip(1).Select(pair => (Skill: (int)(pair >> 32), Person: (int)pair)));
            return new CrewNeed(fewer, need.Skills, need.MinTechnicians, need.Pinned);
        });
    }
}

/// <summary>The periods in which someone has a skill, in order and with gaps between them.</summary>
internal sealed record Tenure(int Person, PeriodSpan[] Spans)
{
    public bool Covers(int start, int end)
    {
        foreach (var span in Spans)
        {
            if (span.Start <= start && end <= span.End)
            {
                return true;
            }
        }

        return false;
    }
}
