using Fermata.Formats.Projects;

namespace Fermata.Formats.Mspdi;

/// <summary>
/// Finds the task that stands for the whole project. Not every program marks it as a summary, and some number ordinary tasks from 0.
/// </summary>
internal static class ProjectSummaryRow
{
    /// <param name="rows">The file's tasks, with their outline levels.</param>
    public static MspdiElement? Find(MspdiElement project, List<(MspdiElement Element, int Level)> rows, ImportNotes notes)
    {
        var others = rows.FindAll(row => !IsNumberedZero(row.Element));
        if (others.Count == rows.Count)
        {
            var isAloneOnTop = rows is [{ Level: 0 }, _, ..] && rows.Skip(1).All(row => row.Level > 0);
            return isAloneOnTop ? rows[0].Element : null;
        }

        var (candidate, level) = rows.Find(row => IsNumberedZero(row.Element));
        var isAboveAll = level == 0 && others.TrueForAll(row => row.Level > 0);
        if (isAboveAll || (level == 0 && candidate.Flag("Summary") == true))
        {
            return candidate;
        }

        if (candidate.Flag("Summary") == true || !LooksLikeProject(candidate, project, others.ConvertAll(row => row.Element)))
        {
            return null;
        }

        var label = Phrases.Label(candidate["UID"] ?? "", candidate.Text("Name"));
        notes.Add("tasks with the number 0 that stand for the whole project, left out", label);
        return candidate;
    }

    private static bool IsNumberedZero(MspdiElement task) => task["UID"] == "0" || (task["ID"] == "0" && task["OutlineLevel"] == "0");

    private static bool LooksLikeProject(MspdiElement candidate, MspdiElement project, List<MspdiElement> others)
    {
        var uid = candidate["UID"];
        var isLinked = candidate.All("PredecessorLink").Any()
            || others.SelectMany(task => task.All("PredecessorLink")).Any(link => link["PredecessorUID"] == uid);
        var hasResources = project.All("Assignments", "Assignment")
            .Any(row => row["TaskUID"] == uid && row["ResourceUID"] is not (null or "0" or ['-', ..]));
        if (isLinked || hasResources)
        {
            return false;
        }

        var isNamedSo = candidate["Name"] is { } name && (name == project["Title"] || name == project["Name"]);
        var spansAll = candidate.Time("Start") <= others.Min(task => task.Time("Start"))
            && candidate.Time("Finish") == others.Max(task => task.Time("Finish"));
        return isNamedSo || spansAll || candidate["OutlineLevel"] is null;
    }
}
