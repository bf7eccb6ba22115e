using System.Net;
using System.Net.Sockets;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Media;

/// <summary>Downloads the picture at an address that a user gave.</summary>
internal sealed record PictureFetcher
{
    public const int MaxRedirects = 5;

    private const string Key = "url";

    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>Is asked about the very address that is then connected to, so a name cannot lead elsewhere after the check.</summary>
    public Func<IPEndPoint, bool> MayConnect { get; init; } = peer => PublicAddress.Is(peer.Address);

    public async Task<(byte[] Bytes, string FileName)> FetchAsync(string url, CancellationToken cancel)
    {
        var address = WebAddress.Require(url, Key);

        // A proxy would make the connection itself, past the check.
        using var handler =
            new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false, UseCookies = false, ConnectCallback = ConnectAsync };
        using var client = new HttpClient(handler) { MaxResponseContentBufferSize = PictureReader.MaxBytes };
        client.DefaultRequestHeaders.UserAgent.ParseAdd("Trove/1");
        client.DefaultRequestHeaders.Accept.ParseAdd("image/jpeg, image/png, image/webp, image/gif, */*;q=0.1");
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(Patience);
        try
        {
            for (var redirects = 0; redirects <= MaxRedirects; redirects++)
            {
                using var reply = await client.GetAsync(address, deadline.Token).ConfigureAwait(false);
                if (reply.IsSuccessStatusCode)
                {
                    return (await reply.Content.ReadAsByteArrayAsync(cancel).ConfigureAwait(false),
                        Uri.UnescapeDataString(address.Segments[^1]));
                }

                address = (int)reply.StatusCode / 100 == 3 && Uri.TryCreate(address, reply.Headers.Location, out var next)
                    ? WebAddress.Require(next.AbsoluteUri, Key)
                    : throw TroveException.About(
                        Key, $"{address.Host} answered with the status {(int)reply.StatusCode}, not with a picture.");
            }

            throw TroveException.About(Key, $"The address redirects more than {MaxRedirects} times. Give the picture's own address.");
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw TroveException.About(Key, $"{address.Host} did not send the picture within {Patience.TotalSeconds:0} seconds.");
        }
        catch (Exception error) when (error is HttpRequestException or UriFormatException)
        {
            throw Explain(error, address.Host);
        }
    }

    private static TroveException Explain(Exception error, string host) => error.InnerException as TroveException
        ?? (error as HttpRequestException)?.HttpRequestError switch
        {
            HttpRequestError.ConfigurationLimitExceeded => TroveException.About(
                Key, $"That file is larger than {PictureReader.MaxBytes >> 20} MB, the limit for a picture.", Refusal.TooLarge),
            HttpRequestError.NameResolutionError => TroveException.About(Key, $"There is no site named {Problem.Quote(host)}."),
            HttpRequestError.SecureConnectionError => TroveException.About(Key, $"The certificate of {host} could not be trusted."),
            _ => TroveException.About(Key, $"The picture could not be fetched from {host}: {error.GetBaseException().Message}"),
        };

    private async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext context, CancellationToken cancel)
    {
        var (host, port) = (context.DnsEndPoint.Host, context.DnsEndPoint.Port);
        var found = IPAddress.TryParse(host, out var numeric)
            ? [numeric]
            : await Dns.GetHostAddressesAsync(host, cancel).ConfigureAwait(false);
        var allowed = Array.FindAll(found, address => MayConnect(new IPEndPoint(address, port)));
        if (allowed.Length == 0)
        {
            throw TroveException.About(Key, $"{host} is not a public address. Save the picture, and upload the file instead.");
        }

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket.ConnectAsync(allowed, port, cancel).ConfigureAwait(false);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
