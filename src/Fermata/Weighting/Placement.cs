using System.Diagnostics;

namespace Fermata.Weighting;

/// <summary>A job's periods of work and the crew in each, whatever else is there.</summary>
internal sealed class Placement(Job job)
{
    public int Start { get; set; }

    public int End { get; set; }

    /// <summary>Earliest first.</summary>
    public int[] Periods { get; } = new int[job.Duration];

    /// <summary>For each period of work, <see cref="CrewPatterns.MostSeats"/> places for people.</summary>
    public int[] People { get; } = new int[job.Duration * CrewPatterns.MostSeats];

    public int[] CrewSizes { get; } = new int[job.Duration];

    /// <summary>As <see cref="Booking.FirstWork"/>.</summary>
    public int FirstWork => Periods.Length > 0 ? Periods[0] : Start;

    public Span<int> Seats(int step) => People.AsSpan(step * CrewPatterns.MostSeats, CrewPatterns.MostSeats);

    public ReadOnlySpan<int> Crew(int step) => People.AsSpan(step * CrewPatterns.MostSeats, CrewSizes[step]);

    /// <summary>Returns false if a crew is too large to hold.</summary>
    public bool CopyFrom(Booking booking)
    {
        Start = booking.Start;
        End = booking.End;
        var step = 0;
        for (var segment = 0; segment < booking.Count; segment++)
        {
            var crew = Bits.Members(booking.CrewOf(segment));
            for (var period = booking.StartOf(segment); period < booking.EndOf(segment); period++, step++)
            {
                Periods[step] = period;
                CrewSizes[step] = crew.Length;
                if (!crew.AsSpan().TryCopyTo(Seats(step)))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The picker drops whoever is needless.</summary>
    public void CopyTo(Booking booking, CrewPicker picker, int crewWords)
    {
        var crew = new ulong[crewWords];
        booking.Clear();
        if (job.Duration == 0)
        {
            booking.Append(Start, End, crew);
        }

        for (var step = 0; step < Periods.Length; step++)
        {
            if (!picker.Pick(job, Bits.Of(crewWords, Crew(step)), 0, crew))
            {
                throw new UnreachableException("A pattern's crew does not cover its activity.");
            }

            booking.Append(Periods[step], Periods[step] + 1, crew);
        }

        booking.Start = Start;
    }
}
