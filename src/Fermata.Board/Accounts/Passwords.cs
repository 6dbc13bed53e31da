using Fermata.Board.Storage;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Fermata.Board.Accounts;

/// <summary>ASP.NET Core Identity as the board sets it up. It is put together by hand, since the command line has no container.</summary>
internal static class Passwords
{
    public const int Shortest = 12;

    private const int Longest = 200;
    private const int FewestDifferent = 5;

    private static readonly PasswordHasher<AccountRow> Hasher = new();
    private static readonly ServiceProvider NoServices = new ServiceCollection().BuildServiceProvider();
    private static readonly Lazy<string> Decoy = new(() => Hasher.HashPassword(new AccountRow(), Secrets.New()));

    public static UserManager<AccountRow> ManagerOn(BoardDatabase database) => new(
        new UserOnlyStore<AccountRow, BoardDatabase>(database),
        Options.Create(new IdentityOptions { Lockout = { AllowedForNewUsers = false } }),
        Hasher,
        userValidators: [],
        passwordValidators: [new LengthRule()],
        new UpperInvariantLookupNormalizer(),
        new IdentityErrorDescriber(),
        NoServices,
        NullLogger<UserManager<AccountRow>>.Instance);

    /// <summary>It takes as long without an account or a password as with one, so the time does not tell which names exist.</summary>
    public static bool IsRight(AccountRow? account, string password)
    {
        var decoy = Decoy.Value;
        var verdict = Hasher.VerifyHashedPassword(account ?? new AccountRow(), account?.PasswordHash ?? decoy, password);
        return verdict != PasswordVerificationResult.Failed && account?.PasswordHash is not null;
    }

    /// <summary>Length makes a password hard to guess. Rules about digits and capitals mostly make it hard to remember.</summary>
    private sealed class LengthRule : IPasswordValidator<AccountRow>
    {
        public Task<IdentityResult> ValidateAsync(UserManager<AccountRow> manager, AccountRow user, string? password)
        {
            var fault = password switch
            {
                null or { Length: < Shortest or > Longest } => $"A password needs {Shortest} to {Longest} characters.",
                _ when password.Distinct().Count() < FewestDifferent => $"A password needs {FewestDifferent} different characters or more.",
                _ when password.Equals(user.Name, StringComparison.OrdinalIgnoreCase) => "The password must not be the account's name.",
                _ => null,
            };
            return Task.FromResult(fault is null ? IdentityResult.Success : IdentityResult.Failed(new IdentityError { Description = fault }));
        }
    }
}
