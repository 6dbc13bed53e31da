using Claim = Fermata.Schedules.EquipmentChecks.Claim;

namespace Fermata.Schedules;

/// <summary>The checker's rules about what may follow or go with what: changeovers, batches, journeys and work that is kept apart.</summary>
internal sealed class SequenceChecks(Problem problem, List<(Activity Activity, ScheduledActivity Work)> placed, int now)
{
    private static readonly OpenSpans Always = new(null);

    private readonly ITimeLabels labels = problem.Settings.Labels;
    private readonly HashSet<string> goingOn = [.. placed.Where(each => GoesOn(each.Activity, each.Work, now)).Select(each => each.Activity.Id)];

    public static IEnumerable<Violation> Check(Problem problem, List<(Activity Activity, ScheduledActivity Work)> placed, int now)
    {
        if (!problem.HasSiteRules)
        {
            return [];
        }

        var checks = new SequenceChecks(problem, placed, now);
        return checks.Equipment().Concat(checks.Journeys()).Concat(checks.Separations());
    }

    private static bool GoesOn(Activity activity, ScheduledActivity work, int now) => activity.Preemption switch
    {
        Preemption.None => work.Start < now,
        Preemption.Breaks => work.Segments.Any(segment => segment.Start < now && now <= segment.End),
        _ => false,
    };

    // The record and the plan of one activity, and the time for which it leaves a piece kept, are one occupation.
    private static List<Claim> Joined(IEnumerable<Claim> claims)
    {
        var joined = new List<Claim>();
        foreach (var claim in claims.GroupBy(claim => claim.Activity.Id).SelectMany(own => own.OrderBy(claim => claim.Start)))
        {
            if (joined is [.., var last] && last.Activity.Id == claim.Activity.Id && last.End >= claim.Start)
            {
                joined[^1] = last with { End = Math.Max(last.End, claim.End) };
            }
            else
            {
                joined.Add(claim);
            }
        }

        return joined;
    }

    private static string FamilyOf(Activity activity) =>
        activity.Family is { } family ? $"of the family {Phrases.Quote(family)}" : "of no family";

    private IEnumerable<Violation> Equipment()
    {
        var claims = EquipmentChecks.ClaimsWithPast(placed, now).ToLookup(claim => claim.Equipment);
        var calendars = problem.Settings.Calendars.ToDictionary(calendar => calendar.Id, calendar => new OpenSpans(calendar.Available));
        return from piece in problem.Equipment
               where piece.Batch || piece.Changeovers.Count > 0
               let own = Joined(claims[piece.Id])
               from violation in Batches(piece, own).Concat(Changeovers(piece, own, calendars))
               select violation;
    }

    private IEnumerable<Violation> Batches(Equipment piece, List<Claim> claims)
    {
        Claim? lastOut = null;
        foreach (var claim in claims.Where(claim => piece.Batch && claim.End > now).OrderBy(claim => claim.Start))
        {
            if (lastOut?.End > claim.Start && claim.Start >= now && BatchFault(piece, lastOut, claim) is { } fault)
            {
                yield return new(Rule.Batch, [claim.Activity.Id, lastOut.Activity.Id], fault);
            }

            lastOut = lastOut?.End >= claim.End ? lastOut : claim;
        }
    }

    private string? BatchFault(Equipment piece, Claim inside, Claim joining)
    {
        var (first, second) = (inside.Activity, joining.Activity);
        var goesIn = $"{second.Label()} goes into {piece.Label()} at {labels.Moment(joining.Start)}";
        if (inside.Start != joining.Start)
        {
            var run = $"from {labels.Moment(inside.Start)} to {labels.Moment(inside.End)}";
            return $"{goesIn}, in the middle of the batch with {first.Label()}, which runs {run}.";
        }

        return first.Family == second.Family
            ? null
            : $"{goesIn} with {first.Label()}, but is {FamilyOf(second)}, and that is {FamilyOf(first)}. A batch is of one family.";
    }

    private IEnumerable<Violation> Changeovers(Equipment piece, List<Claim> claims, Dictionary<string, OpenSpans> calendars)
    {
        Wait WaitOf(Changeover row) => new(row.Duration, row.During is { } id ? calendars[id] : Always, row.During);
        var waits = new WaitChecks([.. piece.Changeovers.Select(row => (row.From, row.To, WaitOf(row)))], goingOn, now);
        List<Occupation> occupations = piece.Family is { } first ? [new(null, first, 0, 0)] : [];
        foreach (var claim in claims)
        {
            if (claim.Activity.Family is { } family)
            {
                var occupation = new Occupation(claim.Activity, family, claim.Start, claim.End);
                var canLeave = !claim.IsHeld && claim.Activity.Preemption != Preemption.None;
                occupations.AddRange(canLeave ? occupation.CutAt(now) : [occupation]);
            }
        }

        foreach (var (earlier, later, needed) in waits.CutShort(occupations))
        {
            var before = earlier.Activity is { } other
                ? $"{other.Label()} has it until {labels.Moment(earlier.End)}"
                : $"it was last used for {Phrases.Quote(earlier.Label)}";
            yield return new(
                Rule.Changeover,
                Ids(later, earlier),
                $"{later.Activity?.Label()} takes {piece.Label()} at {labels.Moment(later.Start)}, but {before}. " +
                $"The changeover from {Phrases.Quote(earlier.Label)} to {Phrases.Quote(later.Label)} {Shortfall(needed, earlier, later)}.");
        }
    }

