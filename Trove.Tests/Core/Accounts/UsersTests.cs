using Trove.Core;
using Trove.Core.Accounts;
using Trove.Core.Model;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Accounts;

public sealed class UsersTests : IDisposable
{
    private readonly TestLibrary test = new();

    private TroveLibrary Library => test.Library;

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task Whoever_uses_Trove_without_an_account_becomes_a_visitor_when_the_first_one_is_made()
    {
        var alone = Library.SignIns.WithoutAccount();
        await Library.Groups.CreateAsync(alone, "Tea");

        await Library.Users.AddFirstOwnerAsync(alone, "owner", "hash");

        Assert.Empty(Library.Groups.List(alone));
        Assert.Equal(Refusal.Conflict, await RefusalOf(() => Library.Users.AddFirstOwnerAsync(Actor.Local, "second", "hash")));
    }

    [Fact]
    public async Task An_actor_has_the_role_of_today_even_when_another_process_changed_it()
    {
        var editor = await Library.AddUser("editor", Role.Editor);
        var group = await Library.Groups.CreateAsync(editor, "Tea");

        await Library.Users.SetRoleAsync(Actor.Local, editor.UserId.Value, Role.Viewer);
        Assert.Equal(Refusal.Forbidden, await RefusalOf(() => Library.Groups.DeleteAsync(editor, group.Id)));
        Assert.Single(Library.Groups.List(editor));

        using var other = TroveLibrary.Open(new LibraryOptions(test.Folder));
        await other.Users.RemoveAsync(Actor.Local, editor.UserId.Value);
        await Task.Delay(20);
        Assert.Equal(Refusal.SignInNeeded, Assert.Throws<TroveException>(() => Library.Groups.Get(editor, group.Id)).Refusal);
    }

    [Fact]
    public async Task The_last_owner_cannot_be_removed_or_lowered()
    {
        var first = await Library.AddUser("first", Role.Owner);
        var second = await Library.AddUser("second", Role.Owner);
        await Library.Users.SetRoleAsync(second, second.UserId.Value, Role.Editor);

        Assert.Equal(Refusal.Conflict, await RefusalOf(() => Library.Users.SetRoleAsync(first, first.UserId.Value, Role.Viewer)));
        Assert.Equal(Refusal.Conflict, await RefusalOf(() => Library.Users.RemoveAsync(Actor.Local, first.UserId.Value)));
        Assert.Equal(Role.Owner, first.Role);
    }

    [Theory]
    [InlineData("ÄGNES ", Role.Viewer, "hash", null, "name")]
    [InlineData(" ", Role.Viewer, "hash", null, "name")]
    [InlineData("two\nlines", Role.Viewer, "hash", null, "name")]
    [InlineData("other", Role.Visitor, "hash", null, "role")]
    [InlineData("other", Role.Viewer, null, null, "password")]
    [InlineData("other", Role.Viewer, null, "no address", "email")]
    [InlineData("other", Role.Viewer, null, "A@trove.example", "email")]
    public async Task A_user_who_breaks_a_rule_is_refused(string name, Role role, string? hash, string? email, string key)
    {
        await Library.Users.AddAsync(Actor.Local, new NewUser("ägnes", Role.Owner, "hash", "a@trove.example"));

        var refusal =
            await Assert.ThrowsAsync<TroveException>(() => Library.Users.AddAsync(Actor.Local, new NewUser(name, role, hash, email)));

        Assert.Equal([key], refusal.Errors.Keys);
        Assert.Single(Library.Users.List(Actor.Local));
    }

    [Fact]
    public async Task A_new_password_ends_sign_ins_and_leaves_tokens()
    {
        var viewer = await Library.AddUser("viewer", Role.Viewer);
        var other = await Library.AddUser("other", Role.Editor);
        var token = await Library.AddToken(viewer);
        Assert.Equal(Refusal.Forbidden, await RefusalOf(() => Library.Users.SetPasswordAsync(other, viewer.UserId.Value, "new")));

        await Library.Users.SetPasswordAsync(viewer, viewer.UserId.Value, "new");

        Assert.Equal(Role.Visitor, viewer.Role);
        Assert.Equal(Role.Viewer, Library.SignIns.WithToken(token).Role);
        Assert.Null(Library.SignIns.WithPassword("viewer", hash => hash == "hash"));
        Assert.NotNull(Library.SignIns.WithPassword("VIEWER", hash => hash == "new"));
        Assert.Null(Library.SignIns.WithPassword("nobody", _ => true));
    }

    [Fact]
    public async Task A_token_is_its_users_and_the_owners_to_see_and_revoke()
    {
        var (editor, viewer) = (await Library.AddUser("editor", Role.Editor), await Library.AddUser("viewer", Role.Viewer));
        var (token, secret) = await Library.Tokens.CreateAsync(editor, editor.UserId.Value, "backup script");
        var script = Library.SignIns.WithToken(secret);

        Assert.Equal(("editor", Role.Editor), (script.Name, script.Role));
        Assert.Equal([token], Library.Tokens.List(Actor.Local));
        Assert.Empty(Library.Tokens.List(viewer));
        Assert.Equal(Refusal.NotFound, await RefusalOf(() => Library.Tokens.RevokeAsync(viewer, token.Id)));
        Assert.Equal(Refusal.Forbidden, await RefusalOf(() => Library.Tokens.CreateAsync(viewer, editor.UserId.Value, "theirs")));

        await Library.Tokens.RevokeAsync(editor, token.Id);

        Assert.Equal(Role.Visitor, script.Role);
        Assert.Null(Library.SignIns.WithToken(secret));
    }

    [Fact]
    public async Task Nothing_about_accounts_is_logged_and_no_token_is_stored()
    {
        var owner = await Library.AddUser("owner", Role.Owner);
        var token = await Library.AddToken(owner);
        await Library.SignIns.SetProviderAsync(owner, new IdentityProvider("Home", "https://id.trove.example", "trove", "secret"));
        await Library.Users.SetPasswordAsync(owner, owner.UserId.Value, "new");

        Assert.Equal(0, Library.Database.Read(db => db.Log.Newest));
        Library.Dispose();
        var stored = File.ReadAllText(Path.Combine(test.Folder, "trove.db"));
        Assert.Contains("id.trove.example", stored, StringComparison.Ordinal);
        Assert.DoesNotContain(token, stored, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_address_finds_its_user_once_and_after_that_only_the_providers_subject_does()
    {
        var user = await Library.Users.AddAsync(Actor.Local, new NewUser("viewer", Role.Viewer, null, "v@trove.example"));
        Assert.Null(Library.SignIns.WithPassword("viewer", _ => true));
        Assert.Null(await Library.SignIns.WithProviderAsync("one", null));

        Assert.Equal(user.Id, (await Library.SignIns.WithProviderAsync("one", "V@trove.example")).UserId);
        Assert.Equal(user.Id, (await Library.SignIns.WithProviderAsync("one", null)).UserId);
        Assert.Null(await Library.SignIns.WithProviderAsync("two", "v@trove.example"));

        await Library.SignIns.SetProviderAsync(Actor.Local, new IdentityProvider("Other", "https://other.example", "trove", ""));
        Assert.Null(await Library.SignIns.WithProviderAsync("one", null));
    }

    private static async Task<Refusal> RefusalOf(Func<Task> call) => (await Assert.ThrowsAsync<TroveException>(call)).Refusal;
}
