using System.Runtime.InteropServices;

namespace Fermata.Proof.CpSat;

/// <summary>Whether OR-Tools' native code can run on this computer. Loading it takes a fifth of a second, so that is tried only when it is needed.</summary>
internal static class NativeLibraries
{
    private static readonly Lazy<bool> Loaded = new(TryLoad);

    public static bool AreAvailable => Loaded.Value;

    /// <summary>What is lost and how to get it, once loading has been tried and has failed; otherwise null.</summary>
    public static string? Warning => Loaded is { IsValueCreated: true, Value: false }
        ? $"OR-Tools cannot be loaded on this computer. Schedules are still valid, but fewer are proven optimal or impossible, and the method exact does not work. {Advice}"
        : null;

    private static string Advice =>
        OperatingSystem.IsWindows() && RuntimeInformation.ProcessArchitecture != Architecture.X64 ? "To get it, run Fermata with the x64 version of .NET."
        : OperatingSystem.IsWindows() ? "To get it, install the Microsoft Visual C++ Redistributable for x64."
        : "To get it, install Fermata again, on x64 or Arm64 and on macOS or a Linux with glibc and libstdc++, such as Debian. Alpine has no glibc.";

    private static bool TryLoad()
    {
        try
        {
            return Version().Length > 0;
        }
        catch (Exception error) when (error is TypeInitializationException or TypeLoadException or BadImageFormatException or IOException)
        {
            return false;
        }
    }

    // Apart from its caller, so that a missing managed assembly is caught there too.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string Version() => Google.OrTools.Init.OrToolsVersion.VersionString();
}
