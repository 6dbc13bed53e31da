using System.Text.Json;
using Fermata.Board.Api;
using Fermata.Board.Crew;
using Fermata.Board.Pages.Timeline;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Tests.Months;

/// <summary>What must hold of one week after every step.</summary>
internal sealed class Invariants(Shop shop, Truth truth)
{
    private static readonly ServiceProvider Services = new ServiceCollection().AddLogging().BuildServiceProvider();

    private List<string> entries = [];
    private int publications;

    /// <summary>How many jobs have had their hours and dose held against the taps.</summary>
    public HashSet<string> Dosed { get; } = [];

    public static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidOperationException(fault);
        }
    }

    public void Check()
    {
        var plan = shop.Plan;
        var isNewlyPublished = plan.Week.Record.Publications.Count > publications;
        if (isNewlyPublished && plan.Saved.PublishedPlan is { } published)
        {
            publications = plan.Week.Record.Publications.Count;
            Require(published.Fits, "What was published is not valid.");
            NoNewWorkInThePast(published.Schedule, plan.Week, "publication");
            truth.Publish(published, shop.Elapsed);
        }

        NoFactIsLost(plan.Week);
        Require(plan.Week.Now >= Math.Min(shop.Elapsed, plan.Current.Problem.Settings.Horizon ?? 0), "The Now line is behind the clock.");
        NoNewWorkInThePast(plan.IsSettled ? plan.Current.Schedule : null, plan.Week, "plan");
        NothingCountsUnlessSaidOrPublished(plan.Week);
        DosesAreWhatWasWorked(plan.Week);
        StartedWorkIsKept(plan);
        AllViewsAgree(plan.Week);
        if (isNewlyPublished)
        {
            CalendarIsThePublishedPlan();
        }
    }

    private static IEnumerable<JobState> Jobs(WeekState week) => week.Current.Problem.Activities.Select(activity => week.Job(activity.Id));

    private void NoNewWorkInThePast(Schedule? schedule, WeekState week, string what)
    {
        var worked = Jobs(week).SelectMany(job => Truth.Seats(job.Id, job.Worked));

        // A job can be removed while its reports wait, and an older version then still has its true past.
        var removed = truth.Jobs.Values.Where(said => said.TappedStart is not null).Select(said => said.Id).Except(Jobs(week).Select(job => job.Id));
        var invented = Truth.Seats(schedule).Where(seat => seat.Period < week.Now && !removed.Contains(seat.Job)).Except(worked).ToList();
        Require(invented.Count == 0, $"The {what} has work in the past that was not done: {string.Join(' ', invented)}.");
    }

    private static int Nearest(double period) => (int)Math.Round(period, MidpointRounding.AwayFromZero);

    private void NoFactIsLost(WeekState week)
    {
        List<string> present = [.. week.Record.Entries
            .Select(entry => $"{entry.Id} {entry.Kind} {entry.Activity} {entry.At} {entry.Author} {string.Join('+', entry.People)}")];
        Require(present.Take(entries.Count).SequenceEqual(entries), "The record has changed.");
        Require(week.Record.Entries.All(entry => entry.Author.Length > 0), "An entry has no author.");
        entries = present;
        foreach (var said in truth.Jobs.Values)
        {
            var (job, facts) = (week.Job(said.Id), week.Record.Latest(said.Id));
            var isPlannedAgain = said.Status == ProgressStatus.NotStarted
                && job.Basis == Basis.Assumed && job.Worked[0].Start >= said.NotBegunAt;
            var isCounted = week.Record.Facts.GetValueOrDefault(said.Id)?.HasBegun == true;
            Require(job.Status == said.Status || isPlannedAgain, $"{said.Id} was said to be {said.Status}, but is {job.Status} ({job.Basis}).");
            Require(
                !isCounted || week.Current.Problem.Activities.Any(activity => activity.Id == said.Id),
                $"{said.Id} was worked on, but has left the plan.");
            Require(
                said.TappedStart is not var (start, _) || facts.Start?.Time.Local == start,
                $"The start of {said.Id} is not that of its tap.");
            Require(said.TappedEnd is not var (end, _) || facts.End?.Time.Local == end, $"The end of {said.Id} is not that of its tap.");
        }
    }

    private void NothingCountsUnlessSaidOrPublished(WeekState week)
    {
        foreach (var job in Jobs(week).Where(job => truth.Jobs.GetValueOrDefault(job.Id)?.Status is null or ProgressStatus.NotStarted))
        {
            var isFromLastWeek = week.Record.Facts.GetValueOrDefault(job.Id)?.CarriedFrom is not null && job.Worked is [{ End: 0 }];
            Require(job.Said == ProgressStatus.NotStarted || isFromLastWeek, $"Nobody said that {job.Id} is {job.Said}.");
            Require(Truth.Seats(job.Id, job.Worked).All(truth.WasPublishedInTime), $"{job.Id} counts as worked, but was never published so.");
        }
    }

    private void DosesAreWhatWasWorked(WeekState week)
    {
        if (week.Current.View?.Timetable is not { } timetable)
        {
            return;
        }

        var drawn = timetable.Activities.ToDictionary(work => work.Activity.Id);
        foreach (var job in Jobs(week).Where(job => job is { Status: ProgressStatus.Done, Basis: Basis.Recorded }))
        {
            var stints = drawn[job.Id].Segments
                .Select(stint => new Segment(stint.Start, stint.End, stint.Crew.Select(member => member.Id)));
            var seats = Truth.Seats(job.Id, stints);
            var said = truth.Jobs.GetValueOrDefault(job.Id);
            if (said is { TappedStart.Period: var start, TappedEnd.Period: var end, MayBeHandedOver: false, WasToPause: false }
                && !said.People.Any(truth.Absent.Contains))
            {
                var (first, last) = Nearest(start) < Nearest(end) ? (Nearest(start), Nearest(end) - 1) : ((int)start, (int)start);
                var periods = Enumerable.Range(first, last - first + 1)
                    .Where(period => period == first || period == last || Shop.IsShiftTime(period));
                var expected = periods.SelectMany(period => said.People, (period, person) => (job.Id, period, person)).ToHashSet();
                Require(
                    seats.SetEquals(expected),
                    $"{job.Id} was worked as {string.Join(' ', expected)}, but counts as {string.Join(' ', seats)}.");
                Dosed.Add(job.Id);
            }

            Require(said is null || seats.Count > 0, $"{job.Id} was done in no time, or by nobody.");
        }

        foreach (var person in Shop.People)
        {
            var hours = Jobs(week).Where(job => drawn.ContainsKey(job.Id))
                .Sum(job => drawn[job.Id].Activity.Dose * Truth.Seats(job.Id, job.Worked).Count(seat => seat.Person == person));
            var planned = timetable.Segments.Where(stint => stint.Crew.Any(member => member.Id == person))
                .Sum(stint =>
                {
                    var isMissed = week.Current.Missed.Contains(stint.Work.Activity.Id);
                    var from = isMissed ? stint.Start : Math.Clamp(week.Now, stint.Start, stint.End);
                    return stint.Work.Activity.Dose * (stint.End - from);
                });
            Require(
                timetable.Usage.Dose(person) == (hours + planned) * Shop.MinutesInPeriod / 60,
                $"The dose of {person} is not that of their work.");
        }
    }

    private void StartedWorkIsKept(PlanState plan)
    {
        var proposal = shop.Meeting.State.Run is { Balanced: { } offer } run && run.Plan == plan.Current ? offer.Result.Schedule : null;
        var kept = truth.Jobs.Values.Where(said =>
            said is { Status: ProgressStatus.UnderWay, MayBeHandedOver: false } && !said.People.Any(truth.Absent.Contains)).ToList();
        foreach (var said in kept)
        {
            var isTakenIn = plan.Week.Job(said.Id).Basis == Basis.Recorded;
            var schedule = proposal ?? (plan.IsSettled ? plan.Current.Schedule : null);
            var rest = Truth.Seats(schedule).Where(seat => seat.Job == said.Id && seat.Period >= plan.Week.Now);
            var periodsLeft = Enumerable.Range(plan.Week.Now, 240).Count(period => period < 240 && Shop.IsShiftTime(period));
            var isOutOfTime = plan.Week.Job(said.Id).Left > periodsLeft;
            if (isTakenIn && !isOutOfTime && !rest.All(seat => said.People.Contains(seat.Person)))
            {
                Require(CannotAllKeep(plan, kept), $"{said.Id} is in the hands of {string.Join('+', said.People)}, but is given to others.");
                truth.Jobs[said.Id] = said with { MayBeHandedOver = true };
            }
        }
    }

    // Where it is proven that the week cannot be done otherwise, the board proposes a hand-over, and the planner decides.
    private static bool CannotAllKeep(PlanState plan, List<SaidJob> kept)
    {
        var problem = plan.Current.Problem;
        var pinned = problem.With(problem.Activities.Select(activity => kept.Find(said => said.Id == activity.Id) is { } inHand
            ? activity with { Pin = (activity.Pin ?? new Pin()) with { Technicians = inHand.People } }
            : activity));
        var thorough = new SolveOptions { Iterations = 200_000, Threads = 1, TimeLimit = Timeout.InfiniteTimeSpan };
        var options = new ReplanOptions { Now = plan.Week.Now, Solve = thorough };
        return Replanner.Replan(pinned, plan.Current.Schedule ?? new Schedule([]), options).Status == SolveStatus.Infeasible;
    }

    private void AllViewsAgree(WeekState week)
    {
        var api = JsonSerializer.SerializeToNode((ProgressCalls.Jobs(shop.Meeting.State.Plan.Week) as IValueHttpResult)?.Value)?["Jobs"]?.AsArray() ?? [];
        var statuses = api.ToDictionary(job => (string?)job?["Id"] ?? "", job => (string?)job?["Status"]);
        var chart = week.Current.View is { } view
            ? new BarStates(new ChartScene(view, new ChartSettings()) { Now = week.Now, Week = week })
            : null;
        var morning = week.OpenQuestions.Select(job => job.Id).ToHashSet();
        foreach (var job in Jobs(week))
        {
            Require(
                string.Equals(statuses[job.Id], $"{job.Status}", StringComparison.OrdinalIgnoreCase),
                $"The API has {job.Id} as {statuses[job.Id]}.");
            var bar = week.Current.View?.Work.GetValueOrDefault(job.Id);
            var drawn = bar is null ? null : chart?.Progress(bar);
            var status = drawn switch
            {
                "done" or "past" => ProgressStatus.Done,
                "under-way" => ProgressStatus.UnderWay,
                _ => ProgressStatus.NotStarted,
            };
            Require(
                status == job.Status || chart is null || (bar is null && job.Basis == Basis.Reported),
                $"The chart has {job.Id} as {drawn}, but it is {job.Status}.");
            var isUnanswered = drawn is "past" or "missed" || (drawn == "under-way" && job.Said == ProgressStatus.NotStarted);
            Require(!isUnanswered || morning.Contains(job.Id), $"{job.Id} is not confirmed, but Morning lacks it.");
            Require(job.Said != ProgressStatus.Done || !morning.Contains(job.Id), $"{job.Id} is done, but Morning asks about it.");
        }

        var weeks = shop.Published.Of(shop.PlanId);
        if (weeks.Find(each => each.PlanId == shop.PlanId) is { Elapsed: >= 0 } present)
        {
            PhonesAndWallAgree(weeks, present, week);
        }
    }

    private void PhonesAndWallAgree(List<CrewWeek> weeks, CrewWeek present, WeekState week)
    {
        var tiles = new WallContent(weeks, 0).Tiles;
        foreach (var person in present.Plan.Problem.Technicians)
        {
            var cards = new MyDay(weeks, person, null).Jobs.FindAll(job => job.Week.PlanId == shop.PlanId);
            foreach (var card in cards)
            {
                var said = truth.Jobs.GetValueOrDefault(card.Work.Activity.Id)?.Status ?? week.Job(card.Work.Activity.Id).Said;
                Require(card.Status == said, $"The phone of {person.Id} has {card.Work.Activity.Id} as {card.Status}.");
            }

            var tile = tiles.Single(each => each.Name == person.Id);
            Require(tile.Now?.Status != ProgressStatus.Done, $"The wall has {person.Id} on a job that is done.");
            if (truth.InHandOf(person.Id) is { MayBeHandedOver: false } inHand && !inHand.People.Any(truth.Absent.Contains))
            {
                Require(
                    cards.Exists(card => card.Work.Activity.Id == inHand.Id),
                    $"The phone of {person.Id} lacks {inHand.Id}, which they have in hand.");
                Require(tile.Now?.Status == ProgressStatus.UnderWay, $"The wall does not have {person.Id} at work on {inHand.Id}.");
            }
        }
    }

    private void CalendarIsThePublishedPlan()
    {
        foreach (var link in shop.Links.Of(shop.PlanId).Where(link => link.Scope == LinkScope.Calendar))
        {
            using var body = new MemoryStream();
            var context = new DefaultHttpContext
            {
                RequestServices = Services,
                Request = { Method = "GET", Path = $"/crew/{link.Secret}/calendar.ics" },
                Response = { Body = body },
            };
            new CrewSite(shop.Links, shop.Published, shop.Guesses, fault => Require(false, fault)).Answer(context).GetAwaiter().GetResult();
            var events = Ical.Net.Calendar.Load(System.Text.Encoding.UTF8.GetString(body.ToArray()))?.Events.ToList() ?? [];
            int Period(Ical.Net.DataTypes.CalDateTime? time) =>
                (int)((time?.AsUtc ?? default) - Shop.At(shop.Monday).UtcDateTime).TotalMinutes / Shop.MinutesInPeriod;
            var busy = events.Where(each => Period(each.DtStart) >= 0)
                .SelectMany(each => Enumerable.Range(Period(each.DtStart), Period(each.DtEnd) - Period(each.DtStart)));
            var published = truth.Published.Where(seat => seat.Person == link.Technician).Select(seat => seat.Period);
            Require(busy.Order().SequenceEqual(published.Order()), $"The calendar of {link.Technician} is not the published plan.");
        }
    }
}
