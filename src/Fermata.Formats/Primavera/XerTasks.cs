using Fermata.Formats.Projects;

namespace Fermata.Formats.Primavera;

/// <summary>The activities of one project in a P6 export, with their constraints and relationships.</summary>
internal sealed class XerTasks
{
    private const int DeepestLevel = 50;

    private static readonly string[] Priorities = ["PT_Top", "PT_High", "PT_Normal", "PT_Low", "PT_Lowest"];

    private readonly OrderedDictionary<string, XerRecord> rows;
    private readonly OrderedDictionary<string, XerRecord> headings;
    private readonly Dictionary<string, string?> groups = [];
    private readonly OrderedDictionary<string, ProjectTask> own = [];
    private readonly XerCalendars calendars;
    private readonly ImportNotes notes;

    /// <param name="options">The project's row of SCHEDOPTIONS, if it has one.</param>
    public XerTasks(XerTables tables, string? project, XerRecord? options, XerCalendars calendars, ImportNotes notes)
    {
        (this.calendars, this.notes) = (calendars, notes);
        rows = tables.ByKey("TASK", "task_id");
        headings = tables.ByKey("PROJWBS", "wbs_id");
        var projects = tables["PROJECT"].Select(row => row["proj_id"]).ToHashSet();
        foreach (var (key, row) in rows)
        {
            if (!projects.Contains(row["proj_id"]))
            {
                row.Error("proj_id", $"The activity belongs to the project {Phrases.Quote(row["proj_id"] ?? "")}, which the file lacks.");
            }
            else if (row["proj_id"] == project && IsSpanning(row))
            {
                var kind = row["task_type"] == "TT_LOE" ? "level-of-effort" : "WBS summary";
                notes.Add($"{kind} activities, left out with their links and assignments", Phrases.Label(row.Text("task_code") ?? key, row.Text("task_name")));
            }
            else if (row["proj_id"] == project)
            {
                own[key] = Read(key, row, isExternal: false);
                AddLimits(row, own[key], options?["sched_outer_depend_type"] != "SD_None");
            }
        }

        foreach (var row in tables["TASKPRED"])
        {
            AddLink(row, options);
        }

        All = [.. own.Values];
    }

    public IReadOnlyList<ProjectTask> All { get; }

    /// <summary>The activity with a task_id, or null if it is not one that is read.</summary>
    public ProjectTask? Find(string? key) => key is null ? null : own.GetValueOrDefault(key);

    /// <summary>Whether the file has a task_id at all.</summary>
    public bool Has(string? key) => key is not null && rows.ContainsKey(key);

    // These take their dates from other activities, and hold none up.
    private static bool IsSpanning(XerRecord row) => row["task_type"] is "TT_LOE" or "TT_WBS";

    // Only the work that is left decides dates. The original duration stands for it where the file does not state it.
    private static (int? Planned, int? Left) Durations(XerRecord row, bool isDone)
    {
        const string Planned = "target_drtn_hr_cnt", Left = "remain_drtn_hr_cnt";
        if (isDone)
        {
            return (row.AnyMinutes(Planned), row.AnyMinutes(Left));
        }

        return row[Left] is null ? (row.Minutes(Planned), null) : (row.AnyMinutes(Planned), row.Minutes(Left));
    }

    private ProjectTask Read(string key, XerRecord row, bool isExternal)
    {
        if (row["task_type"] is not (null or "TT_Task" or "TT_Rsrc" or "TT_Mile" or "TT_FinMile"))
        {
            row.Refuse<int>("task_type", "TT_Task, TT_Rsrc, TT_Mile, TT_FinMile, TT_LOE or TT_WBS");
        }

        var isMilestone = row["task_type"] is "TT_Mile" or "TT_FinMile";
        var (actualStart, actualFinish) = (row.Time("act_start_date"), row.Time("act_end_date"));
        var resume = row.Time("restart_date") ?? row.Time("early_start_date");
        var (start, finish) = (row.Time("early_start_date") ?? resume, row.Time("early_end_date"));
        actualFinish ??= isMilestone && actualStart is not null ? actualStart : row["status_code"] == "TK_Complete" ? row.Time("target_end_date") ?? actualStart : null;
        actualStart ??= actualFinish ?? (row["status_code"] == "TK_Active" ? row.Time("target_start_date") : null);
        if (actualStart is null && row["status_code"] is "TK_Active" or "TK_Complete")
        {
            row.Error("act_start_date", "The activity has begun, but act_start_date is missing.");
        }

        var (planned, left) = isMilestone ? (0, 0) : Durations(row, isDone: actualFinish is not null);
        if (planned is null && left is null && actualFinish is null)
        {
            row.Error("target_drtn_hr_cnt", "The activity has no duration: target_drtn_hr_cnt and remain_drtn_hr_cnt are missing or bad.");
        }

        return new ProjectTask(key, row.Text("task_code") ?? key, row.Line, calendars.Find(row["clndr_id"]))
        {
            Name = row.Text("task_name"),
            Group = GroupOf(row["wbs_id"], 0),
            IsExternal = isExternal,
            StandsAtOpening = row["task_type"] != "TT_FinMile",
            CalendarRule = row["task_type"] == "TT_Rsrc" ? CalendarRule.Resources : CalendarRule.Task,
            Duration = (actualStart is null ? left ?? planned : planned ?? left) ?? 0,
            Remaining = left ?? planned ?? 0,
            Priority = Array.IndexOf(Priorities, row["priority_type"]) is >= 0 and var rank ? rank + 1 : null,
            Start = actualStart ?? start,
            Finish = actualFinish ?? finish,
            ActualStart = actualStart,
            ActualFinish = actualFinish,
            Resume = actualStart is null ? null : resume,
            Suspension = row.Time("suspend_date") is { } from && row.Time("resume_date") is { } to ? new PeriodSpan(from, to) : null,
        };
    }

