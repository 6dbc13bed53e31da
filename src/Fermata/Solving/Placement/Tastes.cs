namespace Fermata.Solving;

/// <summary>
/// Ways to price people when choosing a crew. Taste 0 prices each by how scarce their skills are on their own shifts;
/// the others disturb that, so that a search can ask for another crew with one small number. Immutable.
/// </summary>
internal sealed class Tastes
{
    public const int Count = 64;

    private const int PeriodsSampled = 256;

    // What anyone costs, where the skills of an average person cost 1.
    private const double PriceOfAHead = 0.3;
    private const double WidestSpread = 1.5;

    private readonly float[][] prices = new float[Count][];
    private readonly int[][] cheapestFirst = new int[Count][];

    public Tastes(Instance instance)
    {
        var staff = instance.Staff;
        var scarcity = Demand(instance);
        var mean = Math.Max(1e-9, scarcity.Sum(skills => skills.Sum()) / Math.Max(1, staff.Count));
        var rng = new Rng(0);
        var bySkill = new double[staff.Anyone];
        for (var taste = 0; taste < Count; taste++)
        {
            var spread = taste == 0 ? 0 : WidestSpread * Math.Sqrt(taste / (double)Count);
            double Disturbance() => Math.Exp(spread * ((2 * rng.NextDouble()) - 1));
            for (var skill = 0; skill < bySkill.Length; skill++)
            {
                bySkill[skill] = Disturbance();
            }

            prices[taste] = new float[staff.Count];
            for (var technician = 0; technician < staff.Count; technician++)
            {
                var price = PriceOfAHead;
                for (var at = 0; at < scarcity[technician].Length; at++)
                {
                    price += bySkill[staff.SkillsOf[technician][at]] * scarcity[technician][at] / mean;
                }

                prices[taste][technician] = (float)(price * Math.Sqrt(Disturbance()));
            }

            cheapestFirst[taste] = [.. Enumerable.Range(0, staff.Count)];
            Array.Sort(Array.ConvertAll(cheapestFirst[taste], at => ((long)BitConverter.SingleToInt32Bits(prices[taste][at]) << 32) + at), cheapestFirst[taste]);
        }
    }

    public float[] Prices(int taste) => prices[taste];

    public int[] CheapestFirst(int taste) => cheapestFirst[taste];

    // For each person and each of their skills: the work that needs it, over the holders who are on duty with them.
    private static double[][] Demand(Instance instance)
    {
        var staff = instance.Staff;
        var work = new double[staff.Anyone];
        foreach (var job in instance.Jobs)
        {
            foreach (var need in job.Crew.Skills)
            {
                work[need.Skill] += (double)job.Duration * need.Count;
            }
        }

        var duty = new List<int>[staff.Count];
        var onDuty = new int[staff.Anyone * PeriodsSampled];
        for (var technician = 0; technician < staff.Count; technician++)
        {
            duty[technician] = [.. Enumerable.Range(0, PeriodsSampled).Where(period => instance.Calendar.OnDuty(technician, period))];
            foreach (var skill in staff.SkillsOf[technician])
            {
                duty[technician].ForEach(period => onDuty[(skill * PeriodsSampled) + period]++);
            }
        }

        return [.. staff.SkillsOf.Select((skills, technician) => Array.ConvertAll(skills, skill => work[skill] / (duty[technician].Count == 0
            ? Bits.Count(staff.Holders[skill])
            : duty[technician].Average(period => onDuty[(skill * PeriodsSampled) + period]))))];
    }
}
