using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Fermata.Weighting;

/// <summary>Where each job could go if it were alone: its starts, or its periods if it may pause, in groups of eight with their crews.</summary>
internal sealed class JobOptions(Instance instance, Placer placer)
{
    // Crews that are larger than they need be by more than this waste too many people to be worth pricing.
    private const int MostSpareSeats = 1;

    private readonly Timeline empty = new(instance.Profile);
    private readonly Dictionary<ulong[], CrewChoice> choices = new(SequenceComparer<ulong>.Instance);
    private readonly TimeGroup[]?[] groups = new TimeGroup[instance.Jobs.Length][];
    private readonly int[] latestEnds = new int[instance.Jobs.Length];
    private readonly int[] latestStarts = new int[instance.Jobs.Length];
    private readonly List<ulong> key = [];

    public CrewPicker Picker { get; } = CrewPicker.For(instance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeGroup[] Of(Job job, TimeWindows windows)
    {
        if (groups[job.Index] is not { } known || latestEnds[job.Index] != windows.LatestEnd[job.Index] || latestStarts[job.Index] != windows.LatestStart[job.Index])
        {
            latestEnds[job.Index] = windows.LatestEnd[job.Index];
            latestStarts[job.Index] = windows.LatestStart[job.Index];
            groups[job.Index] = known = At(job, windows.Choices(job));
        }

        return known;
    }

    /// <param name="times">Some of its <see cref="TimeWindows.Choices"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TimeGroup[] At(Job job, int[] times)
    {
        var built = new List<TimeGroup>();
        for (var next = 0; next < times.Length;)
        {
            var (first, closed) = (next, Vector256.Create(LoadTable.Forbidden));
            for (; next < times.Length && times[next] < times[first] + Lanes.Count; next++)
            {
                closed = closed.WithElement(times[next] - times[first], 0);
            }

            built.Add(new TimeGroup(times[first], closed, job.Crew.IsAttended ? ChoiceFor(job, times.AsSpan(first..next)) : null));
        }

        return [.. built];
    }

    // Days repeat, so a choice is known by its job and the sets of people who are there for its times.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CrewChoice ChoiceFor(Job job, ReadOnlySpan<int> times)
    {
        var words = instance.Staff.Words;
        key.Clear();
        key.Add((ulong)job.Index);
        foreach (var time in times)
        {
            var there = placer.FreeThroughout(empty, time, time + (job.IsWhole ? job.Duration : 1));
            if (key.Count == 1 || !CollectionsMarshal.AsSpan(key)[^words..].SequenceEqual(there))
            {
                key.AddRange(there);
            }
        }

        ulong[] sets = [.. key];
        if (!choices.TryGetValue(sets, out var choice))
        {
            var (people, crew, samples) = (new ulong[words], new ulong[words], new List<int[]>());
            for (var at = 1; at < sets.Length; at += words)
            {
                var there = sets[at..(at + words)];
                Bits.AddAll(people, there);
                Picker.Pick(job, there, 0, crew);
                samples.Add(Bits.Members(crew));
            }

            choices[sets] = choice = new CrewChoice(CrewPatterns.Of(job.Crew, instance.Staff, people, samples, MostSpareSeats), words);
        }

        return choice;
    }
}

/// <summary>Eight times in a row.</summary>
/// <param name="Closed">Costs that rule out those which the job cannot use.</param>
/// <param name="Crews">Null for unattended work.</param>
internal sealed record TimeGroup(int First, Vector256<float> Closed, CrewChoice? Crews);
