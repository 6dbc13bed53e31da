using Fermata.Board.Access;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Privacy;
using Fermata.Board.Running;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor;

namespace Fermata.Board.Pages.Session;

/// <summary>One browser's place at a meeting: the plan as it last saw it, and how it is looking at it.</summary>
public sealed class BrowserSession : CircuitHandler
{
    private static readonly TimeSpan TimeToWindDown = TimeSpan.FromSeconds(2);

    private readonly ISnackbar snackbar;
    private readonly IDialogService dialogs;
    private Meeting? meeting;
    private MeetingState? heard;
    private MeetingState? state;
    private SideList? list;
    private bool? showsLoad;

    private BrowserSession(ISnackbar snackbar, IDialogService dialogs) => (this.snackbar, this.dialogs) = (snackbar, dialogs);

    internal event Action? Changed;

    /// <summary>The page is gone, and what holds a part of its plan should drop it.</summary>
    internal event Action? Closed;

    /// <summary>The way to every command, solve and study, and to the plan without redaction.</summary>
    /// <exception cref="RefusedException">The caller may not plan.</exception>
    internal Meeting Meeting => Caller.MayPlan ? Joined : throw new RefusedException(Caller.Lacks(Role.Planner));

    internal PlanState Plan => state?.Plan ?? throw new InvalidOperationException("No plan is open.");

    internal SolveJob? Run => state?.Run;

    internal bool NeededNoRepair => state is { NeededNoRepair: true, Run: null };

    internal bool WasCutShort => Proposal?.Result.TidyingWasCutShort ?? state is { WasCutShort: true, Run: null };

    internal string? Remark => state?.Remark;

    internal string? SiteRemark => state?.SiteRemark;

    /// <summary>What this planner must hear of another's change that clashed with theirs.</summary>
    internal string? Clash => state?.Clashes.GetValueOrDefault(Browser);

    internal WeekState Week => Plan.Week;

    internal int NowLine => Week.Now;

    /// <summary>Whether the plan has moved on without anybody's doing, as it does with the clock.</summary>
    internal bool IsBehind => meeting is not null && !ReferenceEquals(meeting.State, heard);

    /// <summary>What the planner is called in the record, and to other planners.</summary>
    internal string Name { get; set; } = Author.Planner.Name;

    /// <summary>Who is signed in at this browser. It has the least rights until <see cref="PageAdmission"/> has said.</summary>
    internal Caller Caller { get; set; } = new(null, Role.Viewer);

    internal Author Author => new(Caller.Name ?? Name, Browser) { KnownBy = Caller.KnownBy };

    /// <summary>Tells this window from others. The page replaces it with one that outlasts a reload.</summary>
    internal string Browser { get; set; } = Guid.NewGuid().ToString();

    internal Snapshot Current => Plan.Current;

    internal ITimeLabels Labels => Current.Problem.Settings.Labels;

    internal Preference Prefer { get; set; } = Preference.Balanced;

    /// <summary>The id of the activity whose details are shown.</summary>
    internal string? Selected { get; private set; }

    /// <summary>How often the browser has connected. A part that measures itself there starts again each time, as its answer may have been lost.</summary>
    internal int Connections { get; private set; }

    /// <summary>Until the planner chooses, a plan with optional work shows its backlog.</summary>
    internal SideList List
    {
        get => list ?? (Current.Schedule is { LeftOut.Count: > 0 } ? SideList.Backlog : SideList.None);
        set => list = value;
    }

    internal bool ShowsLoad
    {
        get => showsLoad ?? Current.Schedule is { LeftOut.Count: > 0 };
        set => showsLoad = value;
    }

    internal int SecondsToSolve { get; set; } = 10;

    /// <summary>Warnings about what was just read or typed, until they are dismissed.</summary>
    internal IReadOnlyList<string> Warnings { get; set; } = [];

    /// <summary>How the files of a new plan were read, until that is dismissed.</summary>
    internal IReadOnlyList<string> Notes { get; set; } = [];

    /// <summary>The MS Project or P6 file that the plan came from, with all its resources, once the page has read it.</summary>
    internal ProblemDocument? OwnFile { get; set; }

    internal bool IsSolving => Run is { IsBusy: true, IsRepair: false };

    /// <summary>The name of the one of the schedules side by side that the chart shows.</summary>
    internal string? LookedAt { get; set; }

    internal Alternative? Alternative => Run?.SideBySide?.Alternatives.FirstOrDefault(each => each.Name == LookedAt);

    internal Proposal? Proposal => Run?.Offer(Prefer) ?? Run?.Balanced ?? Alternative?.Proposal;

    /// <summary>Whether the schedules side by side are being solved, or await a decision.</summary>
    internal bool IsSideBySide => Run is { SideBySide: not null } and ({ IsBusy: true } or { HasOffer: true });

    internal ScheduleView? View => Proposal?.View ?? Run?.ConflictView ?? (IsSolving ? Run?.Preview : null) ?? Current.View?.WithMissingWork;

    /// <summary>The schedule in the chart, unless it awaits a repair or is being solved, when it would be counted wrongly.</summary>
    internal ScheduleView? ValidView => this switch
    {
        { Proposal: { } proposal } => proposal.View,
        { Run.Conflict: not null } or { IsSolving: true, IsSideBySide: false } or { Current.Fits: false } => null,
        _ => Current.View,
    };

