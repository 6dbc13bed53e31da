using Fermata.Board.Plans;

namespace Fermata.Board.Editing;

/// <summary>Fills in what a planner leaves unsaid in a form's times, as in "absent from 10:00".</summary>
/// <param name="now">The Now line, whose date is today's.</param>
internal sealed class FormTimes(Snapshot plan, PlanClock clock, int now)
{
    private readonly DateTime today = clock.At(Math.Max(now, plan.Now)).Date;

    /// <summary>The cells of those fields that were completed.</summary>
    public Dictionary<FormField, Cell> Completed { get; } = [];

    /// <summary>What was taken for granted, where the planner may have meant something else.</summary>
    public List<string> Guesses { get; } = [];

    public void Complete(List<FormField> fields, TableLayout layout)
    {
        var times = fields.FindAll(field => field.Kind == ControlKind.Time);

        // A limit's blank From and To have a meaning of their own.
        if (layout != TableLayout.Limits && times is [{ Definition.Name: "from" } from, { Definition.Name: "to" } to])
        {
            CompleteSpan(from, to, layout == TableLayout.Absences ? fields[0].Text : null);
            return;
        }

        var moments = times.Where(field =>
            field.Definition.Name is "release" or "deadline" or "due" or "pinnedStart" or "actualStart" or "actualEnd");
        foreach (var field in moments)
        {
            if (TimeOfDay.Parse(field.Text) is { } minutes)
            {
                Set(field, today.AddMinutes(minutes), TimeForm.Local, isGuess: true);
            }
        }
    }

    private void CompleteSpan(FormField from, FormField to, string? absentee)
    {
        var (start, end) = (TimeValue.Parse(from.Text), TimeValue.Parse(to.Text));
        var (startMinutes, endMinutes) = (TimeOfDay.Parse(from.Text), TimeOfDay.Parse(to.Text));
        var firstDay = end?.Local.Date < today ? end.Value.Local.Date : today;
        if (startMinutes is { } minutes)
        {
            start = Set(from, firstDay.AddMinutes(minutes), TimeForm.Local, isGuess: true);
        }
        else if (from.Cell.IsBlank && (end is not null || endMinutes is not null))
        {
            start = Set(from, firstDay, TimeForm.Date, isGuess: true);
        }

        if (start is not { } begins)
        {
            return;
        }

        if (endMinutes is { } until)
        {
            // As in a shift, an end that is not later than the start is on the next day.
            var sameDay = begins.Local.Date.AddMinutes(until);
            var isOvernight = sameDay <= begins.Local;
            Set(to, sameDay.AddDays(isOvernight ? 1 : 0), TimeForm.Local, isGuess: isOvernight);
        }
        else if (to.Cell.IsBlank && begins.Form != TimeForm.Date)
        {
            var morning = EndOfNightShift(absentee, begins.Local.Date.AddDays(1));
            Set(to, morning ?? begins.Local.Date, morning is null ? TimeForm.Date : TimeForm.Local, isGuess: morning is not null);
        }
    }

    // Someone who goes home during a night shift does not come back at midnight.
    private DateTime? EndOfNightShift(string? person, DateTime midnight)
    {
        var duty = Spans.Merge(plan.Problem.Technicians.FirstOrDefault(each => each.Id == person)?.Duty ?? []);
        return duty.Where(span => clock.At(span.Start).DateTime < midnight)
            .Select(span => (DateTime?)clock.At(span.End).DateTime)
            .Where(end => end > midnight && end < midnight.AddDays(1))
            .Max();
    }

    private TimeValue? Set(FormField field, DateTime local, TimeForm form, bool isGuess)
    {
        if (TimeValue.Of(local, form) is not { } time)
        {
            return null;
        }

        Completed[field] = new Cell(time.ToString());
        if (isGuess)
        {
            Guesses.Add($"{field.Label} had no date, and was taken as {TimeText.Readable(time.ToString())}.");
        }

        return time;
    }
}
