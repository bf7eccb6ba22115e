using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using Trove.Cli;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;
using Trove.Web.Access;

namespace Trove.Tests.Browser;

public sealed class ProxyTests : BrowserTest
{
    protected override ServeOptions Configure(ServeOptions options) => options with { PathBase = "/trove" };

    [Fact]
    public async Task Behind_nginx_under_a_sub_path_links_assets_uploads_and_the_live_connection_work()
    {
        var item = await Library.AddItem(await Library.AddSchema("", "Tea"), "Sencha");
        using var nginx = await Nginx.StartAsync(Host, Repo.Read("deploy/nginx.conf"));
        await UseBrowserAsync(new() { BaseURL = nginx.Address.ToString() });
        var sockets = new ConcurrentQueue<string>();
        Page.WebSocket += (_, socket) => socket.FrameReceived += (_, _) => sockets.Enqueue(socket.Url);

        await Page.GotoAsync("");
        await Page.CheckLooksAsync("setup");
        await Labelled("One-time code").FillAsync(Host.Services.GetRequiredService<SetupCode>().Text);
        await Labelled("Name").FillAsync("owner");
        await Labelled("Password").FillAsync(SignInCalls.Password);
        await Button("Make the account").ClickAsync();
        await Page.WaitUntilInteractiveAsync();
        await Link("Tea").ClickAsync();
        await Page.GetByRole(AriaRole.Link, new() { Name = "Sencha" }).First.ClickAsync();
        await Expect(Page).ToHaveURLAsync(new Regex($"^{nginx.Address}groups/1.*{item.Uuid}"));

        // Larger than the megabyte that nginx takes by default.
        await GoAsync($"groups/1/items/{item.Uuid}/edit");
        byte[] photo = [.. TestPictures.Jpeg(), .. new byte[3 << 20]];
        await Page.Locator("input[type=file][multiple]:enabled")
            .SetInputFilesAsync(new FilePayload { Name = "tin.jpg", MimeType = "image/jpeg", Buffer = photo });
        await Expect(Page.Locator("img[src*='/thumbnail']")).ToHaveJSPropertyAsync("naturalWidth", 64);

        // Left open, the page would log the loss of its connection when nginx stops.
        await Page.CloseAsync();
        Assert.Equal(photo.Length, Library.Reload(item).Images.Single().Picture.SizeBytes);
        Assert.Contains(sockets, url => url.StartsWith($"ws://{nginx.Address.Authority}/trove/_blazor", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("proxy_pass http://127.0.0.1:5080;")]
    [InlineData("proxy_pass http://127.0.0.1:5080/;")]
    public async Task An_nginx_that_adds_no_header_still_does_not_make_the_world_the_owner(string pass)
    {
        using var nginx = await Nginx.StartAsync(Host, $"location /trove/ {{ proxy_http_version 1.0; {pass} }}");

        await Client.Post($"{nginx.Address}api/groups", "{'name': 'Tea'}", 401);

        Assert.Contains("<base href=\"/trove/\"", await Client.GetStringAsync(nginx.Address));
        Assert.Empty(Library.Groups.List(Actor.Local));
    }
}
