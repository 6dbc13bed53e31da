namespace Fermata.Search.Genetic;

/// <summary>The modes in the <see cref="GeneticSearch"/>: how they are drawn, changed, and brought back within the supplies. One for each thread.</summary>
internal sealed class ModeGenes(Instance instance, Placer placer, Rng rng)
{
    private const double MeanModesChanged = 1.5;
    private const int JobsComparedInRepair = 8;
    private const double DurationShare = 0.5;

    private readonly Job[] flexible = Array.FindAll(instance.Jobs, job => job.OpenModes.Length > 1);
    private readonly int[] thrifty = ThriftyModes.Of(instance, rng);
    private readonly double[][] burdens = Burdens(instance);

    public ModeImprovement Improvement { get; } = new(instance, placer, rng);

    public Ledger Ledger => Improvement.Ledger;

    /// <summary>Draws modes that mostly take little time and little of what is scarce.</summary>
    public void Randomise(int[] modes)
    {
        thrifty.CopyTo(modes, 0);
        var noise = rng.NextDouble();
        foreach (var job in flexible)
        {
            modes[job.Index] = job.OpenModes.MinBy(mode => burdens[job.Index][mode] * (1 + (noise * rng.NextDouble())));
        }
    }

    public void Mutate(int[] modes)
    {
        for (var count = flexible.Length == 0 ? 0 : (int)(MeanModesChanged * rng.Exponential()); count > 0; count--)
        {
            var job = flexible[rng.Next(flexible.Length)];
            modes[job.Index] = job.OpenModes[rng.Next(job.OpenModes.Length)];
        }
    }

    /// <summary>Puts modes in the ledger. While they overspend, it makes whichever of a few changes saves most for its burden.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(int[] modes)
    {
        Ledger.Reset(modes);
        for (var rounds = 2 * flexible.Length; rounds > 0 && Ledger.IsOverspent; rounds--)
        {
            (Job? Job, int Mode, double Price) best = (null, 0, double.MaxValue);
            for (var compared = 0; compared < JobsComparedInRepair; compared++)
            {
                var job = flexible[rng.Next(flexible.Length)];
                var burden = burdens[job.Index];
                foreach (var mode in job.OpenModes)
                {
                    if (Ledger.Excess - Ledger.ExcessWith(job, mode) is > 1e-9 and var saved && (burden[mode] - burden[Ledger.Modes[job.Index]]) / saved is var price && price < best.Price)
                    {
                        best = (job, mode, price);
                    }
                }
            }

            if (best.Job is { } changed)
            {
                Ledger.SetMode(changed, best.Mode);
            }
        }
    }

    // What a mode costs a schedule: its duration, and that times its share of the equipment and the staff.
    private static double[][] Burdens(Instance instance)
    {
        double Share(Job way) => way.Uses.Sum(use => use.Units / Math.Max(1.0, instance.Profile.FullCapacity(use.Equipment))) + (way.Crew.LeastSize / Math.Max(1.0, instance.Staff.Count));
        var usual = instance.Jobs.SelectMany(job => job.Ways).Average(Share) + 1e-9;
        return Array.ConvertAll(instance.Jobs, job => Array.ConvertAll(job.Modes, way => way.Duration * (DurationShare + ((1 - DurationShare) * Share(way) / usual))));
    }
}
