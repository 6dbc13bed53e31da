using System.Net;
using System.Text.RegularExpressions;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Tests.Api;
using Fermata.Tests.Board;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Tests.Crew;

public class MyDayTests(LockedServer server) : PhoneTest(server)
{
    [Fact]
    public async Task The_day_says_when_where_and_with_whom()
    {
        Board.Clock.Now = Garage.Monday(7);
        Assert.Contains("08:00–10:00 Strip the pump Where Bay 2 Using Mobile hoist Started", await Words(Garage.Day("A")));
        Assert.Contains("10:00–16:00 Weld the casing With Bob <b> Started", await Words(Garage.Day("A")));
        Assert.Contains("No work is published for you on this day. Next: Tuesday 12 January", await Words(Garage.Day("C")));
        Assert.Contains("08:00–10:00 Paint the casing", await Words($"{Garage.Day("C")}?day=2027-01-12"));
        Assert.Contains("Today, Mon 11 January", await Words($"{Garage.Day("C")}?day=9999-12-31"));
    }

    [Fact]
    public async Task A_job_with_a_dose_says_how_much_in_the_plans_unit()
    {
        var garage = new Garage(Board.Host, Garage.Json.Replace("\"group\": \"Bay 2\"", "\"dose\": \"40 µSv/h\"", StringComparison.Ordinal));
        Board.Clock.Now = Garage.Monday(7);
        Assert.Contains("Dose 80 µSv, at 40 µSv per hour", await Words(garage.Day("A")));
    }

    [Fact]
    public async Task A_change_shows_once_it_is_published_and_only_to_those_it_concerns()
    {
        Board.Clock.Now = Garage.Monday(7);
        await Garage.Move("paint", 27);
        Assert.Contains("08:00–10:00 Paint", await Words($"{Garage.Day("C")}?day=2027-01-12"));

        Garage.Meeting.Planner().Keep(Garage.Plan, "Agreed 2", publish: true);
        Assert.Contains("1 change to your work Moved: Paint the casing Was Tue 12 Jan 08:00 – 10:00 Now Tue 12 Jan 11:00 – 13:00", await Words(Garage.Day("C")));
        Assert.Contains("DTSTART:20270112T100000Z", (await Get(Garage.Calendar("C"))).Text);
        Assert.DoesNotContain("to your work", await Words(Garage.Day("A")));

        Garage.Meeting.Planner().Publish(Garage.Plan.Versions[1]);
        Assert.DoesNotContain("to your work", await Words(Garage.Day("C")));
    }

    [Fact]
    public async Task A_link_goes_on_into_the_next_week_and_no_other_plan()
    {
        var (ann, calendar) = (Garage.Day("A"), Garage.Calendar("A"));
        var next = new Garage(Board.Host, Garage.Json.Replace("01-11", "01-18").Replace("the pump", "the fan"), follows: Garage.Id);
        var unrelated = new Garage(Board.Host, Garage.Json.Replace("01-11", "01-25").Replace("the pump", "the valve"));
        Board.Clock.Now = Garage.Monday(9).AddDays(7);
        Assert.Contains("Strip the fan", await Words(ann));
        Assert.Contains("Strip the pump", await Words($"{ann}?day=2027-01-11"));
        Assert.Equal(4, Regex.Count((await Get(calendar)).Text, "BEGIN:VEVENT"));
        Assert.DoesNotContain("valve", await Words($"{ann}?day=2027-01-25"));
        await Post(ann, next.Form("strip", "done"));
        Assert.Equal((0, 1), (Garage.Meeting.Record.Reports.Count(), next.Meeting.Record.Reports.Count()));

        Garage.Links.Join(unrelated.Id, next.Id, Author.Planner);
        Assert.Contains("valve", await Words($"{ann}?day=2027-01-25"));
        Garage.Links.Leave(unrelated.Id, Author.Planner);
        Board.Services.GetRequiredService<PlanStore>().Archive(next.Id, isArchived: true, Author.Planner);
        Assert.DoesNotMatch("valve|the fan", (await Get(calendar)).Text);
    }

    [Fact]
    public async Task A_tap_counts_once_however_often_it_is_sent()
    {
        Board.Clock.Now = Garage.Monday(10, 5);
        var (ann, bob) = (Garage.Day("A"), Garage.Day("B"));
        await Task.WhenAll(Post(ann, Garage.Form("weld", "started")), Post(ann, Garage.Form("weld", "started")), Post(bob, Garage.Form("weld", "started", "another page")));
        await Post(ann, Garage.Form("weld", "longer", "second", ("left", "8")));
        Board.Clock.Now = Garage.Monday(12, 40);
        await Post(ann, Garage.Form("weld", "longer", "second", ("left", "8")));
        await Post(bob, Garage.Form("weld", "done", "third"));
        Assert.Equal(HttpStatusCode.SeeOther, (await Post(ann, Garage.Form("weld", "started", "stale"))).Status);
        Assert.Equal(HttpStatusCode.Conflict, (await Post(ann, Garage.Form("weld", "longer", "stale", ("left", "1")))).Status);
        Assert.Equal(
            ["Started 2027-01-11T10:05", "Needs longer, 8h left 2027-01-11T10:05", "Done 2027-01-11T12:40"], Garage.Meeting.Record.Reports.Select(report => $"{report.Words} {report.At}"));
    }

