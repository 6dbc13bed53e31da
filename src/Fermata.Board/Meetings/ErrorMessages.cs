using Fermata.Board.Plans;
using Fermata.Board.Storage;

namespace Fermata.Board.Meetings;

/// <summary>What people are told when something cannot be done.</summary>
internal static class ErrorMessages
{
    /// <summary>For a planner.</summary>
    public static string Explain(Exception error) => error switch
    {
        RefusedException or IOException or InvalidFileException or InvalidProblemException => error.Message,
        _ => $"Nothing was changed. {ForLog(error)}",
    };

    /// <summary>For whoever runs the board. A fault of Fermata's own gets a file with its details.</summary>
    public static string ForLog(Exception error) => StorageFaults.CauseOf(error) ?? FaultFile.Report(error);
}
