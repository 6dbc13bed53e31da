namespace Fermata.Staffing;

/// <summary>
/// Looks for the cheapest addition with which some required work has a schedule. Sketches find one that suffices, the bounds rule out
/// cheaper ones, and the solver takes on those in between, with more time in each round.
/// </summary>
internal sealed class FewestSearch(Problem work, StaffKinds kinds, SolveOptions options)
{
    private const double ShareForSketches = 0.25;
    private const double ShareForBounds = 0.25;
    private const double FirstSeconds = 0.3;
    private const double Growth = 3;
    private const int MostOpen = 12;
    private const int MostStepsOfProof = 2_000;
    private const int MostStepsUp = 24;
    private const int MostPeopleSketched = 600;

    private readonly Sketchbook sketches = new(work, kinds, options);
    private readonly OpenAdditions bounds = new(work, kinds);
    private readonly Addition saturation = kinds.Saturation(work);
    private readonly Dictionary<Addition, int> failures = [];

    public StaffedSchedule? Best { get; private set; }

    /// <summary>No addition that suffices is cheaper; null if it is proven that none suffices.</summary>
    public Addition? Floor => bounds.Cheapest is { } open && kinds.IsCheaper(open, Best?.Addition) ? open : Best?.Addition;

    private bool IsSettled => Equals(Floor, Best?.Addition);

    /// <summary>So many people that more are unlikely to help.</summary>
    public Addition Plenty => Each(Math.Min(kinds.Room, MostPeopleSketched) / Math.Max(1, kinds.Count));

    public void Offer(StaffedSchedule? found)
    {
        if (found is not null && kinds.Trimmed(found) is var trimmed && kinds.IsCheaper(trimmed.Addition, Best?.Addition))
        {
            Best = trimmed;
        }
    }

    /// <summary>The steps that need no search.</summary>
    public void Start(Budget budget)
    {
        Sketch([kinds.Nobody], budget);
        var open = bounds.Find(1, Best?.Addition, budget.Share(ShareForBounds, options.Iterations), MostStepsOfProof);
        var time = budget.Share(ShareForSketches, options.Iterations);
        Sketch(open, time);
        for (var each = 1; Best is null && !IsSettled && !time.Spent && Each(each / 2).People < Plenty.People; each *= 2)
        {
            Sketch([Each(each)], time);
        }

        Descend(time.Share(0.5, options.Iterations));
        Ascend(open.FirstOrDefault() ?? kinds.Nobody, time);
        Descend(time);
    }

    public void Run(Budget budget)
    {
        for (var seconds = FirstSeconds; !budget.Spent && !IsSettled;)
        {
            var before = (Best?.Addition, bounds.Cheapest);
            var open = bounds.Find(MostOpen, Best?.Addition, budget.Share(ShareForBounds, options.Iterations), MostStepsOfProof);
            Sketch([.. open, .. Smaller()], budget.Share(ShareForSketches, options.Iterations));

            // What is tried first would settle the matter. The others only narrow it, and are tried for as long as they do.
            var cheapest = open.TakeWhile(each => !kinds.IsCheaper(open[0], each));
            if (Decide(MostPromising(cheapest), seconds, budget))
            {
                continue;
            }

            while (!IsSettled && (Decide(Halfway(), seconds / 2, budget) || Decide(MostPromising(NearMisses()), seconds, budget)))
            {
                Sketch(Smaller(), budget.Share(ShareForSketches, options.Iterations));
            }

            if (options.Iterations is not null && before.Equals((Best?.Addition, bounds.Cheapest)))
            {
                break;
            }

            seconds = Math.Min(Growth * seconds, budget.SecondsLeft);
        }
    }

    private Addition Each(int count) => saturation.Select((_, most) => Math.Min(count, most));

    private List<Addition> Sketch(IEnumerable<Addition> additions, Budget budget)
    {
        var ranked = sketches.Rank(additions.Where(addition => addition.IsWithin(saturation)), budget);
        ranked.ForEach(addition => Offer(sketches.ScheduleOf(addition)));
        return ranked;
    }

