namespace Fermata.Model;

/// <summary>Turns a <see cref="Problem"/> into an <see cref="Instance"/>.</summary>
internal sealed class Compiler
{
    private readonly Dictionary<string, int> technicians;
    private readonly Dictionary<string, int> equipment;
    private readonly SkillCompiler skills;
    private readonly Staff staff;
    private readonly ResourceProfile profile;
    private readonly int horizon;
    private readonly Problem problem;
    private readonly int?[][] calendarRows;
    private readonly ModeCompiler modes;
    private readonly LinkCompiler links;
    private readonly Budgets budgets;
    private readonly SiteCompiler site;

    private Compiler(Problem problem, int earlierEnd)
    {
        this.problem = problem;
        IReadOnlyList<Activity>[] stated = [.. problem.Activities.Select(activity => activity.Ways())];
        technicians = Number(problem.Technicians.Select(technician => technician.Id));
        equipment = Number(problem.Equipment.Select(machine => machine.Id));
        budgets = new Budgets(problem, stated);
        modes = new ModeCompiler(problem, stated);

        // Once nothing changes any more, a period in which nobody works and no lag, changeover or journey is running
        // can be cut out of any schedule.
        var (lastChange, lastRelease, serial) = (LastChange(problem), earlierEnd, SiteCompiler.LongestWaits(problem));
        foreach (var (activity, ways) in problem.Activities.Zip(stated))
        {
            lastRelease = Math.Max(lastRelease, Math.Max(activity.Release, activity.Pin?.Start ?? 0));
            serial += ways.Max(way => way.Duration) + LongestWait(activity);
        }

        var settled = Math.Max(Math.Max(lastChange, lastRelease), SiteCompiler.LastChange(problem));
        horizon = (int)Math.Min(settled + serial, problem.Settings.Horizon ?? Limits.Periods);
        var firstRelease = problem.Activities.Where(activity => activity.PastEvent is null).Select(activity => activity.Release).Append(horizon).Min();
        skills = new SkillCompiler(problem, stated.SelectMany(ways => ways), new PeriodSpan(firstRelease, horizon));
        staff = skills.Staff;
        var calendars = new CalendarCompiler(problem, horizon);
        calendarRows = Array.ConvertAll(modes.Ways, ways => Array.ConvertAll(ways, way => calendars.RowOf(way.Activity)));
        profile = ResourceProfile.Of(problem, staff.Rows, calendars.Rows, lastChange, horizon);
        links = new LinkCompiler(problem, modes.Ways, calendars, (id, units) => profile.UseOf(equipment[id], units, true));
        site = new SiteCompiler(problem, calendars);
    }

    /// <param name="earlierEnd">The end of an earlier schedule, which the horizon is to leave room for however wasteful it is.</param>
    public static Instance Compile(Problem problem, int earlierEnd = 0)
    {
        var compiler = new Compiler(problem, earlierEnd);
        var (jobs, budgets, horizon) = (compiler.Jobs(), compiler.budgets, compiler.horizon);
        var site = problem.HasSiteRules ? compiler.site.Rules(budgets, compiler.skills.Dated, jobs, horizon) : SiteRules.None;
        return new Instance(jobs, compiler.staff, budgets, compiler.profile, horizon, site);
    }

    // Plain lags all end at the activity's start, so they run side by side.
    private static long LongestWait(Activity activity) => activity.After.Count == 0 ? 0
        : activity.After.Max(link => link.IsPlain ? link.Lag : 0) + activity.After.Sum(link => link.IsPlain || link.CrewSoFar is not null ? 0L : Math.Max(0, Math.Max(link.Lag, -link.MaxLag ?? 0)));

    private static int LastChange(Problem problem) => problem.Technicians.Select(technician => technician.Duty)
        .Concat(problem.Equipment.Select(machine => machine.Available))
        .Concat(problem.Settings.Calendars.Select(calendar => calendar.Available))
        .SelectMany(spans => spans ?? []).Select(span => span.End)
        .Concat(problem.Equipment.SelectMany(machine => machine.Outages).Select(outage => outage.To))
        .Append(0).Max();

    private static Dictionary<string, int> Number(IEnumerable<string> ids)
    {
        var numbers = new Dictionary<string, int>();
        foreach (var id in ids)
        {
            numbers.TryAdd(id, numbers.Count);
        }

        return numbers;
    }

    private static int[] Numbers(IEnumerable<string> ids, Dictionary<string, int> numbers) =>
        [.. ids.Distinct().Where(numbers.ContainsKey).Select(id => numbers[id]).Order()];

    private Job[] Jobs()
    {
        var couplings = Couplings();
        var byJob = couplings.SelectMany(coupling => new[] { coupling.From, coupling.To }.Distinct(), (coupling, job) => (job, coupling)).ToLookup(end => end.job, end => end.coupling);
        Job[][] ways = [.. modes.Ways.Select((each, index) => each.Select((way, mode) => ToJob(way, index, mode, [.. byJob[index]])).ToArray())];
        int[][] open = [.. ways.Select((each, index) => each.Where(way => IsOpen(problem.Activities[index], way)).Select(way => way.Mode).ToArray())];
        ModeRelaxation.CloseUnsupported(couplings, open);
        Job[] jobs = [.. ways.Select((each, index) => each is [var only] && problem.Activities[index].Modes.Count == 0 ? only : ModeRelaxation.Of(each, open[index], staff))];
        return Array.ConvertAll(jobs, job => WiderCrews.AddTo(job, jobs, staff));
    }

