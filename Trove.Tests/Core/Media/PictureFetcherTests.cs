using System.Net;
using Trove.Core;
using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Tests.Support;
using static Trove.Tests.Support.MockServer;

namespace Trove.Tests.Core.Media;

/// <summary>The address rule is only ever asked about addresses. Every connection here is to a mock on loopback.</summary>
public sealed class PictureFetcherTests : IDisposable
{
    private readonly MockServer site = new();

    private PictureFetcher Fetcher => new() { MayConnect = site.EndPoint.Equals };

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData(
        true, "1.1.1.1 100.63.255.255 100.128.0.0 172.15.255.255 172.32.0.0 223.255.255.255 2606:4700::1 ::ffff:1.1.1.1 64:ff9b::101:101")]
    [InlineData(false, "0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 127.255.0.1 169.254.0.1 172.16.0.1 172.31.255.255 192.168.1.1")]
    [InlineData(false, "192.0.0.1 192.0.2.1 198.18.0.1 198.51.100.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255")]
    [InlineData(false, ":: ::1 fe80::1 fec0::1 fc00::1 fd00::1 ff02::1 2001:db8::1 2001::1 100::1 64:ff9b:1::1")]
    [InlineData(false, "::ffff:127.0.0.1 ::ffff:10.0.0.1 ::127.0.0.1 64:ff9b::a00:1 2002:a00:1::1")]
    public void Only_the_open_internet_is_public(bool expected, string addresses) =>
        Assert.All(addresses.Split(' '), address => Assert.Equal(expected, PublicAddress.Is(IPAddress.Parse(address))));

    [Fact]
    public async Task A_picture_is_followed_through_redirects_and_stored_under_its_own_name()
    {
        var picture = TestPictures.Png();
        site.Answer = request => request.Target == "/start" ? Reply.Redirect("/t%C3%A9.png?size=2") : new Reply(200, picture);
        using var test = new TestLibrary();
        using var library = TroveLibrary.Open(new LibraryOptions(test.Folder) { Fetcher = Fetcher });
        var item = await library.AddItem(await library.AddSchema(""), "Sencha");

        var stored = Assert.Single((await library.Images.AddFromUrlAsync(Actor.Local, item.Uuid, $"{site.Url}/start")).Images).Picture;

        Assert.Equal(("té.png", picture.Length), (stored.OriginalName, stored.SizeBytes));
    }

    [Theory]
    [InlineData("127.0.0.1")]
    [InlineData("localhost")]
    public async Task This_machine_is_refused_before_any_connection(string host)
    {
        await AssertRefused(new PictureFetcher(), $"http://{host}:{site.EndPoint.Port}/a.png", "not a public address");

        Assert.Equal(0, site.Connections);
    }

    [Fact]
    public async Task A_redirect_is_held_to_the_same_rule()
    {
        using var inner = new MockServer();
        site.Answer = _ => Reply.Redirect(inner.Url);

        await AssertRefused(Fetcher, site.Url, "not a public address");

        Assert.Equal(0, inner.Connections);
    }

    [Theory]
    [InlineData(302, "Location: /again", "more than 5 times")]
    [InlineData(302, "Location: data:,text", "not a web address")]
    [InlineData(302, "Server: mock", "status 302")]
    [InlineData(404, "Server: mock", "status 404")]
    [InlineData(200, "Content-Length: 30000000", "larger than 25 MB")]
    [InlineData(200, "Content-Length: 100", "could not be fetched")]
    public async Task A_reply_that_is_no_picture_is_refused_by_its_cause(int status, string header, string expected)
    {
        site.Answer = _ => new Reply(status, null, header);

        await AssertRefused(Fetcher, site.Url, expected);
    }

    [Fact]
    public async Task A_file_that_does_not_say_its_size_is_cut_off_at_the_limit()
    {
        site.Answer = _ => new Reply(200, new byte[Images.MaxBytes + 1]);

        await AssertRefused(Fetcher, site.Url, "larger than 25 MB");
    }

    [Fact]
    public async Task A_site_that_never_answers_is_given_up()
    {
        site.Answer = _ => null;

        await AssertRefused(Fetcher with { Patience = TimeSpan.FromMilliseconds(100) }, site.Url, "did not send the picture");
    }

    [Theory]
    [InlineData("")]
    [InlineData("picture.png")]
    [InlineData("/picture.png")]
    [InlineData("data:image/png;base64,AAAA")]
    public Task Only_web_addresses_are_fetched(string url) => AssertRefused(Fetcher, url, "not a web address");

    private static async Task AssertRefused(PictureFetcher fetcher, string url, string expected) =>
        Assert.Contains(expected, (await Assert.ThrowsAsync<TroveException>(() => fetcher.FetchAsync(url, default))).Message);
}
