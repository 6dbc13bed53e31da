using CsCheck;
using Fermata.Formats;
using Fermata.Formats.Documents;
using Fermata.Formats.Time;

namespace Fermata.Tests.Formats;

public class RoundTripTests : FileTest
{
    // Pieces that mean something to a list, a spreadsheet, CSV or XML.
    private static readonly Gen<string> Text = Gen.OneOf(
        "a", "A", "á", "b", "1", "007", "1,5", "2027-01-12", " ", "\u00A0", ",", ";", ":", ": 2", "+", " + ", "3h", " x2", "(2)", "=", "-", "@", "\"", "'", "\\", "\n", "\r", "\t",
        "\u001B", "\uFFFF", "\u200B", "_x0041_", "<b>&", "漢", "😀", "#N/A", "n/a", "Total", "Id", "Name", "Shift", "never", "x", "TRUE", "|", " SS", "FF", " - 1h", "off", "Date").Array[1, 3].Select(string.Concat);

    private readonly PCG random = new(1, 2027);

    [Theory]
    [InlineData("p.json", 300)]
    [InlineData("tables", 150)]
    [InlineData("p.xlsx", 50)]
    [Trait("Speed", "Slow")]
    public void Any_problem_comes_back_the_same(string name, int rounds)
    {
        for (var round = 0; round < rounds; round++)
        {
            var original = ProblemFile.From(AnyDocument(dated: round % 3 > 0));
            original.Write(PathOf(name));
            var copy = ProblemFile.Read(PathOf(name));
            Assert.Equal(AsJson(original), AsJson(copy));
            Assert.Equal(AsJson(ProblemFile.From(original.Problem)), AsJson(ProblemFile.From(copy.Problem)));
        }
    }

    [Theory]
    [InlineData("hot-cell-week")]
    [InlineData("shop-week")]
    [InlineData("qc-lab-week")]
    public void An_example_is_the_same_in_both_its_forms_and_reads_without_warnings(string name)
    {
        var (json, workbook) = (ProblemFile.Read(Bundled($"examples/{name}.json")), ProblemFile.Read(Bundled($"examples/{name}.xlsx")));
        Assert.Equal(AsJson(json), AsJson(workbook));
        Assert.Empty(json.Warnings.Concat(workbook.Warnings));
    }

    [Fact]
    public void A_workbook_saved_again_by_LibreOffice_reads_the_same()
    {
        var workbook = ProblemFile.Read(Bundled("Formats/Samples/saved-by-libreoffice.xlsx"));
        Assert.Equal(File.ReadAllText(Bundled("Formats/Samples/saved-by-libreoffice.json")), AsJson(workbook));
        Assert.Empty(workbook.Warnings);
    }

    private T Draw<T>(Gen<T> gen) => gen.Generate(random, null, out _);

    private int Upto(int most) => Draw(Gen.Int[0, most]);

    private List<T> Several<T>(int most, Func<T> make) => [.. Enumerable.Range(0, Upto(most)).Select(_ => make())];

    private List<string> Ids() => [.. Several(6, () => Draw(Text)).Where(id => !string.IsNullOrWhiteSpace(id)).Distinct()];

    private List<string> Some(IEnumerable<string> ids) => [.. ids.Where(_ => Upto(1) == 0)];

    private string? Name() => Upto(2) == 0 ? null : Upto(9) == 0 ? "" : Draw(Text);

