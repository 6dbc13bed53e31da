using System.Text;
using Fermata.Board.Api;
using Fermata.Board.Editing;
using Fermata.Board.Importing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Records;
using Fermata.Board.Running;
using Fermata.Formats.Documents;
using Fermata.Formats.Files;
using Fermata.Primitives;

namespace Fermata.Tests.Months;

/// <summary>
/// A planner who does at random all that the board offers, sometimes on a page that is out of date, and sometimes with a double click.
/// </summary>
internal sealed class SimulatedPlanner(Shop shop, Author author, Rng rng, Action<string> log)
{
    private PlanState? lastSeen;

    private Seat Seat => shop.Meeting.As(author, hasConsented: true);

    private PlanState Plan => shop.Plan;

    public void Act(Truth truth)
    {
        var seen = lastSeen?.Id == shop.PlanId && rng.Chance(0.3) ? lastSeen : Plan;
        (string Name, Action Act)[] acts =
        [
            ("edits a cell", () => EditCell(seen)),
            ("edits a cell", () => EditCell(seen)),
            ("tries an urgent job", () => Seat.Try(seen, Adding(seen, shop.NewJob([]) with { Priority = 1, Release = null }))),
            ("tries an absence", () => MarkAbsent(truth)),
            ("removes a job", () => Seat.Edit(seen, new Edits(seen.Current).RemoveActivity(AnyJob(seen).Id))),
            ("imports an export", () => Import(truth)),
            ("takes reports in", () => Twice(() => Seat.TakeIn(seen.Week.Record.Pending))),
            ("dismisses a report", () => Dismiss(truth)),
            ("answers the morning's list", () => Answer(truth)),
            ("confirms all as planned", () => ConfirmAll(truth, seen)),
            ("hears from another system", () => Report(truth)),
            ("accepts", Accept),
            ("accepts", Accept),
            ("discards", () => Twice(() => Seat.Discard(seen))),
            ("undoes", () => Twice(() => Seat.Undo(seen))),
            ("redoes", () => Seat.Redo(seen)),
            ("goes back to a version", () => Seat.Restore(seen, AnyVersion())),
            ("publishes a version again", () => Seat.Publish(AnyVersion())),
            ("solves", () => Seat.Solve(TimeSpan.Zero)),
            ("repairs and publishes", RepairAndPublish),
            ("repairs and publishes", RepairAndPublish),
            ("repairs and publishes", RepairAndPublish),
        ];
        var (name, act) = acts[rng.Next(acts.Length)];
        Do(name, act);
        lastSeen = Plan;
    }

    /// <summary>Gets to a valid schedule, by a remedy if need be, and publishes it.</summary>
    public void RepairAndPublish()
    {
        for (var tries = 0; tries < 4 && !Plan.IsSettled; tries++)
        {
            Seat.Repair();
            Wait();
            var found = Seat.State.Run?.Conflict?.Remedies
                .FirstOrDefault(remedy => remedy.Adjustment.Kind is AdjustmentKind.MakeOptional or AdjustmentKind.FreeEquipment);
            if (found is not null)
            {
                Seat.Try(Plan, new Edits(Plan.Current).Apply(found.Adjustment));
                Wait();
            }

            Accept();
        }

        var (seen, name) = (Plan, $"Agreed {Plan.Versions.Count + 1}");
        Twice(() => Seat.Keep(seen, name, publish: true));
    }

    public void Do(string name, Action act)
    {
        log($"{author.Name} {name}");
        try
        {
            act();
        }
        catch (RefusedException refusal)
        {
            log($"  refused: {refusal.Message}");
        }

        Wait();
    }

