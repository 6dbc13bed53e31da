using Fermata.Conflicts;
using Fermata.Proof.Bounds;

namespace Fermata.Staffing;

/// <summary>Proves that no number of people would get some required work done within its horizon, and says why.</summary>
/// <param name="isAskedFor">Whether the horizon is the time that was asked for, and not the plan's own.</param>
internal sealed class StaffingObstacles(Problem work, StaffKinds kinds, PeriodSpan span, bool isAskedFor, SolveOptions options)
{
    private const int MostPeopleInProof = 400;
    private const double SecondsToExplain = 2;

    private Problem InWorkingHours => field ??= UnlimitedStaff.InWorkingHours(work, span);

    /// <summary>What the quick bounds show. The simplest cause comes first.</summary>
    /// <param name="plenty">So many people that more are unlikely to help.</param>
    public Conflict? Obvious(Addition plenty, Budget budget)
    {
        if (SkillThatNobodyHas() is { } lacking)
        {
            return lacking;
        }

        if (StaffTrial.IsRefuted(InWorkingHours, budget))
        {
            var atAnyHour = UnlimitedStaff.AtAnyHour(work);
            return Explain(StaffTrial.IsRefuted(atAnyHour, budget) ? atAnyHour : InWorkingHours, budget);
        }

        // A job that is longer than any shift fails by itself, and for so little work there are soon enough people.
        if (Presolve.Run(kinds.AddTo(work, plenty)).Conflict is not { } conflict)
        {
            return null;
        }

        var part = work.With(work.Activities.IntersectBy(conflict.Activities, activity => activity.Id));
        return Saturated(part) is { } staffed && StaffTrial.IsRefuted(staffed, budget) ? Explain(staffed, budget) : null;
    }

    /// <summary>What the solver can prove.</summary>
    public Conflict? Search(Budget budget)
    {
        foreach (var relaxed in new[] { InWorkingHours, Saturated(work) }.OfType<Problem>())
        {
            if (StaffTrial.Decide(relaxed, options, budget.Share(0.5, options.Iterations)).IsImpossible)
            {
                return Explain(relaxed, budget);
            }
        }

        return null;
    }

    /// <summary>The cause, once every addition has been ruled out.</summary>
    public Conflict Exhausted(Budget budget) => Saturated(work) is { } staffed
        ? Explain(staffed, budget)
        : new Conflict([], $"The work cannot be done by {work.Settings.Labels.Moment(span.End)}, however many people are added.");

    /// <summary>A time before which the work cannot end with any number of people.</summary>
    /// <param name="open">The same work with the plan's own horizon.</param>
    public static int EarliestEnd(Problem open, int now, Budget budget)
    {
        var (instance, incumbent, conflict) =
            Presolve.Run(UnlimitedStaff.InWorkingHours(open, new PeriodSpan(now, open.Settings.Horizon ?? Limits.Periods)));
        if (conflict is null)
        {
            new WorkContent(instance).RaiseBound(incumbent, budget);
        }

        return incumbent.Proven ? 0 : incumbent.LowerBound;
    }

    private Problem? Saturated(Problem part) =>
        kinds.Saturation(part) is var all && all.People <= Math.Min(kinds.Room, MostPeopleInProof) ? kinds.AddTo(part, all) : null;

    private Conflict? SkillThatNobodyHas()
    {
        string? Lacking(Activity way) => way.Duration == 0 ? null : way.Skills
            .Where(need => need.Value > 0 && !work.Technicians.Any(person => Qualified.Counts(person, way, need.Key)))
            .Select(need => Qualified.Name(need.Key, way.LevelOf(need.Key))).FirstOrDefault();
        if (work.Activities.FirstOrDefault(activity => activity.Ways().All(way => Lacking(way) is not null)) is not { } job)
        {
            return null;
        }

        var message = $"{job.Label()} needs the skill {Lacking(job.Ways()[0])}, which nobody in the plan has, so there is nobody to copy.";
        return new Conflict([job.Id], message) { IsMinimal = true };
    }

    private Conflict Explain(Problem relaxed, Budget budget)
    {
        // The finder goes on to remedies, which would be for a problem that nobody has stated.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(budget.Token);
        var seconds = options.Iterations is null ? Math.Min(SecondsToExplain, budget.SecondsLeft) : budget.SecondsLeft;
        var found = new Conflict([], "");
        void Take(Conflict better)
        {
            found = better;
            if (better.Remedies.Count + better.Equipment.Count + better.Supplies.Count > 0)
            {
                stop.Cancel();
            }
        }

        new ConflictFinder(relaxed, options, Take).Explain(Presolve.Run(relaxed).Conflict, new Budget(seconds, stop.Token));
        var message = found.Message.Replace(ConflictMessage.NotMinimal, "", StringComparison.Ordinal);
        message = !isAskedFor ? message : message
            .Replace("before the horizon at", "by", StringComparison.Ordinal).Replace("the horizon at ", "", StringComparison.Ordinal);
        return new Conflict(found.Activities, message)
        {
            IsMinimal = found.IsMinimal,
            Equipment = found.Equipment,
            Supplies = found.Supplies,
            Technicians = [.. found.Technicians.Intersect(work.Technicians.Select(person => person.Id))],
        };
    }
}
