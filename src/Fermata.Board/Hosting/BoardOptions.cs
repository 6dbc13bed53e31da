using System.Net;

namespace Fermata.Board.Hosting;

/// <summary>Where the board listens, and where it keeps its plans.</summary>
internal sealed record BoardOptions(string DataFolder)
{
    public const int UsualPort = 5280;

    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>0 for any that is free.</summary>
    public int Port { get; init; } = UsualPort;

    /// <summary>Whether any free port will do when that one is taken.</summary>
    public bool TakesAnotherPort { get; init; }

    /// <summary>What the start page's Stop button does; null for no such button.</summary>
    public Action? Stop { get; init; }

    /// <summary>Lets in whoever shows it, as a planner. Without it and without accounts, everyone on this computer is let in.</summary>
    public string? Token { get; init; }

    /// <summary>Null for no single sign-on.</summary>
    public ProviderOptions? Provider { get; init; }

    /// <summary>More names under which the board is reached, such as a proxy's.</summary>
    public IReadOnlyCollection<string> Hosts { get; init; } = [];

    /// <summary>The seed and threads of every solve. With an iteration limit, its time limit replaces those of the pages, so that runs repeat.</summary>
    public SolveOptions Solve { get; init; } = new();

    /// <summary>The clock that plans keep up with.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>Where unexpected faults are told.</summary>
    public Action<string> Log { get; init; } = _ => { };
}
