namespace Fermata.Cli.Display;

/// <summary>The exit statuses that scripts rely on.</summary>
internal static class Exit
{
    public const int Success = 0;

    /// <summary>No schedule, or a failed check.</summary>
    public const int Failure = 1;

    public const int BadInput = 2;

    /// <summary>A fault in Fermata itself.</summary>
    public const int InternalError = 3;
}

/// <summary>The command line asks for something that cannot be done. The message is shown as it is, with exit status 2.</summary>
internal sealed class UsageException(string message) : Exception(message);
