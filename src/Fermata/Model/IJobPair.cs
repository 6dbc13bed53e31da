namespace Fermata.Model;

/// <summary>Something that ties two jobs.</summary>
internal interface IJobPair
{
    int From { get; }

    int To { get; }
}
