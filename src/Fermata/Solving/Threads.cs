using System.Runtime.ExceptionServices;

namespace Fermata.Solving;

/// <summary>Runs work on threads of its own. The shared pool is slow to grow, and a host may need it for other things.</summary>
internal static class Threads
{
    /// <summary>Runs the work once for each number below <paramref name="count"/>, and waits for it all.</summary>
    public static void Run(int count, Action<int> work)
    {
        ExceptionDispatchInfo? failure = null;
        var others = Enumerable.Range(1, count - 1).Select(index => new Thread(() => Guard(index)) { IsBackground = true, Name = "Fermata" }).ToList();
        others.ForEach(thread => thread.Start());
        Guard(0);
        others.ForEach(thread => thread.Join());
        failure?.Throw();

        void Guard(int index)
        {
            try
            {
                work(index);
            }
            catch (Exception fault)
            {
                failure = ExceptionDispatchInfo.Capture(fault);
            }
        }
    }
}
