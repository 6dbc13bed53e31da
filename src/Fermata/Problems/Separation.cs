namespace Fermata;

/// <summary>Work with one tag is never worked on in the same period as other work with a second tag. No remedy lifts this.</summary>
/// <param name="Tag">One of <see cref="Activity.Tags"/>.</param>
/// <param name="OtherTag">The second, which may be the same.</param>
public sealed record Separation(string Tag, string OtherTag)
{
    /// <summary>Whether it holds only for work with the same <see cref="Activity.Place"/>.</summary>
    public bool SamePlace { get; init; }
}
