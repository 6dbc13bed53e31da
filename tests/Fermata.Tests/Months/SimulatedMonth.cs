using Fermata.Board.Running;
using Fermata.Primitives;

namespace Fermata.Tests.Months;

/// <summary>Four weeks of a shop with two planners and a crew, from a seed. The invariants are checked after every step.</summary>
internal sealed class SimulatedMonth
{
    private const int Weeks = 4;
    private const int LinesOfLog = 40;

    private readonly List<string> log = [];
    private readonly Rng rng;
    private readonly Shop shop;
    private readonly SimulatedCrew crew;
    private readonly SimulatedPlanner[] planners;

    private SimulatedMonth(Shop shop, Rng rng)
    {
        (this.shop, this.rng) = (shop, rng);
        crew = new SimulatedCrew(shop, rng, Log);
        planners = [new(shop, new Author("First", "1"), rng, Log), new(shop, new Author("Second", "2"), rng, Log)];
    }

    private Tally Tally { get; set; }

    /// <param name="folder">An empty one, for the board's data.</param>
    /// <exception cref="InvalidOperationException">Something does not hold. The message has the last steps.</exception>
    public static Tally Run(int seed, string folder)
    {
        var rng = new Rng(seed);
        using var shop = new Shop(folder, rng);
        var month = new SimulatedMonth(shop, rng);
        try
        {
            for (var week = 0; week < Weeks; week++)
            {
                month.RunWeek();
            }
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"Month {seed}: {error.Message}\n{month.Evidence(error.Message)}", error);
        }

        return month.Tally;
    }

    // What the board has on the first job that a fault names, and the last steps.
    private string Evidence(string fault)
    {
        var (plan, id) = (shop.Plan, fault.Split(' ', '(', ',', '.', '\'').FirstOrDefault(word => word is ['j', >= '0' and <= '9', ..]) ?? "");
        static string Work(IEnumerable<Segment>? segments) =>
            string.Join(", ", segments?.Select(each => $"{each.Start}-{each.End} {string.Join('+', each.Technicians)}") ?? []);
        string In(Schedule? schedule) => Work(schedule?.Activities.FirstOrDefault(work => work.Id == id)?.Segments);
        string[] facts =
        [
            .. plan.Week.Record.Of(id)
                .Select(entry => $"{entry.Id} {entry.Words} {entry.At} {string.Join('+', entry.People)} {plan.Week.Record.StateOf(entry)}"),
            $"{plan.Current.Problem.Activities.FirstOrDefault(activity => activity.Id == id)?.Preemption}, "
                + $"worked {Work(plan.Week.Job(id).Worked)}. {plan.Week.Job(id).Note}",
            $"published {In(plan.Saved.PublishedPlan?.Schedule)}; drafted {In(plan.Saved.Draft.Plan.Schedule)}; now {In(plan.Current.Schedule)}",
            $"proposed {In(shop.Meeting.State.Run?.Balanced?.Result.Schedule)}",
        ];
        return string.Join('\n', [.. log.TakeLast(LinesOfLog), .. facts]);
    }

    private void Log(string line) => log.Add(FormattableString.Invariant($"{shop.LocalNow:ddd HH:mm} [{shop.Elapsed:0.#}] {line}"));

    private void RunWeek()
    {
        var truth = new Truth();
        var invariants = new Invariants(shop, truth);
        void Step(Action act)
        {
            act();
            Invariants.Require(
                shop.Meeting.State.Run?.Failure?.Contains("Nothing was changed", StringComparison.Ordinal) != true,
                $"A solve failed: {shop.Meeting.State.Run?.Failure}");
            invariants.Check();
            Tally = Tally with { Steps = Tally.Steps + 1 };
        }

        // One week in four is first solved after it has begun.
        shop.Clock.Now = rng.Chance(0.25) ? Shop.At(shop.Monday.AddHours(9).AddMinutes(17)) : shop.Clock.Now;
        Step(() => planners[0].Do("solves and publishes", planners[0].RepairAndPublish));
        for (var day = 0; day < 5; day++)
        {
            var morning = Shop.At(shop.Monday.AddDays(day).AddHours(8).AddMinutes(rng.Next(25)));
            shop.Clock.Now = morning > shop.Clock.Now ? morning : shop.Clock.Now;
            for (; shop.LocalNow.TimeOfDay < TimeSpan.FromHours(15.8); shop.Clock.Now += TimeSpan.FromMinutes(rng.Between(10, 200)))
            {
                Step(() => crew.Work(truth));
                Step(() => planners[rng.Next(2)].Act(truth));
                if (rng.Chance(0.04))
                {
                    Log("The board is started again");
                    Step(() => planners[0].Do("opens the plan", shop.Restart));
                }
            }
        }

        var record = shop.Meeting.Record;
        Tally += new Tally(0, record.Reports.Count(), record.Publications.Count, invariants.Dosed.Count);
        Log("The next week is made");
        planners[1].CopyToNextWeek(truth);
    }
}

/// <param name="Dosed">The jobs whose hours were held against their taps.</param>
internal readonly record struct Tally(int Steps, int Reports, int Publications, int Dosed)
{
    public static Tally operator +(Tally one, Tally other) =>
        new(one.Steps + other.Steps, one.Reports + other.Reports, one.Publications + other.Publications, one.Dosed + other.Dosed);
}