    private List<Coupling> Couplings()
    {
        var numbers = Number(problem.Activities.Select(activity => activity.Id));
        return [..
            from activity in problem.Activities
            from link in activity.After
            where link.Crew != CrewRule.Any || link.Keep.Count > 0
            let table = modes.Compatibility(activity, link)
            where link.Crew != CrewRule.Any || table is not null
            select new Coupling(numbers[link.Id], numbers[activity.Id], link.Crew, People(person => link.CrewSoFar?.Contains(person) == true), table)];
    }

    private ulong[] People(Func<string, bool> belongs)
    {
        var people = new ulong[staff.Words];
        foreach (var (_, number) in technicians.Where(person => belongs(person.Key)))
        {
            Bits.Add(people, number);
        }

        return people;
    }

    // A whole crew gets one more person only so that they may do a successor, or cover for a qualification that runs out.
    // So no other crew has to be closed to newcomers.
    private ulong[]? Allowed(Activity activity, int index, Coupling[] couplings)
    {
        bool HasDates(string id) => problem.Technicians[technicians[id]].Qualifications.Any(each => (each.From ?? each.Until) is not null);
        var isClosed = activity.HasWholeCrew
            && (activity.Pin?.Technicians.Any(HasDates) == true
                || couplings.Any(coupling => coupling.Crew == CrewRule.Same && coupling.From == index));
        if (!isClosed && activity.PastCrews.Count == 0)
        {
            return null;
        }

        return People(person => activity.PastCrews.All(past => past.Allows(person)) && (!isClosed || activity.Pin?.Technicians.Contains(person) == true));
    }

    // Placing assumes that a job's demands can be met at all.
    private bool IsOpen(Activity activity, Job way) =>
        (activity.Pin?.Mode ?? way.ModeId) == way.ModeId
        && way.Uses.All(use => use.Units <= problem.Equipment[use.Equipment].Capacity)
        && way.Crew.QuotasAreMetBy(way.Allowed ?? staff.Holders[staff.Anyone]);

    private Job ToJob(Way way, int index, int mode, Coupling[] couplings)
    {
        var activity = way.Activity;
        var takesTime = activity.Duration > 0;
        var mayPause = (activity.Duration > 1 || activity.IsUnderWay) && activity.Preemption != Preemption.None;
        var holds = false;
        var (uses, needs) = (new List<Use>(), new List<Need>());
        foreach (var (id, units) in takesTime ? activity.Equipment : Frozen.NoAmounts)
        {
            if (units > 0)
            {
                var held = (activity.Preemption != Preemption.Full && activity.Held.Contains(id)) || way.KeptThroughout.Contains(id);
                uses.Add(profile.UseOf(equipment[id], units, mayPause && held));
                holds |= uses[^1].Held;
            }
        }

        foreach (var (skill, count) in takesTime ? activity.Skills : Frozen.NoAmounts)
        {
            if (count > 0)
            {
                needs.Add(new Need(skills.NumberOf(activity, skill), count));
            }
        }

        var stretch = mayPause && activity.Preemption != Preemption.Breaks ? Math.Clamp(activity.MinStretch, 1, activity.Duration) : 1;
        var pinnedStart = activity.Pin?.Start;
        var deadline = Math.Min(activity.Deadline ?? horizon, horizon);
        if (!mayPause && activity.Routine?.LatestStart is { } latestStart)
        {
            deadline = (int)Math.Clamp((long)latestStart + activity.Duration, -1, deadline);
        }

        var job = new Job
        {
            Index = index,
            Duration = activity.Duration,
            Preemption = !mayPause ? Preemption.None : holds ? Preemption.Partial : Preemption.Full,
            Release = Math.Max(activity.Release, pinnedStart ?? 0),
            Deadline = pinnedStart is { } start && !mayPause ? Math.Min(deadline, start + activity.Duration) : deadline,
            PinnedStart = pinnedStart ?? Job.NotPinned,
            IsPaused = activity.IsUnderWay && mayPause,
            Before = links.Before[index],
            After = [.. links.After[index]],
            LagsIn = [.. links.LagsIn[index]],
            LagsOut = [.. links.LagsOut[index]],
            Keeps = [.. links.Keeps[index]],
            Mode = mode,
            ModeId = activity.ChosenMode,
            Dose = budgets.DoseOf(activity),
            Consumes = budgets.UsesOf(activity),
            Allowed = Allowed(activity, index, couplings),
            Couplings = couplings,
            CalendarRow = profile.FirstCalendarRow + calendarRows[index][mode] ?? Job.AlwaysOpen,
            PausesForBreaks = takesTime && activity.Preemption == Preemption.Breaks,
            MinStretch = stretch,
            FirstStretch = Math.Max(1, stretch - activity.StretchSoFar),
            Uses = [.. uses],
            Crew = new CrewNeed(
                staff, needs, takesTime ? activity.MinTechnicians : 0, takesTime && activity.Pin is { } pin ? Numbers(pin.Technicians, technicians) : []),
        };
        return site.AddTo(job, activity);
    }
}
