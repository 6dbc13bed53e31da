namespace Fermata.Formats.Exports;

/// <summary>Writes a row for each segment, and one without times for each activity that is left out.</summary>
internal static class ScheduleCsv
{
    public static void Write(Stream stream, Timetable timetable)
    {
        var columns = Columns(timetable).ToList();
        string[] headers = [.. columns.Select(column => column.Header)];
        var rows = timetable.Segments.Select(segment => columns.Select(column => column.Text(segment)).ToArray());
        var leftOut = timetable.Standing.LeftOut.Select(work => (string[])
        [
            Names.Plain(work.Activity.Id),
            Names.Name(work.Activity.Id, work.Activity.Name),
            .. Enumerable.Repeat("", headers.Length - 3),
            Names.Plain(work.Reason.Length > 0 ? work.Reason : "It is left out."),
        ]);

        CsvWriter.Write(stream, [headers, .. rows, .. leftOut]);
    }

    private static IEnumerable<Column> Columns(Timetable timetable)
    {
        yield return new("activity", segment => Names.Plain(segment.Work.Activity.Id));
        yield return new("name", segment => segment.Work.Name);
        yield return new("part", segment => Names.Number(segment.Part));
        if (timetable.Clock is { } clock)
        {
            yield return new("startTime", segment => Local(clock, segment.Start));
            yield return new("endTime", segment => Local(clock, segment.End));
        }

        yield return new("start", segment => Names.Number(segment.Start));
        yield return new("end", segment => Names.Number(segment.End));
        yield return new("technicians", segment => Names.List(segment.Crew));
        yield return new("equipment", segment => Names.List(segment.Work.Uses));
        yield return new("heldAfter", segment => Names.List(segment.HeldAfter));
        if (timetable.HasModes)
        {
            yield return new("mode", segment => Names.Plain(segment.Work.Activity.ChosenMode ?? ""));
        }

        foreach (var column in SiteColumns(timetable))
        {
            yield return column;
        }

        if (timetable.Problem.Activities.Any(activity => activity.Optional))
        {
            yield return new("leftOut", _ => "");
        }
    }

    // The problem alone decides which columns there are, so a program that reads one of its schedules can read the next.
    private static IEnumerable<Column> SiteColumns(Timetable timetable)
    {
        var (problem, site) = (timetable.Problem, timetable.Site);
        if (problem.Activities.Any(activity => activity.Family is not null))
        {
            yield return new("family", segment => Names.Plain(segment.Work.Activity.Family ?? ""));
        }

        if (problem.Activities.Any(activity => activity.Place is not null))
        {
            yield return new("place", segment => Names.Plain(segment.Work.Activity.Place ?? ""));
        }

        if (problem.Equipment.Any(piece => piece.Batch))
        {
            yield return new("batch", segment => string.Join("; ", site.BatchesOf(segment.Work.Activity).Select(run => run.Name)));
        }

        if (problem.Equipment.Any(piece => piece.Changeovers.Count > 0))
        {
            yield return new("changeoverBefore", segment => string.Join("; ", SegmentWords.Changeovers(segment, timetable)));
        }

        if (problem.Settings.Travel.Count > 0)
        {
            yield return new("travelBefore", segment => string.Join("; ", SegmentWords.Journeys(segment, timetable)));
        }
    }

    private static string Local(PlanClock clock, int period) => clock.At(period).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    private sealed record Column(string Header, Func<PlannedSegment, string> Text);
}
