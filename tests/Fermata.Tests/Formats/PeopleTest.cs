using Fermata.Formats;

namespace Fermata.Tests.Formats;

/// <summary>Reads a job with a site's files. Periods are hours, from the midnight that begins Monday 11 January 2027.</summary>
public abstract class PeopleTest : TableTest
{
    protected const string Job = "Id;Duration;Skills | a;1h;mech";
    protected const string Shifts = "shifts: Shift;Days;From;To | D;Daily;08:00;16:00 | N;Daily;22:00;06:00";

    /// <summary>Someone's duty in the first four days, as periods.</summary>
    protected static string Duty(ProblemFile file, int person = 0) => string.Join(
        ' ', (file.Problem.Technicians[person].Available ?? [new(0, 96)])
            .Where(span => span.Start < 96).Select(span => $"{span.Start}-{span.End}"));

    /// <param name="files">Each as its name, a colon and its rows.</param>
    protected ProblemFile With(string profile, params string[] files)
    {
        var folder = Path.GetRandomFileName();
        string Saved(string name, string rows)
        {
            Save($"{folder}/{name}", rows.Replace(" | ", "\n", StringComparison.Ordinal));
            return PathOf($"{folder}/{name}");
        }

        return ProblemFile.Import(Saved("work.csv", Job), new ImportOptions
        {
            Profile = Saved("site.profile", $"setting Start = 2027-01-11 | setting Period minutes = 60 | {profile}"),
            With = [.. files.Select(file => file.Split(": ", 2)).Select(parts => Saved($"{parts[0]}.csv", parts[1]))],
        });
    }
}
