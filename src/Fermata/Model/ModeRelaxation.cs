namespace Fermata.Model;

/// <summary>Puts a job's modes together into the job that asks only for what all of them ask for.</summary>
internal static class ModeRelaxation
{
    /// <param name="open">The modes that are not ruled out. If there are none, the problem has no schedule.</param>
    public static Job Of(Job[] modes, int[] open, Staff staff)
    {
        var ways = open.Length == 0 ? modes : Array.ConvertAll(open, mode => modes[mode]);
        var shortest = ways.MinBy(way => way.Duration) ?? ways[0];
        var isWhole = shortest.Duration == 0 || ways.All(way => way.IsWhole);
        Use[] uses = [.. shortest.Uses
            .Select(use => use with
            {
                Units = ways.Min(way => Array.Find(way.Uses, other => other.Equipment == use.Equipment).Units),
                Held = !isWhole && ways.All(way => way.IsWhole || way.Uses.Any(other => other.Equipment == use.Equipment && other.Held)),
            })
            .Where(use => use.Units > 0)];
        var skills = shortest.Crew.Skills.Select(need => need with { Count = ways.Min(way => Array.Find(way.Crew.Skills, other => other.Skill == need.Skill).Count) });
        return shortest with
        {
            Modes = modes,
            OpenModes = open,
            LongerBy = ways.Max(way => way.Duration) - shortest.Duration,
            Preemption = isWhole ? Preemption.None : uses.Any(use => use.Held) ? Preemption.Partial : Preemption.Full,
            Release = ways.Min(way => way.Release),
            Deadline = ways.Max(way => way.Deadline),
            Uses = uses,
            Crew = new CrewNeed(staff, skills.Where(need => need.Count > 0), ways.Min(way => way.Crew.LeastSize), shortest.Crew.Pinned),
            CalendarRow = ways.All(way => way.CalendarRow == shortest.CalendarRow) ? shortest.CalendarRow : Job.AlwaysOpen,
            Dose = ways.Min(way => way.Dose),
            Consumes = [.. shortest.Consumes.Select(use => use with { Amount = ways.Min(way => Array.Find(way.Consumes, other => other.Supply == use.Supply).Amount) })],
        };
    }

    /// <summary>Closes each mode that no open mode of a coupled job goes with, but never a job's last: that is left for a proof that can name the cause.</summary>
    public static void CloseUnsupported(List<Coupling> couplings, int[][] open)
    {
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var coupling in couplings.Where(coupling => coupling.Modes is not null))
            {
                changed |= Keep(coupling.To, to => open[coupling.From].Any(from => coupling.Allows(from, to)));
                changed |= Keep(coupling.From, from => open[coupling.To].Any(to => coupling.Allows(from, to)));
            }
        }

        bool Keep(int job, Predicate<int> isSupported)
        {
            var kept = Array.FindAll(open[job], isSupported);
            var shrinks = kept.Length > 0 && kept.Length < open[job].Length;
            open[job] = shrinks ? kept : open[job];
            return shrinks;
        }
    }
}
