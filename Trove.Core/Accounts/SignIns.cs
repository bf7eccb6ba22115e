using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Accounts;

/// <summary>
/// Proof that someone signed in, for the host to keep in a cookie. It holds until their password changes or they are removed.
/// </summary>
public sealed record Ticket(long UserId, string Stamp);

/// <summary>Turns what a caller presents into an actor, whose role follows their account from then on.</summary>
public sealed class SignIns
{
    private const int LongestSetting = 2_000;

    private readonly Database database;
    private readonly Standings standings;

    internal SignIns(Database database, Standings standings) => (this.database, this.standings) = (database, standings);

    /// <summary>For someone on Trove's own machine: the owner for as long as there is no account, and a visitor after that.</summary>
    public Actor WithoutAccount() => standings.Follow(Actor.Local.Name, null, users => users.Any ? null : Role.Owner);

    /// <summary>Null unless the user exists and <paramref name="matches"/> accepts their password's hash.</summary>
    /// <param name="name">The user's name, in any letter case.</param>
    /// <param name="matches">Is called with null where there is no hash, so that it can take as long either way.</param>
    public Ticket? WithPassword(string name, Func<string?, bool> matches)
    {
        var row = database.Read(db => db.Users.Named(name));
        return matches(row?.PasswordHash) && row?.PasswordHash is not null ? TicketOf(row) : null;
    }

    /// <summary>The user whom the identity provider vouches for. An address finds them once; after that only the subject does.</summary>
    /// <param name="subject">The provider's permanent name for them.</param>
    /// <param name="verifiedEmail">Their address, if the provider says that it has checked it.</param>
    /// <param name="cancel">Stops the wait for another writer.</param>
    public async Task<Ticket?> WithProviderAsync(string subject, string? verifiedEmail, CancellationToken cancel = default)
    {
        if (database.Read(db => db.Users.All()).Find(row => row.Subject == subject) is { } known)
        {
            return TicketOf(known);
        }

        return verifiedEmail is null ? null : await standings.WriteAsync(Actor.Local, Role.Owner, change => Bind(change.Db.Users), cancel)
            .ConfigureAwait(false);

        Ticket? Bind(UserTable users)
        {
            var row = users.All()
                .Find(row => row.Subject is null && verifiedEmail.Equals(row.User.Email, StringComparison.OrdinalIgnoreCase));
            return row is null ? null : new Ticket(users.Save(row with { Subject = subject }).Id, row.Stamp);
        }
    }

    /// <summary>Null if the ticket no longer holds. The actor becomes a visitor once <paramref name="hasSignedOut"/> says so.</summary>
    public Actor? WithTicket(Ticket ticket, Func<bool>? hasSignedOut = null) =>
        Follow(users => users.Find(ticket.UserId) is { } row && row.Stamp == ticket.Stamp && hasSignedOut?.Invoke() != true
            ? row.User
            : null);

    /// <summary>Null for a token that was revoked, or never made.</summary>
    public Actor? WithToken(string token)
    {
        var hash = Secrets.HashOf(token);
        return Follow(users => users.FindToken(hash)?.User);
    }

    /// <summary>What the sign-in page calls the identity provider, if there is one.</summary>
    public string? ProviderName => database.Read(db => db.Users.Provider)?.Name;

    public IdentityProvider? GetProvider(Actor actor)
    {
        actor.Require(Role.Owner);
        return database.Read(db => db.Users.Provider);
    }

    /// <summary>Null turns the provider off.</summary>
    public Task SetProviderAsync(Actor actor, IdentityProvider? provider, CancellationToken cancel = default) => standings.WriteAsync(
        actor,
        Role.Owner,
        change =>
        {
            var (users, wanted) = (change.Db.Users, provider is null ? null : Checked(provider));
            if (wanted?.Authority != users.Provider?.Authority)
            {
                // One provider's subject means nothing at another.
                users.All().ForEach(row => users.Save(row with { Subject = null }));
            }

            return users.Provider = wanted;
        },
        cancel);

    private static Ticket TicketOf(UserRow row) => new(row.User.Id, row.Stamp);

    private static IdentityProvider Checked(IdentityProvider provider)
    {
        var name = Names.Require(provider.Name, "provider");
        var authority = WebAddress.Require(provider.Authority, "authority");
        if (authority.Scheme != Uri.UriSchemeHttps && !authority.IsLoopback)
        {
            throw TroveException.About("authority",
                $"{Problem.Quote(provider.Authority)} must start with https://, unless it is on this machine.");
        }

        return string.IsNullOrWhiteSpace(provider.ClientId)
            || Math.Max(provider.ClientId.Length, provider.ClientSecret.Length) > LongestSetting
            ? throw TroveException.About("client_id",
                $"A provider needs a client id. The id and the secret are at most {LongestSetting} characters.")
            : new IdentityProvider(name, provider.Authority.Trim(), provider.ClientId.Trim(), provider.ClientSecret.Trim());
    }

    private Actor? Follow(Func<UserTable, User?> find) =>
        database.Read(db => find(db.Users)) is { } user ? standings.Follow(user.Name, user.Id, users => find(users)?.Role) : null;
}
