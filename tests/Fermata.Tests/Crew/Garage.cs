using System.Text;
using Fermata.Board.Editing;
using Fermata.Board.Hosting;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats;
using Fermata.Formats.Files;
using Fermata.Tests.Board;
using Microsoft.Extensions.DependencyInjection;

namespace Fermata.Tests.Crew;

/// <summary>
/// A published week with one best schedule. On Monday, Ann strips the pump from 08:00 to 10:00 and welds it with Bob until 16:00.
/// Cy paints it on Tuesday from 08:00 to 10:00.
/// </summary>
internal sealed class Garage
{
    public const string Json = """
        {"version": 2, "name": "Garage",
         "time": {"start": "2027-01-11T08:00", "zone": "Europe/Paris", "periodMinutes": 60},
         "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
         "technicians": [
          {"id": "A", "name": "Ann", "skills": ["fitting"], "shift": "day"},
          {"id": "B", "name": "Bob <b>", "skills": ["welding"], "shift": "day"},
          {"id": "C", "name": "Cyril", "skills": ["painting"], "shift": "day"}],
         "equipment": [{"id": "hoist", "name": "Mobile hoist", "capacity": 1}],
         "activities": [
          {"id": "strip", "name": "Strip the pump", "duration": "2h", "skills": {"fitting": 1}, "equipment": {"hoist": 1}, "group": "Bay 2"},
          {"id": "weld", "name": "Weld the casing", "duration": "6h", "skills": {"fitting": 1, "welding": 1}, "after": ["strip"]},
          {"id": "paint", "name": "Paint the casing", "duration": "2h", "skills": {"painting": 1}, "after": ["weld"]}]}
        """;

    /// <summary>The same week with the skills of Ann and Cyril exchanged, so that each has the other's work.</summary>
    public static readonly string Exchanged = Json.Replace("[\"fitting\"]", "[\"was fitting\"]").Replace("[\"painting\"]", "[\"fitting\"]").Replace("was fitting", "painting");

    public Garage(BoardHost host, string json = Json, int? follows = null, string[]? carried = null)
    {
        // The week is published before it begins, whatever time a test has come to.
        var clock = Assert.IsType<FixedClock>(host.Services.GetRequiredService<TimeProvider>());
        var present = clock.Now;
        clock.Now = new FixedClock().Now;
        Id = host.Services.GetRequiredService<PlanStore>().Create(Solved(json), Author.Planner, follows: follows, carried: carried);
        Meeting = Assert.IsType<Meeting>(host.Meetings.Open(Id));
        Links = host.Services.GetRequiredService<LinkStore>();
        Meeting.Planner().Keep(Plan, "Agreed 1", publish: true);
        clock.Now = present;
    }

    public int Id { get; }

    public Meeting Meeting { get; }

    public LinkStore Links { get; }

    public PlanState Plan => Meeting.State.Plan;

    public static DateTimeOffset Monday(int hour, int minute = 0) => new(2027, 1, 11, hour, minute, 0, TimeSpan.FromHours(1));

    public static Snapshot Solved(string json = Json)
    {
        var bare = Snapshot.Of(ProblemFile.Read(new Input("garage.json", Encoding.UTF8.GetBytes(json))).Document);
        return bare.With(Solver.Solve(bare.Problem, Workshop.Limits));
    }

    /// <summary>A link, which is made if need be.</summary>
    public LinkRow Link(LinkScope scope, string person = "")
    {
        if (person.Length > 0)
        {
            Links.MakeFor(Id, [person], Author.Planner);
        }
        else
        {
            Links.Make(Id, scope, Author.Planner);
        }

        return Links.Of(Id).Single(link => link.Scope == scope && link.Technician == person);
    }

    public string Day(string person) => $"/crew/{Link(LinkScope.Day, person).Secret}";

    public string Wall() => $"/crew/{Link(LinkScope.Wall).Secret}/wall";

    public string Calendar(string person = "") => $"/crew/{Link(LinkScope.Calendar, person).Secret}/calendar.ics";

    public FormUrlEncodedContent Form(string job, string says, string key = "page", params (string Name, string Value)[] more) =>
        new(more.Concat([("plan", $"{Id}"), ("job", job), ("says", says), ("key", key)]).Select(field => KeyValuePair.Create(field.Item1, field.Item2)));

    /// <summary>Publishes a plan as it is, without the repair that would allow for the record.</summary>
    public void Publish(string json)
    {
        var plan = Solved(json);
        var version = new NewVersion($"Agreed {Plan.Versions.Count + 1}", plan, new Draft(plan, 0), IsPublished: true);
        Meeting.Exclusively(() => Meeting.Commit(Author.Planner, new PlanChange { Version = version }));
    }

    /// <summary>Moves a job, and accepts the repair.</summary>
    public async Task Move(string job, int start)
    {
        Meeting.Planner().Try(Plan, new Edits(Plan.Current).PinStart(job, start));
        await Meeting.Idle();
        Meeting.Planner().Accept(Plan, Assert.IsType<Proposal>(Meeting.State.Run?.Balanced));
    }
}
