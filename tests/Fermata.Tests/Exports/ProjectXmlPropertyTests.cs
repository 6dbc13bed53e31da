using Fermata.Formats.Exports;

namespace Fermata.Tests.Exports;

/// <summary>Seeded plans with every kind of rule, written as MS Project XML.</summary>
public class ProjectXmlPropertyTests
{
    /// <summary>The elements that are written, in the order of mspdi_pj12.xsd. Those that came with Project 2010 stand where its own files have them.</summary>
    private static readonly Dictionary<string, string> SchemaOrder = new()
    {
        ["Project"] = "SaveVersion Name Title ScheduleFromStart StartDate FinishDate CurrencyCode CalendarUID MinutesPerDay MinutesPerWeek DurationFormat HonorConstraints "
            + "SplitsInProgressTasks StatusDate NewTasksAreManual ProjectExternallyEdited ExtendedAttributes Calendars Tasks Resources Assignments",
        ["ExtendedAttribute"] = "FieldID FieldName Alias Value",
        ["Calendar"] = "UID Name IsBaseCalendar BaseCalendarUID WeekDays Exceptions",
        ["WeekDay"] = "DayType DayWorking WorkingTimes",
        ["WorkingTime"] = "FromTime ToTime",
        ["Exception"] = "EnteredByOccurrences TimePeriod Occurrences Type DayWorking WorkingTimes",
        ["TimePeriod"] = "FromDate ToDate",
        ["Task"] = "UID ID Name Active Manual Type OutlineNumber OutlineLevel Priority Start Finish Duration DurationFormat Work Stop Resume EffortDriven Estimated Milestone Summary "
            + "PercentComplete PercentWorkComplete ActualStart ActualFinish ActualDuration ActualWork RemainingDuration RemainingWork ConstraintType CalendarUID ConstraintDate Deadline "
            + "LevelingCanSplit IgnoreResourceCalendar Notes PredecessorLink ExtendedAttribute",
        ["PredecessorLink"] = "PredecessorUID Type LinkLag LagFormat",
        ["Resource"] = "UID ID Name Type Group MaxUnits CalendarUID Notes IsGeneric ExtendedAttribute AvailabilityPeriods",
        ["AvailabilityPeriod"] = "AvailableFrom AvailableTo AvailableUnits",
        ["Assignment"] = "UID TaskUID ResourceUID PercentWorkComplete ActualFinish ActualStart ActualWork Delay Finish HasFixedRateUnits RegularWork RemainingWork Start Stop Resume "
            + "Units Work WorkContour TimephasedData",
        ["TimephasedData"] = "Type UID Start Finish Unit Value",
    };

    [Fact]
    public void Elements_come_in_the_order_of_the_schema()
    {
        var seen = new HashSet<string>();
        foreach (var parent in SeededExport.All.SelectMany(plan => plan.Xml.DescendantsAndSelf()).Where(element => element.HasElements))
        {
            var name = parent.Name.LocalName;
            var order = SchemaOrder.GetValueOrDefault(name, name[..^1]).Split(' ');
            var children = parent.Elements().Select(child => child.Name.LocalName).ToList();
            Assert.Empty(children.Except(order));
            Assert.Equal(children.OrderBy(child => Array.IndexOf(order, child)), children);
            seen.UnionWith(children.Select(child => $"{name}/{child}"));
        }

        Assert.Empty(SchemaOrder.SelectMany(parent => parent.Value.Split(' ').Select(child => $"{parent.Key}/{child}")).Except(seen));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_recalculation_keeps_every_date_and_everyone_s_work()
    {
        var tasks = 0;
        foreach (var plan in SeededExport.All)
        {
            var (seed, file, timetable, xml) = (plan.Seed, plan.File, Timetable.Of(plan.File.Problem, plan.Result), plan.Xml);
            var project = new ProjectRecalculation(xml);
            DateTime At(int period) => file.TimeOf(period)?.DateTime ?? default;
            foreach (var work in timetable.Activities)
            {
                var task = xml.Task(work.Activity.Id);
                Assert.Equal((seed, task.Id(), (At(work.Start), At(work.End))), (seed, task.Id(), project.Dates(task)));
                Assert.Equal((At(work.Start), At(work.End)), (task.Date("Start"), task.Date("Finish")));
                var written = project.AssignmentsOf(task).Where(assignment => project.ResourceOf(assignment)?.Text("Group") == "Technicians")
                    .SelectMany(assignment => project.Work(task, assignment, At(work.Start)), (assignment, time) => (project.ResourceOf(assignment)?.Id(), time));
                var planned = work.Segments.SelectMany(segment => segment.Crew, (segment, member) => Steps(At(Math.Max(segment.Start, timetable.Now)), At(segment.End)).Select(time => ((string?)member.Id, time)));
                Assert.Equal(planned.SelectMany(steps => steps).Order(), written.Order());
                tasks++;
            }

            Assert.All(timetable.Standing.LeftOut, work => Assert.Equal("0", xml.Task(work.Activity.Id).Text("Active")));
            Assert.All(xml.All("Task"), task => Assert.Distinct(task.All("PredecessorLink").Select(link => link.Text("PredecessorUID"))));
        }

        Assert.True(tasks > 500, $"Only {tasks} tasks were compared.");
    }

    private static IEnumerable<DateTime> Steps(DateTime from, DateTime to) => Enumerable.Range(0, Math.Max(0, (int)(to - from).TotalMinutes / 15)).Select(step => from.AddMinutes(15 * step));
}
