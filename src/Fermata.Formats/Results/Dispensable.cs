namespace Fermata.Formats.Results;

/// <summary>Figures that an output adds to a schedule, and can do without.</summary>
internal static class Dispensable
{
    /// <summary>Null if they cannot be worked out. A schedule that took minutes to find must not be lost for want of them.</summary>
    public static T? OrNone<T>(Func<T?> compute)
        where T : class
    {
        try
        {
            return compute();
        }
        catch (SystemException error) when (error is not (OutOfMemoryException or OperationCanceledException))
        {
            return null;
        }
        catch (AggregateException)
        {
            return null;
        }
    }
}