    /// <summary>Makes next week's plan from this one, as the dialog suggests, with some new work.</summary>
    public void CopyToNextWeek(Truth truth)
    {
        var week = shop.Meeting.WithAllReports();
        var next = new NextWeek(week.Current, 7) { IsAgreed = Plan.Published is not null };
        var carried = next.WorthCarrying();
        foreach (var job in week.Current.Problem.Activities.Select(activity => week.Job(activity.Id)))
        {
            Invariants.Require(
                carried.Contains(job.Id) == (job.Status != ProgressStatus.Done),
                $"{job.Id} is {job.Status}, which is not what the next week goes by.");
            Invariants.Require(
                truth.Jobs.GetValueOrDefault(job.Id)?.Status != ProgressStatus.UnderWay || carried.Contains(job.Id),
                $"{job.Id} is in hand, but not carried.");
        }

        shop.Monday = shop.Monday.AddDays(7);
        shop.PlanId = shop.Meetings.Start(next.With("Shop", carried), author, shop.PlanId, next.Continued(carried));
        var document = Plan.Current.Document;
        List<ActivityEntry> fresh = [.. Enumerable.Range(0, Math.Max(4, 18 - carried.Count)).Select(_ => shop.NewJob(document.Activities))];
        Seat.Edit(Plan, new Edit("New work", document with { Activities = [.. document.Activities, .. fresh] }));
    }

    private static Edit Adding(PlanState seen, ActivityEntry job) =>
        new($"Add {job.Id}", seen.Current.Document with { Activities = [.. seen.Current.Document.Activities, job] });

    private void Wait() => shop.Meeting.Idle().GetAwaiter().GetResult();

    private ActivityEntry AnyJob(PlanState seen) =>
        seen.Current.Document.Activities is [_, ..] jobs ? jobs[rng.Next(jobs.Count)] : throw new RefusedException("There is no work.");

    private NamedVersion AnyVersion() =>
        Plan.Versions is [_, ..] versions ? versions[rng.Next(versions.Count)] : throw new RefusedException("There is no version.");

    // The second click must not fail, and must change nothing.
    private void Twice(Action click)
    {
        click();
        if (rng.Chance(0.3))
        {
            Wait();
            var before = Plan.Revision;
            try
            {
                click();
            }
            catch (RefusedException refusal)
            {
                Invariants.Require(false, $"A second click was refused: {refusal.Message}");
            }

            Invariants.Require(Plan.Revision == before, "A second click changed the plan.");
        }
    }

    private void EditCell(PlanState seen)
    {
        var (job, before) = (AnyJob(seen), Plan);
        var group = $"{author.Name} {rng.Next(1000)}";
        var document = seen.Current.Document;
        ActivityEntry? Present(PlanState plan) => plan.Current.Document.Activities.FirstOrDefault(entry => entry.Id == job.Id);
        try
        {
            var regrouped = document.Activities.Select(entry => entry == job ? job with { Group = group } : entry);
            Seat.Edit(seen, new Edit($"Group {job.Id}", document with { Activities = [.. regrouped] }));
        }
        catch (ClashException)
        {
            bool IsPlanned(PlanState plan) => plan.Week.Sources.Draft.Plan.Document.Activities.Any(entry => entry.Id == job.Id);
            Invariants.Require(
                Present(before)?.Group != job.Group || !IsPlanned(before) || !IsPlanned(seen),
                $"An edit of {job.Id} clashed with nothing.");
            throw;
        }

        Invariants.Require(Present(Plan)?.Group == group, $"The edit of {job.Id} does not hold.");
        Invariants.Require(Plan.Tried.Take(before.Tried.Count).SequenceEqual(before.Tried), "An edit changed what is being tried.");
        var others = before.Current.Document.Activities.Where(entry => entry.Id != job.Id).Select(entry => (entry.Id, entry.Group));
        var afterwards = Plan.Current.Document.Activities.Select(entry => (entry.Id, entry.Group));
        Invariants.Require(!others.Except(afterwards).Any(), "An edit undid another.");
    }

    private void MarkAbsent(Truth truth)
    {
        var (person, times, document) = (Shop.People[rng.Next(Shop.People.Length)], Plan.Week.Times, Plan.Current.Document);
        if (truth.Absent.Count == 0 || truth.Absent.Contains(person))
        {
            var absence = new SpanEntry(times.At(Plan.Week.Now), times.At(Plan.Week.Now + rng.Between(4, 48)));
            truth.Absent.Add(person);
            Seat.Try(Plan, new Edit($"Mark {person} absent", document with
            {
                Technicians = [.. document.Technicians.Select(entry =>
                    entry.Id == person ? entry with { Absences = [.. entry.Absences, absence] } : entry)],
            }));
        }
    }

