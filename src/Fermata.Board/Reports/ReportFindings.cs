namespace Fermata.Board.Reports;

/// <summary>What a caller has found out about a schedule's risk and staffing, for its report to show.</summary>
internal sealed record ReportFindings
{
    /// <summary>In place of the simulation that the report would run.</summary>
    public RiskResult? Risk { get; init; }

    /// <summary>The report's schedule is the one with the people whom it adds.</summary>
    public StaffingAnswer? Answer { get; init; }

    public StaffingCurve? Curve { get; init; }
}
