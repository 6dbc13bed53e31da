namespace Fermata.Generating;

/// <summary>Makes random problems, every one of which has a valid schedule. Thread-safe.</summary>
public static class Generator
{
    /// <summary>
    /// Makes one problem of a series. The same arguments give the same problem on every machine, and a change to
    /// <see cref="GeneratorOptions.Mix"/> alone changes nothing but the kinds of preemption and what is held.
    /// </summary>
    /// <param name="options">The problem's shape.</param>
    /// <param name="seed">Picks the series.</param>
    /// <param name="number">Picks the problem within the series, from 1.</param>
    /// <param name="name">The problem's title, if it is to have one.</param>
    /// <exception cref="ArgumentException">An option is out of range, or the work cannot fit into the longest horizon.</exception>
    public static Problem Generate(GeneratorOptions options, int seed = 1, int number = 1, string? name = null) =>
        WithWitness(options, seed, number, name).Problem;

    internal static (Problem Problem, Schedule Witness) WithWitness(GeneratorOptions options, int seed, int number, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(number);
        OptionChecks.Require(options);

        var rng = new Rng(seed, number);
        var site = new GeneratedSite(options, rng);
        return options switch
        {
            { Chains: true } => Batches(options, site, rng, name),
            { Backlog: true } => WorkOrders(options, site, rng, name),
            { Regulated: true } => RegulatedWork(options, site, rng, name),
            _ => SingleActivities(options, site, rng, name),
        };
    }

    private static (Problem Problem, Schedule Witness) RegulatedWork(GeneratorOptions options, GeneratedSite site, Rng rng, string? name)
    {
        var generator = new RegulatedGenerator(options, site, rng);
        var activities = generator.Draw();
        var witness = WitnessSchedule.Build(site, activities, new RegulatedLedger(site, generator.WeeklyWork));
        AddWindows(activities, witness, options, rng);
        SetPreemption(activities, options.Mix, site.Shifts.ShiftLength, rng);

        var until = 2 * witness.Makespan;
        var staff = generator.WithLimits(site.StaffUntil(until), until);
        return (new Problem(activities, staff, site.Equipment, RegulatedGenerator.Settings with { Name = name }), witness);
    }

    private static (Problem Problem, Schedule Witness) WorkOrders(GeneratorOptions options, GeneratedSite site, Rng rng, string? name)
    {
        var (activities, witness, horizon) = new BacklogGenerator(options, site, rng).Draw();
        SetPreemption(activities, options.Mix, site.Shifts.ShiftLength, rng);
        return (new Problem(activities, site.StaffUntil(horizon - 1), site.Equipment, new() { Name = name, Horizon = horizon }), witness);
    }

    private static (Problem Problem, Schedule Witness) Batches(GeneratorOptions options, GeneratedSite site, Rng rng, string? name)
    {
        var batches = new BatchGenerator(options, site, rng).Draw();
        var witness = BatchWitness.Build(site, batches);
        Activity[] activities = [.. batches.SelectMany(batch => batch).Select(step => step.Activity)];
        AddWindows(activities, witness, options, rng);

        var until = 2 * witness.Makespan;
        var lab = new WorkCalendar(BatchGenerator.Lab) { Available = [.. site.Until(site.LabHours, until)] };
        var problem = new Problem(activities, site.StaffUntil(until), site.Equipment, new() { Name = name, Calendars = [lab] });
        return options.Choices ? new BatchChoices(site, rng).AddTo(problem, witness) : (problem, witness);
    }

    private static (Problem Problem, Schedule Witness) SingleActivities(GeneratorOptions options, GeneratedSite site, Rng rng, string? name)
    {
        var activities = new ActivityGenerator(options, site, rng).Draw();
        var witness = WitnessSchedule.Build(site, activities);
        AddWindows(activities, witness, options, rng);
        SetPreemption(activities, options.Mix, site.Shifts.ShiftLength, rng);

        // Shifts go on well past the witness, so that a poor method still finds a schedule.
        return (new Problem(activities, site.StaffUntil(2 * witness.Makespan), site.Equipment, new() { Name = name }), witness);
    }

    private static void AddWindows(Activity[] activities, Schedule witness, GeneratorOptions options, Rng rng)
    {
        foreach (var index in rng.ShareOf(activities.Length, options.WindowShare))
        {
            var known = witness.Activities[index];
            activities[index] = activities[index] with
            {
                Release = rng.Between(0, known.Start / 2),
                Deadline = Math.Min(Limits.Periods, known.End + rng.Between(0, (int)(known.End * options.WindowSlack))),
            };
        }
    }

    private static void SetPreemption(Activity[] activities, PreemptionMix mix, int shiftLength, Rng rng)
    {
        var attended = rng.Some(Enumerable.Range(0, activities.Length).Where(index => activities[index].MinTechnicians > 0), activities.Length);
        var whole = attended.Where(index => activities[index].Duration <= shiftLength)
            .Take(Quota(attended.Length, mix.None, mix.Partial + mix.Full)).ToList();
        var splittable = attended.Except(whole).ToList();
        whole.ForEach(index => activities[index] = activities[index] with { Preemption = Preemption.None, Held = [] });
        foreach (var index in splittable.Take(Quota(splittable.Count, mix.Full, mix.Partial)))
        {
            activities[index] = activities[index] with { Preemption = Preemption.Full, Held = [] };
        }
    }

    private static int Quota(int count, double own, double others) => own == 0 ? 0 : (int)Math.Round(count * (own / (own + others)), MidpointRounding.AwayFromZero);
}
