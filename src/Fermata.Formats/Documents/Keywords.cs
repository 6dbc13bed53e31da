namespace Fermata.Formats.Documents;

/// <summary>How files spell the library's choices, in the order of each enum.</summary>
internal static class Keywords
{
    public static readonly string[] Preemptions = ["none", "partial", "full", "breaks"];
    public static readonly string[] LinkTypes = ["fs", "ss", "ff", "sf"];
    public static readonly string[] CrewRules = ["any", "same", "different"];
    public static readonly string[] SkillUses = ["shared", "exclusive"];
    public static readonly string[] Objectives = ["makespan", "cost"];
    public static readonly string[] LimitSpans = ["", "day", "week", "month", "year", "shift"];
    public static readonly string[] Methods = ["auto", "search", "exact", "greedy", "tree"];
    public static readonly string[] Rules = ["all", "ld", "ms", "est", "eft", "gr", "grd"];
    public static readonly string[] Preferences = ["stable", "short", "balanced"];
    public static readonly string[] StartPolicies = ["planned", "early"];

    /// <summary>A link's type as planning tools write it in English, German, French, Spanish and Italian.</summary>
    public static LinkType? LinkTypeOf(string word) => NameMatcher.Key(word) switch
    {
        "fs" or "ea" or "fd" or "fc" or "fi" or "prfs" or "finishtostart" or "finishstart" => LinkType.FinishToStart,
        "ss" or "aa" or "dd" or "cc" or "ii" or "prss" or "starttostart" or "startstart" => LinkType.StartToStart,
        "ff" or "ee" or "prff" or "finishtofinish" or "finishfinish" => LinkType.FinishToFinish,
        "sf" or "ae" or "df" or "cf" or "if" or "prsf" or "starttofinish" or "startfinish" => LinkType.StartToFinish,
        _ => null,
    };

    /// <summary>The span of a limit, as in "per day", "daily" or "2 mSv/d".</summary>
    public static LimitSpan? LimitSpanOf(string word) => NameMatcher.Key(word) switch
    {
        "day" or "perday" or "daily" or "d" => LimitSpan.Day,
        "week" or "perweek" or "weekly" or "wk" or "w" => LimitSpan.Week,
        "month" or "permonth" or "monthly" or "mo" => LimitSpan.Month,
        "year" or "peryear" or "yearly" or "annual" or "annually" or "annum" or "yr" or "y" or "a" => LimitSpan.Year,
        "shift" or "pershift" => LimitSpan.Shift,
        _ => null,
    };

    public static string Of(LimitSpan span) => LimitSpans[(int)span];

    public static string Of(LinkType type) => LinkTypes[(int)type];

    public static string Of(Preemption preemption) => Preemptions[(int)preemption];

    public static string Of(SkillUse use) => SkillUses[(int)use];

    public static string Of(SolveStatus status) => status.ToString().ToLowerInvariant();

    public static string Of(ChangeKind kind) => Camel(kind.ToString());

    public static string Of(AdjustmentKind kind) => Camel(kind.ToString());

    public static string Of(FitVerdict verdict) => Camel(verdict.ToString());

    private static string Camel(string name) => char.ToLowerInvariant(name[0]) + name[1..];
}
