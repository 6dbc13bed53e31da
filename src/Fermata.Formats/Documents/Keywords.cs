namespace Fermata.Formats;

/// <summary>How files spell the library's choices, in the order of each enum.</summary>
internal static class Keywords
{
    public static readonly string[] Preemptions = ["none", "partial", "full"];
    public static readonly string[] SkillUses = ["shared", "exclusive"];

    public static string Of(Preemption preemption) => Preemptions[(int)preemption];

    public static string Of(SkillUse use) => SkillUses[(int)use];

    public static string Of(SolveStatus status) => status.ToString().ToLowerInvariant();
}
