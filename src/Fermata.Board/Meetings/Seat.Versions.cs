using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Sites;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

// A version is a draft with the week as it was then. Going back to one brings back the draft alone.
internal sealed partial class Seat
{
    private const int MostUnattendedRepairs = 4;

    private static readonly TimeSpan TimeBetweenLooks = TimeSpan.FromMilliseconds(20);

    /// <summary>Keeps the plan under a name, and perhaps makes it the agreed one.</summary>
    public void Keep(PlanState seen, string name, bool publish) => Do(() =>
    {
        if (Plan.Versions is [var last, ..] && last.Name == name && !seen.Versions.Contains(last))
        {
            RefuseUnless(last.Author == author.Name);
            return;
        }

        RefuseUnless(ReferenceEquals(seen.Saved.Draft, Plan.Saved.Draft));
        if (!Plan.IsSettled)
        {
            throw new RefusedException(seen.IsSettled
                ? "The week has moved on, and the schedule no longer fits it. Repair it first."
                : "Only a plan with a valid schedule can be kept. Solve or repair it first.");
        }

        if (publish && !SuitsWaitingReports())
        {
            meeting.Repair(author);
            throw new RefusedException(
                "New reports from the crew do not agree with this schedule. They are taken in now. Look at the plan, and then publish it.");
        }

        meeting.Commit(author, new PlanChange { Version = new NewVersion(name, Plan.Current, Plan.Saved.Draft, publish) }, keepsRun: true);
    });

    /// <summary>Publishes a kept version. Where work has been done since, it is published as a new version that has this past.</summary>
    public void Publish(NamedVersion version) => Do(() =>
    {
        if (Plan.Published == version)
        {
            return;
        }

        var draft = DraftOf(version);
        var week = meeting.WeekOf(Plan.Saved, draft, meeting.Record);

        // A version from before an absence, or before a job was removed, would otherwise bring back work that nobody has done.
        var inventsWork = week.Current.Problem.Activities.Select(activity => activity.Id)
            .Any(id => week.Job(id).Basis == Basis.Assumed && Plan.Week.Job(id).Status == ProgressStatus.NotStarted);
        if (inventsWork || !meeting.Holds(draft))
        {
            throw new RefusedException(
                $"{Phrases.Quote(version.Name)} does not allow for what has happened since. Go back to it, repair it, and publish that.");
        }

        var present = week.Current;
        var isAsKept = meeting.Store.Version(Plan.Id, version.Id)?.Schedule is { } kept
            && present.Schedule is { } schedule
            && Stints.Agree(kept, schedule);
        var again = new NewVersion(FreeName($"{version.Name}, again", first: 1), present, draft, IsPublished: true);
        meeting.Commit(author, isAsKept ? new PlanChange { Publishes = version.Id } : new PlanChange { Version = again }, keepsRun: true);
    });

    public void Restore(PlanState seen, NamedVersion version) => Do(() =>
    {
        var command = $"Go back to {Phrases.Quote(version.Name)}";
        if (!IsRepeat(command, seen))
        {
            AskIfAnotherDecides();
            meeting.Commit(author, new PlanChange { Draft = DraftOf(version), Description = command, Tried = [] });
            Done(command, seen);
        }
    });

    /// <summary>
    /// For another system: solves the plan or accepts the balanced repair, if it needs either, and publishes it.
    /// It gives way to a planner who is at work.
    /// </summary>
    /// <param name="limit">For a first solve.</param>
    /// <exception cref="RefusedException">A planner is deciding on something, or there is no schedule. What was published stays.</exception>
    public async Task PublishUnattended(TimeSpan limit, bool allowLate, bool takesIn, CancellationToken cancellation)
    {
        // The clock can enter a new period between a repair and its publication.
        for (var repairs = 0; repairs <= MostUnattendedRepairs; repairs++)
        {
            SolveJob? run = null;
            Do(() => run = PublishOrBegin(limit, allowLate, takesIn));
            if (run is null)
            {
                return;
            }

            await Outcome(run, cancellation);
        }

        throw new RefusedException("Nothing was published, as the week kept moving on while it was repaired. Try again.");
    }

    private async Task Outcome(SolveJob run, CancellationToken cancellation)
    {
        // The alternatives to an offer that could not be saved are not waited for.
        while (State.Run is { IsBusy: true, Stable: null } open && open.Author == author)
        {
            run = open;
            await Task.Delay(TimeBetweenLooks, cancellation);
        }

        run = State.Run is { } last && last.Author == author ? last : run;
        if (run.Conflict is { } conflict)
        {
            throw new RefusedException($"Nothing was published, as no schedule was found. {conflict.Message}");
        }

        if (run.Failure is { } failure)
        {
            throw new RefusedException($"Nothing was published. {failure}");
        }
    }

    private SolveJob? PublishOrBegin(TimeSpan limit, bool allowLate, bool takesIn)
    {
        var isOwnOffer = State is { Plan.Tried: [], Run: { Balanced: not null } offer } && offer.Author == author;
        if (State.IsDeciding && !isOwnOffer)
        {
            throw new RefusedException(
                "Nothing was published, as the plan is being solved or a proposal awaits a decision on the board. Try again later.");
        }

        if (takesIn && meeting.Record.Pending.Count > 0)
        {
            meeting.Commit(author, new PlanChange { Entries = meeting.Record.TakingInAll() });
        }

        if (Plan is { IsPublished: true, IsSettled: true })
        {
            return null;
        }

        if (Plan.IsSettled && SuitsWaitingReports())
        {
            var name = FreeName("Agreed", first: Plan.Versions.Count + 1);
            meeting.Commit(author, new PlanChange { Version = new NewVersion(name, Plan.Current, Plan.Saved.Draft, IsPublished: true) });
            return null;
        }

        meeting.Begin(author, new SolveOrder(IsRepair: Plan.Saved.Draft.Plan.Schedule is not null, limit, allowLate) { SavesAtOnce = true });
        return State.Run;
    }

    // Otherwise a job that someone has just started could be published as another's.
    private bool SuitsWaitingReports() => meeting.Record.Pending.Count == 0
        || (meeting.WithAllReports() is { Current: { Fits: true, Schedule: { } reported } } week
            && Plan.Current.Schedule is { } planned && Stints.Agree(planned, reported, week.Now));

    private string FreeName(string stem, int first) => Enumerable.Range(first, Plan.Versions.Count + 1)
        .Select(number => $"{stem} {Names.Number(number)}")
        .Except(Plan.Versions.Select(version => version.Name)).First();

    private Draft DraftOf(NamedVersion version)
    {
        var kept = meeting.Store.DraftOf(Plan.Id, version.Id) ?? throw new RefusedException("That version is gone.");
        return meeting.FollowsSite ? KeptVersions.OnPresent(kept, Plan.Saved.Draft) : kept;
    }
}
