namespace Fermata.Formats.Conversion;

/// <summary>Settles what it means to name a routine or a number of people, where the problem has only their runs and members.</summary>
internal sealed class ShortFormReferences(ProblemDocument document, DiagnosticBag diagnostics)
{
    private readonly ILookup<string, ActivityEntry> routines = document.Activities.Where(entry => entry.IsRoutine).ToLookup(entry => entry.Id);
    private readonly ILookup<string, TechnicianEntry> groups = document.Technicians.Where(entry => entry.Count is not null)
        .ToLookup(entry => entry.Id);

    /// <summary>To prefer a number of people is to prefer each of them.</summary>
    public IReadOnlyList<string> Preferred(ActivityEntry entry) => entry.Prefer.Any(groups.Contains)
        ? [.. entry.Prefer.SelectMany(id => groups[id].FirstOrDefault()?.Ids() ?? [id]).Distinct()]
        : entry.Prefer;

    /// <summary>The people, less those that cannot be named here, which are errors.</summary>
    public IReadOnlyList<string> People(IReadOnlyList<string> ids, EntryField field)
    {
        foreach (var id in ids.Where(groups.Contains))
        {
            diagnostics.Error(field.Origin, field.Name, field.Sentence(
                $"{Phrases.Quote(id)} has a count, and so stands for several people. Name one of them, such as {Phrases.Quote(id + "-1")}."));
        }

        return ids.Any(groups.Contains) ? [.. ids.Where(id => !groups.Contains(id))] : ids;
    }

    /// <summary>Refuses what validation could only call unknown, or could not see at all.</summary>
    public void Check()
    {
        var entries = document.Activities.Where(entry => routines.Contains(entry.Id)).GroupBy(entry => entry.Id);
        foreach (var second in entries.SelectMany(alike => alike.Skip(1)))
        {
            diagnostics.Error(second.Origin, "id", $"{second.Subject}: another activity has this id too.");
        }

        foreach (var entry in document.Activities)
        {
            if (entry is { IsRoutine: false, Runs: [var run, ..] })
            {
                diagnostics.Error(run.Origin, "id", $"{entry.Subject}: has runs, but without 'every' it is no routine.");
            }

            foreach (var link in entry.After.Where(link => routines.Contains(link.Id)))
            {
                var first = Phrases.Quote(routines[link.Id].First().RunId(1));
                diagnostics.Error(ErrorPlaces.OriginOf(entry, link), "after",
                    $"{entry.Subject}: {Phrases.Quote(link.Id)} is a routine, which has several runs. "
                    + $"Name the one that it follows, such as {first}.");
            }
        }
    }

    /// <summary>Whether an error only repeats that a link names a routine.</summary>
    public bool IsTold(ProblemError error, IReadOnlyList<ActivityEntry> entries) => error is { Part: ProblemPart.Activities, Link: { } at }
        && entries[error.Index].After.ElementAtOrDefault(at) is { } link && routines.Contains(link.Id);
}
