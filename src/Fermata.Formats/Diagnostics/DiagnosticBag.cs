namespace Fermata.Formats.Diagnostics;

/// <summary>Collects what is wrong or doubtful in an input, so that the user hears of it all at once.</summary>
internal sealed class DiagnosticBag
{
    private readonly MessageList errors = new("error");
    private readonly MessageList warnings = new("warning");
    private readonly List<string> notes = [];

    /// <summary>What the user should know of how a file was read, although nothing is in doubt.</summary>
    public IReadOnlyList<string> Notes => Frozen.Copy(notes);

    public bool HasErrors => errors.Count > 0;

    public IReadOnlyList<string> Warnings => warnings.ToLines();

    /// <summary>The errors and warnings apart from their places and with none folded, for a form to show each at its field.</summary>
    public (IReadOnlyList<(Place Place, string Text)> Errors, IReadOnlyList<(Place Place, string Text)> Warnings) Placed => (errors.Kept, warnings.Kept);

    /// <summary>As <see cref="Placed"/>, but with those of one cause as one, for a list that someone reads.</summary>
    public (IReadOnlyList<(Place Place, string Text)> Errors, IReadOnlyList<(Place Place, string Text)> Warnings) Folded =>
        (errors.Folded().Shown, warnings.Folded().Shown);

    public void Error(Origin origin, string? field, string text) => errors.Add(origin, field, text);

    public void Warn(Origin origin, string? field, string text) => warnings.Add(origin, field, text);

    public void Error(Place place, string text) => errors.Add(new Origin(new FixedPlace(place), 0), null, text);

    public void Warn(Place place, string text) => warnings.Add(new Origin(new FixedPlace(place), 0), null, text);

    public void Note(string source, string text) => notes.Add($"{source}: {text}");

    /// <summary>Takes over what a trial reading found, once that reading is the one that counts.</summary>
    public void Add(DiagnosticBag trial)
    {
        errors.Add(trial.errors);
        warnings.Add(trial.warnings);
        notes.AddRange(trial.notes);
    }

    /// <summary>A suggestion, for the first errors only: each compares against every candidate.</summary>
    public string DidYouMean(string text, IEnumerable<string> candidates) =>
        errors.Count + warnings.Count < MessageList.MostLines ? Phrases.DidYouMean(text, candidates) : "";

    /// <summary>Adds an error after which reading cannot go on, and gives the exception to throw.</summary>
    public InvalidFileException Fatal(Place place, string text)
    {
        Error(place, text);
        return new InvalidFileException(errors.ToLines(), Warnings);
    }

    public void ThrowIfErrors()
    {
        if (HasErrors)
        {
            throw new InvalidFileException(errors.ToLines(), Warnings);
        }
    }

    private sealed class FixedPlace(Place place) : ISource
    {
        public Place Locate(int position, string? field) => place;
    }
}
