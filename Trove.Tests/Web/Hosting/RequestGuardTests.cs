using System.Net;
using System.Net.WebSockets;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Trove.Cli;
using Trove.Tests.Support.Hosting;
using Trove.Web.Hosting;

namespace Trove.Tests.Web.Hosting;

public sealed class RequestGuardTests : HostTest
{
    protected override ServeOptions Configure(ServeOptions options) => options with { AllowedHosts = ["trove.example"] };

    [Fact]
    public async Task Only_loopback_and_allowed_names_are_answered()
    {
        foreach (var host in new[] { "localhost:5080", "127.0.0.1", "[::1]:5080", "Trove.Example" })
        {
            Assert.Equal(HttpStatusCode.OK, (await GetAsync("", $"Host: {host}")).StatusCode);
        }

        foreach (var host in new[] { "other.example", "localhost.other.example", "192.0.2.1" })
        {
            var reply = await GetAsync("", $"Host: {host}");
            Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
            Assert.Equal("application/problem+json", reply.Content.Headers.ContentType.MediaType);
            Assert.Contains("--allowed-hosts", await reply.Content.ReadAsStringAsync());
        }
    }

    [Fact]
    public async Task Requests_from_another_sites_page_are_refused()
    {
        string[] headers =
        [
            "Origin: https://other.example", "Origin: null", "Origin: http://127.0.0.1:1",
            "Sec-Fetch-Site: cross-site", "Sec-Fetch-Site: same-site",
        ];
        foreach (var header in headers)
        {
            var reply = await GetAsync("", header);
            Assert.Equal(HttpStatusCode.Forbidden, reply.StatusCode);
            Assert.Equal("application/problem+json", reply.Content.Headers.ContentType.MediaType);
        }

        Assert.Equal(HttpStatusCode.OK, (await GetAsync("", "Host: trove.example", "Origin: https://trove.example")).StatusCode);
    }

    [Theory]
    [InlineData("", "document", HttpStatusCode.OK)]
    [InlineData("", "iframe", HttpStatusCode.Forbidden)]
    [InlineData("api/groups", "document", HttpStatusCode.Forbidden)]
    public async Task Another_site_may_link_to_a_page_and_no_more(string url, string destination, HttpStatusCode expected)
    {
        var reply = await GetAsync(url, "Sec-Fetch-Site: cross-site", "Sec-Fetch-Mode: navigate", $"Sec-Fetch-Dest: {destination}");

        Assert.Equal(expected, reply.StatusCode);
    }

    [Fact]
    public async Task The_live_connection_refuses_another_sites_page()
    {
        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true, Proxy = null } };
        socket.Options.SetRequestHeader("Origin", "https://other.example");

        await Assert.ThrowsAsync<WebSocketException>(() => socket.ConnectAsync(new($"ws://{Host.Address.Authority}/_blazor"), default));

        Assert.Equal(HttpStatusCode.Forbidden, socket.HttpStatusCode);
    }

    [Fact]
    public async Task On_a_network_any_numeric_address_is_answered()
    {
        using var services = new ServiceCollection().AddLogging().BuildServiceProvider();
        var context = new DefaultHttpContext { RequestServices = services, Request = { Host = new("192.0.2.1:5080") } };

        await new RequestGuard([ListenAddress.Parse("http://*:5080")], ["trove.example"], () => false)
            .CheckAsync(context, Results.NoContent().ExecuteAsync);

        Assert.Equal(StatusCodes.Status204NoContent, context.Response.StatusCode);
    }

    [Fact]
    public async Task Pages_may_load_nothing_from_elsewhere_and_run_no_inline_script()
    {
        var reply = await GetAsync("");

        Assert.StartsWith("default-src 'self'; script-src 'self';", reply.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Equal(["nosniff"], reply.Headers.GetValues("X-Content-Type-Options"));
    }

    private async Task<HttpResponseMessage> GetAsync(string url, params string[] headers)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        foreach (var header in headers.Select(header => header.Split(": ")))
        {
            request.Headers.Add(header[0], header[1]);
        }

        return await Client.SendAsync(request);
    }
}