    // The maintenance system knows no better than the crew has told it, and calls some work that nobody has spoken of approved.
    private void Import(Truth truth)
    {
        var seen = Plan;
        var silent = seen.Current.Document.Activities
            .Where(entry => truth.Jobs.GetValueOrDefault(entry.Id)?.Status is null or ProgressStatus.NotStarted && rng.Chance(0.5))
            .ToList();
        var text = "id,status,duration\n" + string.Concat(silent.Select(entry => $"{entry.Id},APPR,{entry.Duration}\n"));
        var file = new Input("export.csv", Encoding.UTF8.GetBytes(text));
        if (silent.Count == 0
            || ImportDraft.Of(ChosenFiles.Of([file]), seen.Current.Document, _ => null).Previewing(seen.Current)()
                is not { Document: { } merged } preview)
        {
            Invariants.Require(silent.Count == 0, "The export was refused.");
            return;
        }

        Seat.Edit(seen, new Edit("Import", merged) { NotBegun = preview.NotBegun });
        foreach (var id in silent.Select(entry => entry.Id))
        {
            Invariants.Require(Plan.Week.Job(id).Status == ProgressStatus.NotStarted, $"{id} is listed as approved, but counts as begun.");
            Invariants.Require(
                Plan.Week.Record.Latest(id).Length == seen.Week.Record.Latest(id).Length,
                $"The export changed what is left of {id}.");
        }
    }

    private void Dismiss(Truth truth)
    {
        var record = Plan.Week.Record;
        if (record.Reports.LastOrDefault() is { Kind: EntryKind.Started } report
            && record.Of(report.Activity).Count() == 1
            && record.StateOf(report) != EntryState.Dismissed)
        {
            Twice(() => Seat.Dismiss(report));
            truth.Jobs.Remove(report.Activity);
        }
    }

    private void Answer(Truth truth)
    {
        foreach (var job in Plan.Week.OpenQuestions.Where(_ => rng.Chance(0.5)).Take(3))
        {
            var (seen, kind) = (Plan, job.Basis == Basis.Recorded || rng.Chance(0.6) ? EntryKind.Done : EntryKind.NotStarted);
            log($"  {job.Id} {kind}");
            Twice(() => Seat.Say(seen, job.Id, kind, repairs: false));
            Said(truth, job.Id, kind == EntryKind.Done ? ProgressStatus.Done : ProgressStatus.NotStarted);
            Wait();
        }
    }

    // The list on the page may be older than a report.
    private void ConfirmAll(Truth truth, PlanState seen)
    {
        var (listed, before) = (seen.Week.OpenQuestions.ConvertAll(job => job.Id), Plan.Week);
        Twice(() => Seat.ConfirmAsPlanned(listed));
        foreach (var id in listed.Where(id => Plan.Week.Job(id).Said == ProgressStatus.Done && before.Job(id).Said != ProgressStatus.Done))
        {
            Invariants.Require(before.Job(id).Waiting is null, $"{id} was confirmed while a report on it waited.");
            Said(truth, id, ProgressStatus.Done);
        }
    }

    private void Report(Truth truth)
    {
        if (Plan.Week.OpenQuestions.Find(job => job.Basis == Basis.Assumed && job.Status == ProgressStatus.Done) is { } job)
        {
            log($"  {job.Id} done");
            ProgressCalls.Receive(Encoding.UTF8.GetBytes($$"""{"id": "{{job.Id}}", "status": "done"}"""), shop.Meeting, Author.AnotherSystem);
            Said(truth, job.Id, ProgressStatus.Done);
        }
    }

    private void Said(Truth truth, string id, ProgressStatus status) =>
        truth.Jobs[id] = status == ProgressStatus.Done && truth.Jobs.TryGetValue(id, out var known)
            ? known with { Status = status }
            : new SaidJob(id, status) { NotBegunAt = Plan.Week.Now };

    private void Accept()
    {
        if (Seat.State is { Run: { } run, Plan: var seen } && run.Offer((Preference)rng.Next(3)) is { } proposal)
        {
            Twice(() => Seat.Accept(seen, proposal));
            Wait();
        }
    }
}
