/// <summary>
/// Plants faults in a process that names the tests in DOTNET_STARTUP_HOOKS, one for each line of its input.
/// The runtime looks for this very name, outside any namespace.
/// </summary>
internal static class StartupHook
{
    public static void Initialize() => new Thread(Obey) { IsBackground = true }.Start();

    private static void Obey()
    {
        while (Console.ReadLine() == "task")
        {
            LoseTask();
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        throw new InvalidOperationException("Planted on a thread.");
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static void LoseTask() => _ = Task.FromException(new InvalidOperationException("Planted in a task."));
}
