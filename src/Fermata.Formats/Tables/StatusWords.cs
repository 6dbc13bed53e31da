namespace Fermata.Formats.Tables;

/// <summary>Where a job stands in the system that it comes from. Of several that are given together, the last in this list counts.</summary>
internal enum WorkState
{
    NotStarted,

    /// <summary>Not started, unless it has an actual time: some systems keep such a status until the work is closed.</summary>
    Open,
    UnderWay,
    OnHold,
    Done,
    Cancelled,
}

/// <summary>The statuses that mean the same wherever they come from.</summary>
internal static class StatusWords
{
    private static readonly Dictionary<string, WorkState> Known = new (WorkState State, string Keys)[]
    {
        (WorkState.NotStarted, "notstarted notbegun new todo backlog pending planned scheduled ready approved requested futuretask"),
        (WorkState.NotStarted, "readytoschedule openreadytoschedule readytostart unscheduled wappr appr wsch crtd"),
        (WorkState.Open, "open released assigned reopened rel prel"),
        (WorkState.UnderWay, "underway inprogress inprg inprog started ongoing wip pcnf"),
        (WorkState.OnHold, "onhold hold held waiting deferred postponed blocked suspended wmatl wpcond mspt lkd"),
        (WorkState.OnHold, "awaitingparts waitingforparts waitingonparts awaitingmaterial waitingformaterial scopingrequired"),
        (WorkState.Done, "done complete completed comp closed close finished resolved workcomplete teco cnf clsd"),
        (WorkState.Cancelled, "cancelled canceled cancel can rejected void deleted dlfl dlt ncmp"),
    }.SelectMany(group => group.Keys.Split(' '), (group, key) => KeyValuePair.Create(key, group.State)).ToDictionary();

    /// <summary>What stands in brackets is a remark, as in "on hold (waiting for parts)".</summary>
    public static WorkState? Of(string text) => Known.TryGetValue(NameMatcher.Key(text), out var state) ? state : null;
}