    private ProblemDocument AnyDocument(bool dated)
    {
        // Just before the clocks go back.
        var start = new DateTime(2026, 10, 23);
        TimeValue Time(int day) => (dated ? Draw(Gen.Enum<TimeForm>()) : TimeForm.Period) switch
        {
            TimeForm.Period => (day * 24) + Upto(20),
            TimeForm.Date => TimeValue.Of(start.AddDays(day), TimeForm.Date),
            var form => TimeValue.Of(start.AddDays(day).AddMinutes(Upto(47) * 30), form, TimeSpan.FromHours(form == TimeForm.Offset ? Upto(4) - 2 : 0)),
        } ?? 0;
        TimeValue? Maybe() => Upto(1) == 0 ? default(TimeValue?) : Time(2 + Upto(5));
        SpanEntry Span() => new(Time(Upto(2)), Time(20 + Upto(3)));
        Length Length() => dated && Upto(2) > 0 ? new Length(Upto(2_000), InMinutes: true) : Upto(9);
        Dictionary<string, int> Amounts(List<string> ids) => Some(ids).ToDictionary(id => id, _ => Upto(3));

        var (skills, people, machines, jobs, shifts) = (Ids(), Ids(), Ids(), Ids(), dated ? Ids() : []);
        var calendars = Ids();
        TimeValue Day(int day) => TimeValue.Of(start.AddDays(day), TimeForm.Date) ?? 0;
        LinkEntry Link(string before) => Upto(1) == 0 ? new(before, Length()) : new(before, Length().Signed(Upto(1) == 0))
        {
            Type = Draw(Gen.Enum<LinkType>()),
            MaxLag = Upto(2) == 0 ? 200 : default(Length?),
            During = Upto(2) == 0 ? Some(calendars).FirstOrDefault() : null,
        };

        // A shift whose days differ has no hours for the others, so it cannot be named for any date.
        var patterns = shifts.ConvertAll(id => new ShiftEntry(id, Several(2, () => new ShiftHours(new Weekdays(1 + Upto(126)), Upto(47) * 30, Upto(48) * 30))));
        string? AnyDay() => Some(patterns.Where(shift => shift.Hours.Count < 2).Select(shift => shift.Id)).FirstOrDefault();
        T OnDuty<T>(T entry)
            where T : DutyEntry => (dated && Upto(2) == 0
                ? entry with { RotationStart = Day(Upto(9) - 4), Rotation = [new(AnyDay()), .. Several(5, () => new RotationDay(AnyDay()))] }
                : entry with { Shift = Some(shifts).FirstOrDefault() }) with
            { Available = Upto(1) == 0 ? null : Several(2, Span), Absences = Several(2, Span) };
        return new ProblemDocument
        {
            Name = Name(),
            Time = dated ? new TimeBlock(TimeValue.Of(start, Upto(1) == 0 ? TimeForm.Date : TimeForm.Local), Upto(3) == 0 ? null : "Europe/Paris", Draw(Gen.OneOf(15, 30, 60))) : null,
            SkillUse = Draw(Gen.Enum<SkillUse>()),
            Horizon = Time(30),
            Shifts = patterns,
            Calendars = calendars.ConvertAll(id => OnDuty(new CalendarEntry(id))),
            Closures = Several(2, Span),
            Technicians = people.ConvertAll(id => OnDuty(new TechnicianEntry(id)
            {
                Name = Name(),
                Skills = Some(skills),
                Roster = [.. Enumerable.Range(0, dated ? 4 : 0).Where(_ => Upto(2) == 0).Select(day => new RosterDay(Day(day), Upto(4) == 0 ? "sick" : AnyDay()))],
            })),
            Equipment = machines.ConvertAll(id => new EquipmentEntry(id, Upto(3))
            {
                Name = Name(),
                Outages = Several(2, () => new OutageEntry(Span(), Upto(2))),
                Shift = Some(shifts).FirstOrDefault(),
                Available = Upto(2) > 0 ? null : Several(2, Span),
            }),
            Activities = [.. jobs.Select((id, index) => new ActivityEntry(id, Length())
            {
                Name = Name(),
                Preemption = Draw(Gen.Enum<Preemption>()),
                Skills = Amounts(skills),
                MinTechnicians = Upto(2),
                Equipment = Amounts(machines),
                MinStretch = Length(),
                During = Some(calendars).FirstOrDefault(),

                // Tables list the links of the After cell first.
                After = [.. Some(jobs.Take(index)).Select(Link).OrderBy(link => !link.FitsInCell)],
                Release = Maybe(),
                Deadline = Maybe(),
                PinnedStart = Maybe(),
                PinnedTechnicians = Some(people),
            }).Select(entry => entry with { Held = Some(entry.Equipment.Keys.Where(id => entry.Equipment[id] > 0)) })],
        };
    }
}