    internal Timetable? ValidTimetable => ValidView?.Timetable;

    /// <summary>When work starts in the simulation that this browser shows.</summary>
    internal StartPolicy Starts { get; set; }

    /// <summary>Of <see cref="ValidView"/>. Asking has it worked out, and it is null until then.</summary>
    internal ScheduleForecast? Forecast => Caller.MayPlan && ValidView is { } view ? Meeting.Forecast(view, Starts) : null;

    /// <summary>A repair takes no account of uncertain durations, and a week that has a past can only be repaired.</summary>
    internal bool CanSolveForConfidence => Current is { Problem.IsUncertain: true } and not { Now: > 0, Schedule: not null };

    private Meeting Joined => meeting ?? throw new InvalidOperationException("No plan is open.");

    public override Task OnConnectionUpAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        Connections++;
        Changed?.Invoke();
        return Task.CompletedTask;
    }

    /// <summary>
    /// A page that closes while the server awaits its script stays in memory until that call times out, a minute later.
    /// So it lets go of its plan, once whatever it was doing has had time to end.
    /// </summary>
    public override Task OnCircuitClosedAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        _ = Task.Delay(TimeToWindDown, CancellationToken.None).ContinueWith(_ => LetGo(), TaskScheduler.Default);
        return Task.CompletedTask;
    }

    internal static BrowserSession Create(IServiceProvider services) => new(services.GetRequiredService<ISnackbar>(), services.GetRequiredService<IDialogService>());

    internal void Join(Meeting joined)
    {
        meeting = joined;
        Hear();
        (Selected, list, showsLoad, OwnFile) = (null, null, null, null);
    }

    /// <summary>Catches up with the meeting, and has everything drawn again.</summary>
    internal void Refresh()
    {
        if (meeting is null)
        {
            return;
        }

        var before = Run;
        Hear();
        Prefer = before == Run ? Prefer : Preference.Balanced;
        LookedAt = before == Run ? LookedAt : null;
        Changed?.Invoke();
    }

    internal void Select(string? id)
    {
        Selected = id;
        Changed?.Invoke();
    }

    internal void Tell(string message, Severity severity = Severity.Normal) => snackbar.Add(message, severity, options => options.VisibleStateDuration = severity == Severity.Error ? 15_000 : 4_000);

    /// <summary>Asks something of the meeting, on the plan as this browser shows it. Gives why it was not done, or null.</summary>
    internal async Task<Exception?> Attempt(Action<Seat, PlanState> request)
    {
        if (!Caller.MayPlan)
        {
            return new RefusedException(Caller.Lacks(Role.Planner));
        }

        var (asked, seen) = (Meeting, Plan);
        try
        {
            await Ask(hasConsented: false);
            return null;
        }
        catch (ConsentNeededException question)
        {
            return await dialogs.ShowMessageBoxAsync("Are you sure?", question.Message, yesText: question.Answer, cancelText: "Cancel") == true ? await Again() : new DeclinedException();
        }
        catch (Exception error)
        {
            return error;
        }
        finally
        {
            Refresh();
        }

        Task Ask(bool hasConsented) => Task.Run(() => request(asked.As(Author, hasConsented), seen));

        Task<Exception?> Again() => Ask(hasConsented: true).ContinueWith(attempt => attempt.Exception?.InnerException, TaskScheduler.Default);
    }

    /// <summary>As <see cref="Attempt"/>, but tells the planner of a refusal.</summary>
    internal async Task<bool> Do(Action<Seat, PlanState> request)
    {
        if (await Attempt(request) is not { } error)
        {
            return true;
        }

        Tell(ErrorMessages.Explain(error), error is DeclinedException ? Severity.Normal : Severity.Error);
        return false;
    }

    /// <summary>Makes an edit, and has the schedule repaired.</summary>
    internal Task Try(Func<Edits, Edit> edit)
    {
        Selected = null;
        return Do((shared, seen) => shared.Try(seen, edit(new Edits(seen.Current))));
    }

    internal Task Solve(bool allowLate = false, bool isAfresh = false) =>
        Do((shared, _) => shared.Solve(TimeSpan.FromSeconds(SecondsToSolve), allowLate, isAfresh));

    internal Task SolveForConfidence() =>
        Do((shared, _) => shared.Solve(TimeSpan.FromSeconds(SecondsToSolve), confidence: SureSchedule.Confidence));

    internal Task SolveSideBySide()
    {
        Selected = null;
        return Do((shared, _) => shared.SolveSideBySide(TimeSpan.FromSeconds(SecondsToSolve)));
    }

    internal Task Show<TDialog>(string title, DialogParameters? parameters = null, MaxWidth width = MaxWidth.Small)
        where TDialog : IComponent => dialogs.ShowAsync<TDialog>(title, parameters ?? [], new DialogOptions { MaxWidth = width });

    // A viewer hears nothing of solves, proposals and remarks.
    private void Hear()
    {
        var next = Joined.State;
        (heard, state) = (next, Caller.MayPlan ? next : new MeetingState(Redaction.For(Caller, next.Plan), Run: null));
    }

    private void LetGo()
    {
        (meeting, heard, state, OwnFile) = (null, null, null, null);
        Closed?.Invoke();
    }
}