    [Theory]
    [InlineData("finished", "page", "1")]
    [InlineData("done", "", "1")]
    [InlineData("longer", "page", "0")]
    [InlineData("longer", "page", "99999999")]
    public async Task A_wrong_form_stores_nothing(string says, string key, string left)
    {
        Assert.Equal(HttpStatusCode.BadRequest, (await Post(Garage.Day("A"), Garage.Form("strip", says, key, ("left", left)))).Status);
        Assert.Equal(HttpStatusCode.BadRequest, (await Post(Garage.Day("A"), Text("{}"))).Status);
        Assert.Empty(Garage.Meeting.Record.Reports);
    }

    [Theory]
    [InlineData(-72, "done", "2027-01-11T08:00")]
    [InlineData(15, "done", "2027-01-11T15:00")]
    [InlineData(15, "planned", "2027-01-11T10:00")]
    [InlineData(63, "done", "2027-01-13T15:00")]
    public async Task A_report_has_the_time_of_the_clock_once_the_week_has_begun(int hour, string says, string expected)
    {
        Board.Clock.Now = Garage.Monday(0).AddHours(hour);
        await Post(Garage.Day("A"), Garage.Form("strip", says));
        Assert.Equal(expected, $"{Assert.Single(Garage.Meeting.Record.Reports).At}");
    }

    [Fact]
    public async Task Work_that_overruns_its_day_stays_in_sight()
    {
        Board.Clock.Now = Garage.Monday(10);
        await Post(Garage.Day("B"), Garage.Form("weld", "started"));
        Board.Clock.Now = Garage.Monday(9).AddDays(1);
        Assert.Contains("Mon 10:00–16:00 Under way Weld the casing", await Words(Garage.Day("B")));
        Assert.Contains("Bob <b> Weld the casing Needs longer Cyril Paint the casing Until 10:00", await Words(Garage.Wall()));
    }

    [Fact]
    public async Task A_plan_without_dates_is_one_list()
    {
        var plain = new Garage(Board.Host, """{"technicians": [{"id": "A", "skills": ["x"]}], "activities": [{"id": "job", "duration": 3, "skills": {"x": 1}}]}""");
        Assert.Contains("Periods 0–3 job", await Words(plain.Day("A")));
        Assert.Contains("A job Until period 3", await Words(plain.Wall()));
        Assert.Contains("BEGIN:VCALENDAR", (await Get(plain.Calendar())).Text);
        await Post(plain.Day("A"), plain.Form("job", "done"));
        plain.Meeting.Planner().TakeIn(plain.Meeting.Record.Pending);
        Assert.Equal((0, 3), (plain.Plan.Current.Problem.Activities[0].Progress?.Start, plain.Plan.Current.Problem.Activities[0].Progress?.End));
    }

    [Fact]
    public async Task Fifty_phones_report_at_once_while_the_planner_edits_and_nothing_is_lost()
    {
        var numbers = Enumerable.Range(1, 50).ToList();
        var shop = new Garage(Board.Host, Json($$"""
            {'technicians': [{{string.Join(',', numbers.Select(n => $"{{'id': 'T{n}', 'skills': ['s{n}']}}"))}}],
             'activities': [{{string.Join(',', numbers.Select(n => $"{{'id': 'j{n}', 'duration': 2, 'skills': {{'s{n}': 1}}}}"))}}]}
            """));
        shop.Links.MakeFor(shop.Id, numbers.Select(n => $"T{n}"), Author.Planner);
        var phones = shop.Links.Of(shop.Id).Where(link => link.Scope == LinkScope.Day).ToList();
        var planner = Task.Run(() => numbers[..5].ForEach(n => shop.Meeting.Planner().Edit(shop.Plan, new($"Rename {n}", shop.Plan.Current.Document with { Name = $"Shop {n}" }))));
        var answers = await Task.WhenAll(phones.Concat(phones).Select(link => Post($"/crew/{link.Secret}", shop.Form($"j{link.Technician[1..]}", "done"))));
        await planner;

        var store = Board.Services.GetRequiredService<PlanStore>();
        var stored = Assert.IsType<SavedPlan>(store.Load(shop.Id));
        Assert.All(answers, answer => Assert.Equal(HttpStatusCode.SeeOther, answer.Status));
        Assert.Equal(numbers.Select(n => $"j{n}").Order(), stored.Record.Reports.Select(report => report.Activity).Order());
        Assert.Equal((6, "Shop 5", 50), (stored.Steps.Count, stored.Draft.Plan.Name, shop.Meeting.Record.Pending.Count));
    }
}
