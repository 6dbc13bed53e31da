using Fermata.Board.Crew;
using Fermata.Board.Running;
using Fermata.Primitives;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace Fermata.Tests.Months;

/// <summary>Technicians who work from their phones: roughly to plan, one job at a time, and not always tapping.</summary>
internal sealed class SimulatedCrew(Shop shop, Rng rng, Action<string> log)
{
    private int pages;

    // What the phones show, until a tap changes it.
    private List<CrewWeek>? shown;

    public void Work(Truth truth)
    {
        shown = null;
        foreach (var person in Shop.People.Where(person => !truth.Absent.Contains(person) && rng.Chance(0.6)))
        {
            var weeks = shown ??= shop.Published.Of(shop.PlanId);
            if (weeks.Find(week => week.PlanId == shop.PlanId) is not { } week)
            {
                return;
            }

            var technician = week.Plan.Problem.Technicians.First(each => each.Id == person);
            var jobs = new MyDay(weeks, technician, null).Jobs.FindAll(job => job.Week.PlanId == shop.PlanId);
            bool IsNext(CrewJob job) =>
                job.Status == ProgressStatus.NotStarted && job.Stints[0].Part == 1 && job.Stints[^1].End > shop.Elapsed - 2;
            if (truth.InHandOf(person) is { } inHand)
            {
                GoOn(truth, person, inHand, jobs.Find(job => job.Work.Activity.Id == inHand.Id));
            }
            else if (jobs.Find(IsNext) is { } next)
            {
                Start(truth, person, next);
            }
        }
    }

    private void Start(Truth truth, string person, CrewJob job)
    {
        var people = job.Stints[0].Crew.Select(member => member.Id).ToList();
        if (job.Stints[0].Start > shop.Elapsed + 3
            || people.Exists(member => truth.InHandOf(member) is not null || truth.Absent.Contains(member)))
        {
            return;
        }

        var id = job.Work.Activity.Id;

        // A hand-over that the planner has accepted stands, even if it is not yet published.
        var drafted = shop.Plan.Current.Schedule?.Activities.FirstOrDefault(work => work.Id == id)?.Segments ?? [];
        var hasHandOver = job.Work.Crew.Count() > people.Count || drafted.Any(segment => !Stints.HaveOneCrew(segment, drafted[0]));
        Tap(person, id, "started");
        truth.Jobs[id] = new SaidJob(id, ProgressStatus.UnderWay)
        {
            TappedStart = (shop.LocalNow, shop.Elapsed),
            People = [.. job.Stints.FirstOrDefault(stint => stint.End > shop.Elapsed, job.Stints[^1]).Crew.Select(member => member.Id)],
            MayBeHandedOver = hasHandOver || job.Work.Segments.Count > 1,
        };
        if (rng.Chance(0.1))
        {
            shop.Clock.Now += TimeSpan.FromMinutes(rng.Between(1, 9));
            Finish(truth, person, truth.Jobs[id]);
        }
    }

    private void GoOn(Truth truth, string person, SaidJob job, CrewJob? card)
    {
        if (card is null)
        {
            Invariants.Require(
                job.MayBeHandedOver || job.People.Any(truth.Absent.Contains),
                $"{person} has {job.Id} in hand, but their phone lacks it.");
        }
        else if (rng.Chance(0.15))
        {
            Tap(person, job.Id, "longer", left: rng.Between(1, 8));
        }
        else if (shop.Elapsed - job.TappedStart?.Period >= card.Work.Activity.Duration * 0.7)
        {
            Finish(truth, person, job);
        }
    }

    private void Finish(Truth truth, string person, SaidJob job)
    {
        Tap(person, job.Id, "done");
        truth.Jobs[job.Id] = job with { Status = ProgressStatus.Done, TappedEnd = (shop.LocalNow, shop.Elapsed) };
    }

    private void Tap(string person, string job, string says, int left = 0)
    {
        log($"{person} taps {says} on {job}{(left > 0 ? $", {left} left" : "")}");
        var form = new FormCollection(new Dictionary<string, StringValues>
        {
            [PhoneReports.Plan] = $"{shop.PlanId}",
            [PhoneReports.Job] = job,
            [PhoneReports.Key] = $"page {++pages}",
            [PhoneReports.Says] = says,
            [PhoneReports.Left] = $"{left}",
        });
        var before = shop.Meeting.Record.Reports.Count();
        for (var times = rng.Chance(0.2) ? 2 : 1; times > 0; times--)
        {
            PhoneReports.Take(form, shop.Published.Of(shop.PlanId), person);
            shown = null;
        }

        Invariants.Require(shop.Meeting.Record.Reports.Count() == before + 1, $"The tap on {job} was not stored once.");
    }
}
