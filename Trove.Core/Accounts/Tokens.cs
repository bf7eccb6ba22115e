using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Accounts;

/// <summary>A token just made. Only its hash is stored, so <paramref name="Secret"/> cannot be had again.</summary>
public sealed record IssuedToken(Token Token, string Secret);

/// <summary>API tokens. Owners manage everyone's; others, their own.</summary>
public sealed class Tokens
{
    private const int EndingLength = 4;

    private readonly Database database;
    private readonly Standings standings;

    internal Tokens(Database database, Standings standings) => (this.database, this.standings) = (database, standings);

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Token> List(Actor actor)
    {
        actor.Require(Role.Viewer);
        return database.Read(db => Of(db, actor));
    }

    public Task<IssuedToken> CreateAsync(Actor actor, long userId, string name, CancellationToken cancel = default) => standings.WriteAsync(
        actor,
        Role.Viewer,
        change =>
        {
            UserRules.RequireSelfOrOwner(actor, userId);
            var secret = Secrets.NewToken();
            var token = new Token(0, change.Db.Users.Get(userId).User, Names.Require(name, "token"), secret[^EndingLength..], change.Now);
            return new IssuedToken(change.Db.Users.AddToken(token, Secrets.HashOf(secret)), secret);
        },
        cancel);

    public Task RevokeAsync(Actor actor, long id, CancellationToken cancel = default) => standings.WriteAsync(
        actor,
        Role.Viewer,
        change => Of(change.Db, actor).Exists(token => token.Id == id)
            ? change.Db.Users.DeleteToken(id)
            : throw TroveException.NotFound($"token with the id {id}"),
        cancel);

    private static List<Token> Of(Session db, Actor actor) =>
        db.Users.Tokens().FindAll(token => token.User.Id == actor.UserId || actor.Role == Role.Owner);
}
