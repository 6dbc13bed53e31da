using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Fermata.Board.Api;

/// <summary>
/// Receives the bodies of requests into a bounded amount of memory. When that runs out, the upload that has been silent longest is dropped,
/// so stalled ones can never keep others out. Thread-safe.
/// </summary>
internal sealed class ArrivingBodies(TimeSpan longestSilence, long mostBytesInAll)
{
    public const int MostMegabytes = 16;

    private const int MostBytes = MostMegabytes << 20;

    // The one that was heard from last is at the end.
    private readonly List<Upload> uploads = [];

    // Kestrel's own limit is on the mean rate, which half of a large file meets for hours.
    public ArrivingBodies()
        : this(TimeSpan.FromSeconds(20), 8L * MostBytes)
    {
    }

    /// <exception cref="RequestException">The body is too large, stalls or is cut short.</exception>
    public async Task<ArraySegment<byte>> Read(HttpRequest request)
    {
        // Kestrel refuses a stated length at once, and counts a body that comes in chunks.
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostBytes;
        try
        {
            return await Read(request.BodyReader, request.HttpContext.RequestAborted);
        }
        catch (BadHttpRequestException error)
        {
            throw new RequestException(error.StatusCode, error.StatusCode == StatusCodes.Status413PayloadTooLarge
                ? $"The request is larger than the limit of {MostMegabytes} MB. The command line takes larger files."
                : "The request's body did not arrive whole.");
        }
    }

    public async Task<ArraySegment<byte>> Read(PipeReader body, CancellationToken aborted)
    {
        using var bytes = new MemoryStream();
        using var silence = new CancellationTokenSource(longestSilence);
        await using var ending = silence.Token.Register(body.CancelPendingRead);
        var upload = new Upload(silence);
        try
        {
            ReadResult part;
            do
            {
                part = await body.ReadAsync(aborted);
                foreach (var piece in part.Buffer)
                {
                    bytes.Write(piece.Span);
                }

                body.AdvanceTo(part.Buffer.End);
                Heard(upload, bytes.Length);
            }
            while (!part.IsCompleted && !part.IsCanceled);

            return part.IsCompleted ? new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length) : throw Ended(upload);
        }
        finally
        {
            lock (uploads)
            {
                uploads.Remove(upload);
            }
        }
    }

    private RequestException Ended(Upload upload) => upload.IsDropped
        ? new(StatusCodes.Status429TooManyRequests, "Too many large requests are arriving at once. Try again.")
        : new(StatusCodes.Status408RequestTimeout, FormattableString.Invariant(
            $"The request's body stopped arriving for {longestSilence.TotalSeconds:0} seconds. Send it again."));

    private void Heard(Upload upload, long length)
    {
        lock (uploads)
        {
            if (upload.IsDropped)
            {
                return;
            }

            upload.Length = length;
            upload.Silence.CancelAfter(longestSilence);
            uploads.Remove(upload);
            uploads.Add(upload);
            while (uploads.Sum(each => each.Length) > mostBytesInAll)
            {
                // By its timer, so that the other request does not go on within this lock.
                uploads[0].IsDropped = true;
                uploads[0].Silence.CancelAfter(TimeSpan.Zero);
                uploads.RemoveAt(0);
            }
        }
    }

    private sealed class Upload(CancellationTokenSource silence)
    {
        public CancellationTokenSource Silence => silence;

        public long Length { get; set; }

        public bool IsDropped { get; set; }
    }
}
