namespace Fermata.Model;

/// <summary>What a link says about the crews and the modes of its two jobs.</summary>
/// <param name="CrewSoFar">In a re-plan, those who have already worked on the first job.</param>
/// <param name="Modes">For each mode of the first job, the modes of the second that go with it; any if null.</param>
internal sealed record Coupling(int From, int To, CrewRule Crew, ulong[] CrewSoFar, bool[][]? Modes) : IJobPair
{
    public bool Allows(int fromMode, int toMode) => Modes is null || Modes[fromMode][toMode];

    public int OtherThan(int job) => job == From ? To : From;
}
