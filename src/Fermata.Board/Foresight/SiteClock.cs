namespace Fermata.Board.Foresight;

/// <summary>Counts minutes from the start of a site's week, so that plans with different starts and periods can be added up.</summary>
internal sealed class SiteClock
{
    private readonly PlanClock minutes;
    private readonly int periodMinutes;

    public SiteClock(LookAheadInput input)
    {
        var block = input.Site.Time ?? throw new ArgumentException("A site has dates.", nameof(input));
        minutes = PlanClock.Create(block with { PeriodMinutes = 1 }, new DiagnosticBag())
            ?? throw new ArgumentException("A site has a start and a known time zone.", nameof(input));
        (periodMinutes, Today) = (block.PeriodMinutes, input.Today);
        From = Math.Max(0, StartOf(Today));
    }

    public DateOnly Today { get; }

    /// <summary>The first minute that counts: the days of this week that are over have no room left.</summary>
    public int From { get; }

    public DateTime Start => minutes.At(0).DateTime;

    public int At(DateTime local) => (int)(minutes.Read(local).Earlier / 60);

    public int At(DateTimeOffset moment) => (int)(moment - minutes.At(0)).TotalMinutes;

    /// <param name="isEnd">Whether a date alone includes that whole day.</param>
    public int? At(TimeValue? written, bool isEnd = false) => written switch
    {
        null => null,
        { Form: TimeForm.Period } number => number.Period * periodMinutes,
        { Form: TimeForm.Date } date => At(date.Local.AddDays(isEnd ? 1 : 0)),
        { } time => (int)(minutes.Read(time.Local, time).Earlier / 60),
    };

    public int StartOf(DateOnly day) => At(day.ToDateTime(TimeOnly.MinValue));

    public DateOnly DayOf(int minute) => DateOnly.FromDateTime(minutes.At(minute).DateTime);

    public int Minutes(Length length) => length.InMinutes ? length.Amount : length.Amount * periodMinutes;

    /// <summary>A week is an hour longer or shorter where the clocks change.</summary>
    /// <param name="number">From 0.</param>
    public PeriodSpan Week(int number) => new(At(Start.AddDays(7 * number)), At(Start.AddDays(7 * (number + 1))));
}
