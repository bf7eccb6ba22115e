using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Trove.Core.Model;

namespace Trove.Core.Hooks;

/// <summary>One attempt at a delivery.</summary>
internal static class HookPost
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(1);
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(1);

    // The owner chose the address, and it is often on their own network. Only that address gets the items: no redirect, no proxy.
    private static readonly HttpClient Client = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseProxy = false,
        UseCookies = false,
        PooledConnectionLifetime = TimeSpan.FromMinutes(1),
    })
    { Timeout = Patience };

    /// <summary>Gives the delivery as the attempt leaves it.</summary>
    public static async Task<Delivery> TryAsync(Hook hook, Delivery delivery, TimeProvider clock, CancellationToken cancel)
    {
        var (status, outcome) = await SendAsync(hook, delivery, cancel).ConfigureAwait(false);
        var now = clock.GetUtcNow().UtcDateTime;

        // These say that the body itself is unwelcome, and waiting would only hold up the deliveries behind it.
        var isFinal = status is HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge or HttpStatusCode.UnprocessableEntity;
        return delivery with
        {
            State = (int?)status / 100 == 2 ? DeliveryState.Delivered
                : isFinal || now - delivery.QueuedAt >= Lifetime ? DeliveryState.Failed
                : DeliveryState.Waiting,
            Attempts = delivery.Attempts + 1,
            DueAt = now.AddSeconds(Math.Min(FirstPause.TotalSeconds * Math.Pow(3, delivery.Attempts), LongestPause.TotalSeconds)),
            Outcome = outcome,
        };
    }

    private static async Task<(HttpStatusCode? Status, string Outcome)> SendAsync(Hook hook, Delivery delivery, CancellationToken cancel)
    {
        var signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(hook.Secret), Encoding.UTF8.GetBytes(delivery.Body));
        using var request = new HttpRequestMessage(HttpMethod.Post, hook.Url)
        {
            Content = new StringContent(delivery.Body, Encoding.UTF8, "application/json"),
            Headers =
            {
                { "User-Agent", "Trove/1" },
                { "X-Trove-Event", delivery.Event },
                { "X-Trove-Delivery", delivery.Id.ToString(CultureInfo.InvariantCulture) },
                { "X-Trove-Signature", $"sha256={Convert.ToHexStringLower(signature)}" },
            },
        };
        try
        {
            using var reply = await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel).ConfigureAwait(false);
            return (reply.StatusCode, $"It answered {(int)reply.StatusCode}.");
        }
        catch (HttpRequestException failure)
        {
            return (null, $"It could not be reached: {failure.GetBaseException().Message.TrimEnd('.')}.");
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return (null, $"It did not answer within {Patience.TotalSeconds} seconds.");
        }
    }
}
