namespace Fermata.Formats.Documents;

/// <summary>Gets from one of a number of people, such as "fitter-2", to the entry that they are expanded from, and back.</summary>
internal static class Headcounts
{
    private const char Mark = '-';

    /// <summary>The ids of those whom an entry stands for.</summary>
    public static IEnumerable<string> Ids(this TechnicianEntry entry) => entry.Count is { } count
        ? Enumerable.Range(1, Math.Clamp(count, 0, Limits.Technicians)).Select(number => NumberedId.Of(entry.Id, Mark, number))
        : [entry.Id];

    /// <summary>Whether an id is that of one of the people whom an entry counts.</summary>
    public static bool Counts(this TechnicianEntry entry, string id) => NumberedId.NumberIn(id, entry.Id, Mark) <= entry.Count;

    /// <summary>An entry for each technician of the problem, in the same order.</summary>
    public static List<TechnicianEntry> People(this ProblemDocument document) => [.. document.Technicians.SelectMany(People)];

    public static IEnumerable<TechnicianEntry> People(this TechnicianEntry entry) => entry.Ids().Select(entry.Person);

    /// <summary>The entry in which a technician of the problem is written: their own, or the one that counts them.</summary>
    public static TechnicianEntry? WrittenTechnician(this ProblemDocument document, string id) =>
        document.Technicians.FirstOrDefault(entry => entry.Id == id || entry.Counts(id));

    /// <summary>All that is written of one technician of the problem, as an entry of their own.</summary>
    public static TechnicianEntry? FindTechnician(this ProblemDocument document, string id) => document.WrittenTechnician(id)?.Person(id);

    /// <summary>
    /// Changes one technician of the problem, or all whom an entry counts if the id is that entry's. One of a number stays so
    /// where they only gain something, such as an absence. Otherwise each of that number gets an entry of their own.
    /// </summary>
    public static ProblemDocument ChangeTechnician(this ProblemDocument document, string id, Func<TechnicianEntry, TechnicianEntry> change)
    {
        IEnumerable<TechnicianEntry> Changed(TechnicianEntry entry) => entry.Id == id ? [change(entry)] : [entry];

        if (document.WrittenTechnician(id) is not { } group || group.Id == id)
        {
            return document with { Technicians = [.. document.Technicians.SelectMany(Changed)] };
        }

        var before = group.Person(id);
        var after = change(before);
        var isAlike = Fields.Technician.Except(Fields.Member)
            .All(field => field.Value is not Accessor<TechnicianEntry> value || value.IsSame(before, after));
        if (!isAlike || OwnPart(group, after) is not { } own)
        {
            return document.WrittenOut(id).ChangeTechnician(id, _ => after);
        }

        var members = group.Members.Where(member => member.Id != id).Append(own).Where(IsTelling);
        List<TechnicianEntry> inOrder = [.. members.OrderBy(member => NumberedId.NumberIn(member.Id, group.Id, Mark))];
        return document.ChangeTechnician(group.Id, entry => entry with { Members = inOrder });
    }

    /// <summary>The same plan, in which someone and those who are counted with them each have an entry of their own.</summary>
    public static ProblemDocument WrittenOut(this ProblemDocument document, string id)
    {
        if (document.WrittenTechnician(id) is not { Count: not null } group)
        {
            return document;
        }

        return document with
        {
            Technicians = [.. document.Technicians.SelectMany(entry => entry.Id == group.Id ? entry.People() : [entry])],
            Activities = [.. document.Activities.Select(entry =>
                entry with { Prefer = [.. entry.Prefer.SelectMany(person => person == group.Id ? group.Ids() : [person]).Distinct()] })],
        };
    }

    /// <summary>Whether the entry of a member says anything.</summary>
    public static bool IsTelling(TechnicianEntry member) => member is not
    {
        Skills.Count: 0, Qualifications.Count: 0, Limits.Count: 0, Available: null, Absences.Count: 0, Roster.Count: 0, Overtime.Count: 0,
        HasEarlierWeeks: false,
    };

    private static TechnicianEntry Person(this TechnicianEntry group, string id)
    {
        if (!group.Counts(id))
        {
            return group;
        }

        var name = group.Name is null ? null : $"{group.Name} {id[(group.Id.Length + 1)..]}";
        var person = group with { Id = id, Name = name, Count = null, Members = [] };
        return group.Members.FirstOrDefault(member => member.Id == id) is not { } own ? person : person with
        {
            Skills = [.. group.Skills.Union(own.Skills)],
            Qualifications = [.. group.Qualifications, .. own.Qualifications],
            Limits = Replacing(group.Limits, own.Limits, SpanOf),
            Available = own.Available is null ? group.Available : [.. group.Available ?? [], .. own.Available],
            Absences = [.. group.Absences, .. own.Absences],
            Roster = [.. Replacing(group.Roster, own.Roster, day => day.Date).OrderBy(day => day.Date.Local)],
            Overtime = [.. group.Overtime, .. own.Overtime],
            EarlierWork = own.EarlierWork ?? group.EarlierWork,
            EarlierDuty = own.EarlierDuty ?? group.EarlierDuty,
        };
    }

    /// <summary>What someone has besides that which all have; null if they lack any of that.</summary>
    private static TechnicianEntry? OwnPart(TechnicianEntry group, TechnicianEntry person)
    {
        var lacksSome = false;
        List<T> Own<T, TKey>(IReadOnlyList<T> shared, IReadOnlyList<T> all, Func<T, TKey> key)
        {
            lacksSome |= shared.ExceptBy(all.Select(key), key).Any();
            return [.. all.Except(shared)];
        }

        Length? OwnLength(Length? shared, Length? theirs)
        {
            lacksSome |= shared is not null && theirs is null;
            return theirs == shared ? null : theirs;
        }

        var windows = Own(group.Available ?? [], person.Available ?? [], span => span);
        var own = new TechnicianEntry(person.Id)
        {
            Skills = Own(group.Skills, person.Skills, skill => skill),
            Qualifications = Own(group.Qualifications, person.Qualifications, qualification => qualification),
            Limits = Own(group.Limits, person.Limits, SpanOf),
            Available = windows.Count > 0 ? windows : null,
            Absences = Own(group.Absences, person.Absences, span => span),
            Roster = Own(group.Roster, person.Roster, day => day.Date),
            Overtime = Own(group.Overtime, person.Overtime, span => span),
            EarlierWork = OwnLength(group.EarlierWork, person.EarlierWork),
            EarlierDuty = OwnLength(group.EarlierDuty, person.EarlierDuty),
        };
        var keepsWindows = (group.Available ?? own.Available) is null == person.Available is null;
        return keepsWindows && !lacksSome ? own : null;
    }

    private static (bool, LimitSpan, TimeValue?, TimeValue?) SpanOf(LimitEntry limit) => (limit.Work is null, limit.Per, limit.From, limit.To);

    private static List<T> Replacing<T, TKey>(IReadOnlyList<T> shared, IReadOnlyList<T> own, Func<T, TKey> key)
    {
        var replaced = own.Select(key).ToHashSet();
        return [.. shared.Where(item => !replaced.Contains(key(item))), .. own];
    }
}
