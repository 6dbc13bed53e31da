using Fermata.Board.Accounts;
using Fermata.Board.Plans;

namespace Fermata.Board.Pages.Accounts;

/// <summary>A password that is typed twice, since it cannot be seen.</summary>
public sealed class NewPassword
{
    internal static string Help => $"{Passwords.Shortest} characters or more. A few words make a good one.";

    internal string First { get; set; } = "";

    internal string Again { get; set; } = "";

    /// <exception cref="RefusedException">The two differ.</exception>
    internal string Agreed() => First == Again ? First : throw new RefusedException("The two passwords differ.");
}
