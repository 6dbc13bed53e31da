using Fermata.Board.Plans;
using Fermata.Board.Storage;

namespace Fermata.Board.Accounts;

/// <summary>One try of a password.</summary>
/// <param name="Typed">The name as it was given. It is counted alike whether or not an account has it, and is never written down.</param>
/// <param name="Account">The name of the account, if there is one.</param>
/// <param name="IsKnown">Whether the browser has signed in to that account before.</param>
internal sealed record PasswordGuess(string Typed, string Address, string? Account, bool IsKnown);

/// <summary>There have been too many wrong guesses.</summary>
internal sealed class ThrottledException(TimeSpan wait) : RefusedException(AccountWords.Wait(wait))
{
    public TimeSpan Wait => wait;
}

/// <summary>Holds back whoever guesses passwords, the token, keys or links, and notes each lockout in the audit trail.</summary>
internal sealed class Guesses(BoardAccounts accounts, TimeProvider time)
{
    public const int MostForNameAtAddress = 5;
    public const int MostForName = 25;
    public const int MostForAddress = 30;
    public const int MostSecrets = 20;

    private const int MostNotes = 50;

    private readonly Lock counting = new();

    // One address cannot use up a name's guesses, and a known browser has guesses that no stranger can use up.
    private readonly Throttle namesAtAddresses = new(MostForNameAtAddress, time);
    private readonly Throttle names = new(MostForName, time);
    private readonly Throttle addresses = new(MostForAddress, time);
    private readonly Throttle knownBrowsers = new(MostForNameAtAddress, time);
    private readonly Throttle shortTokens = new(MostSecrets, time);
    private readonly Throttle longSecrets = new(MostSecrets, time);

    // Nothing leaves the trail, so strangers must not be able to fill the disk with it.
    private readonly Throttle notes = new(MostNotes, time);

    /// <summary>Checks a password, unless there have been too many wrong ones.</summary>
    /// <exception cref="ThrottledException">It was not checked.</exception>
    public async Task<bool> Try(PasswordGuess guess, Func<bool> isRight)
    {
        var (name, attempt) = (Secrets.Hash(guess.Typed.ToUpperInvariant()), Secrets.New());
        (Throttle Throttle, string Source)[] limits = guess.IsKnown
            ? [(knownBrowsers, name)]
            : [(namesAtAddresses, $"{name} {guess.Address}"), (names, name), (addresses, guess.Address)];

        // It is counted before the slow check, or many could be sent at once.
        var wasLast = Count(limits, attempt);
        if (isRight())
        {
            lock (counting)
            {
                Array.ForEach(limits, limit => limit.Throttle.Forgive(limit.Source, attempt));
            }

            return true;
        }

        await NoteIf(wasLast, "Lock out after wrong passwords", guess.Account ?? "An unknown name", guess.Address);
        return false;
    }

    /// <summary>Counts a try of a token that is short enough to be found. While its address is locked out, a right one is refused too.</summary>
    /// <exception cref="ThrottledException">The caller must not be told whether it was right.</exception>
    public async Task TryShortToken(string address, string given, bool isRight)
    {
        var guess = Secrets.Hash(given);
        bool wasLast;
        lock (counting)
        {
            RequireTurn(shortTokens.WaitOf(address));
            wasLast = !isRight && shortTokens.Count(address, guess);
        }

        await NoteIf(wasLast, "Lock out after wrong tokens", "The access token", address);
    }

    /// <summary>
    /// Counts a wrong key, link or long token. Right ones are never held back: they are too long to be found,
    /// and one guesser behind a proxy could otherwise stop every phone and program.
    /// </summary>
    /// <exception cref="ThrottledException">There have been too many from the address.</exception>
    public Task CountWrongSecret(string address, string given) =>
        NoteIf(Count([(longSecrets, address)], Secrets.Hash(given)), "Lock out after wrong secrets", "Keys, links and the token", address);

    private static void RequireTurn(TimeSpan wait)
    {
        if (wait > TimeSpan.Zero)
        {
            throw new ThrottledException(wait);
        }
    }

    private bool Count((Throttle Throttle, string Source)[] limits, string guess)
    {
        lock (counting)
        {
            RequireTurn(limits.Max(limit => limit.Throttle.WaitOf(limit.Source)));
            return Array.ConvertAll(limits, limit => limit.Throttle.Count(limit.Source, guess)).Contains(true);
        }
    }

    private async Task NoteIf(bool isLockedOut, string action, string subject, string address)
    {
        if (!isLockedOut)
        {
            return;
        }

        try
        {
            Count([(notes, "")], Secrets.New());
            await accounts.Change(AuthorNames.Board, change => change.Note(action, subject, "Address", after: address));
        }
        catch (Exception error) when (error is ThrottledException || StorageFaults.CauseOf(error) is not null)
        {
            // The lockout holds without its note.
        }
    }
}
