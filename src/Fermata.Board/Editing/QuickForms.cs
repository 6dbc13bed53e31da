using Fermata.Board.Running;

namespace Fermata.Board.Editing;

/// <summary>The short forms for what happens in a meeting. Saving one repairs the schedule.</summary>
internal static class QuickForms
{
    public static Form Absence(PlanState plan, int now = 0)
    {
        var form = new Form(plan, TableLayout.Absences, null) { Title = "Mark someone absent", Repairs = true };
        form["from"].Text = plan.Current.File.Clock is { } clock ? FormattableString.Invariant($"{clock.At(Math.Max(now, plan.Current.Now)):yyyy-MM-dd}") : "";
        return form;
    }

    public static Form Outage(PlanState plan) => new(plan, TableLayout.Outages, null) { Title = "Take equipment out of service", Repairs = true };

    public static Form UrgentJob(PlanState plan)
    {
        var form = new Form(plan, TableLayout.Activities, null) { Title = "Add an urgent job", Repairs = true };
        foreach (var field in (string[])["id", "held", "after", "pinnedStart", "pin", "status", "actualStart", "actualEnd", "remaining", "doneBy", "postponed"])
        {
            form[field].Kind = ControlKind.Hidden;
        }

        form.Fields.FindAll(field => field.Definition.JsonPath?.Parent == "every").ForEach(field => field.Kind = ControlKind.Hidden);
        form["name"].IsRequired = true;
        form["preemption"].Choices = [.. form["preemption"].Choices.Where(choice => choice.Value != Keywords.Of(Preemption.Partial))];
        form["deadline"].Help = "Other work makes way to meet this. Without one, the job takes a gap.";
        if (plan.Current.Problem.HasPenalty)
        {
            (form["priority"].Text, form["priority"].IsFolded, form["due"].IsFolded) = ("1", false, false);
            form["deadline"].Help = "Other work makes way to meet this. Without one, the job takes a gap or the place of optional work.";
        }

        return form;
    }
}
