namespace Fermata.Formats.Documents;

/// <summary>Keeps a range around its duration when only the duration is changed, since a plan in which they disagree is refused.</summary>
internal static class RangeEdits
{
    /// <summary>The edited plan, in which each range that was left alone and no longer holds its duration is scaled with it.</summary>
    /// <param name="tell">Takes a sentence about each entry that this changes.</param>
    public static ProblemDocument Following(ProblemDocument before, ProblemDocument after, Action<ActivityEntry, string> tell)
    {
        var earlier = before.Activities.Where(entry => entry.HasRange).DistinctBy(entry => entry.Id).ToDictionary(entry => entry.Id);
        return earlier.Count == 0 ? after : after with { Activities = [.. after.Activities.Select(Fitted)] };

        ActivityEntry Fitted(ActivityEntry entry) => earlier.TryGetValue(entry.Id, out var old)
            ? Following(old, entry, after.Time, change => tell(entry, $"{entry.Subject}: {change}."))
            : entry;
    }

    /// <inheritdoc cref="Following(ProblemDocument, ProblemDocument, Action{ActivityEntry, string})"/>
    public static ActivityEntry Following(ActivityEntry before, ActivityEntry after, TimeBlock? time, Action<string>? tell = null)
    {
        var minutes = time?.PeriodMinutes ?? 1;
        LengthRange? Fitted(LengthRange? old, LengthRange? range, Length from, Length to, IReadOnlyList<Length> held)
        {
            if (range is null || range != old || held.All(duration => range.Holds(duration, minutes)))
            {
                return range;
            }

            var scaled = range.Scaled(from, to, minutes);
            var fate = scaled is null ? "is removed" : $"becomes {scaled}";
            tell?.Invoke($"the range {range} does not hold the new duration, so it {fate}");
            return scaled;
        }

        ModeEntry FittedMode(ModeEntry mode)
        {
            var (old, duration) = (before.Modes.FirstOrDefault(each => each.Id == mode.Id), mode.Duration ?? after.Duration);
            return mode with { Range = Fitted(old?.Range, mode.Range, old?.Duration ?? before.Duration, duration, [duration]) };
        }

        return !after.HasRange ? after : after with
        {
            Range = Fitted(before.Range, after.Range, before.Duration, after.Duration, after.DurationsInRange),
            Modes = [.. after.Modes.Select(FittedMode)],
        };
    }
}
