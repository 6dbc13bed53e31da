using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Fermata.Formats;
using Fermata.Formats.Files;

namespace Fermata.Benchmarks;

/// <summary>Easy plans of any size, in shapes that load the outputs in different ways.</summary>
internal static class LargePlans
{
    private const int People = 40;
    private const int Machines = 10;
    private const int Now = 100;

    private static readonly JsonSerializerOptions WithoutNulls = new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static string[] Shapes { get; } = ["chain", "independent", "crews", "dates", "dated-chain", "one-hall", "progress", "p6"];

    public static ProblemFile Of(string shape, int size) => ProblemFile.Read(shape == "p6"
        ? new Input("plan.xer", Encoding.UTF8.GetBytes(Xer(size)))
        : new Input("plan.json", JsonSerializer.SerializeToUtf8Bytes(Json(shape, size), WithoutNulls)));

    private static object Json(string shape, int size)
    {
        var isChain = shape is "chain" or "dated-chain";
        var isHall = shape == "one-hall";
        var hasShifts = shape is "dates" or "progress";
        var hasCrews = hasShifts || shape == "crews";
        return new
        {
            time = hasShifts || shape == "dated-chain" ? new { start = "2027-01-11T00:00", zone = "Europe/Paris", periodMinutes = 60 } : null,
            shifts = hasShifts ? new { day = new[] { new { days = "Mon-Fri", from = "08:00", to = "16:00" } } } : null,
            technicians = Enumerable.Range(0, hasCrews ? People : 0)
                .Select(index => new { id = $"T{index}", skills = new[] { $"trade {index % 4}" }, shift = hasShifts ? "day" : null }),
            now = shape == "progress" ? Now : default(int?),
            equipment = Enumerable.Range(0, Machines).Select(index => new { id = $"M{index}", capacity = isHall ? size : 1 }).Where(_ => hasCrews || isHall),
            activities = Enumerable.Range(0, size).Select(index => new
            {
                id = $"a{index}",
                name = $"Job {index}",
                duration = 1 + (index % 3),
                after = isChain && index > 0 ? new[] { $"a{index - 1}" } : null,
                skills = hasCrews ? new Dictionary<string, int> { [$"trade {index % 4}"] = 1 } : null,
                equipment = isHall || (hasCrews && index % 7 == 0) ? new Dictionary<string, int> { [$"M{(isHall ? 0 : index % Machines)}"] = 1 } : null,
                due = shape == "progress" && index % 100 == 1 ? index / 8 : default(int?),
                progress = shape == "progress" && index % 4 == 0 ? new { start = index % (Now - 1), end = (index % (Now - 1)) + 1 } : null,
            }),
        };
    }

    // Fifty chains side by side, on P6's usual week.
    private static string Xer(int size)
    {
        const int Chains = 50;
        var week = string.Concat(Enumerable.Range(1, 7).Select(day => day is 1 or 7 ? $"(0||{day}()())" : $"(0||{day}()((0||0(s|08:00|f|16:00)())))"));
        string[] lines =
        [
            "ERMHDR\t19.12\t2027-01-11\tProject\tadmin\tadmin\tdb\tProject Management\tUSD",
            "%T\tPROJECT",
            "%F\tproj_id\tproj_short_name\tclndr_id\tplan_start_date\tlast_recalc_date",
            "%R\t1\tLarge\t1\t2027-01-11 08:00\t2027-01-11 08:00",
            "%T\tCALENDAR",
            "%F\tclndr_id\tclndr_name\tclndr_data",
            $"%R\t1\tWeek\t(0||CalendarData()((0||DaysOfWeek()({week}))))",
            "%T\tTASK",
            "%F\ttask_id\tproj_id\tclndr_id\ttask_code\ttask_name\ttask_type\tstatus_code\ttarget_drtn_hr_cnt\tremain_drtn_hr_cnt\tearly_start_date\tearly_end_date",
            .. Enumerable.Range(1, size).Select(id => $"%R\t{id}\t1\t1\tA{id}\tJob {id}\tTT_Task\tTK_NotStart\t3\t3\t2027-01-11 08:00\t2027-01-11 11:00"),
            "%T\tTASKPRED",
            "%F\ttask_pred_id\ttask_id\tpred_task_id\tproj_id\tpred_proj_id\tpred_type\tlag_hr_cnt",
            .. Enumerable.Range(Chains + 1, size - Chains).Select(id => $"%R\t{id}\t{id}\t{id - Chains}\t1\t1\tPR_FS\t0"),
            "%E",
        ];
        return string.Join("\r\n", lines);
    }
}
