using System.Text;
using Fermata.Board.Editing;
using Fermata.Board.Meetings;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Formats.Files;
using Fermata.Tests.Board;
using static Fermata.Tests.ProjectFiles.ProjectXml;

namespace Fermata.Tests.ProjectFiles;

public class LevellingChoiceTests : ProjectFileTest
{
    /// <summary>Four jobs of a week that each ask for 2 fitters, whose limit is 1. Ann has two of them, and the crane one.</summary>
    public static string Crowded { get; } = File(
        string.Concat(Enumerable.Range(1, 4).Select(uid => Job(uid, 40, "Start=2027-01-11T08:00:00 Finish=2027-01-15T17:00:00"))),
        Resource(1, "Ann") + Resource(2, "Fitters") + Resource(3, "Crane,big", "IsGeneric=1"),
        string.Concat(Enumerable.Range(1, 4).Select(uid => Assign(uid, 2, 2))) + Assign(1, 1) + Assign(2, 1) + Assign(3, 3));

    [Fact]
    public void The_summary_names_the_resources_that_move_the_end_far()
    {
        var summary = Run(Solve(Save("p.xml", Crowded))).Out;
        Assert.Contains("Levelling puts the end 21 days later", summary);
        Assert.Matches(@"'Fitters' has a load of 800%: 320 h of work, with up to 8 at once against a limit of 1\.\s+- 'Ann' has a load of 200%", summary);
        Assert.DoesNotContain("'Crane,big' has", summary);
    }

    [Fact]
    public void A_resource_that_comes_late_is_named_too()
    {
        var text = File(Job(1, 8), Resource(1, "Ann", "AvailableFrom=2027-02-01T00:00:00"), Assign(1, 1));
        Assert.Contains("'Ann' is not available at the dates of its 8 h of work.", Run(Solve(Save("p.xml", text))).Out);
    }

    [Theory]
    [InlineData("--no-level Fitters", "Fri 22 Jan")]
    [InlineData("--no-level fitters,Ann", "Fri 15 Jan")]
    [InlineData("--level Crane,big", "Fri 15 Jan")]
    [InlineData("--level Ann", "Fri 22 Jan")]
    [InlineData("--level Ann --limit Fitters=3", "Fri 5 Feb")]
    [InlineData("--limit Fitters=4 --limit Ann=2", "Fri 22 Jan")]
    [InlineData("--limit Fitters=800% --limit Ann=2.5", "Fri 15 Jan")]
    public void The_planner_chooses_what_is_levelled(string flags, string end)
    {
        var summary = Run(Solve(Save("p.xml", Crowded), flags.Split(' '))).Out;
        Assert.Contains($"to {end} 17:00", summary);
        Assert.Equal(end != "Fri 15 Jan", summary.Contains("Levelling puts", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--level Fiters", "There is no resource 'Fiters' to level. Did you mean 'Fitters'?")]
    [InlineData("--limit Fitters", "--limit must be a resource and a number of units")]
    [InlineData("--limit Fitters=0", "--limit must be a resource and a number of units")]
    [InlineData("--limit Ann=2 --no-level Ann", "'Ann' is named both to be levelled and not to be.")]
    public void A_bad_choice_is_refused(string flags, string message)
    {
        var (exit, _, error) = Run(Solve(Save("p.xml", Crowded), flags.Split(' ')));
        Assert.Equal(2, exit);
        Assert.Contains(message, error);
    }

    [Fact]
    public void A_resource_without_a_limit_can_be_given_one()
    {
        var text = P6Export.File(
            P6Export.Job("A", 8), P6Export.Job("B", 8), "ROLES role_id=1 role_short_name=W role_name=Welder",
            "TASKRSRC task_id=A role_id=1 remain_qty=8", "TASKRSRC task_id=B role_id=1 remain_qty=8");
        Assert.Contains("to Tue 12 Jan 16:00", Run(Solve(Save("p.xer", text), "--limit", "Welder=1")).Out);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2.0)]
    public void A_person_with_work_done_and_under_way_can_be_changed_on_the_board(double? limit)
    {
        var text = File(
            Job(1, 8, "ActualStart=2027-01-11T08:00:00 ActualFinish=2027-01-11T17:00:00")
                + Job(2, 16, "ActualStart=2027-01-12T08:00:00 RemainingDuration=PT8H0M0S") + Job(3, 8),
            Resource(1, "Ann"),
            Assign(1, 1) + Assign(2, 1) + Assign(3, 1),
            settings: Fields("StatusDate=2027-01-13T08:00:00"));
        var file = Open(text).Document;
        var plan = Snapshot.Of(file);
        plan = plan.With(Solved(plan.File));
        plan = plan.Edited(new LevellingEdits(plan.Document, file).Set([(Assert.Single(file.Source?.Resources ?? []), limit)]));

        using var job = new SolveJob(plan.Opened(), new SolveOrder(IsRepair: false, TimeSpan.Zero, AllowLate: false), Workshop.Limits, Author.Planner);
        plan = plan.With(Assert.IsType<SolveResult>(job.Solve()));
        Assert.Empty(plan.Faults);
        Assert.Equal("Wed 13 Jan 17:00", plan.Problem.Settings.Labels.Moment(plan.Schedule?.Makespan ?? 0));
    }

    [Fact]
    public void The_board_s_choices_take_the_file_s_assignments_whatever_was_chosen_before()
    {
        var file = ProblemFile.Read(new Input("p.xml", Encoding.UTF8.GetBytes(Crowded))).Document;
        var (ann, fitters) = (file.Source?.Resources[0], file.Source?.Resources[1]);
        Assert.True(ann is not null && fitters is not null);
        var plan = Snapshot.Of(file);
        string EndAfter(params (StatedResource, double?)[] limits)
        {
            plan = plan.With(new LevellingEdits(plan.Document, file).Set(limits).Document);
            return plan.Problem.Settings.Labels.Moment(Solved(plan.File).Schedule?.Makespan ?? 0);
        }

        Assert.Equal("Fri 22 Jan 17:00", EndAfter((fitters, 4), (ann, 2)));
        Assert.Equal("Fri 15 Jan 17:00", EndAfter((fitters, null)));
        Assert.Equal("Fri 22 Jan 17:00", EndAfter((ann, 1)));
        Assert.Equal("Fri 5 Feb 17:00", EndAfter((fitters, 3)));
        var edits = new LevellingEdits(plan.Document, file);
        Assert.Equal((1, 3), (edits.LimitOf(ann), edits.LimitOf(fitters)));
    }
}
