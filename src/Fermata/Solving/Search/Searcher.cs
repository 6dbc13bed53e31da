namespace Fermata.Solving;

/// <summary>One thread's native search. A turn is an era of the <see cref="Breeder"/>, and then runs of the <see cref="Repacker"/>.</summary>
internal sealed class Searcher(Workshop shop, Booking[] first)
{
    private static readonly double Patience = Knob.Get("PAT", 0.05), FromBest = Knob.Get("FB", 0.3);

    private const double FirstTurn = 0.04;
    private const double Growth = 5;

    private Breeder? breeder;
    private Breeder? headCountBreeder;
    private Repacker? repacker;
    private int runs;

    /// <summary>Short turns give a good schedule soon, and long ones a better. The last takes all the time that is left.</summary>
    public IEnumerable<Action> Turns()
    {
        for (var turn = FirstTurn * Math.Max(1, shop.Instance.Jobs.Length / 100.0); ; turn *= Growth)
        {
            var seconds = turn;
            yield return () => Work(shop.Effort.Left < 4 * seconds ? shop.Effort.Left : seconds);
        }
    }

    public void Work(double seconds)
    {
        var until = shop.Effort.Used + seconds;
        breeder ??= new Breeder(shop);
        var breeding = seconds * ShareForBreeding();
        var byHeadCounts = HeadCounts.Suit(shop.Instance) ? Knob.Get("HC", 0.8) * breeding : 0;
        var start = breeder.Era(breeding - byHeadCounts);
        if (byHeadCounts > 0)
        {
            (headCountBreeder ??= new Breeder(shop, HeadCounts.Of(shop.Instance))).Era(byHeadCounts);
        }

        var resumes = repacker is null;
        repacker ??= new Repacker(shop);
        while (shop.Effort.Before(until) && shop.Aim())
        {
            var best = shop.Incumbent.Best?.Bookings;
            repacker.Load(start ?? (resumes || shop.Rng.Chance(FromBest) ? best : breeder.Founder()) ?? first);
            
            // Mostly short runs, and now and then a long one.
            repacker.Work(Patience * Math.Pow(Math.Max(1, shop.Instance.Jobs.Length / 30.0), 2) * Math.Sqrt(++runs & -runs), until);
            (start, resumes) = (null, false);
        }
    }

    // Justifying gains most where work can slide freely. Shifts and pauses favour the repacker, which keeps the rest in place.
    private double ShareForBreeding()
    {
        var instance = shop.Instance;
        var split = instance.Jobs.Sum(job => job.IsWhole ? 0.0 : job.Duration) / Math.Max(1, instance.Jobs.Sum(job => (double)job.Duration));
        return Knob.Get("BREED", split > 0.1 || instance.Calendar.Changes(shop.Goal.Target) ? 0.1 : 0.9);
    }
}
