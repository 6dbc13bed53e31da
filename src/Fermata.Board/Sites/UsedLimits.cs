namespace Fermata.Board.Sites;

/// <summary>Writes the ledger into a plan's people, and takes it out of them again.</summary>
internal static class UsedLimits
{
    /// <summary>Tells a person's limits apart, whatever their amounts. It is stored with each reading.</summary>
    public static string KeyOf(LimitEntry limit) => $"{(limit.Dose is null ? "work" : "dose")} {limit.Per} {limit.From} {limit.To}";

    /// <summary>The plan with what each person has used of each limit when it starts, and how much they worked lately.</summary>
    public static ProblemDocument WithUsed(this ProblemDocument plan, SiteLedger ledger, IReadOnlyList<Reading> readings)
    {
        var byPerson = readings.ToLookup(reading => reading.Of);
        LimitEntry Filled(string person, LimitEntry limit)
        {
            var used = ledger.Used(person, limit, plan, byPerson[person]);
            return limit.Dose is null ? limit with { UsedWork = used == 0 ? 0 : Length.OfMinutes((double)used) } : limit with { UsedDose = used };
        }

        TechnicianEntry WithLoad(TechnicianEntry person)
        {
            var (work, duty) = ledger.Load(person.Id, plan.Start());
            return duty == 0 ? person : person with { EarlierWork = Length.OfMinutes(work), EarlierDuty = Length.OfMinutes(Math.Max(work, duty)) };
        }

        // One of a number needs a limit of their own to say what they have used of it.
        TechnicianEntry Member(TechnicianEntry group, TechnicianEntry person)
        {
            var own = group.Members.FirstOrDefault(member => member.Id == person.Id) ?? new TechnicianEntry(person.Id);
            return WithLoad(own) with { Limits = [.. person.Limits.Select(limit => Filled(person.Id, limit)).Except(group.Limits)] };
        }

        TechnicianEntry Entry(TechnicianEntry entry) => entry.Count is null
            ? WithLoad(entry) with { Limits = [.. entry.Limits.Select(limit => Filled(entry.Id, limit))] }
            : entry with { Members = [.. entry.People().Select(person => Member(entry, person)).Where(Headcounts.IsTelling)] };

        return plan with { Technicians = [.. plan.Technicians.Select(Entry)] };
    }

    /// <summary>The plan without all that <see cref="WithUsed"/> writes.</summary>
    /// <param name="before">The plan before an edit, whose groups' limits its members may still have copies of.</param>
    public static ProblemDocument WithoutUsed(this ProblemDocument plan, ProblemDocument? before = null)
    {
        var earlier = (before?.Technicians ?? []).ToLookup(entry => entry.Id);
        TechnicianEntry Entry(TechnicianEntry entry)
        {
            var shared = earlier[entry.Id].Append(entry).SelectMany(group => group.Limits).Select(Unused).ToList();
            var members = entry.Members
                .Select(member => member.WithoutEarlierWeeks() with { Limits = [.. member.Limits.Select(Unused).Except(shared)] });
            List<LimitEntry> limits = [.. entry.Limits.Select(Unused)];
            return entry.WithoutEarlierWeeks() with { Limits = limits, Members = [.. members.Where(Headcounts.IsTelling)] };
        }

        return plan with { Technicians = [.. plan.Technicians.Select(Entry)] };
    }

    /// <summary>The readings after an edit: each amount that it changes is one, unless the ledger gives that very amount.</summary>
    public static List<Reading> Read(IReadOnlyList<Reading> readings, ProblemDocument before, ProblemDocument after, SiteLedger ledger)
    {
        // A file without the column says 0, and a limit that gets another span keeps its old amount. Neither is a reading.
        var known = Amounts(before).ToLookup(each => each.Person);
        bool IsAsItWas(string person, LimitEntry limit, decimal amount)
        {
            var sameLimit = known[person].Where(old => KeyOf(old.Limit) == KeyOf(limit)).ToList();
            return (sameLimit.Count > 0 ? sameLimit : known[person]).Any(old => old.Amount == amount);
        }

        var stated = Amounts(after).Where(each => each.Amount > 0 && !IsAsItWas(each.Person, each.Limit, each.Amount));
        var next = readings.ToList();
        foreach (var (person, limit, amount) in stated)
        {
            next.RemoveAll(each => (each.Of, each.Figure, each.At) == (person, KeyOf(limit), after.Start()));
            if (amount != ledger.Used(person, limit, after, next.Where(each => each.Of == person)))
            {
                next.Add(new Reading(person, KeyOf(limit), after.Start(), amount, after.DoseUnit));
            }
        }

        return next;
    }

    /// <summary>What a plan says is used of each limit of each person: a dose, or minutes.</summary>
    public static IEnumerable<(string Person, LimitEntry Limit, decimal Amount)> Amounts(ProblemDocument plan) =>
        from person in plan.People()
        from limit in person.Limits
        select (person.Id, limit, limit.Dose is null ? limit.UsedWork.Amount : limit.UsedDose);

    private static LimitEntry Unused(LimitEntry limit) => limit with { UsedDose = 0, UsedWork = 0, Origin = default };
}
