using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;
using Trove.Web.Access;

namespace Trove.Tests.Web.Access;

public sealed class SignInTests : HostTest
{
    private const string Proxied = "X-Forwarded-For: 192.0.2.7";

    [Fact]
    public async Task This_machine_needs_no_sign_in_until_there_is_an_account()
    {
        using var client = Host.NewClient();
        await client.Post("api/groups", "{'name': 'Tea'}");

        await Host.AddUser("owner", Role.Owner);

        await client.Get("api/groups", 401);
        await client.Get("api/health");
        Assert.Equal("/sign-in?return=import%3Fgroup%3D1", await RedirectOf(client.GetAsync("import?group=1")));
    }

    [Theory]
    [InlineData(Proxied)]
    [InlineData("X-Forwarded-For: 127.0.0.1")]
    [InlineData("X-Forwarded-Proto: https")]
    [InlineData("X-Real-IP: 192.0.2.7")]
    [InlineData("Forwarded: for=192.0.2.7")]
    [InlineData("Via: 1.1 proxy")]
    public async Task A_request_through_a_proxy_needs_a_sign_in_even_with_no_account(string header)
    {
        using var client = Host.NewClient(header);

        await client.Post("api/groups", "{'name': 'Tea'}", 401);
        Assert.Equal("/setup", await RedirectOf(client.GetAsync("sign-in")));
    }

    [Fact]
    public async Task The_first_owner_is_made_from_elsewhere_with_the_code_and_only_once()
    {
        using var client = Host.NewClient(Proxied);
        var code = Host.Services.GetRequiredService<SetupCode>().Text;
        Dictionary<string, string> Form(string code, string password = SignInCalls.Password) =>
            new() { ["code"] = code, ["name"] = "owner", ["password"] = password };

        Assert.Equal(HttpStatusCode.Forbidden, (await client.Submit("setup", Form(""))).StatusCode);
        Assert.Equal(HttpStatusCode.UnprocessableEntity, (await client.Submit("setup", Form(code, "short"))).StatusCode);
        Assert.False(Library.Users.Any);

        Assert.Equal("/", await RedirectOf(client.Submit("setup", Form($" {code.ToLowerInvariant()}"))));
        await client.Post("api/groups", "{'name': 'Tea'}");

        using var latecomer = Host.NewClient(Proxied);
        Assert.Equal(HttpStatusCode.Forbidden, (await latecomer.Submit("sign-in", Form(code), "setup")).StatusCode);
        Assert.Single(Library.Users.List(Actor.Local));
    }

    [Fact]
    public async Task A_password_signs_in_and_changes_carry_the_name()
    {
        await Host.AddUser("editor", Role.Editor);
        using var client = Host.NewClient();
        Assert.Equal(HttpStatusCode.Unauthorized, (await client.SignIn("editor", "another password")).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await client.SignIn("nobody")).StatusCode);

        var reply = await client.SignIn("Editor");

        Assert.Matches("^trove-.*samesite=lax; httponly$", Assert.Single(reply.Headers.GetValues("Set-Cookie")));
        await client.Post("api/groups", "{'name': 'Tea'}");
        Assert.Equal("editor", (await client.Get("api/changes")).At("0/actor"));

        Assert.Equal("/", await RedirectOf(client.Submit("", [], "sign-out")));
        await client.Get("api/groups", 401);
    }

    [Theory]
    [InlineData("groups/1?q=a.b", "/groups/1?q=a.b")]
    [InlineData("//other.example", "/")]
    [InlineData("/\\other.example", "/")]
    [InlineData("https://other.example", "/")]
    [InlineData("a\r\nSet-Cookie: b", "/")]
    public async Task A_sign_in_leads_only_to_Troves_own_pages(string asked, string expected) =>
        Assert.Equal(expected, await RedirectOf(Host.NewClient().GetAsync($"sign-in?return={Uri.EscapeDataString(asked)}")));

    [Fact]
    public async Task A_form_without_its_token_does_nothing()
    {
        await Host.AddUser("owner", Role.Owner);
        using var client = Host.NewClient();
        var form = new FormUrlEncodedContent([new("name", "owner"), new("password", SignInCalls.Password)]);

        Assert.Equal(HttpStatusCode.BadRequest, (await client.PostAsync("sign-in", form)).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await client.PostAsync("sign-in", new StringContent("{}"))).StatusCode);
        await client.Get("api/groups", 401);

        await client.SignIn("owner");
        Assert.Contains("still signed in", await (await client.PostAsync("sign-out", null)).Content.ReadAsStringAsync());
        await client.Get("api/groups");
        Assert.Empty(Host.Errors);
    }

    [Fact]
    public async Task Guesses_are_limited_for_each_address()
    {
        await Host.AddUser("owner", Role.Owner);
        using var guesser = Host.NewClient(Proxied);
        for (var guess = 0; guess < AccessSetup.GuessesAMinute; guess++)
        {
            await guesser.PostAsync("sign-in", null);
        }

        var refused = await guesser.SignIn("owner");

        Assert.Equal((HttpStatusCode.TooManyRequests, TimeSpan.FromMinutes(1)), (refused.StatusCode, refused.Headers.RetryAfter.Delta));
        Assert.Equal("/", await RedirectOf(Host.NewClient("X-Forwarded-For: 192.0.2.8").SignIn("owner")));
    }

    [Fact]
    public async Task A_token_works_until_it_is_revoked_and_then_not_even_for_what_is_public()
    {
        var editor = await Host.AddUser("editor", Role.Editor);
        var (token, secret) = await Library.Tokens.CreateAsync(editor, editor.UserId.Value, "script");
        using var client = Host.NewClient($"Authorization: Bearer {secret}");
        await client.Post("api/groups", "{'name': 'Tea'}");
        await client.Put("api/groups/1", "{'public': true}", 403);
        await client.Post("api/groups", "{'name': 'Open', 'public': true}", 403);
        await Library.Publish(1);
        Assert.Equal("true", (await client.Put("api/groups/1", "{'name': 'Teas', 'public': true}")).At("public"));

        await Library.Tokens.RevokeAsync(editor, token.Id);

        Assert.Contains("revoked", (await client.Get("api/groups", 401)).At("detail"));
        Assert.Equal("Bearer", (await client.GetAsync("api/groups")).Headers.WwwAuthenticate.ToString());
        Assert.Equal("Teas", (await Client.Get("api/groups")).At("0/name"));
    }

    [Fact]
    public async Task A_strange_host_name_is_answered_only_where_it_would_need_a_sign_in()
    {
        await Host.NewClient("Host: other.example").Get("api/groups", 400);
        await Host.NewClient("Host: other.example", Proxied).Get("api/groups", 401);

        await Host.AddUser("owner", Role.Owner);

        await Host.NewClient("Host: other.example").Get("api/groups", 401);
    }

    [Fact]
    public async Task Behind_HTTPS_the_cookie_is_secure()
    {
        await Host.AddUser("owner", Role.Owner);

        var reply = await Host.NewClient("X-Forwarded-Proto: https").SignIn("owner");

        Assert.Contains("; secure", Assert.Single(reply.Headers.GetValues("Set-Cookie")));
    }

    private static async Task<string> RedirectOf(Task<HttpResponseMessage> reply) => (await reply).Headers.Location?.OriginalString;
}
