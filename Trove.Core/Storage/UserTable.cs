using Microsoft.Data.Sqlite;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>A user with what proves who they are.</summary>
/// <param name="User">What may be shown.</param>
/// <param name="PasswordHash">As the host's hasher gave it.</param>
/// <param name="Stamp">Sign-ins carry it, and end when it changes.</param>
/// <param name="Subject">Who the identity provider says they are, from their first sign-in through it.</param>
internal sealed record UserRow(User User, string? PasswordHash, string Stamp, string? Subject);

/// <summary>
/// Accounts and their tokens. Nothing here is logged: no secret may reach the history, and no undo may bring back access.
/// </summary>
internal sealed class UserTable(Session session)
{
    private const string Select = "SELECT users.id, users.name, role, email, password_hash, stamp, subject";
    private const string SelectTokens =
        $"{Select}, tokens.id, tokens.name, ending, created_at FROM tokens JOIN users ON users.id = user_id";

    private Connection Db => session.Connection;

    public bool Any => Db.Number("SELECT 1 FROM users LIMIT 1") is not null;

    public IdentityProvider? Provider
    {
        get => StoredJson.Read<IdentityProvider>(
            Db.Rows(row => row.GetString(0), "SELECT settings FROM identity_provider").FirstOrDefault());
        set
        {
            Db.Execute("DELETE FROM identity_provider");
            Db.Execute("INSERT INTO identity_provider SELECT $1 WHERE $1 IS NOT NULL", StoredJson.Write(value));
        }
    }

    public List<UserRow> All() => Db.Rows(Read, $"{Select} FROM users ORDER BY id");

    public UserRow? Find(long id) => Db.Rows(Read, $"{Select} FROM users WHERE id = $1", id).FirstOrDefault();

    public UserRow? Named(string name) =>
        All().Find(row => row.User.Name.Equals(name.Trim().Normalize(), StringComparison.OrdinalIgnoreCase));

    /// <summary>Adds the user if their id is 0, and gives them as stored.</summary>
    public User Save(UserRow row)
    {
        var id = Db.Number(
            """
            INSERT INTO users VALUES (nullif($1, 0), $2, $3, $4, $5, $6, $7)
            ON CONFLICT (id) DO UPDATE SET (name, role, email, password_hash, stamp, subject) = ($2, $3, $4, $5, $6, $7) RETURNING id
            """,
            row.User.Id, row.User.Name, row.User.Role.ToString(), row.User.Email, row.PasswordHash, row.Stamp, row.Subject);
        return row.User with { Id = id ?? 0, HasPassword = row.PasswordHash is not null };
    }

    /// <summary>Their tokens go with them.</summary>
    public int Delete(long id) => Db.Execute("DELETE FROM users WHERE id = $1", id);

    public List<Token> Tokens() => Db.Rows(ReadToken, $"{SelectTokens} ORDER BY tokens.id");

    public Token? FindToken(string hash) => Db.Rows(ReadToken, $"{SelectTokens} WHERE hash = $1", hash).FirstOrDefault();

    public Token AddToken(Token token, string hash) => token with
    {
        Id = Db.Insert("INSERT INTO tokens VALUES (NULL, $1, $2, $3, $4, $5)", token.User.Id, token.Name, hash, token.Ending,
            Stamps.From(token.CreatedAt)),
    };

    public int DeleteToken(long id) => Db.Execute("DELETE FROM tokens WHERE id = $1", id);

    private static UserRow Read(SqliteDataReader row)
    {
        var user = new User(
            row.GetInt64(0), row.GetString(1), Enum.Parse<Role>(row.GetString(2)), row.TextOrNull(3), row.TextOrNull(4) is not null);
        return new UserRow(user, row.TextOrNull(4), row.GetString(5), row.TextOrNull(6));
    }

    private static Token ReadToken(SqliteDataReader row) =>
        new(row.GetInt64(7), Read(row).User, row.GetString(8), row.GetString(9), Stamps.ToTime(row.GetInt64(10)));
}