    private string? GroupOf(string? key, int depth)
    {
        if (key is null || depth > DeepestLevel || !headings.TryGetValue(key, out var row) || row["proj_node_flag"] == "Y")
        {
            return null;
        }

        if (!groups.TryGetValue(key, out var group))
        {
            var name = row.Text("wbs_name") ?? row.Text("wbs_short_name") ?? key;
            name = name[..Math.Min(name.Length, 255)];
            groups[key] = group = GroupOf(row["parent_wbs_id"], depth + 1) is { Length: < 10_000 } above ? $"{above} / {name}" : name;
        }

        return group;
    }

    private void AddLimits(XerRecord row, ProjectTask task, bool heedsOtherProjects)
    {
        if (task.ActualFinish is not null)
        {
            return;
        }

        AddConstraint(row, task, "cstr_type", "cstr_date");
        AddConstraint(row, task, "cstr_type2", "cstr_date2");
        if (heedsOtherProjects && row.Time("external_early_start_date") is { } external)
        {
            task.Limits.Add(new(LimitKind.NotBefore, IsOnFinish: false, external));
        }

        if (row["expect_end_date"] is not null)
        {
            notes.Add("expected finishes, for which the remaining duration stands", task.Label);
        }

        if (row["suspend_date"] is not null && row["resume_date"] is null)
        {
            notes.Add("suspensions without a resume date, which hold no work back", task.Label);
        }
    }

    // Only mandatory constraints keep work from being later in P6. The others show as negative float.
    private void AddConstraint(XerRecord row, ProjectTask task, string typeField, string dateField)
    {
        var type = row[typeField];
        LimitKind[]? kinds = type switch
        {
            null or "CS_ALAP" => [],
            "CS_MSOA" or "CS_MEOA" => [LimitKind.NotBefore],
            "CS_MSOB" or "CS_MEOB" => [LimitKind.Due],
            "CS_MSO" or "CS_MEO" => [LimitKind.NotBefore, LimitKind.Due],
            "CS_MANDSTART" or "CS_MANDFIN" => [LimitKind.NotBefore, LimitKind.NotAfter],
            _ => null,
        };
        if (type == "CS_ALAP")
        {
            notes.Add("as-late-as-possible activities, planned as early as possible", task.Label);
        }
        else if (kinds is null)
        {
            row.Refuse<int>(typeField, "one of P6's constraints, such as CS_MSOA");
        }
        else if (kinds.Length > 0 && row[dateField] is null)
        {
            notes.Add("constraints without a date, left out", task.Label);
        }
        else if (kinds.Length > 0 && row.Time(dateField) is { } time)
        {
            task.Limits.AddRange(kinds.Select(kind => new DateLimit(kind, type is "CS_MEO" or "CS_MEOA" or "CS_MEOB" or "CS_MANDFIN", time)));
        }
    }

    private void AddLink(XerRecord row, XerRecord? options)
    {
        var (to, from) = (row.Required("task_id"), row.Required("pred_task_id"));
        if (Find(to) is not { } task)
        {
            if (Find(from) is { } source && !(to is not null && rows.TryGetValue(to, out var target) && IsSpanning(target)))
            {
                notes.Add("links to activities outside the project, left out", source.Label);
            }

            return;
        }

        if (from is null || !rows.TryGetValue(from, out var before))
        {
            notes.Add("links from activities that the file lacks, left out", task.Label);
            return;
        }

        var predecessor = Find(from) ?? (IsSpanning(before) || options?["sched_outer_depend_type"] == "SD_None" ? null : Read(from, before, isExternal: true));
        var type = row["pred_type"] switch
        {
            "PR_FS" or "PR_FS1" => LinkType.FinishToStart,
            "PR_SS" or "PR_SS1" => LinkType.StartToStart,
            "PR_FF" or "PR_FF1" => LinkType.FinishToFinish,
            "PR_SF" or "PR_SF1" => LinkType.StartToFinish,
            _ => row.Refuse<LinkType>("pred_type", "PR_FS, PR_SS, PR_FF or PR_SF"),
        };
        if (predecessor is not null && type is not null)
        {
            var calendar = options?["sched_calendar_on_relationship_lag"] switch
            {
                "rcal_Successor" => task.Calendar,
                "rcal_24Hour" => WorkTime.Always,
                "rcal_ProjDefault" or "rcal_Project" => calendars.Default,
                null or "rcal_Predecessor" => predecessor.Calendar,
                var other => Unknown(other, predecessor.Calendar),
            };
            task.Links.Add(new(predecessor, type.Value, row.Minutes("lag_hr_cnt", mayBeNegative: true) ?? 0, calendar));
        }
    }

    private WorkTime Unknown(string choice, WorkTime usual)
    {
        notes.Add($"links whose lag calendar, {Phrases.Quote(choice)}, is not known, which count in the predecessor's");
        return usual;
    }
}
