using Fermata.Board.Meetings;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Fermata.Board.Hosting;

/// <summary>Passes on the server's errors, a line each, and nothing else.</summary>
internal sealed class FaultLog(Action<string> write) : ILoggerProvider, ILogger, IErrorBoundaryLogger
{
    // A failed start is told by the command, a cookie from before a restart is simply replaced, and SingleSignOn tells of a provider's faults.
    private static readonly string[] Unheard = ["Microsoft.Extensions.Hosting", "Antiforgery", "OpenIdConnect"];

    public ILogger CreateLogger(string categoryName) =>
        Array.Exists(Unheard, name => categoryName.Contains(name, StringComparison.Ordinal)) ? NullLogger.Instance : this;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            write(exception is null ? formatter(state, null) : ErrorMessages.ForLog(exception));
        }
    }

    public ValueTask LogErrorAsync(Exception exception)
    {
        write($"A page: {ErrorMessages.ForLog(exception)}");
        return ValueTask.CompletedTask;
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Dispose()
    {
    }
}
