using System.Diagnostics;
using Fermata.Proof.Sat;

namespace Fermata.Proof.ClauseLearning;

/// <summary>
/// What makes the <see cref="SatModel"/> exact where few people are on duty at a time: a literal for each whole job and each person in its crew.
/// Every period is in the timetable a second time, with those people taken by name and any crews left for the work that may pause.
/// </summary>
internal sealed class NamedCrews
{
    private readonly Instance instance;
    private readonly JobLiterals[] jobs;
    private readonly PeriodClaims periods;
    private readonly int[][] members;

    public NamedCrews(Formula formula, TimeWindows windows, JobLiterals[] jobs, PeriodClaims periods, PeriodCapacities timetable, LinearConstraints linear)
    {
        instance = windows.Instance;
        this.jobs = jobs;
        this.periods = periods;
        members = Array.ConvertAll(jobs, job => job.IsWhole && job.Job.Crew.IsAttended ? AddCrew(formula, linear, job.Job.Crew) : []);
        for (var period = 0; period < windows.Target; period++)
        {
            var (crews, onDuty, claims) = (periods.CrewsIn(period), Bits.Members(periods.OnDuty[period]), new List<PeriodClaim>());
            foreach (var job in jobs.Where(job => job.Job.Crew.IsAttended && job.WorksIn(period) != Literal.False))
            {
                foreach (var (person, isMember) in members[job.Job.Index].Index())
                {
                    if (Array.IndexOf(onDuty, person) is >= 0 and var place)
                    {
                        claims.Add(new PeriodClaim(formula.Both(job.WorksIn(period), isMember), PeriodCapacities.Nothing, [1 << place]));
                    }
                    else
                    {
                        formula.Implies(job.WorksIn(period), Literal.Not(isMember));
                    }
                }

                if (!job.IsWhole)
                {
                    claims.Add(new PeriodClaim(job.WorksIn(period), PeriodCapacities.Nothing, crews?.Of(job.Job)));
                }
            }

            timetable.AddPeriod([], crews, claims);
        }
    }

    public static bool Suit(TimeWindows windows) => windows.Instance is { NeedsBlocks: false } instance
        && instance.Jobs.All(job => job.Crew.QuotasSuffice) && PeriodClaims.CountsEveryPool(instance)
        && instance.Profile.OnDuty(instance.Staff, windows.Target).All(people => Bits.Count(people) <= PeriodClaims.MostPeopleForCrews);

    /// <summary>The schedule that the solver has just found.</summary>
    public Booking[] Read(SatSolver solver)
    {
        var (bookings, picker, crew) = (Booking.ForEach(instance), CrewPicker.For(instance), new ulong[instance.Staff.Words]);
        foreach (var job in jobs.Where(job => job.IsWhole))
        {
            var start = job.PeriodsIn(solver)[0];
            Book(job.Job, start, start + job.Job.Duration, members[job.Job.Index].Index().Where(member => solver.Holds(member.Item)).Select(member => member.Index));
        }

        for (var period = 0; period < periods.OnDuty.Length; period++)
        {
            var onDuty = Bits.Members(periods.OnDuty[period]);
            var busy = onDuty.Select((person, place) => jobs.Any(job => job.IsWhole && bookings[job.Job.Index].CrewAt(period) is { IsEmpty: false } taken && Bits.Has(taken, person)) ? 1 << place : 0).Sum();
            var working = Array.FindAll(jobs, job => !job.IsWhole && solver.Holds(job.WorksIn(period)));
            var chosen = new int[working.Length];
            if (!Choose([.. working.Select(job => job.Job.Crew.IsAttended ? periods.CrewsIn(period)?.Of(job.Job) ?? [] : [0])], 0, busy, chosen))
            {
                throw new UnreachableException("The model's period has no crews.");
            }

            foreach (var (job, subset) in working.Zip(chosen))
            {
                Book(job.Job, period, period + 1, onDuty.Where((_, place) => ((subset >> place) & 1) != 0));
            }
        }

        return bookings;

        // The picker drops whoever is needless.
        void Book(Job job, int start, int end, IEnumerable<int> people)
        {
            var called = Bits.Of(crew.Length, [.. people]);
            bookings[job.Index].Append(start, end, picker.Pick(job, called, 0, crew) ? crew : throw new UnreachableException("The model's crew does not cover its activity."));
            bookings[job.Index].Start = job.IsPaused ? job.PinnedStart : bookings[job.Index].Start;
        }
    }

    private static bool Choose(int[][] choices, int next, int busy, int[] chosen) =>
        next == choices.Length || choices[next].Any(crew => ((chosen[next] = crew) & busy) == 0 && Choose(choices, next + 1, busy | crew, chosen));

    private int[] AddCrew(Formula formula, LinearConstraints linear, CrewNeed need)
    {
        int[] isMember = [.. Enumerable.Range(0, instance.Staff.Count).Select(person =>
            need.Pinned.Contains(person) ? Literal.True : need.Quotas.Any(quota => Bits.Has(quota.People, person)) ? formula.NewLiteral() : Literal.False)];
        foreach (var (people, count) in need.Quotas)
        {
            linear.AtMost([.. Bits.Members(people).Select(person => new Summand(Literal.Not(isMember[person]), 1))], Bits.Count(people) - count);
        }

        return isMember;
    }
}
