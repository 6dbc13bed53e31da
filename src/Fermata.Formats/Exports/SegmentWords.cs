namespace Fermata.Formats.Exports;

/// <summary>What must happen before a segment can begin, for files that have an entry for each segment and nothing else.</summary>
internal static class SegmentWords
{
    /// <summary>"Cutting cell from oxide to metal (2h)", for each piece that needs one.</summary>
    public static IEnumerable<string> Changeovers(PlannedSegment segment, Timetable timetable) =>
        timetable.Site.ChangeoversBefore(segment.Work.Activity, segment.Start)
            .Select(changeover => Words(Names.Name(changeover.Piece), changeover.From, changeover.To, timetable.Length(changeover.Periods)));

    /// <summary>"Ana from Workshop to Tank farm (30m)", for each person who comes from elsewhere.</summary>
    public static IEnumerable<string> Journeys(PlannedSegment segment, Timetable timetable) =>
        timetable.Site.JourneysBefore(segment.Work.Activity, segment.Start)
            .Select(journey => Words(Names.Name(journey.Person), journey.From, journey.To, timetable.Length(journey.Periods)));

    private static string Words(string name, string from, string to, string length) =>
        $"{name} from {Names.Plain(from)} to {Names.Plain(to)} ({length})";
}
