using System.Text;

namespace Fermata.Cli.Display;

/// <summary>Where a command gets a password. An argument would show it to every user of the computer, and to the shell's history.</summary>
/// <param name="IsTyped">Whether a person types it, who needs a prompt and may slip.</param>
/// <param name="ReadLine">Shows nothing of what it reads. Null at the end of the input.</param>
internal sealed record SecretInput(bool IsTyped, Func<string?> ReadLine)
{
    public static SecretInput None { get; } = new(IsTyped: false, () => null);

    public static SecretInput OfProcess() => Console.IsInputRedirected ? new(IsTyped: false, ReadPiped) : new(IsTyped: true, ReadTyped);

    // The console's own reader would go by the code page, and a browser sends the password in UTF-8.
    private static string? ReadPiped()
    {
        using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8);
        return input.ReadLine();
    }

    private static string ReadTyped()
    {
        var typed = new StringBuilder();
        for (var key = Console.ReadKey(intercept: true); key.Key != ConsoleKey.Enter; key = Console.ReadKey(intercept: true))
        {
            if (key.Key == ConsoleKey.Backspace)
            {
                typed.Length = Math.Max(0, typed.Length - 1);
            }
            else if (!char.IsControl(key.KeyChar))
            {
                typed.Append(key.KeyChar);
            }
        }

        return typed.ToString();
    }
}
