using System.Text;
using Fermata.Board.Accounts;
using Fermata.Board.Crew;
using Fermata.Board.Meetings;
using Fermata.Board.Running;
using Fermata.Board.Storage;
using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Formats.Files;
using Fermata.Primitives;
using Fermata.Tests.Board;

namespace Fermata.Tests.Months;

/// <summary>A board with a fake clock, on which a small shop runs one week after another. It can be stopped and started again.</summary>
internal sealed class Shop : IDisposable
{
    public const int MinutesInPeriod = 30;

    private static readonly SolveOptions Limits =
        new() { Method = Method.Search, Iterations = 40, Threads = 1, TimeLimit = Timeout.InfiniteTimeSpan };
    private static readonly string[] Pauses = ["none", "none", "breaks", "partial", "full"];

    private readonly string folder;
    private readonly Rng rng;
    private readonly SolveQueue queue = new();
    private DataFolder data;
    private int jobs;

    public Shop(string folder, Rng rng)
    {
        (this.folder, this.rng) = (folder, rng);

        // Some months have the night in which the clocks go forward.
        Monday = new DateTime(2027, 3, 1).AddDays(7 * rng.Next(6));
        Clock.Now = At(Monday.AddDays(-3).AddHours(14));
        data = new DataFolder(folder);
        (Meetings, Links, Published) = Open();
        PlanId = Meetings.Start(FirstWeek(), Author.Planner);
        Links.MakeFor(PlanId, People, Author.Planner);
    }

    public static string[] People { get; } = ["M1", "M2", "M3", "E1", "E2"];

    public FixedClock Clock { get; } = new();

    public OpenMeetings Meetings { get; private set; }

    public LinkStore Links { get; private set; }

    public PublishedWeeks Published { get; private set; }

    public Guesses Guesses => new(new BoardAccounts(data, TimeProvider.System), TimeProvider.System);

    public int PlanId { get; set; }

    /// <summary>The local date on which the present plan starts.</summary>
    public DateTime Monday { get; set; }

    public Meeting Meeting => Meetings.Open(PlanId) ?? throw new InvalidOperationException("The plan is gone.");

    public PlanState Plan => Meeting.State.Plan;

    /// <summary>What the clocks in the shop show.</summary>
    public DateTime LocalNow => TimeZoneInfo.ConvertTime(Clock.Now, Zone).DateTime;

    /// <summary>The periods since the plan's start, worked out without the board.</summary>
    public double Elapsed => (Clock.Now - At(Monday)).TotalMinutes / MinutesInPeriod;

    private static TimeZoneInfo Zone { get; } = TimeZoneInfo.CreateCustomTimeZone("Paris", TimeSpan.FromHours(1), "", "", "", [
        TimeZoneInfo.AdjustmentRule.CreateAdjustmentRule(
            new(2027, 1, 1), new(2027, 12, 31), TimeSpan.FromHours(1), Change(3, 28, 2), Change(10, 31, 3))]);

    public static DateTimeOffset At(DateTime local) => new(local, Zone.GetUtcOffset(local));

    /// <summary>Everyone works from 08:00 to 16:00.</summary>
    public static bool IsShiftTime(int period) => period % 48 is >= 16 and < 32;

    public void Restart()
    {
        Meetings.StopAsync().GetAwaiter().GetResult();
        data.Dispose();
        data = new DataFolder(folder);
        (Meetings, Links, Published) = Open();
    }

    /// <summary>A new job, whose id no other has had.</summary>
    public ActivityEntry NewJob(IReadOnlyList<ActivityEntry> others) => Read($"\"activities\": [{NewJobText([])}]").Activities[0] with
    {
        After = others.Count > 0 && rng.Chance(0.2) ? [new LinkEntry(others[rng.Next(others.Count)].Id)] : [],
    };

    public void Dispose()
    {
        Meetings.StopAsync().GetAwaiter().GetResult();
        queue.Dispose();
        data.Dispose();
    }

    private static TimeZoneInfo.TransitionTime Change(int month, int day, int hour) =>
        TimeZoneInfo.TransitionTime.CreateFixedDateRule(new(1, 1, 1, hour, 0, 0), month, day);

    private (OpenMeetings, LinkStore, PublishedWeeks) Open()
    {
        var (store, links) = (new PlanStore(data, Clock), new LinkStore(data, Clock));
        var meetings = new OpenMeetings(store, queue, Limits, Clock);
        return (meetings, links, new PublishedWeeks(store, links, meetings, Clock));
    }

    private ProblemDocument FirstWeek()
    {
        var texts = new List<string>();
        while (texts.Count < 18)
        {
            texts.Add(NewJobText(texts.Count > 0 && rng.Chance(0.25) ? [$"\"j{rng.Between(1, jobs)}\""] : []));
        }

        return Read($"\"activities\": [{string.Join(',', texts)}]");
    }

    private string NewJobText(string[] after) => FormattableString.Invariant($$"""
        {"id": "j{{++jobs}}", "duration": "{{30 * rng.Between(1, 12)}}m", "preemption": "{{Pauses[rng.Next(Pauses.Length)]}}",
         "skills": {"{{(rng.Chance(0.6) ? "mech" : "elec")}}": {{(rng.Chance(0.2) ? 2 : 1)}}}, "dose": {{rng.Next(4) * 0.2m}},
         "equipment": {"crane": {{(rng.Chance(0.2) ? 1 : 0)}}}, "optional": {{(rng.Chance(0.8) ? "true" : "false")}}, "priority": {{rng.Between(2, 4)}},
         "release": "{{Monday.AddDays(rng.Next(4)):yyyy-MM-dd}}", "after": [{{string.Join(',', after)}}]}
        """);

    private ProblemDocument Read(string activities) => ProblemFile.Read(new Input("shop.json", Encoding.UTF8.GetBytes(FormattableString.Invariant($$"""
        {"version": 3, "name": "Shop", "doseUnit": "mSv",
         "time": {"start": "{{Monday:yyyy-MM-dd}}T00:00", "zone": "Europe/Paris", "periodMinutes": {{MinutesInPeriod}}}, "horizon": "{{Monday.AddDays(4):yyyy-MM-dd}}",
         "shifts": {"day": [{"days": "Mon-Fri", "from": "08:00", "to": "16:00"}]},
         "technicians": [{{string.Join(',', People.Select(id => $$"""{"id": "{{id}}", "shift": "day", "skills": ["{{(id[0] == 'M' ? "mech" : "elec")}}"]}"""))}}],
         "equipment": [{"id": "crane", "capacity": 2}], {{activities}}}
        """)))).Document;
}
