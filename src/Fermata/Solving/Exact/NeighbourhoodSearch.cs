namespace Fermata.Solving;

/// <summary>
/// Asks CP-SAT for a shorter schedule that differs from the best in one stretch of time. The stretch grows while CP-SAT
/// finishes within its allowance, and shrinks while it does not.
/// </summary>
internal sealed class NeighbourhoodSearch(Workshop shop)
{
    private const double WorkPerRun = 0.15;
    private const int LargestSize = 20_000;
    private const int MostJobsToSlide = 150;
    private const int Slide = 2;

    private readonly double[] sizes = [8, 8];

    private bool found;

    /// <summary>Says whether it found a shorter schedule.</summary>
    public bool Work(double seconds)
    {
        found = false;
        for (var until = shop.Effort.Used + seconds; shop.Effort.Before(until) && shop.Aim() && shop.Incumbent.Best is { } best;)
        {
            var slides = best.Bookings.Length <= MostJobsToSlide && shop.Rng.Chance(0.5);
            ref var size = ref sizes[slides ? 1 : 0];
            var finished = Solve(new Neighbourhood(shop.Instance, best.Bookings, Freedom(best, (int)size, slides), shop.Goal.Target));
            size = Math.Clamp(size * (finished ? 1.12 : 0.85), 2, Math.Max(2, best.Bookings.Length));
            shop.Effort.Count(200 + best.Bookings.Length);
        }

        return found;
    }

    // Late jobs are always free. The work after the stretch either slides a little earlier, or stays while the last of it is free too.
    private PeriodSpan?[] Freedom(Solution best, int size, bool slides)
    {
        var bookings = best.Bookings;
        var middle = bookings[shop.Rng.Next(bookings.Length)].Start;
        var freedom = new PeriodSpan?[bookings.Length];
        var whole = new PeriodSpan(0, shop.Goal.Target);
        var chosen = Nearest(middle, slides ? size : size / 2).Concat(slides ? [] : Nearest(best.Makespan, size / 2)).ToList();
        for (var job = 0; job < bookings.Length; job++)
        {
            var (start, end) = (bookings[job].Start, bookings[job].End);
            freedom[job] = end > shop.Goal.Due[job] ? whole : slides && end > middle ? new PeriodSpan(Math.Max(0, start - Slide), end) : null;
        }

        chosen.ForEach(job => freedom[job] = whole);
        return freedom;

        IEnumerable<int> Nearest(int time, int count) => Enumerable.Range(0, bookings.Length)
            .OrderBy(job => Math.Max(0, Math.Max(bookings[job].Start - time, time - bookings[job].End)) + shop.Rng.NextDouble()).Take(count);
    }

    // Says whether the neighbourhood was searched to its end.
    private bool Solve(Neighbourhood neighbourhood)
    {
        var (part, incumbent, budget) = (neighbourhood.Instance, shop.Incumbent, shop.Effort.For(3 * WorkPerRun));
        if (Windows.For(part, part.Horizon, new Placer(part)) is not { } windows)
        {
            return true;
        }

        var choice = new ModelChoice(windows);
        if (choice.Size > LargestSize || choice.Build(0, neighbourhood.Hint, budget) is not { } model)
        {
            return false;
        }

        var run = new SatRun(model, new SatSettings(1, shop.Rng.Next(int.MaxValue), WorkPerRun, SatSettings.Light))
        {
            Found = bookings =>
            {
                found = true;
                incumbent.Offer(neighbourhood.With(bookings));
            },
            Pointless = () => incumbent.Settled,
        };
        run.Solve(budget);
        shop.Effort.Count(SatRun.Moves(run.WorkDone));
        return run.Finished;
    }
}
