using Fermata.Board.Access;
using Fermata.Board.Plans;
using Fermata.Board.Running;
using Fermata.Board.Storage;

namespace Fermata.Board.Accounts;

/// <summary>The names of accounts and keys. Each stands for its bearer in the audit trail, so no two may be alike.</summary>
internal static class AuthorNames
{
    public const int Longest = 60;

    public static Author CommandLine { get; } = new("Command line", "") { KnownBy = Credential.CommandLine };

    public static Author Board { get; } = new("Fermata", "") { KnownBy = Credential.Board };

    private static string[] Reserved => [Author.Planner.Name, Author.AnotherSystem.Name, CommandLine.Name, Board.Name];

    public static Author OfAccount(string name) => new(name, "") { KnownBy = Credential.Account };

    /// <summary>The name as it is to be stored.</summary>
    /// <exception cref="RefusedException">It is malformed or taken.</exception>
    public static string Free(BoardDatabase database, string typed)
    {
        var name = typed.Trim();
        if (name.Length is 0 or > Longest || name != Visible(name))
        {
            throw new RefusedException($"A name needs 1 to {Longest} visible characters, with single spaces between its words.");
        }

        return Taken(database).Contains(name) ? throw new RefusedException($"The name {Phrases.Quote(name)} is taken. Choose another.") : name;
    }

    /// <summary>The nearest name that is free to one that a provider of single sign-on gives.</summary>
    public static string Near(BoardDatabase database, string given)
    {
        const int RoomForNumber = 8;
        var stem = Visible(given[..Math.Min(given.Length, Longest - RoomForNumber)]) is { Length: > 0 } visible ? visible : "Newcomer";
        var taken = Taken(database);
        return Enumerable.Range(2, taken.Count).Select(number => $"{stem} ({number})").Prepend(stem).First(name => !taken.Contains(name));
    }

    private static HashSet<string> Taken(BoardDatabase database) => new(
        [.. Reserved, .. database.Accounts.Select(account => account.UserName ?? ""), .. database.Keys.Select(key => key.Name)],
        StringComparer.OrdinalIgnoreCase);

    // Otherwise one name could pass for another.
    private static string Visible(string text)
    {
        var seen = text.EnumerateRunes().Where(rune => Rune.GetUnicodeCategory(rune) != UnicodeCategory.Format && rune != Rune.ReplacementChar);
        return string.Join(' ', Names.Plain(string.Concat(seen)).Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
    }
}
