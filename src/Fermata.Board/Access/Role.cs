namespace Fermata.Board.Access;

/// <summary>Each role may do all that the ones before it may. The names are stored.</summary>
internal enum Role
{
    /// <summary>Reads plans, without other people's doses, costs and reasons for absence.</summary>
    Viewer,

    /// <summary>Reads and changes every plan and site.</summary>
    Planner,

    /// <summary>Also manages accounts and keys.</summary>
    Administrator,
}
