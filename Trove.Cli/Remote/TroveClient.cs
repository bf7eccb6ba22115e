using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Trove.Cli.Remote;

/// <summary>Calls a server's API. Paths are relative to <c>/api/</c>, and every failure becomes a <see cref="CommandException"/>.</summary>
internal sealed class TroveClient(Uri server, string? token, CancellationToken cancel) : IDisposable
{
    // A write waits its turn behind an import, and giving up early would leave it unknown whether it was made.
    private readonly HttpClient http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseProxy = !server.IsLoopback,
        ConnectTimeout = TimeSpan.FromSeconds(15),
        AutomaticDecompression = DecompressionMethods.All,
    })
    { BaseAddress = new Uri(server, "api/"), Timeout = Timeout.InfiniteTimeSpan };

    /// <summary>Parameters with no value are left out.</summary>
    public Task<JsonElement> GetAsync(string path, params (string Name, object? Value)[] parameters) => SendAsync(
        HttpMethod.Get,
        $"{path}?" + string.Join('&',
            from parameter in parameters
            where parameter.Value is not null
            select $"{parameter.Name}={Uri.EscapeDataString(Convert.ToString(parameter.Value, CultureInfo.InvariantCulture) ?? "")}"));

    /// <summary>A reply with no body gives an undefined element.</summary>
    public async Task<JsonElement> SendAsync(HttpMethod method, string path, JsonNode? body = null)
    {
        using var request = new HttpRequestMessage(method, path);
        request.Content = body is null ? null : new StringContent(body.ToJsonString(), Encoding.UTF8, "application/json");
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        try
        {
            using var reply = await http.SendAsync(request, cancel);
            if (reply.StatusCode == HttpStatusCode.NoContent)
            {
                return default;
            }

            var json = reply.Content.Headers.ContentType?.MediaType?.EndsWith("json", StringComparison.Ordinal) == true
                ? JsonElement.Parse(await reply.Content.ReadAsStringAsync(cancel))
                : default;
            return reply.IsSuccessStatusCode && json.ValueKind != JsonValueKind.Undefined
                ? json
                : throw new CommandException(Explain(reply, json));
        }
        catch (Exception failure) when (failure is HttpRequestException or JsonException
            || (failure is OperationCanceledException && !cancel.IsCancellationRequested))
        {
            throw new CommandException(
                $"cannot reach Trove at {server} ({failure.GetBaseException().Message}). Start it, or name it with --url.", failure);
        }
    }

    public void Dispose() => http.Dispose();

    private string Explain(HttpResponseMessage reply, JsonElement problem) =>
        reply.StatusCode == HttpStatusCode.Unauthorized && token is null
            ? "this needs a token. Make one in Settings or with 'trove token create', and give it with --token or TROVE_TOKEN."
        : problem.ValueKind == JsonValueKind.Object && problem.TryGetProperty("detail", out var detail) ? detail.ToString()
        : reply.Headers.Location is { } elsewhere ? $"{server} redirects to {elsewhere}. Give Trove's own address with --url."
        : $"{server} answered {(int)reply.StatusCode}, and not as Trove does. Check --url.";
}
