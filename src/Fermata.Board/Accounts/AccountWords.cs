using Fermata.Board.Access;

namespace Fermata.Board.Accounts;

/// <summary>What the page, the command line and the audit trail call things.</summary>
internal static class AccountWords
{
    public static string Of(Role? role) => role?.ToString() ?? "No access";

    public static string Wait(TimeSpan wait) =>
        $"Too many wrong guesses. Try again in {Phrases.Count((int)Math.Ceiling(wait.TotalMinutes), "minute")}.";
}
