using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Trove.Tests.Support;

/// <summary>A plain HTTP server on loopback, which stands in for whatever Trove connects to.</summary>
internal sealed class MockServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stopping = new();
    private int connections;

    public MockServer(Func<Request, Reply> answer = null)
    {
        Answer = answer ?? (_ => new Reply(200));
        listener.Start();
        EndPoint = (IPEndPoint)listener.LocalEndpoint;
        _ = AcceptAsync();
    }

    /// <summary>A null reply leaves the client waiting.</summary>
    public Func<Request, Reply> Answer { get; set; }

    public IPEndPoint EndPoint { get; }

    public string Url => $"http://{EndPoint}";

    public int Connections => connections;

    public ConcurrentQueue<Request> Requests { get; } = new();

    public async Task WaitForAsync(int requests)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (Requests.Count < requests)
        {
            await Task.Delay(20, patience.Token);
        }
    }

    public void Dispose()
    {
        stopping.Cancel();
        listener.Dispose();
    }

    private static async Task<Request> ReadAsync(Stream stream)
    {
        using var reader = new StreamReader(stream, Encoding.Latin1, leaveOpen: true);
        var start = (await reader.ReadLineAsync() ?? throw new EndOfStreamException()).Split(' ');
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while ((await reader.ReadLineAsync())?.Split(": ", 2) is [var name, var value])
        {
            headers[name] = value;
        }

        var body = new char[int.Parse(headers.GetValueOrDefault("Content-Length", "0"), CultureInfo.InvariantCulture)];
        if (body.Length > 0)
        {
            await reader.ReadBlockAsync(body);
        }

        return new Request(start[0], start[1], headers, Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(body)));
    }

    private async Task AcceptAsync()
    {
        while (!stopping.IsCancellationRequested)
        {
            var client = await listener.AcceptTcpClientAsync(stopping.Token);
            Interlocked.Increment(ref connections);
            _ = ServeAsync(client);
        }
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var closing = client;
        var request = await ReadAsync(client.GetStream());
        Requests.Enqueue(request);
        if (Answer(request) is not { } reply)
        {
            await Task.Delay(Timeout.Infinite, stopping.Token);
            return;
        }

        var headers = string.Concat(reply.Headers.Select(header => $"{header}\r\n"));
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"HTTP/1.1 {reply.Status} Mock\r\nConnection: close\r\n{headers}\r\n"));
        await client.GetStream().WriteAsync(reply.Body ?? []);
    }

    internal sealed record Request(string Method, string Target, Dictionary<string, string> Headers, string Body);

    internal sealed record Reply(int Status, byte[] Body = null, params string[] Headers)
    {
        public static Reply Redirect(string location) => new(302, null, $"Location: {location}");
    }
}
