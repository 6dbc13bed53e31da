using Fermata.Board.Plans;

namespace Fermata.Board.Meetings;

/// <summary>Works out each forecast of a meeting once, on a thread of its own, however many pages ask for it. Thread-safe.</summary>
/// <param name="announce">Called when a forecast is ready.</param>
internal sealed class ForecastDesk(int threads, Action announce)
{
    private readonly Dictionary<(ScheduleView View, StartPolicy Start), Order> orders = [];
    private Task work = Task.CompletedTask;

    /// <summary>Ends when every forecast that was asked for so far has.</summary>
    public Task Idle => Volatile.Read(ref work);

    /// <summary>The forecast if it is ready. Otherwise null, and it is being worked out.</summary>
    public ScheduleForecast? Of(ScheduleView view, StartPolicy start)
    {
        lock (orders)
        {
            if (!orders.TryGetValue((view, start), out var order))
            {
                order = orders[(view, start)] = new Order();
                var options = new RiskOptions { Start = start, Threads = threads };
                var working = Task.Factory.StartNew(
                    () => Fill(order, view, options), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
                Volatile.Write(ref work, Task.WhenAll(work, working));
            }

            return order.Forecast;
        }
    }

    /// <summary>Forgets the forecasts of all other schedules, and cancels those that are not ready.</summary>
    public void KeepOnly(Func<ScheduleView, bool> isWanted)
    {
        lock (orders)
        {
            foreach (var (key, order) in orders.Where(each => !isWanted(each.Key.View)).ToList())
            {
                orders.Remove(key);
                order.Stop?.Cancel();
            }
        }
    }

    private void Fill(Order order, ScheduleView view, RiskOptions options)
    {
        using var stop = order.Stop ?? throw new InvalidOperationException("A forecast is worked out only once.");
        ScheduleForecast? forecast = null;
        try
        {
            forecast = ScheduleForecast.Of(view, options, stop.Token);
        }
        catch (OperationCanceledException)
        {
            // Nobody wants it any more.
        }
        catch (Exception error)
        {
            // Nobody awaits this, so the page is the only place where it can be told.
            forecast = new ScheduleForecast { Failure = ErrorMessages.Explain(error) };
        }

        lock (orders)
        {
            (order.Forecast, order.Stop) = (forecast, null);
        }

        announce();
    }

    private sealed class Order
    {
        /// <summary>Null once the work is over.</summary>
        public CancellationTokenSource? Stop { get; set; } = new();

        public ScheduleForecast? Forecast { get; set; }
    }
}
