using Fermata.Board.Plans;
using Fermata.Board.Running;

namespace Fermata.Board.Editing;

/// <summary>Turns a drag on the chart into an edit.</summary>
/// <param name="view">The schedule that the chart showed, which may be a proposal.</param>
/// <param name="now">The Now line, before which nothing can be put.</param>
internal sealed class BarEdits(Snapshot plan, ScheduleView view, int now)
{
    /// <exception cref="RefusedException">The work cannot go there.</exception>
    public Edit Of(BarMove move, ChartRows rows)
    {
        if (!view.Stated.ContainsKey(move.Id))
        {
            throw new RefusedException($"The plan has no activity {Phrases.Quote(move.Id)}.");
        }

        if (move.IsToBacklog)
        {
            return new BacklogEdits(plan).PutOff(move.Id);
        }

        if (move.Entered is { } row && !new RowChoices(view, rows).Targets(move.Id, move.Left).Contains(row))
        {
            throw new RefusedException(Refusal(move, row, rows));
        }

        // The clock may have moved on since the chart was drawn.
        int? start = move.Start is { } period ? Math.Clamp(period, now, Math.Max(now, Limits.Periods)) : null;
        var person = rows == ChartRows.Technician ? move.Entered : null;
        var edit = move.IsFromBacklog ? new BacklogEdits(plan).BringIn(move.Id, start) : Placed(move, start, rows);
        edit = person is null ? edit : new CrewEdits(plan, view).Hand(move.Id, person, move.Left, edit);
        edit = move.Length is { } length ? Resized(edit, Work(move.Id), length) : edit;
        return edit ?? throw new RefusedException("Nothing was changed.");
    }

    /// <summary>One more change to an activity, after the edit so far if there is one.</summary>
    private Edit Then(Edit? edit, string description, string id, Func<ActivityEntry, ActivityEntry> change)
    {
        var document = edit?.Document ?? plan.Document;
        return new(edit is null ? description : $"{edit.Description}; {description}", document.ChangeActivity(id, change));
    }

    private Edit? Placed(BarMove move, int? start, ChartRows rows)
    {
        var work = Work(move.Id);
        if (view.HasBegun(work) && (start is not null || move.Entered is not null))
        {
            throw new RefusedException($"{Name(move.Id)} has begun, so it cannot be moved.");
        }

        var mode = rows == ChartRows.Equipment && move is { Left: { } left, Entered: { } entered } ? ModeChoices.Swapping(left, entered, view.Stated[move.Id], work.Activity) : null;
        return start is { } period ? new Edits(plan).PinStart(move.Id, period, mode) : mode is null ? null : new Edits(plan).PinMode(move.Id, mode);
    }

    // The length is written wherever the bar's own came from: the remaining work, the mode, or the activity.
    private Edit Resized(Edit? edit, PlannedActivity work, int periods)
    {
        var (id, mode) = (work.Activity.Id, work.Activity.ChosenMode);
        periods = Math.Clamp(periods, 1, Limits.Periods);
        if (work.Status == ProgressStatus.Done)
        {
            throw new RefusedException($"{Name(id)} is done, so its length cannot change.");
        }

        var description = $"Let {Name(id)} take {view.Timetable.Length(periods)}";
        var times = new RecordTimes(plan.File.Clock);
        if (view.HasBegun(work))
        {
            var left = times.LengthOf(Math.Max(1, periods - work.Runs.Sum(run => run.Overlap(0, Math.Max(now, plan.Now)))));
            return Then(edit, description, id, entry => entry with
            {
                Status = ProgressStatus.UnderWay,
                ActualStart = entry.ActualStart ?? times.At(work.Start),
                Remaining = left,
            });
        }

        var length = times.LengthOf(periods);
        description += work.Activity.Routine is null ? "" : ", and the routine's other runs too";
        var resized = Then(edit, description, id, entry =>
            entry.Remaining is not null ? entry with { Remaining = length }
            : entry.Modes.Any(each => each.Id == mode && each.Duration is not null) ? entry with { Modes = [.. entry.Modes.Select(each => each.Id == mode ? each with { Duration = length } : each)] }
            : entry with { Duration = length });
        var note = "";
        var fitted = RangeEdits.Following(plan.Document, resized.Document, (_, _) => note = ", with its range in proportion");
        return new Edit(resized.Description + note, fitted);
    }

    private string Refusal(BarMove move, string row, ChartRows rows)
    {
        if (rows != ChartRows.Technician || plan.Problem.Technicians.FirstOrDefault(person => person.Id == row) is not { } person)
        {
            return $"{Name(move.Id)} cannot be done with that equipment instead. To give it a choice, write one such as 'furnace-1 or furnace-2' under its Equipment.";
        }

        var work = view.Work.GetValueOrDefault(move.Id);
        var activity = work?.Activity ?? view.Stated[move.Id];
        var lacking = activity.Skills.Keys.Where(skill => !person.CouldCover(activity, skill, now))
            .Select(skill => Shortfall(person, skill, activity.LevelOf(skill))).ToList();
        return work?.Crew.Contains(person) == true ? $"{Name(person)} works on {Name(move.Id)} already."
            : lacking.Count > 0 ? $"{Name(person)} cannot take {Name(move.Id)}, which needs {Phrases.List(lacking)}."
            : $"{Name(move.Id)} has no work for {Name(person)}.";
    }

    private static string Shortfall(Technician person, string skill, int level)
    {
        var need = Phrases.Quote(skill) + (level > 1 ? $" at level {Names.Number(level)}" : "");
        return person.QualificationsFor(skill, level).Any() ? $"{need} (theirs has run out)" : need;
    }

    private PlannedActivity Work(string id) => view.Work.GetValueOrDefault(id) ?? throw new RefusedException($"{Name(id)} is not in the schedule.");

    private static string Name(Technician person) => Phrases.Quote(Names.Name(person));

    private string Name(string id) => Phrases.Quote(Names.Name(id, view.Stated[id].Name));
}
