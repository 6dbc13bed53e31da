namespace Fermata.Board.Access;

/// <summary>How the board knows who someone is. Only an account, a key and a crew link vouch for a name. The names are stored.</summary>
internal enum Credential
{
    /// <summary>Someone at the board's own computer, under whatever name they typed.</summary>
    Computer,

    /// <summary>Someone who has the board's token, under whatever name they typed.</summary>
    Token,

    Account,
    Key,
    CrewLink,

    /// <summary>Someone who ran a command on the board's data folder.</summary>
    CommandLine,

    /// <summary>The board itself, as in an upgrade.</summary>
    Board,
}
