namespace Fermata.Board.Plans;

/// <summary>The board will not do what was asked, and has changed nothing. The message is for the planner.</summary>
internal class RefusedException(string message) : Exception(message);

/// <summary>A command is about a plan that has changed since.</summary>
internal sealed class StaleEditException(string lastEdit)
    : RefusedException($"The plan was changed meanwhile, perhaps in another window (last edit: {lastEdit}). Your change was not saved. Check it, and try again.");

/// <summary>Two changes are to the same thing.</summary>
/// <param name="subject">Such as "the duration of 'Cut'".</param>
internal sealed class ClashException(string subject, string? message = null)
    : RefusedException(message ?? $"Someone else has just changed {subject}, so your change was not saved. Check it, and try again.")
{
    public string Subject => subject;
}

/// <summary>The planner was asked, and chose not to go on.</summary>
internal sealed class DeclinedException() : RefusedException("Nothing was changed.");

/// <summary>Too many solves are waiting.</summary>
internal sealed class QueueFullException() : RefusedException("Too many solves are waiting. Try again when one has finished.");
