using Microsoft.Data.Sqlite;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Storage;

internal sealed class GroupTable(Session session)
{
    public const string Name = "groups";

    private const string Select = "SELECT id, name, description, cover, is_public, created_at, updated_at, trashed_at FROM groups";

    // A bulk edit asks for the collection of every item.
    private readonly Dictionary<long, Group?> seen = [];

    /// <summary>The collection, in the trash or not.</summary>
    public Group? Find(long id) =>
        seen.TryGetValue(id, out var known) ? known : seen[id] = Query($"{Select} WHERE id = $1", id).FirstOrDefault();

    /// <summary>The collections that are not in the trash, by name.</summary>
    public List<Group> Live() => [.. Query($"{Select} WHERE trashed_at IS NULL").OrderBy(group => group.Name, NaturalOrder.Comparer)];

    public Group Insert(Group group)
    {
        var id = session.Connection.Insert(
            "INSERT INTO groups (name, description, cover, is_public, created_at, updated_at, trashed_at) "
                + "VALUES ($1, $2, $3, $4, $5, $6, $7)",
            Columns(group));
        session.Log.Inserted(Name, id);
        return seen[id] = group with { Id = id };
    }

    public void Update(Group group)
    {
        session.Log.Keep(Name, group.Id);
        session.Connection.Execute(
            "UPDATE groups SET (name, description, cover, is_public, created_at, updated_at, trashed_at) "
                + "= ($1, $2, $3, $4, $5, $6, $7) WHERE id = $8",
            [.. Columns(group), group.Id]);
        seen[group.Id] = group;
    }

    public void Forget() => seen.Clear();

    private static object?[] Columns(Group group) =>
    [
        group.Name, group.Description, StoredJson.Write(group.Cover), group.IsPublic,
        Stamps.From(group.CreatedAt), Stamps.From(group.UpdatedAt), Stamps.From(group.TrashedAt),
    ];

    private static Group Read(SqliteDataReader row) => new()
    {
        Id = row.GetInt64(0),
        Name = row.GetString(1),
        Description = row.GetString(2),
        Cover = StoredJson.Read<StoredPicture>(row.TextOrNull(3)),
        IsPublic = row.GetBoolean(4),
        CreatedAt = Stamps.ToTime(row.GetInt64(5)),
        UpdatedAt = Stamps.ToTime(row.GetInt64(6)),
        TrashedAt = Stamps.ToTime(row.NumberOrNull(7)),
    };

    private List<Group> Query(string sql, params ReadOnlySpan<object?> arguments) => session.Connection.Rows(Read, sql, arguments);
}
