namespace Fermata.Formats.ProjectReturns;

/// <summary>The order in which MS Project has an element's fields, as far as the last that may have to be added.</summary>
internal static class MspdiOrder
{
    private static readonly Dictionary<string, int> None = [];

    private static readonly Dictionary<string, Dictionary<string, int>> Places = new()
    {
        ["Project"] = Numbered("""
            SaveVersion BuildNumber UID Name GUID Title Subject Category Company Manager Author CreationDate Revision LastSaved ScheduleFromStart
            StartDate FinishDate FYStartDate CriticalSlackLimit CurrencyDigits CurrencySymbol CurrencyCode CurrencySymbolPosition CalendarUID
            DefaultStartTime DefaultFinishTime MinutesPerDay MinutesPerWeek DaysPerMonth DefaultTaskType DefaultFixedCostAccrual DefaultStandardRate
            DefaultOvertimeRate DurationFormat WorkFormat EditableActualCosts HonorConstraints EarnedValueMethod InsertedProjectsLikeSummary
            MultipleCriticalPaths NewTasksEffortDriven NewTasksEstimated SplitsInProgressTasks SpreadActualCost SpreadPercentComplete
            TaskUpdatesResource FiscalYearStart WeekStartDay MoveCompletedEndsBack MoveRemainingStartsBack MoveRemainingStartsForward
            MoveCompletedEndsForward BaselineForEarnedValue AutoAddNewResourcesAndTasks StatusDate Calendars Tasks Resources Assignments
            """),
        ["Task"] = Numbered("""
            UID GUID ID Name Active Manual Type IsNull CreateDate Contact WBS WBSLevel OutlineNumber OutlineLevel Priority Start Finish Duration
            ManualStart ManualFinish ManualDuration DurationFormat FreeformDurationFormat Work Stop Resume ResumeValid EffortDriven Recurring
            OverAllocated Estimated Milestone Summary DisplayAsSummary Critical IsSubproject IsSubprojectReadOnly SubprojectName ExternalTask
            ExternalTaskProject EarlyStart EarlyFinish LateStart LateFinish StartVariance FinishVariance WorkVariance FreeSlack TotalSlack StartSlack
            FinishSlack FixedCost FixedCostAccrual PercentComplete PercentWorkComplete Cost OvertimeCost OvertimeWork ActualStart ActualFinish
            ActualDuration ActualCost ActualOvertimeCost ActualWork ActualOvertimeWork RegularWork RemainingDuration RemainingCost RemainingWork
            RemainingOvertimeCost RemainingOvertimeWork ACWP CV ConstraintType CalendarUID ConstraintDate Deadline
            """),
        ["Assignment"] = Numbered("""
            UID GUID TaskUID ResourceUID PercentWorkComplete ActualCost ActualFinish ActualOvertimeCost ActualOvertimeWork ActualStart ActualWork ACWP
            Confirmed Cost CostRateTable RateScale CostVariance CV Delay Finish FinishVariance Hyperlink HyperlinkAddress HyperlinkSubAddress
            WorkVariance HasFixedRateUnits FixedMaterial LevelingDelay LevelingDelayFormat LinkedFields Milestone Notes Overallocated OvertimeCost
            OvertimeWork PeakUnits RegularWork RemainingCost RemainingOvertimeCost RemainingOvertimeWork RemainingWork ResponsePending Start Stop
            Resume StartVariance Summary SV Units UpdateNeeded VAC Work WorkContour
            """),
    };

    /// <summary>The place of each field. Those that are not listed come last.</summary>
    public static IReadOnlyDictionary<string, int> Of(string element) => Places.GetValueOrDefault(element, None);

    private static Dictionary<string, int> Numbered(string fields) =>
        fields.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Index().ToDictionary(field => field.Item, field => field.Index);
}
