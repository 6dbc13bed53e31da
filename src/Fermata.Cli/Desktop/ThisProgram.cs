using System.Diagnostics;
using System.Reflection;

namespace Fermata.Cli.Desktop;

internal static class ThisProgram
{
    /// <summary>How to start it again, whether it runs as its own executable or as "dotnet Fermata.Cli.dll".</summary>
    public static ProcessStartInfo With(string[] arguments)
    {
        var (program, assembly) = (Environment.ProcessPath ?? "dotnet", typeof(ThisProgram).Assembly);
        var hosted = Path.GetFileNameWithoutExtension(program) == "dotnet";
        return !hosted && Assembly.GetEntryAssembly() == assembly
            ? new ProcessStartInfo(program, arguments)
            : new ProcessStartInfo(hosted ? program : "dotnet", [assembly.Location, .. arguments]);
    }
}
