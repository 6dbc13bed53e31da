using System.Reflection;
using System.Runtime.CompilerServices;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Pages.Timeline;
using Fermata.Board.Plans;
using Fermata.Board.Storage;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor;

namespace Fermata.Board.Hosting;

/// <summary>Most of the wait for a board's first page is the runtime compiling code. This has that done on another core while the board starts.</summary>
internal static class BoardWarmUp
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly Type[] Controls =
        [typeof(MudThemeProvider), typeof(MudPopoverProvider), typeof(MudDialogProvider), typeof(MudSnackbarProvider), typeof(MudButton), typeof(MudIconButton), typeof(MudIcon), typeof(MudElement)];

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(async () =>
            {
                await DrawExample();
                CompilePages();
                RepairExample(new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.3), Threads = 1 });
            });
        }
    }

    /// <summary>Reads a plan while its address is on the way to a browser. If it cannot be read, its page says why.</summary>
    public static void Open(OpenMeetings meetings, int id) =>
        _ = Task.Run(() => meetings.Open(id)?.State.Plan.Current.View?.Lines(ChartRows.Activity))
            .ContinueWith(reading => reading.Exception, TaskScheduler.Default);

    /// <summary>Reads each site's history before the first page asks for it. If one cannot be read, that page says why.</summary>
    public static void OpenSites(IServiceProvider board) => _ = Task.Run(() =>
    {
        var (store, meetings) = (board.GetRequiredService<PlanStore>(), board.GetRequiredService<OpenMeetings>());
        foreach (var site in store.Sites.List().Where(site => !site.IsArchived))
        {
            meetings.Site(site.Id)?.Look();
        }
    }).ContinueWith(reading => reading.Exception, TaskScheduler.Default);

    internal static async Task<string> DrawExample()
    {
        var bare = Snapshot.Of(NewPlans.Example());
        var plan = bare.With(new SolveResult { Status = SolveStatus.Feasible, Schedule = AllAtOnce(bare.Problem) });
        await using var services = new ServiceCollection().BuildServiceProvider();
        return plan.View is { } view ? await PrintedChart.Html(new ChartScene(view, new ChartSettings()), services) : "";
    }

    // Pages cannot be drawn without a browser, so their methods are only compiled.
    internal static void CompilePages()
    {
        var pages = typeof(BoardWarmUp).Assembly.GetTypes()
            .Where(type => type.Namespace is "Fermata.Board.Pages" or "Fermata.Board.Pages.Session" or "Fermata.Board.Pages.Chart" or "Fermata.Board.Pages.Timeline");
        foreach (var method in Controls.Concat(pages).SelectMany(type => type.GetMethods(Declared)).Where(method => !method.IsAbstract && !method.ContainsGenericParameters))
        {
            RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }

    /// <summary>The first repair of a meeting would otherwise wait for its code, with the room watching.</summary>
    internal static Proposal? RepairExample(SolveOptions limits)
    {
        var problem = Snapshot.Of(NewPlans.Example()).Problem;
        var earlier = AllAtOnce(problem);
        var result = Replanner.Replan(problem, earlier, new ReplanOptions { Prefer = Preference.Balanced, Solve = limits });
        return result.Schedule is null ? null : Proposal.Of(problem, earlier, result);
    }

    // Any schedule takes the same code to read, check and draw as a good one.
    private static Schedule AllAtOnce(Problem problem) =>
        new(problem.Activities.Select(activity => new ScheduledActivity(activity.Id, [new Segment(0, activity.Duration, [problem.Technicians[0].Id])])));
}
