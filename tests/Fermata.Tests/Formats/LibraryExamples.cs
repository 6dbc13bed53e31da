using System.Text.RegularExpressions;
using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>The examples of docs/library.md, word for word.</summary>
public partial class LibraryExamples : FileTest
{
    [Fact]
    public void Every_example_in_the_manual_is_run_here()
    {
        static string Resource(string name) => new StreamReader(typeof(LibraryExamples).Assembly.GetManifestResourceStream(name) ?? Stream.Null).ReadToEnd();
        static string Squeezed(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));
        var examples = CodeBlock().Matches(Resource("library.md"));
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(Squeezed(example.Groups[1].Value), Squeezed(Resource("LibraryExamples.cs"))));
    }

    [Fact]
    public void Importing_and_handing_back()
    {
        var exportPath = Save("export.csv", "WONUM,LEADCRAFT,ESTDUR\n1001,MECH,2\n");
        var (sitePath, scheduledPath) = (Save("technicians.csv", "Id,Skills\nM1,MECH\n"), PathOf("scheduled.csv"));

        var file = ProblemFile.Import(exportPath, new ImportOptions { With = [sitePath] });
        var result = Solver.Solve(file.Problem, new SolveOptions { Iterations = 200 });
        var warnings = ScheduleFile.HandBack(scheduledPath, file, result);

        Assert.Empty(warnings);
        Assert.Contains(file.Notes, note => note.Contains("Maximo", StringComparison.Ordinal));
        Assert.EndsWith(",M1", File.ReadAllLines(scheduledPath)[1]);
    }

    [Fact]
    public void Building_solving_and_checking()
    {
        var oven = new Dictionary<string, int> { ["oven"] = 1 };
        var problem = new Problem(
            activities:
            [
                new Activity("anneal", Duration: 6)
                {
                    Preemption = Preemption.Partial,
                    Skills = new Dictionary<string, int> { ["furnace"] = 1 },
                    Equipment = oven,
                    Held = ["oven"],
                },
                new Activity("dry", Duration: 3) { Equipment = oven, After = [new Link("anneal", Lag: 1)] },
            ],
            technicians: [new Technician("T1") { Skills = ["furnace"], Available = [new(0, 4), new(8, 20)] }],
            equipment: [new Equipment("oven")]);

        var result = Solver.Solve(problem);

        Console.WriteLine($"{result.Status}: {result.Schedule?.Makespan}"); // Optimal: 14
        Assert.Equal((SolveStatus.Optimal, 14), (result.Status, result.Schedule?.Makespan));

        var edited = new Schedule(
        [
            new ScheduledActivity("anneal", [new Segment(0, 6, ["T1"])]),
            new ScheduledActivity("dry", [new Segment(7, 10, [])]),
        ]);

        var violations = Checker.Check(problem, edited); // One, of Rule.Duty: T1 is off from 4 to 8.
        Assert.Equal(Rule.Duty, Assert.Single(violations).Rule);

        var ill = problem.Technicians[0] with { Available = [new(0, 4), new(10, 20)] };
        var changed = new Problem(problem.Activities, [ill], problem.Equipment);
        var repaired = Replanner.Replan(changed, result.Schedule ?? edited, new ReplanOptions { Now = 5 });

        foreach (var change in repaired.Changes ?? [])
        {
            Console.WriteLine($"{change.Activity}: {change.Kind}"); // anneal: Moved, then dry: Moved
        }

        Assert.Equal([("anneal", ChangeKind.Moved), ("dry", ChangeKind.Moved)], repaired.Changes?.Select(change => (change.Activity, change.Kind)));

        var rushed = new Problem([problem.Activities[0] with { Deadline = 9 }], problem.Technicians, problem.Equipment);
        var remedy = Solver.Solve(rushed).Conflict?.Remedies[0].Adjustment; // Move the deadline of 'anneal' to period 10.
        var relaxed = remedy?.ApplyTo(rushed);

        Assert.Equal(("Move the deadline of 'anneal' to period 10.", 10), (remedy?.Message, relaxed?.Activities[0].Deadline));
    }

    [Fact]
    public void Kept_equipment_and_time_limits()
    {
        var furnace = new Dictionary<string, int> { ["furnace"] = 1 };
        var batch = new Problem(
            activities:
            [
                new Activity("heat", Duration: 6) { Equipment = furnace, Deadline = 6 },
                new Activity("unload", Duration: 1)
                {
                    MinTechnicians = 1,
                    Equipment = furnace,
                    After = [new Link("heat", Lag: 2) { Keep = ["furnace"] }],
                    Deadline = 9,
                },
                new Activity("assay", Duration: 4)
                {
                    MinTechnicians = 1,
                    Preemption = Preemption.Breaks,
                    During = "lab",
                    After = [new Link("unload") { MaxLag = 2 }],
                },
            ],
            technicians: [new Technician("T1") { Available = [new(8, 12), new(13, 17)] }],
            equipment: [new Equipment("furnace")],
            settings: new() { Calendars = [new WorkCalendar("lab") { Available = [new(10, 16)] }] });

        var schedule = Solver.Solve(batch).Schedule; // The assay runs from 10 to 12 and from 13 to 15.

        Assert.Equal([0, 8, 10], schedule?.Activities.Select(activity => activity.Start));
        Assert.Equal([(10, 12), (13, 15)], schedule?.Activities[2].Segments.Select(segment => (segment.Start, segment.End)));
    }

    [Fact]
    public void A_regulated_site()
    {
        var load = new Dictionary<string, int> { ["autoclave"] = 1 };
        var autoclave = new Equipment("autoclave", Capacity: 2) { Batch = true, Changeovers = [new("waste", "*", Duration: 2)] };
        var regulated = new Problem(
            activities:
            [
                new Activity("bags", Duration: 3) { Equipment = load, Family = "waste" },
                new Activity("agar", Duration: 3) { Equipment = load, Family = "media" },
                new Activity("broth", Duration: 3) { Equipment = load, Family = "media" },
                new Activity("pour", Duration: 1) { Skills = new Dictionary<string, int> { ["aseptic"] = 1 }, After = [new Link("agar")] },
            ],
            technicians: [new Technician("T1") { Qualifications = [new Qualification("aseptic") { From = 5 }] }],
            equipment: [autoclave]);

        var runs = Solver.Solve(regulated).Schedule; // Both media go in at 0 and the bags at 3. T1 pours at 5.

        Assert.Equal([3, 0, 0, 5], runs?.Activities.Select(activity => activity.Start));
    }

    [Fact]
    public void Costs_and_preferences()
    {
        var priced = new Problem(
            activities: [new Activity("reline", Duration: 6) { MinTechnicians = 1, Cost = 200 }],
            technicians:
            [
                new Technician("T1") { Available = [new(0, 4)], Overtime = [new(4, 8)], Cost = 40, OvertimeCost = 20 },
                new Technician("T2") { Available = [new(24, 32)], Cost = 40 },
            ],
            settings: new() { Objective = Objective.Cost, TimeCost = 5 });

        var cheapest = Solver.Solve(priced); // T1 stays late, at a Cost of 510. Waiting for T2 would cost 590.

        Assert.Equal((SolveStatus.Optimal, 510m, 6), (cheapest.Status, cheapest.Cost, cheapest.Schedule?.Makespan));
    }

    [Fact]
    public void How_sure_a_date_is()
    {
        var uncertain = new Problem([new Activity("weld", Duration: 30) { Range = new(20, 70) }]);
        var planned = new Schedule([new ScheduledActivity("weld", [new Segment(0, 30, [])])]);

        var risk = Simulator.Play(uncertain, planned, new RiskOptions { Runs = 10_000 });

        Console.WriteLine($"{risk.ChanceOnPlan:P0} on plan, P80 {risk.Percentile(80)}"); // About 22%, and 50

        Assert.Equal(0.22, risk.ChanceOnPlan, tolerance: 0.02);
        Assert.InRange(risk.Percentile(80), 49, 51);
    }

    [Fact]
    public void How_many_people()
    {
        var welding = new Dictionary<string, int> { ["welder"] = 1 };
        var welds = Enumerable.Range(1, 3).Select(n => new Activity($"weld-{n}", Duration: 4) { Skills = welding });
        var shortHanded = new Problem(welds, [new Technician("welder-1") { Skills = ["welder"] }]);

        var answer = StaffPlanner.Meet(shortHanded, by: 8);
        var curve = StaffPlanner.Curve(shortHanded, new StaffingOptions { MostPeople = 2 });

        Console.WriteLine($"{answer.Status}: add {answer.Added[0].NewId}");            // Optimal: add welder-2
        Console.WriteLine(string.Join(", ", curve.Points.Select(point => point.End))); // 12, 8, 4

        Assert.Equal((SolveStatus.Optimal, "welder-2"), (answer.Status, answer.Added[0].NewId));
        Assert.Equal([12, 8, 4], curve.Points.Select(point => point.End));
    }

    [Fact]
    public void Files_options_and_progress()
    {
        var (planPath, schedulePath) = (Bundled("examples/hot-cell-week.xlsx"), PathOf("schedule.json"));

        var file = ProblemFile.Read(planPath);
        foreach (var warning in file.Warnings)
        {
            Console.Error.WriteLine(warning);
        }

        using var stop = new CancellationTokenSource();
        var options = new SolveOptions { Method = Method.Search, Iterations = 2_000, Threads = 2, Seed = 7 };
        var progress = new Progress<SolveProgress>(now => Console.WriteLine($"{now.Makespan} >= {now.LowerBound}"));
        var result = Solver.Solve(file.Problem, options, progress, stop.Token);

        if (result.Schedule is { } schedule)
        {
            Console.WriteLine($"Done by {file.TimeOf(schedule.Makespan):f}");
            ScheduleFile.Write(schedulePath, file.Problem, result);
        }

        Assert.Empty(Checker.Check(file.Problem, ScheduleFile.Read(schedulePath) ?? new Schedule([])));
    }

    [Fact]
    public void Modes_supplies_and_personal_limits()
    {
        var choices = new Problem(
            activities:
            [
                new Activity("cut", Duration: 6)
                {
                    MinTechnicians = 1,
                    Dose = 0.5m,
                    Modes =
                    [
                        new Mode("alone"),
                        new Mode("in-pairs") { Duration = 3, MinTechnicians = 2, Consumes = new Dictionary<string, int> { ["blades"] = 2 } },
                    ],
                },
                new Activity("check", Duration: 1) { MinTechnicians = 1, After = [new Link("cut") { Crew = CrewRule.Different }] },
            ],
            technicians: [new Technician("T1") { MaxDose = 1 }, new Technician("T2"), new Technician("T3") { MaxWork = 4 }],
            settings: new() { Supplies = [new Supply("blades", Amount: 2)] });

        var cut = Solver.Solve(choices).Schedule?.Activities[0]; // Its Mode is "in-pairs", with T2 and T3.
        Assert.Equal("in-pairs", cut?.Mode);
        Assert.Equal(["T2", "T3"], cut?.Segments[0].Technicians);
    }

    [Fact]
    public void A_backlog_and_its_progress()
    {
        var backlog = new Problem(
            activities:
            [
                new Activity("leak", Duration: 3) { MinTechnicians = 1, Priority = 1, Due = 4 },
                new Activity("service", Duration: 5) { MinTechnicians = 1, Optional = true },
                new Activity("paint", Duration: 4) { MinTechnicians = 1, Optional = true, Priority = 5 },
            ],
            technicians: [new Technician("T1")],
            settings: new() { Horizon = 8 });

        var week = Solver.Solve(backlog); // Its Penalty is 4, and its Schedule has "paint" in LeftOut.
        Assert.Equal((4, "paint"), (week.Penalty, Assert.Single(week.Schedule?.LeftOut ?? []).Id));

        var overrun = backlog.Activities[0] with { Progress = new() { Start = 0, Remaining = 2, Technicians = ["T1"] } };
        var tuesday = new Problem([overrun, .. backlog.Activities.Skip(1)], backlog.Technicians, settings: backlog.Settings with { Now = 4 });

        var rest = Solver.Solve(tuesday).Schedule; // The leak ends at 6, and the other two are left out.
        Assert.Equal((6, 2), (rest?.Makespan, rest?.LeftOut.Count));
    }

    [Fact]
    public void Errors_in_a_problem()
    {
        var fields = new List<string>();
        try
        {
            _ = new Problem([new Activity("cut", Duration: -1) { After = [new Link("heat")] }]);
        }
        catch (InvalidProblemException invalid)
        {
            fields.AddRange(invalid.Errors.Select(error => error.Field)); // duration, after
        }

        Assert.Equal(["duration", "after"], fields);
    }

    [GeneratedRegex("```csharp(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
