namespace Fermata.Board.Storage;

/// <summary>
/// Keeps one object for each plan for as long as anything uses it, and the last few besides. Years of plans would not fit in memory,
/// but two objects for one plan would disagree. Thread-safe.
/// </summary>
/// <param name="mustStay">Whether an object is kept although nothing uses it. It takes no lock.</param>
internal sealed class HeldWhileUsed<T>(int recent, Predicate<T>? mustStay = null)
    where T : class
{
    private readonly Dictionary<int, WeakReference<T>> known = [];
    private readonly List<T> held = [];

    public List<T> All()
    {
        lock (known)
        {
            return [.. known.Keys.Select(Alive).OfType<T>()];
        }
    }

    /// <param name="load">Runs for one caller at a time, and gives null if there is no such plan.</param>
    public T? Get(int id, Func<T?> load)
    {
        lock (known)
        {
            return (Alive(id) ?? load()) is { } found ? Set(id, found) : null;
        }
    }

    public T Set(int id, T value)
    {
        lock (known)
        {
            known[id] = new WeakReference<T>(value);
            held.Remove(value);
            held.Add(value);
            var idle = held.SkipLast(recent).Where(each => mustStay?.Invoke(each) != true).ToHashSet();
            held.RemoveAll(idle.Contains);
            return value;
        }
    }

    public void Forget(int id)
    {
        lock (known)
        {
            known.Remove(id);
        }
    }

    private T? Alive(int id) => known.TryGetValue(id, out var reference) && reference.TryGetTarget(out var value) ? value : null;
}
