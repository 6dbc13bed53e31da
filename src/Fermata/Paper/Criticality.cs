namespace Fermata.Paper;

/// <summary>The paper's equations 1 and 2: how much the activities not yet scheduled may need each technician.</summary>
internal sealed class Criticality
{
    private readonly Staff staff;

    // For each technician, the sum of d(l) × Cr(l, j) over the activities l not yet scheduled.
    private readonly long[] wanted;

    public Criticality(Instance instance)
    {
        staff = instance.Staff;
        wanted = new long[staff.Count];
        foreach (var job in instance.Jobs)
        {
            Unschedule(job);
        }
    }

    /// <summary>Cr(i, j): the skills that the job needs and the technician has. S* counts if the job has a minimum crew.</summary>
    public int Correlation(Job job, int technician)
    {
        var common = job.Crew.MinTechnicians > 0 ? 1 : 0;
        foreach (var need in job.Crew.Skills)
        {
            common += (int)(staff.Lanes[need.Skill][technician] & 1);
        }

        return common;
    }

    /// <summary>CT(i, j), given a correlation above zero.</summary>
    public double Cost(int technician, int correlation) => wanted[technician] / (double)correlation;

    public void Schedule(Job job) => Add(job, -job.Duration);

    public void Unschedule(Job job) => Add(job, job.Duration);

    private void Add(Job job, int duration)
    {
        for (var technician = 0; technician < wanted.Length; technician++)
        {
            wanted[technician] += (long)duration * Correlation(job, technician);
        }
    }
}
