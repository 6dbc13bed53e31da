namespace Fermata.Preferences;

/// <summary>Dose rates as multiples of the plan's usual one, so that they weigh alike in any unit. Immutable.</summary>
internal sealed class DoseRates
{
    private readonly Week week;

    public DoseRates(Week week)
    {
        this.week = week;
        Dosed = [.. week.Instance.Jobs.SelectMany(job => job.Ways).Where(way => way.Crew.IsAttended && week.ActivityOf(way).Dose > 0)];
        Usual = Dosed.Select(way => (double)week.ActivityOf(way).Dose).DefaultIfEmpty(1).Average();
    }

    /// <summary>The jobs, in each of their modes, that give someone a dose.</summary>
    public Job[] Dosed { get; }

    public double Usual { get; }

    public double Of(Job way) => (double)week.ActivityOf(way).Dose / Usual;
}
