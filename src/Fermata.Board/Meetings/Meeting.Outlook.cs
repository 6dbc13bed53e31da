using Fermata.Board.Plans;
using Fermata.Board.Running;

namespace Fermata.Board.Meetings;

// A manager's questions: how sure the dates are, and how many people are needed. Their answers change nothing, and are not stored.
internal sealed partial class Meeting
{
    private const int MostEarlierWeeks = 8;

    private static readonly TimeSpan TimeForStaffing = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan TimeBetweenLooks = TimeSpan.FromSeconds(0.5);

    private readonly ForecastDesk forecasts;
    private Task studies = Task.CompletedTask;
    private volatile StaffingStudy? forDate;
    private volatile StaffingStudy? forCurve;
    private volatile TriedEdit? triedPeople;

    /// <summary>The last search for the people who would meet a date.</summary>
    public StaffingStudy? DateStudy => forDate;

    /// <summary>The last search for what each further person would gain.</summary>
    public StaffingStudy? CurveStudy => forCurve;

    /// <summary>The tried change that adds the people whom a study found. The next such change takes its place.</summary>
    internal TriedEdit? TriedPeople { get => triedPeople; set => triedPeople = value; }

    /// <summary>See <see cref="ForecastDesk.Of"/>. A schedule that the meeting has left behind gets none.</summary>
    public ScheduleForecast? Forecast(ScheduleView view, StartPolicy start) => IsShown(view) ? forecasts.Of(view, start) : null;

    /// <summary>Whether a study still holds. Trying its people does not outdate it, so that several answers can be tried in turn.</summary>
    public bool IsCurrent(StaffingStudy study) => study.IsAbout(WithoutTriedPeople(state.Plan));

    /// <summary>What the finished jobs took, in this plan and the latest weeks before it. Reading those takes a moment.</summary>
    public MeasuredSpread MeasureSpread()
    {
        var (saved, week) = State.Plan;
        var rows = store.List();
        var first = rows.Find(row => row.Id == saved.Id)?.LinksOf;
        var earlier = rows.Where(row => row.HasRecord && row.Id < saved.Id && (row.LinksOf ?? row.Id) == first)
            .OrderByDescending(row => row.Id).Take(MostEarlierWeeks).Select(row => store.Load(row.Id)).OfType<SavedPlan>()
            .Select(plan => WeekState.Of(new WeekSources(plan.Draft, plan.Record, plan.PublishedPlan, Records.WeekRecord.Empty, time)));
        return MeasuredSpread.Of([.. earlier.Prepend(week).Select(TakenTimes.Of)]);
    }

    /// <summary>Stops the solve, the studies and the forecasts.</summary>
    public void StopAll()
    {
        Stop();
        forDate?.Stop();
        forCurve?.Stop();
        forecasts.KeepOnly(_ => false);
    }

    /// <summary>Starts a study, in place of the last of its kind.</summary>
    /// <param name="by">See <see cref="StaffingStudy.By"/>.</param>
    /// <param name="priority">See <see cref="StaffingOptions.Priority"/>.</param>
    public void Study(int? by, int? priority) => Exclusively(() =>
    {
        var plan = WithoutTriedPeople(State.Plan);
        var last = by is null ? forCurve : forDate;
        if (last is { IsBusy: true, WasStopped: false } && (last.By, last.Priority) == (by, priority) && last.IsAbout(plan))
        {
            return;
        }

        last?.Stop();
        plan = plan with { Week = WeekOf(plan.Saved, Trials.Replay(plan.Saved.Draft, plan.Tried).Draft, plan.Saved.Record) };
        var solve = limits.Iterations is null ? limits with { TimeLimit = TimeForStaffing } : limits;
        var options = new StaffingOptions { Solve = solve, Priority = priority, Schedule = plan.Current.Schedule };
        var study = new StaffingStudy(plan, by, options);
        (forDate, forCurve) = by is null ? (forDate, study) : (study, forCurve);
        var before = studies;
        studies = Task.WhenAll(before, Task.Run(() => Follow(study, before)));
        Volatile.Write(ref work, Task.WhenAll(work, studies));
    });

    // Only its list of tried changes is right; its week is still the one with those people.
    private PlanState WithoutTriedPeople(PlanState plan) =>
        plan with { Saved = plan.Saved with { Tried = [.. plan.Tried.Where(edit => edit.Step != triedPeople?.Step)] } };

    private async Task Follow(StaffingStudy study, Task before)
    {
        try
        {
            // Two at once would each get half of the processor in their time, and both find less.
            await before.WaitAsync(study.Token);
            var running = queue.RunAsync(study.Run, study.Token);
            while (await Task.WhenAny(running, Task.Delay(TimeBetweenLooks)) != running)
            {
                Changed?.Invoke();
            }

            await running;
        }
        catch (OperationCanceledException)
        {
            study.Failure = "Stopped before anything was found.";
        }
        catch (Exception error)
        {
            study.Failure = ErrorMessages.Explain(error);
        }
        finally
        {
            study.Dispose();
            Changed?.Invoke();
        }
    }

    private bool IsShown(ScheduleView view)
    {
        var (plan, run) = state;
        var repairs = Enum.GetValues<Preference>().Select(kind => run?.Offer(kind));
        var alternatives = run?.SideBySide?.Alternatives.Select(each => each.Proposal) ?? [];
        return view == plan.Current.View || repairs.Concat(alternatives).Any(offer => offer?.View == view);
    }

    private void DropOutdated()
    {
        forecasts.KeepOnly(IsShown);
        foreach (var study in new[] { forDate, forCurve }.OfType<StaffingStudy>().Where(study => study.IsBusy && !IsCurrent(study)))
        {
            study.Stop();
        }
    }
}
