namespace Fermata.Search;

/// <summary>One thread's search for a shorter schedule, which goes on from turn to turn.</summary>
internal interface IEngine
{
    /// <summary>Whether it is of use as things stand.</summary>
    bool IsReady => true;

    void Run(double seconds);

    /// <summary>Looks briefly for crews that go with each job's periods of work, and offers the schedule if it finds them.</summary>
    void Staff(int[][] times)
    {
    }
}
