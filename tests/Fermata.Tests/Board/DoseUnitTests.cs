using Fermata.Board.Editing;
using Fermata.Board.Plans;
using Fermata.Board.Reports;
using Fermata.Formats;
using Fermata.Formats.Tables;

namespace Fermata.Tests.Board;

/// <summary>However a dose reaches a plan, it keeps its meaning.</summary>
public class DoseUnitTests
{
    private const string Dates = "'time': {'start': '2027-01-11T08:00', 'zone': 'UTC', 'periodMinutes': 30}";

    private readonly Snapshot measured = Plan("'doseUnit': 'mSv',", "'500 µSv'", "0.2");

    [Theory]
    [InlineData("'doseUnit': 'usv',", "'0.5 mSv'", "'20 mrem/h'", "µSv", 500, 200)]
    [InlineData("'doseUnit': 'rem',", "'1.125 Sv'", "0.5", "rem", 112.5, 0.5)]
    [InlineData("", "'500 µSv'", "'0.2 mSv/h'", "µSv", 500, 200)]
    [InlineData("", "'2 mSv'", "'0.1 mSv/period'", "mSv", 2, 0.2)]
    [InlineData("", "500", "0.2", null, 500, 0.2)]
    public void A_problem_file_converts_into_the_plans_unit(string setting, string limit, string rate, string? unit, decimal most, decimal hourly)
    {
        var plan = Plan(setting, limit, rate);
        Assert.Empty(plan.File.Warnings);
        Assert.Equal((unit, most, hourly), Doses(Snapshot.Of(plan.Document)));
        Assert.Equal(unit is null ? 2 : 3, plan.Document.Version);
    }

    [Theory]
    [InlineData("'doseUnit': 'kg',", "1", "1", "'kg' is no unit of dose")]
    [InlineData("'doseUnit': 'mSv',", "'2 mGy'", "1", "cannot be converted")]
    [InlineData("", "'1,500 µSv'", "1", "is ambiguous")]
    [InlineData("", "'2'", "1", "a text with a unit")]
    [InlineData("'doseUnit': 'nSv',", "'9e27 Sv'", "1", "the dose limit")]
    public void A_doubtful_unit_is_refused(string setting, string limit, string rate, string error) =>
        Assert.Contains(error, Assert.Throws<InvalidFileException>(() => Plan(setting, limit, rate)).Message);

    [Fact]
    public void Units_typed_into_two_forms_are_not_mixed_up()
    {
        var limited = Saved(Plan("", "null", "0"), TableLayout.Technicians, "maxDose", "500 µSv");
        var plan = Saved(limited, TableLayout.Activities, "dose", "0.2 mSv/h");
        Assert.Equal(("µSv", 500, 200), Doses(plan));
        Assert.Contains("500 µSv", Solver.Solve(plan.Problem, Workshop.Limits).Conflict?.Message);
    }

    [Fact]
    public void A_typed_unit_gives_no_meaning_to_the_other_numbers()
    {
        var form = Filled(Plan("", "500", "0"), TableLayout.Activities, "dose", "0.2 mSv/h");
        Assert.Null(form.Read());
        Assert.Contains("set Dose unit in Settings", form["dose"].Error);
    }

    [Fact]
    public void Setting_the_unit_names_the_numbers_and_changing_it_converts_them()
    {
        Assert.Equal(("µSv", 500, 20), Doses(Saved(Plan("", "500", "20"), TableLayout.Settings, "doseUnit", "uSv")));
        Assert.Equal(("mrem", 50, 20), Doses(Saved(measured, TableLayout.Settings, "doseUnit", "mrem")));
        Assert.Equal(("mSv", 0.5m, 0.2m), Doses(Saved(measured, TableLayout.Settings, "doseUnit", "")));
        Assert.Null(Filled(measured, TableLayout.Settings, "doseUnit", "mGy").Read());
    }

    [Theory]
    [InlineData("Id\tDose limit in µSv\nT2\t800")]
    [InlineData("Id\tMax dose (mrem)\nT2\t80")]
    [InlineData("Id\tMax dose\nT2\t0.8")]
    public void A_pasted_heading_holds_for_the_pasted_rows_only(string rows) => Assert.Equal(
        [0.5m, 0.8m], measured.Import(measured.Paste(TableLayout.Technicians, rows)).Problem.Technicians.Select(person => person.MaxDose ?? 0));

    [Fact]
    public void An_imported_plan_is_converted_and_a_guess_is_told()
    {
        Assert.Equal(("mSv", 0.7m, 0.03m), Doses(measured.Import(measured.Upload("new.json", Plan("'doseUnit': 'µSv',", "700", "30").ProblemText))));
        var bare = Plan("", "2", "1");
        Assert.Contains(measured.Preview(measured.Upload("new.json", bare.ProblemText)).Warnings, text => text.Contains("taken to be in mSv"));
        Assert.Contains(bare.Preview(bare.Upload("new.json", measured.ProblemText)).Warnings, text => text.Contains("taken to be in mSv"));
        Assert.Contains("cannot be converted", measured.Preview(measured.Upload("new.json", Plan("", "'2 mGy'", "0").ProblemText)).Errors[0]);
    }

    [Fact]
    public void The_report_and_next_week_have_the_unit()
    {
        var plan = Plan("'doseUnit': 'Sv',", "'2 µSv'", "'0.1 µSv/h'");
        plan = plan.With(Solver.Solve(plan.Problem, Workshop.Limits));
        var dose = new Allowances(Assert.IsType<ScheduleView>(plan.View).Timetable).People[0].Dose;
        Assert.Equal(("0.0000005 Sv", "0.000002 Sv"), (dose.Used, dose.Limit));
        var week = new NextWeek(plan.At(8), 7);
        Assert.Equal(("Sv", 0.0000016m, 0.0000001m), Doses(Snapshot.Of(week.With("Next", week.Unfinished()))));
    }

    private static Snapshot Plan(string setting, string limit, string rate) => Snapshot.Read(
        $$"""
        { {{setting}} {{Dates}}, 'technicians': [{'id': 'T1', 'maxDose': {{limit}} }],
          'activities': [{'id': 'a', 'duration': '5h', 'minTechnicians': 1, 'dose': {{rate}} }]}
        """.Replace('\'', '"'),
        null);

    private static (string?, decimal?, decimal) Doses(Snapshot plan) =>
        (plan.Problem.Settings.DoseUnit, plan.Problem.Technicians[0].MaxDose, plan.Problem.Activities[0].Dose);

    private static Form Filled(Snapshot plan, TableLayout layout, string field, string text)
    {
        var form = new Form(Workshop.State(plan), layout, layout == TableLayout.Settings ? null : PlanTables.Of(plan).Rows(layout)[0]);
        form[field].Text = text;
        return form;
    }

    private static Snapshot Saved(Snapshot plan, TableLayout layout, string field, string text) =>
        plan.With(Assert.IsType<Edit>(Filled(plan, layout, field, text).Read()).Document);
}