    private IEnumerable<Violation> Journeys()
    {
        var travel = problem.Settings.Travel;
        var rows = travel.Select(row => (row.From, row.To, Wait: new Wait(row.Duration, Always))).ToList();
        var waits = new WaitChecks([.. rows, .. rows.Select(row => (row.To, row.From, row.Wait))], goingOn, now);
        var occupations = (
            from entry in placed
            where travel.Count > 0
            from place in entry.Activity.Place is { } stated ? new[] { stated } : []
            from segment in Worked(entry.Activity, entry.Work)
            from id in segment.Technicians.Distinct()
            from occupation in new Occupation(entry.Activity, place, segment.Start, segment.End).CutAt(now)
            select (Person: id, Occupation: occupation)).ToLookup(each => each.Person, each => each.Occupation);
        foreach (var person in problem.Technicians.Where(person => occupations.Contains(person.Id)))
        {
            foreach (var (earlier, later, needed) in waits.CutShort([.. occupations[person.Id]]))
            {
                yield return new(
                    Rule.Travel,
                    Ids(later, earlier),
                    $"{person.Label()} works on {earlier.Activity?.Label()} until {labels.Moment(earlier.End)}, " +
                    $"and on {later.Activity?.Label()} from {labels.Moment(later.Start)}. " +
                    $"The journey from {Phrases.Quote(earlier.Label)} to {Phrases.Quote(later.Label)} {Shortfall(needed, earlier, later)}.");
            }
        }
    }

    private IEnumerable<Violation> Separations()
    {
        var tagged = (
            from entry in placed
            from tag in entry.Activity.Tags.Distinct()
            from segment in Worked(entry.Activity, entry.Work)
            where segment.End > now
            select new Exposure(entry.Activity, tag, Math.Max(now, segment.Start), segment.End)).ToLookup(each => each.Tag);
        var reported = new HashSet<(string, string)>();
        foreach (var rule in problem.Settings.Apart.Where(rule => tagged.Contains(rule.Tag) && tagged.Contains(rule.OtherTag)))
        {
            var work = rule.Tag == rule.OtherTag ? tagged[rule.Tag] : tagged[rule.Tag].Concat(tagged[rule.OtherTag]);
            var areas = work.Where(each => !rule.SamePlace || each.Activity.Place is not null)
                .GroupBy(each => rule.SamePlace ? each.Activity.Place : null);
            foreach (var (earlier, later) in areas.SelectMany(area => Meetings(area, rule)))
            {
                var (one, other) = (earlier.Activity, later.Activity);
                if (!reported.Contains((other.Id, one.Id)) && reported.Add((one.Id, other.Id)))
                {
                    var where = rule.SamePlace ? $" in {Phrases.Quote(one.Place ?? "")}" : "";
                    yield return new(
                        Rule.Apart,
                        [one.Id, other.Id],
                        $"{one.Label()} and {other.Label()} are both worked on{where} at {labels.Moment(later.Start)}, " +
                        $"but {Phrases.Quote(earlier.Tag)} work must be kept apart from {Phrases.Quote(later.Tag)} work.");
                }
            }
        }
    }

    private static IEnumerable<(Exposure Earlier, Exposure Later)> Meetings(IEnumerable<Exposure> area, Separation rule)
    {
        var going = new Dictionary<string, List<Exposure>> { [rule.Tag] = [], [rule.OtherTag] = [] };
        foreach (var later in area.OrderBy(each => each.Start))
        {
            var foes = going[later.Tag == rule.Tag ? rule.OtherTag : rule.Tag];
            if (foes.Find(foe => foe.End > later.Start && foe.Activity.Id != later.Activity.Id) is { } earlier)
            {
                yield return (earlier, later);
            }

            // The two that end last are enough, as one of them may be the next one's own activity.
            going[later.Tag] = [.. going[later.Tag].Append(later).OrderByDescending(each => each.End).Take(2)];
        }
    }

    private static IEnumerable<Segment> Worked(Activity activity, ScheduledActivity work) =>
        work.Segments.Where(segment => activity.Duration > 0 && segment.End > segment.Start);

    private static IEnumerable<string> Ids(params Occupation[] occupations) =>
        occupations.Select(occupation => occupation.Activity?.Id).OfType<string>();

    private string Shortfall(Wait needed, Occupation earlier, Occupation later)
    {
        var left = (int)needed.Calendar.Between(earlier.End, later.Start);
        var calendar = needed.During is { } id ? $" of {Phrases.Quote(id)}" : "";
        return $"takes {labels.Length(needed.Periods)}{calendar}, and has {(left == 0 ? "no time" : $"only {labels.Length(left)}")}";
    }

    private sealed record Exposure(Activity Activity, string Tag, int Start, int End);
}
