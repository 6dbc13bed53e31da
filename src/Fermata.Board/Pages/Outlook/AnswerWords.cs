namespace Fermata.Board.Pages.Outlook;

/// <summary>What is said of the people who would meet a date.</summary>
/// <param name="priority">Down to which the backlog was to be cleared.</param>
internal sealed class AnswerWords(StaffingAnswer answer, int? priority)
{
    public string Headline => answer switch
    {
        { Status: SolveStatus.Infeasible } => $"No number of people would do it by {By}",
        { Result.Schedule: null } => $"No way to do it by {By} was found in the time",
        { Added: [] } => "The people you have are enough",
        _ when Kinds is [] => $"Add {AddedPerson.Words(answer.Added)}",
        _ => $"Add {Phrases.Count(answer.Added.Count, "person", "people")}",
    };

    /// <summary>Who is added by trade and shift, if they are of several kinds. The headline names a single kind.</summary>
    public List<string> Kinds => answer.Added.GroupBy(person => person.Original.TradeAndShift()).ToList() is { Count: > 1 } kinds
        ? kinds.ConvertAll(AddedPerson.Words)
        : [];

    public string Detail => answer switch
    {
        { Status: SolveStatus.Infeasible } => answer.Cause?.Message ?? "",
        { Result.Schedule: null, LowerBound: > 0 } => $"It takes at least {More(answer.LowerBound)}. Try a later date.",
        { Result.Schedule: null } => "That does not prove that there is none. Try a later date.",
        { Added: [] } => $"{Work} can be done by {By}.",
        _ => $"{Work} is then done by {By}. {Proof}",
    };

    private ITimeLabels Labels => answer.Problem.Settings.Labels;

    private string By => answer.Problem.Settings.Horizon is { } horizon && horizon < answer.By
        ? $"the plan's horizon, {Labels.Moment(horizon)}"
        : Labels.Moment(answer.By);

    private string Work => priority is { } least
        ? $"All required work, with the backlog down to priority {Names.Number(least)},"
        : "All required work";

    private string Proof => answer switch
    {
        { Cost: { } cost, Status: SolveStatus.Optimal } => $"They cost {ScoreRows.Money(cost)}, which is proven to be the least.",
        { Cost: { } cost } => $"They cost {ScoreRows.Money(cost)}. The proven least is {ScoreRows.Bound(answer.CostBound ?? 0)}.",
        { Status: SolveStatus.Optimal } => "It is proven that no fewer would do.",
        { LowerBound: > 0 } => $"It is proven to take at least {More(answer.LowerBound)}, so fewer than these may do.",
        _ => "It is not proven that anybody must be added.",
    };

    private static string More(int people) => Phrases.Count(people, "more person", "more people");
}
