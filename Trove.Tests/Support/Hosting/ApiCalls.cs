using System.Net;
using System.Text;
using System.Text.Json;

namespace Trove.Tests.Support.Hosting;

/// <summary>Calls that check their status and give the reply as JSON. Bodies may be written with single quotes.</summary>
public static class ApiCalls
{
    public static Task<JsonElement> Get(this HttpClient client, string path, int status = 200) =>
        client.Call(HttpMethod.Get, path, null, status);

    public static Task<JsonElement> Post(this HttpClient client, string path, string body, int status = 201) =>
        client.Call(HttpMethod.Post, path, Body(body), status);

    public static Task<JsonElement> Put(this HttpClient client, string path, string body, int status = 200) =>
        client.Call(HttpMethod.Put, path, Body(body), status);

    public static Task<JsonElement> Delete(this HttpClient client, string path, int status = 204) =>
        client.Call(HttpMethod.Delete, path, null, status);

    public static Task<JsonElement> Upload(this HttpClient client, string path, byte[] bytes, string fileName, int status = 201) =>
        client.Call(HttpMethod.Post, path, new MultipartFormDataContent { { new ByteArrayContent(bytes), "file", fileName } }, status);

    /// <summary>Every refusal is also checked to be a problem with a sentence.</summary>
    public static async Task<JsonElement> Call(this HttpClient client, HttpMethod method, string path, HttpContent content, int status)
    {
        using var request = new HttpRequestMessage(method, path)
        {
            Content = content,
            Headers = { ExpectContinue = content is MultipartContent },
        };
        using var response = await client.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(
            (HttpStatusCode)status == response.StatusCode, $"{method} {path} gave {(int)response.StatusCode}, not {status}: {text}");
        var reply = text == "" ? default : JsonElement.Parse(text);
        if (status >= 400)
        {
            Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
            Assert.NotEmpty(reply.At("detail"));
        }

        return reply;
    }

    /// <summary>What stands at a path such as <c>errors/tins/0</c>: a string's content, or anything else as JSON.</summary>
    public static string At(this JsonElement json, string path) =>
        path.Split('/').Aggregate(
            json, (at, key) => at.ValueKind == JsonValueKind.Array && int.TryParse(key, out var index) ? at[index] : at.GetProperty(key))
            is var found && found.ValueKind == JsonValueKind.String ? found.GetString() : found.GetRawText();

    private static StringContent Body(string json) =>
        new(json.Contains('"') ? json : json.Replace('\'', '"'), Encoding.UTF8, "application/json");
}
