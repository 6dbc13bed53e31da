namespace Fermata;

/// <summary>The parts of a problem are wrong, or do not fit together.</summary>
public sealed class InvalidProblemException : Exception
{
    private const int MostErrors = 1_000;

    internal InvalidProblemException(IReadOnlyList<ProblemError> errors)
        : base(string.Join(Environment.NewLine, errors.Take(MostErrors).Select(error => error.Message)))
    {
        (Errors, AllErrors) = ([.. errors.Take(MostErrors)], errors);
    }

    /// <summary>Every error that was found, up to a thousand.</summary>
    public IReadOnlyList<ProblemError> Errors { get; }

    /// <summary>Those past the thousand too, for a file's reader to fold.</summary>
    internal IReadOnlyList<ProblemError> AllErrors { get; }
}

/// <summary>One thing that is wrong with a problem, and where.</summary>
public sealed class ProblemError
{
    internal ProblemError(ProblemPart part, int index, string field, string message) =>
        (Part, Index, Field, Message) = (part, index, field, message);

    /// <summary>The list that holds the faulty entry.</summary>
    public ProblemPart Part { get; }

    /// <summary>The entry's position in that list, from 0.</summary>
    public int Index { get; }

    /// <summary>The faulty field, as a problem file spells it: "duration", "after".</summary>
    public string Field { get; }

    /// <summary>For a fault in one link, its position in <see cref="Activity.After"/>, so that a file's reader can point to its row.</summary>
    internal int? Link { get; init; }

    /// <summary>For a fault in one mode, its position in <see cref="Activity.Modes"/>.</summary>
    internal int? Mode { get; init; }

    /// <summary>For a fault in one changeover, journey, separation, qualification or limit, its position in that list.</summary>
    internal int? Item { get; init; }

    /// <summary>A sentence that names the entry and the cause.</summary>
    public string Message { get; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}

/// <summary>The parts of a problem.</summary>
public enum ProblemPart
{
    /// <summary><see cref="Problem.Settings"/>, or the problem as a whole.</summary>
    Settings,

    /// <summary><see cref="Problem.Activities"/>.</summary>
    Activities,

    /// <summary><see cref="Problem.Technicians"/>.</summary>
    Technicians,

    /// <summary><see cref="Problem.Equipment"/>.</summary>
    Equipment,

    /// <summary><see cref="ProblemSettings.Calendars"/>.</summary>
    Calendars,

    /// <summary><see cref="ProblemSettings.Supplies"/>.</summary>
    Supplies,
}
