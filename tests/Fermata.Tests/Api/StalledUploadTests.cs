using System.IO.Pipelines;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Fermata.Board.Api;

namespace Fermata.Tests.Api;

public sealed class StalledUploadTests(OpenServer board) : ApiTest(board), IClassFixture<OpenServer>
{
    private const string One = "{'activities': [{'id': 'a', 'duration': 1}]}";

    [Fact]
    public async Task Uploads_that_stall_keep_no_solve_or_check_out()
    {
        var stalled = new List<TcpClient>();
        foreach (var path in (string[])["/api/solve", "/api/check", "/api/plans"])
        {
            for (var count = 0; count < ApiEndpoints.MostAtOnce; count++)
            {
                stalled.Add(await Stall(path));
            }
        }

        var solve = await Post("/api/solve", Text(One));
        var check = await Post("/api/check", Text($"{{'problem': {One}, 'schedule': {{'activities': []}}}}"));
        stalled.ForEach(client => client.Dispose());
        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.OK), (solve.Status, check.Status));
    }

    [Fact]
    public async Task A_silent_upload_is_ended()
    {
        var reading = new ArrivingBodies(TimeSpan.Zero, mostBytesInAll: 100).Read(new Pipe().Reader, default);
        Assert.Equal((int)HttpStatusCode.RequestTimeout, (await Assert.ThrowsAsync<RequestException>(() => reading)).Status);
    }

    [Fact]
    public async Task When_memory_runs_out_the_longest_silent_makes_way()
    {
        var bodies = new ArrivingBodies(Timeout.InfiniteTimeSpan, mostBytesInAll: 100);
        Pipe stalled = new(), fresh = new();
        await stalled.Writer.WriteAsync(new byte[60]);
        var first = bodies.Read(stalled.Reader, default);
        await fresh.Writer.WriteAsync(new byte[60]);
        await fresh.Writer.CompleteAsync();
        Assert.Equal(60, (await bodies.Read(fresh.Reader, default)).Count);
        Assert.Equal((int)HttpStatusCode.TooManyRequests, (await Assert.ThrowsAsync<RequestException>(() => first)).Status);
    }

    // The board asks for the body once it has begun to read it.
    private async Task<TcpClient> Stall(string path)
    {
        var (client, address) = (new TcpClient(), Board.Host.Address);
        await client.ConnectAsync(Board.Host.Listening);
        var head = $"POST {path} HTTP/1.1\r\nHost: {address.Authority}\r\nContent-Length: 20000\r\nExpect: 100-continue\r\n\r\n";
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head));
        using var reader = new StreamReader(client.GetStream(), leaveOpen: true);
        Assert.Equal("HTTP/1.1 100 Continue", await reader.ReadLineAsync());
        await client.GetStream().WriteAsync(new byte[10_000]);
        return client;
    }
}
