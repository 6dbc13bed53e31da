using Fermata.Schedules;

namespace Fermata.Conflicts;

/// <summary>
/// Finds, without a search, that the dates of qualifications, personal limits or journeys from past work leave one job without a crew.
/// It looks at each of the job's needs by itself, and only at hours on duty besides, so what it finds is certain.
/// </summary>
internal sealed class LoneCrew(Problem problem, Instance instance)
{
    private const int MostNamed = 4;

    // Nearly always the first few people will do, and a large staff is then not looked at.
    private const int SparePeopleAtFirst = 3;

    private readonly ProblemSettings settings = problem.Settings;
    private readonly Dictionary<(string? Skill, int Level), List<Candidate>> holders = [];
    private readonly Dictionary<int, OpenSpans> duty = [];

    [Flags]
    private enum Bars
    {
        None = 0,
        Dates = 1,
        Limits = 2,
        Journeys = 4,
        All = Dates | Limits | Journeys,
    }

    /// <summary>What follows the activity's name; null if nothing of this kind is in the way.</summary>
    /// <param name="activity">As the way's mode makes it.</param>
    public string? Cause(Job way, Activity activity)
    {
        foreach (var seats in problem.HasSiteRules && way.Duration > 0 ? SeatsOf(way, activity) : [])
        {
            var firstFew = seats with { People = seats.People.Take(seats.Count + SparePeopleAtFirst) };
            if (!CanBeFilled(way, firstFew, Bars.All) && !CanBeFilled(way, seats, Bars.All) && CanBeFilled(way, seats, Bars.None))
            {
                var blamed = new[] { Bars.Dates, Bars.Limits, Bars.Journeys }.FirstOrDefault(bars => !CanBeFilled(way, seats, bars), Bars.All);
                return InWords(way, activity, seats, blamed);
            }
        }

        return null;
    }

    private static int RunOf(Job way) => way.IsWhole ? way.Duration : 1;

    // A member who gains a skill in mid-run can take over from one who loses it, so neither need have it throughout.
    private static bool MayChangeHands(Job way, Seats seats)
    {
        var dates = seats.People.Select(candidate => candidate.Qualified?.When).OfType<OpenSpans>().ToList();
        return RunOf(way) > 1
            && dates.Count > seats.Count
            && dates.Exists(when => when.NextOpen(when.NextClosed(way.Release)) < way.Deadline)
            && dates.Exists(when => when.NextClosed(when.NextOpen(way.Release)) < way.Deadline);
    }

    private IEnumerable<Seats> SeatsOf(Job way, Activity activity)
    {
        bool IsAllowed(Candidate candidate) => way.Allowed is null || Bits.Has(way.Allowed, candidate.Person);
        foreach (var (skill, count) in activity.Skills.Where(need => need.Value > 0))
        {
            var level = activity.LevelOf(skill);
            var name = $"{Phrases.Count(count, "person", "people")} with skill {Qualified.Name(skill, level)}";
            yield return new(name, count, Holders(skill, level).Where(IsAllowed));
        }

        foreach (var person in way.Crew.Pinned)
        {
            yield return new(problem.Technicians[person].Label(), 1, [new Candidate(person, null)]);
        }

        if (activity.MinTechnicians > 0)
        {
            yield return new(
                Phrases.Count(activity.MinTechnicians, "person", "people"), activity.MinTechnicians, Holders(null, 1).Where(IsAllowed));
        }
    }

    private List<Candidate> Holders(string? skill, int level)
    {
        if (!holders.TryGetValue((skill, level), out var found))
        {
            holders[(skill, level)] = found = [.. problem.Technicians.Index()
                .Where(person => skill is null || person.Item.QualificationsFor(skill, level).Any())
                .Select(person => new Candidate(person.Index, skill is null ? null : new Qualified(person.Item, skill, level)))];
        }

        return found;
    }

    private bool CanBeFilled(Job way, Seats seats, Bars bars)
    {
        var certain = MayChangeHands(way, seats) ? bars & ~Bars.Dates : bars;
        var people = seats.People.Select(candidate => StartsOf(way, candidate, certain)).ToList();
        var (time, run) = (way.Release, RunOf(way));
        for (var worked = 0; worked < way.Duration;)
        {
            var next = people.Select(starts => starts.Next(time)).Order().Skip(seats.Count - 1).FirstOrDefault(int.MaxValue);
            if (next > way.Deadline - run || (worked == 0 && way.HasFixedStart && next > way.PinnedStart))
            {
                return false;
            }

            (time, worked) = next > time ? (next, worked) : (time + run, worked + run);
        }

        return true;
    }

