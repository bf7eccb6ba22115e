using System.Net;
using Trove.Cli;
using Trove.Core.Accounts;
using Trove.Core.Model;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Web.Access;

public sealed class ProviderSignInTests : HostTest
{
    private const string Start = "sign-in/provider?return=search";

    private readonly MockProvider provider = new();

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Library.Users.AddAsync(Actor.Local, new NewUser("viewer", Role.Viewer, null, provider.Email));
        await Library.SignIns.SetProviderAsync(Actor.Local, provider.Settings);
    }

    public override ValueTask DisposeAsync()
    {
        provider.Dispose();
        return base.DisposeAsync();
    }

    protected override ServeOptions Configure(ServeOptions options) => options with { PathBase = "/trove" };

    [Fact]
    public async Task Someone_whom_the_owner_added_signs_in_through_the_provider_with_their_own_role()
    {
        Assert.Contains("Sign in with Home", await Client.GetStringAsync("sign-in"));

        var reply = await Client.GetAsync(Start);

        Assert.Equal(new Uri(Host.Address, "search"), reply.RequestMessage.RequestUri);
        await Client.Get("api/groups");
        await Client.Post("api/groups", "{'name': 'Tea'}", 403);
    }

    [Theory]
    [InlineData("stranger@trove.example", true, "Nobody here has the address")]
    [InlineData("viewer@trove.example", false, "has not verified")]
    public Task Someone_else_is_told_why_not(string email, bool isVerified, string expected)
    {
        (provider.Email, provider.EmailVerified) = (email, isVerified);
        return AssertRefused(expected);
    }

    [Theory]
    [InlineData("audience", "did not work")]
    [InlineData("nonce", "did not work")]
    [InlineData("signature", "did not work")]
    [InlineData("consent", "did not work")]
    [InlineData("discovery", "cannot be reached")]
    public Task An_answer_that_is_wrong_signs_nobody_in(string fault, string expected)
    {
        provider.Fault = fault;
        return AssertRefused(expected);
    }

    [Fact]
    public async Task The_provider_is_changed_and_turned_off_without_a_restart()
    {
        await Library.SignIns.SetProviderAsync(Actor.Local, provider.Settings with { ClientSecret = "another" });
        await AssertRefused("did not work");

        await Library.SignIns.SetProviderAsync(Actor.Local, null);
        Assert.EndsWith("/sign-in", (await Client.GetAsync(Start)).RequestMessage.RequestUri.AbsolutePath);

        await Library.SignIns.SetProviderAsync(Actor.Local, provider.Settings);
        await Client.GetAsync(Start);
        await Client.Get("api/groups");
    }

    private async Task AssertRefused(string expected)
    {
        var reply = await Client.GetAsync(Start);

        Assert.Contains(expected, await reply.Content.ReadAsStringAsync());
        Assert.Equal(HttpStatusCode.Unauthorized, reply.StatusCode);
        await Client.Get("api/groups", 401);
        Assert.Empty(Host.Errors);
    }
}
