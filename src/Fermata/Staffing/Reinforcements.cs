using Fermata.Conflicts;

namespace Fermata.Staffing;

/// <summary>The steps by which an addition may grow: one person, or a few who may be of use only together.</summary>
internal static class Reinforcements
{
    private const int MostKinds = 32;
    private const int MostKindsForAllPairs = 6;
    private const int MostTeams = 24;
    private const int LargestTeam = 8;

    public static List<Addition> Of(StaffKinds kinds)
    {
        // Where everyone has leave of their own, the fullest rota of each trade and shift comes first.
        var tried = Enumerable.Range(0, kinds.Count).OrderByDescending(kind => kinds[kind].Periods)
            .GroupBy(kind => (kinds[kind].Like.TradeAndShift(), kinds[kind].Like.Cost))
            .SelectMany(alike => alike.Index()).OrderBy(kind => kind.Index).Select(kind => kind.Item).Take(MostKinds).ToList();
        var singles = tried.ConvertAll(kind => kinds.Nobody.With(kind, 1));
        var twins =
            from kind in tried
            from way in kinds.Crews
            where StaffKind.MayJoin(kinds[kind].Like, way)
            let most = way.Skills.Where(need => Qualified.Counts(kinds[kind].Like, way, need.Key)).Select(need => need.Value)
            from count in Enumerable.Range(1, Math.Min(LargestTeam, most.Append(way.MinTechnicians).Max()))
            select kinds.Nobody.With(kind, count);
        var pairs = tried.Count <= MostKindsForAllPairs ? singles.SelectMany(_ => singles, (one, other) => one.Plus(other)) : [];
        var teams =
            from way in kinds.Crews
            where way.Skills.Count > 1
            from leader in tried
            where StaffKind.MayJoin(kinds[leader].Like, way)
            from team in Teams(kinds, way, tried.FindAll(kind => kinds[kind].SharesHoursWith(kinds[leader])), leader)
            select team;
        return [.. singles.Union(twins).Union(pairs).Union(teams.Distinct().Take(MostTeams))];
    }

    // A whole crew for some work around one person, and one of each trade that it needs.
    private static Addition[] Teams(StaffKinds kinds, Activity way, List<int> alongside, int leader)
    {
        var crew = kinds.Nobody;
        foreach (var (skill, count) in way.Skills.Where(need => need.Value > 0))
        {
            var holders = alongside.Prepend(leader).Where(kind => Qualified.Counts(kinds[kind].Like, way, skill));
            if (holders.Select(kind => (int?)kind).FirstOrDefault() is not { } holder)
            {
                return [];
            }

            crew = crew.With(holder, Math.Min(LargestTeam, crew[holder] + count));
        }

        return crew.People == 0 ? [] : [crew.Select((_, count) => Math.Min(1, count)), crew];
    }
}
