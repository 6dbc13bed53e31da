using System.Security.Cryptography;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;

namespace Fermata.Formats.Exports;

/// <summary>Writes an iCalendar file with an event for each segment.</summary>
internal static class ScheduleCalendar
{
    private const int LongestLine = 75;

    // RFC 5545 wants at least one component. This one shows nothing in a calendar.
    private const string UtcZone = "BEGIN:VTIMEZONE\r\nTZID:UTC\r\nBEGIN:STANDARD\r\nDTSTART:19700101T000000\r\nTZOFFSETFROM:+0000\r\nTZOFFSETTO:+0000\r\nEND:STANDARD\r\nEND:VTIMEZONE\r\n";

    private static readonly DateTimeOffset FirstRevision = new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <param name="technician">Whose work to write; null for everyone's.</param>
    /// <param name="source">Where the plan is kept, which tells a plan without a name from every other.</param>
    public static void Write(Stream stream, Timetable timetable, Technician? technician, DateTimeOffset now, string source) => Write(
        stream,
        technician is null ? timetable.Title : $"{timetable.Title}: {Names.Name(technician)}",
        [new(timetable, timetable.Segments.Where(stint => technician is null || stint.Crew.Any(member => member.Id == technician.Id)), now, source)]);

    /// <summary>One calendar of several plans, such as this week's and the next.</summary>
    public static void Write(Stream stream, string name, IEnumerable<CalendarPart> parts)
    {
        var calendar = new Ical.Net.Calendar { ProductId = "-//Fermata//Schedule//EN" };
        calendar.AddProperty("X-WR-CALNAME", name);
        foreach (var (timetable, segments, now, source) in parts)
        {
            var clock = timetable.Clock ?? throw new ArgumentException("A calendar needs a problem with dates.", nameof(parts));
            var plan = string.IsNullOrWhiteSpace(timetable.Problem.Settings.Name) ? $"\n{source}" : timetable.Title;
            foreach (var stint in segments)
            {
                calendar.Events.Add(EventOf(stint, timetable, clock, plan, now));
            }
        }

        var text = new CalendarSerializer().SerializeToString(calendar) ?? "";
        text = calendar.Events.Count > 0 ? text : text.Insert(text.LastIndexOf("END:VCALENDAR", StringComparison.Ordinal), UtcZone);
        stream.Write(Encoding.UTF8.GetBytes(Refold(text)));
    }

    private static CalendarEvent EventOf(PlannedSegment stint, Timetable timetable, PlanClock clock, string plan, DateTimeOffset now) => new()
    {
        Uid = IdOf(stint, plan, clock),
        DtStamp = Utc(now),
        // Calendars ignore a known event unless its sequence number has risen, and the time is the only counter at hand.
        Sequence = (int)Math.Clamp((now - FirstRevision).TotalSeconds, 0, int.MaxValue),
        Start = TimeOf(stint.Start, clock),
        End = stint.End > stint.Start ? TimeOf(stint.End, clock) : null,
        Summary = stint.PartOfWhole.Length == 0 ? stint.Work.Name : $"{stint.Work.Name} ({stint.PartOfWhole})",
        Location = LocationOf(stint.Work),
        Description = string.Join('\n', Notes(stint, timetable)),
    };

    private static string? LocationOf(PlannedActivity work)
    {
        string[] parts = [Names.Plain(work.Activity.Place ?? ""), Names.List(work.Uses)];
        return string.Join(": ", parts.Where(part => part.Length > 0)) is { Length: > 0 } location ? location : null;
    }

    /// <summary>Folds lines at 75 bytes and only between characters. Ical.Net can fold between the two halves of an emoji.</summary>
    private static string Refold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var line in text.Replace("\r\n ", "", StringComparison.Ordinal).Split("\r\n", StringSplitOptions.RemoveEmptyEntries))
        {
            var bytes = 0;
            foreach (var rune in line.EnumerateRunes())
            {
                if (bytes + rune.Utf8SequenceLength > LongestLine)
                {
                    folded.Append("\r\n ");
                    bytes = 1;
                }

                folded.Append(rune.ToString());
                bytes += rune.Utf8SequenceLength;
            }

            folded.Append("\r\n");
        }

        return folded.ToString();
    }

    // A time without a zone floats: every calendar shows it as it is written.
    private static CalDateTime TimeOf(int period, PlanClock clock) =>
        clock.IsFloating ? new CalDateTime(clock.At(period).DateTime, tzId: null) : Utc(clock.At(period));

    // In UTC, the hour that comes twice when clocks go back is never in doubt.
    private static CalDateTime Utc(DateTimeOffset time) => new(time.UtcDateTime, CalDateTime.UtcTzId);

    /// <summary>The same whenever the plan is solved again, and different for next week's plan of the same name.</summary>
    private static string IdOf(PlannedSegment stint, string plan, PlanClock clock)
    {
        var identity = FormattableString.Invariant($"{plan}\n{clock.At(0):yyyy-MM-dd}\n{stint.Work.Activity.Id}");
        return FormattableString.Invariant($"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)), 0, 16)}-{stint.Part}@fermata");
    }

    private static IEnumerable<string> Notes(PlannedSegment stint, Timetable timetable)
    {
        yield return stint.End == stint.Start ? "Milestone" : stint.Crew.Count == 0 ? "Unattended" : $"Crew: {Names.List(stint.Crew)}";
        if (stint.Work.Mode is { } mode)
        {
            yield return char.ToUpperInvariant(mode[0]) + mode[1..];
        }

        foreach (var run in timetable.Site.BatchesOf(stint.Work.Activity))
        {
            var others = run.Contents.Where(item => item.Activity.Id != stint.Work.Activity.Id).Select(item => Names.Name(item.Activity));
            yield return run.Contents.Count == 1 ? $"Batch: {run.Name}, alone" : $"Batch: {run.Name}, with {Phrases.List(others)}";
        }

        foreach (var changeover in SegmentWords.Changeovers(stint, timetable))
        {
            yield return $"Changeover first: {changeover}";
        }

        foreach (var journey in SegmentWords.Journeys(stint, timetable))
        {
            yield return $"Travel first: {journey}";
        }

        foreach (var taken in stint.TakenAfter.GroupBy(taken => taken.Until, taken => taken.Use))
        {
            yield return $"Stays taken until {timetable.Moment(taken.Key)}: {Names.List(taken)}";
        }

        if (stint.Work.Activity.Deadline is { } deadline)
        {
            yield return $"Deadline: {timetable.Moment(deadline)}";
        }
    }
}

/// <summary>The work of one plan in a calendar.</summary>
/// <param name="Revised">When it last changed.</param>
/// <param name="Source">Where the plan is kept, which tells a plan without a name from every other.</param>
internal sealed record CalendarPart(Timetable Timetable, IEnumerable<PlannedSegment> Segments, DateTimeOffset Revised, string Source);
