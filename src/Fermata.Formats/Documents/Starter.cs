namespace Fermata.Formats.Documents;

/// <summary>A small plan that uses most of what a plan can say, for a planner to overwrite with their own.</summary>
internal static class Starter
{
    /// <summary>The plan for the week after <paramref name="today"/>.</summary>
    public static ProblemDocument Document(DateTime today, string zone)
    {
        var monday = MondayAfter(today);
        TimeValue At(int day, int? hour = null) => TimeValue.Of(monday.AddDays(day).AddHours(hour ?? 0), hour is null ? TimeForm.Date : TimeForm.Local)
            ?? throw new ArgumentOutOfRangeException(nameof(today));
        var weekdays = new Weekdays(0b11111);
        return new ProblemDocument
        {
            Name = "My first plan",
            Time = new TimeBlock(At(0, 6), zone, PeriodMinutes: 30),
            Shifts = [new("early", [new(weekdays, 6 * 60, 14 * 60)]), new("late", [new(weekdays, 14 * 60, 22 * 60)])],
            Closures = [new(At(4, 18), At(4, 22))],
            Technicians =
            [
                new("T1") { Name = "Early welder", Shift = "early", Skills = ["welding", "crane"] },
                new("T2") { Name = "Early inspector", Shift = "early", Skills = ["inspection"], Absences = [new(At(1), At(1))] },
                new("T3") { Name = "Late welder", Shift = "late", Skills = ["welding", "inspection"], Available = [new(At(5, 8), At(5, 12))] },
            ],
            Equipment = [new("bay", 2) { Name = "Work bay" }, new("oven") { Name = "Annealing oven", Outages = [new(new(At(2, 6), At(2, 12)))] }],
            Activities =
            [
                new("receive", Hours(1.5)) { Name = "Receive the parts", Skills = One("crane"), MinTechnicians = 2, Equipment = One("bay"), Release = At(0, 8) },
                new("weld", Hours(14))
                {
                    Name = "Weld the frame", Preemption = Preemption.Partial, Skills = One("welding"), Equipment = One("bay"), Held = ["bay"], After = [new("receive")],
                },
                new("anneal", Hours(10)) { Name = "Anneal (unattended)", Equipment = One("oven"), After = [new("weld")] },
                new("inspect", Hours(2)) { Name = "Inspect after cooling", Skills = One("inspection"), Equipment = One("bay"), After = [new("anneal", Hours(3))] },
                new("report", Hours(3)) { Name = "Write the report", Preemption = Preemption.Full, Skills = One("inspection"), After = [new("inspect")] },
                new("ready", Hours(0)) { Name = "Ready to ship", After = [new("report")], Deadline = At(4) },
            ],
        };
    }

    public static DateTime MondayAfter(DateTime today) => today.Date.AddDays(7 - (((int)today.DayOfWeek + 6) % 7));

    private static Length Hours(double hours) => Length.OfMinutes(hours * 60);

    private static Dictionary<string, int> One(string name) => new() { [name] = 1 };
}