    /// <summary>Adds whoever takes most off the lateness for their price, until there is none.</summary>
    private void Ascend(Addition from, Budget budget)
    {
        var steps = IsSettled ? [] : Reinforcements.Of(kinds);
        for (var taken = 0; taken < MostStepsUp && !IsSettled && Sketch([from], budget).Count > 0 && sketches[from].Shortfall > 0; taken++)
        {
            var (shortfall, present) = (sketches[from].Shortfall, kinds.Outlay(from));
            double Worth(Addition next)
            {
                var (price, people) = kinds.Outlay(next);
                return (shortfall - sketches[next].Shortfall) / ((double)(price - present.Price) + (1e-6 * (people - present.People)));
            }

            var tried = Sketch(steps.Select(from.Plus).Where(next => kinds.IsCheaper(next, Best?.Addition)), budget);
            if (tried.Where(next => sketches[next].Shortfall < shortfall).MaxBy(Worth) is not { } best)
            {
                return;
            }

            from = best;
        }
    }

    /// <summary>Takes people away for as long as the sketch still fits, the dearest first.</summary>
    private void Descend(Budget budget)
    {
        foreach (var kind in Enumerable.Range(0, kinds.Count).OrderByDescending(kind => kinds[kind].Price))
        {
            for (var fails = -1; !IsSettled && !budget.Spent && Best?.Addition is { } best && best[kind] - fails > 1;)
            {
                var count = fails < 0 ? 0 : (fails + best[kind]) / 2;
                Sketch([best.With(kind, count)], budget);
                fails = Best.Addition.Equals(best) ? count : fails;
            }
        }
    }

    private IEnumerable<Addition> Smaller() => Best?.Addition is { } best ? best.Kinds.Select(kind => best.With(kind, best[kind] - 1)) : [];

    private IEnumerable<Addition> NearMisses() => sketches.Known.Where(each => kinds.IsCheaper(each, Best?.Addition));

    private Addition? Halfway()
    {
        if (Floor is not { } floor)
        {
            return null;
        }

        // Rounding up and down by turns halves the whole, even where each kind has only one to spare.
        var (best, carried) = (Best?.Addition ?? Plenty, 0);
        int Half(int spare) => Math.DivRem(spare + carried, 2, out carried);
        var middle = best.Select((kind, count) => count <= floor[kind] ? count : floor[kind] + Half(count - floor[kind]));
        var isWorthTrying = best.People - floor.People > 2 && !failures.ContainsKey(middle) && !bounds.IsTooSmall(middle);
        return isWorthTrying && kinds.IsCheaper(middle, Best?.Addition) ? middle : null;
    }

    // Each failure makes the next in line more likely, without ever giving up on the most promising.
    private Addition? MostPromising(IEnumerable<Addition> additions)
    {
        var sketched = sketches.Known.ToHashSet();
        var inLine = additions.Where(each => kinds.IsCheaper(each, Best?.Addition) && !bounds.IsTooSmall(each))
            .OrderBy(each => sketched.Contains(each) ? sketches[each].Shortfall : long.MaxValue).ThenBy(kinds.Outlay);
        return inLine.Index().OrderBy(each => each.Index + (2 * failures.GetValueOrDefault(each.Item)))
            .Select(each => each.Item).FirstOrDefault();
    }

    /// <summary>Returns whether the solver found out if the addition suffices.</summary>
    private bool Decide(Addition? addition, double seconds, Budget budget)
    {
        if (addition is null || budget.Spent || addition.People > kinds.Room)
        {
            return false;
        }

        var time = options.Iterations is null ? budget.AtMost(seconds) : budget;
        var (schedule, isImpossible) = StaffTrial.Decide(kinds.AddTo(work, addition), options, time);
        if (schedule is not null)
        {
            Offer(new StaffedSchedule(addition, schedule));
            return true;
        }

        if (isImpossible)
        {
            bounds.RuleOut(addition);
            return true;
        }

        failures[addition] = failures.GetValueOrDefault(addition) + 1;
        return false;
    }
}
