using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Sites;
using Fermata.Formats.Documents;
using Fermata.Formats.Time;

namespace Fermata.Tests.Sites;

/// <summary>Planners act at random on a site for some weeks. After each step its plans are held to a plain count of what was done.</summary>
public sealed class SitePropertyTests : IDisposable
{
    private const int Steps = 40;

    private readonly TestSite site = new();
    private readonly List<int> plans = [];
    private readonly HashSet<string> jobs = ["cut", "pack", "frame", "weld"];
    private readonly HashSet<(string Person, DateTime Day)> absences = [];
    private readonly List<string> story = [];
    private int hours = -72;

    public static TheoryData<int> Seeds { get; } =
        [.. Enumerable.Range(1, 3 * (int.TryParse(Environment.GetEnvironmentVariable("FERMATA_TEST_SCALE"), out var scale) ? scale : 1))];

    private List<int> Open => [.. site.Desk.Look().Open.Select(meeting => meeting.Id)];

    public void Dispose() => site.Dispose();

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Seeds))]
    public async Task No_job_dose_or_absence_is_lost_or_counted_twice(int seed)
    {
        var random = new Random(seed);
        plans.Add(await site.Published(TestSite.Json.Replace("\"dose\": 30", "\"dose\": 500")));
        for (var step = 0; step < Steps; step++)
        {
            await Act(random, step);
            Check();
        }

        var before = plans.ConvertAll(plan => site.Plan(plan).ProblemText);
        site.Restart();
        Assert.Equal(before, plans.ConvertAll(plan => site.Plan(plan).ProblemText));
    }

    private async Task Act(Random random, int step)
    {
        T Any<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
        var (plan, anywhere, kind) = (Any(Open), Any([.. Open, site.Id]), random.Next(10));
        var day = site.Plan(Open[0]).Document.Start().Date.AddDays(random.Next(18));
        story.Add($"{kind} in {plan} or {anywhere} at {hours}h");
        switch (kind)
        {
            case 0 or 1:
                AddJob(random, anywhere, $"job-{step}", day);
                break;
            case 2:
                var person = Any(["ann", "bob"]);
                site.Absent(anywhere, person, $"{day:yyyy-MM-dd}");
                absences.Add((person, day));
                break;
            case 3 or 4:
                await Publish(plan);
                break;
            case 5:
                site.At(0, hours += random.Next(10, 120));
                break;
            case 6 when Open.Count < 3:
                plans.Add(site.Week(plans.Count));
                break;
            case 7:
                var past = Any(plans);
                if (site.State(past).Week.OpenQuestions is [_, ..] asked)
                {
                    site.Seat(past).Say(site.State(past), Any(asked).Id, Any([EntryKind.Done, EntryKind.NotStarted]), repairs: false);
                }

                break;
            case 8:
                UndoneEdit(anywhere, Any(site.Jobs(anywhere)));
                break;
            default:
                site.Restart();
                break;
        }
    }

    private void AddJob(Random random, int plan, string id, DateTime day)
    {
        site.Add(plan, new ActivityEntry(id, Length.OfMinutes(60 * random.Next(1, 9)))
        {
            Skills = new Dictionary<string, int> { [random.Next(3) == 0 ? "weld" : "hot"] = 1 },
            Dose = random.Next(3),
            Optional = random.Next(3) > 0,
            Release = random.Next(2) == 0 ? day.Written() : default(TimeValue?),
        });
        jobs.Add(id);
    }

    private void UndoneEdit(int plan, string job)
    {
        var before = site.Plan(site.Id).ProblemText;
        site.Edit(plan, document => document.ChangeActivity(job, entry => entry with { Name = "Renamed", Priority = 1 }));
        Assert.Equal("Renamed", site.Job(site.Id, job).Name);
        site.Seat(plan).Undo(site.State(plan));
        Assert.Equal(before, site.Plan(site.Id).ProblemText);
    }

    private async Task Publish(int plan)
    {
        try
        {
            await site.Publish(plan);
        }
        catch (RefusedException refusal) when (refusal.Message.StartsWith("Nothing was published", StringComparison.Ordinal))
        {
            // Required work need not fit what is left of a week.
            await site.Meeting(plan).Idle();
            site.Seat(plan).Discard(site.State(plan));
        }
    }

    /// <summary>The work of a plan that has happened, or still can.</summary>
    private List<ScheduledActivity> WorkOf(int plan)
    {
        var week = site.State(plan).Week;
        var isOver = site.Clock.Now.DateTime >= week.Current.Document.End();
        var known = week.Current.Problem.Activities.Select(job => job.Id).ToHashSet();
        bool CanGoOn(ScheduledActivity work) => week.Job(work.Id).Status == ProgressStatus.UnderWay || work.Start >= week.Now;
        return [.. (week.Current.Schedule?.Activities ?? []).Where(work => known.Contains(work.Id))
            .Where(work => week.Job(work.Id).Status == ProgressStatus.Done || (!isOver && CanGoOn(work)))];
    }

    private void Check()
    {
        var (open, told) = (Open, string.Join('\n', story));
        var (dose, done) = (0m, new List<string>());
        foreach (var plan in plans)
        {
            if (open.Contains(plan))
            {
                var start = site.Plan(plan).Document.Start().Date;
                var away = site.Plan(plan).Document.Technicians
                    .SelectMany(person => person.Absences, (person, span) => (person.Id, span.From.Local));
                Assert.True(absences.Where(each => each.Day >= start).ToHashSet().SetEquals(away), $"The absences of {plan}:\n{told}");
                Assert.True(dose == site.Used(plan), $"{dose} was taken before {plan}, not {site.Used(plan)}:\n{told}");
                var due = jobs.Except(done).Except(site.Jobs(plan));
                var waiting = site.Plan(site.Id).Document.Activities.ToDictionary(job => job.Id);
                Assert.True(due.All(waiting.ContainsKey), $"A job is lost by {plan}:\n{told}");
                Assert.True(!site.Jobs(plan).Intersect(done).Any(id => site.State(plan).Week.Job(id).Worked.Count == 0),
                    $"{plan} has finished work:\n{told}");
                var missing = due.Where(id => !(waiting[id].Release?.Local >= site.Plan(plan).Document.End()));
                Assert.True(plan != open[^1] || !missing.Any(), $"The last plan lacks {string.Join(", ", missing)}:\n{told}");
            }

            var rates = site.Plan(plan).Problem.Activities.ToDictionary(job => job.Id, job => job.Dose);
            dose += WorkOf(plan).Sum(work =>
                rates[work.Id] * work.Segments.Where(part => part.Technicians.Contains("ann")).Sum(part => part.End - part.Start));
            done.AddRange(WorkOf(plan).Select(work => work.Id).Where(jobs.Contains));
        }
    }
}