    private Starts StartsOf(Job way, Candidate candidate, Bars bars)
    {
        if (!duty.TryGetValue(candidate.Person, out var hours))
        {
            duty[candidate.Person] = hours = new OpenSpans(problem.Technicians[candidate.Person].Duty);
        }

        var barred = new List<PeriodSpan>();
        if (bars.HasFlag(Bars.Limits))
        {
            barred.AddRange(Passed(way, candidate.Person).Select(limit => limit.Starts));
        }

        if (bars.HasFlag(Bars.Journeys))
        {
            barred.AddRange(way.Arrivals.Where(arrival => arrival.Person == candidate.Person).Select(arrival => new PeriodSpan(0, arrival.Time)));
        }

        OpenSpans[] needed = bars.HasFlag(Bars.Dates) && candidate.Qualified is { } qualified ? [hours, qualified.When] : [hours];
        return new Starts(needed, new OpenSpans(barred), RunOf(way));
    }

    /// <summary>The limits that one unbroken run of a job would pass, each with the starts at which it would.</summary>
    private IEnumerable<(SpanLimit Limit, PeriodSpan Starts)> Passed(Job way, int person) =>
        from limit in instance.Site.LimitsOf(person)
        where limit.RateOf(way) > 0 && limit.From < way.Deadline && way.Release < limit.To
        let room = limit.Left / limit.RateOf(way)
        where room < Math.Min(RunOf(way), limit.To - limit.From)
        select (limit, new PeriodSpan(limit.From + (int)room - RunOf(way) + 1, limit.To - (int)room));

    private string InWords(Job way, Activity activity, Seats seats, Bars blamed)
    {
        var labels = settings.Labels;
        var people = seats.People.ToList();
        List<string> causes =
        [
            .. blamed.HasFlag(Bars.Dates)
                ? people.Select(each => each.Qualified?.InWords(way.Release, way.Deadline, labels)).OfType<string>() : [],
            .. blamed.HasFlag(Bars.Limits) ? LimitsInWords(way, activity, people) : [],
            .. blamed.HasFlag(Bars.Journeys) ? JourneysInWords(way, people) : [],
        ];
        var length = labels.Length(way.Duration) + (way.IsWhole && way.Duration > 1 ? " without a pause" : "");
        var underWay = activity.IsUnderWay ? "is under way with its crew, and " : "";
        var links = string.Concat(activity.PastCrews.Select(past => $"{past.InWords(problem)}, and "));
        var onDuty = people.Exists(each => problem.Technicians[each.Person].Duty is not null) ? " on duty" : "";
        return $"{underWay}{links}needs {seats.Name}{onDuty} for {length} {Window(way, activity)}, but {Phrases.List(causes, MostNamed)}";
    }

    private string Window(Job way, Activity activity)
    {
        var labels = settings.Labels;
        if (way.HasFixedStart)
        {
            return $"from {(activity.IsUnderWay ? "" : "its pinned start at ")}{labels.Moment(way.PinnedStart)}";
        }

        var mustEnd = way.Deadline < instance.Horizon || way.Deadline == activity.Deadline || way.Deadline == settings.Horizon;
        return mustEnd ? $"between {labels.Moment(way.Release)} and {labels.Moment(way.Deadline)}" : $"from {labels.Moment(way.Release)} on";
    }

    private IEnumerable<string> LimitsInWords(Job way, Activity activity, List<Candidate> people)
    {
        var firstOfEach = people
            .Select(each => Passed(way, each.Person).Select(passed => passed.Limit).MinBy(limit => limit.From)).OfType<SpanLimit>();
        foreach (var kind in firstOfEach.GroupBy(limit => limit.IsDose))
        {
            var limits = kind.Select(limit =>
                $"{problem.Technicians[limit.Person].Label()} ({limit.Stated(problem, instance.Budgets).InWords(settings)})");
            var what = kind.Key ? $"its dose of {settings.DoseText(settings.DoseOf(activity.Dose * way.Duration))}" : "that much work";
            yield return $"{what} would pass the limit of {Phrases.List(limits, MostNamed)}";
        }
    }

    private IEnumerable<string> JourneysInWords(Job way, List<Candidate> people) =>
        from arrival in way.Arrivals
        where people.Exists(each => each.Person == arrival.Person)
        select $"{problem.Technicians[arrival.Person].Label()} cannot get there from their last work before "
            + settings.Labels.Moment(arrival.Time);

    /// <param name="Qualified">Null where anyone will do.</param>
    private sealed record Candidate(int Person, Qualified? Qualified);

    /// <summary>Places in a crew, and those who could fill them.</summary>
    private sealed record Seats(string Name, int Count, IEnumerable<Candidate> People);

    /// <summary>The times at which one person can begin an unbroken run.</summary>
    /// <param name="needed">The whole run must lie in each of these.</param>
    private sealed class Starts(OpenSpans[] needed, OpenSpans barred, int run)
    {
        private int found = int.MinValue;

        /// <summary>The first at or after a time, or <see cref="int.MaxValue"/>. The times that are asked for must not go down.</summary>
        public int Next(int time)
        {
            while (found < time)
            {
                var start = needed.Aggregate(barred.NextClosed(time), (earliest, open) => open.NextOpen(earliest));
                var end = start == time ? needed.Min(open => open.NextClosed(start)) : start;
                if (start == int.MaxValue || end - start >= run)
                {
                    return found = start;
                }

                time = end;
            }

            return found;
        }
    }
}
