using System.ComponentModel;
using System.Diagnostics;

namespace Fermata.Cli.Display;

/// <summary>The program that the user has chosen for an address or a kind of file.</summary>
internal static class DefaultProgram
{
    /// <summary>Returns false if there is none.</summary>
    public static bool Open(string target)
    {
        try
        {
            using var started = Process.Start(new ProcessStartInfo(target) { UseShellExecute = true });
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
