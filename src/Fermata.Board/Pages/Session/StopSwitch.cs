namespace Fermata.Board.Pages.Session;

/// <summary>Lets the start page end the board, since one that was started by a double click may have no window of its own.</summary>
/// <param name="Press">Null where the board is not to be stopped from a browser.</param>
internal sealed record StopSwitch(Action? Press);
