namespace Fermata.Formats.Tables;

/// <summary>Which later columns a file's tables mean as Fermata does. In an earlier version they may be the planner's own notes.</summary>
/// <param name="ReadsBacklog">Those of version 2, such as Priority and Status.</param>
internal readonly record struct TableVersion(bool ReadsBacklog, bool ReadsCosts, bool ReadsSite)
{
    public bool Reads(Field column) =>
        (ReadsBacklog || !column.IsCommonHeading) && (column.IsSiteRule ? ReadsSite : ReadsCosts || !column.NeedsItsVersion);
}
