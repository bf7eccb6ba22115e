using Dapper;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Storage;

internal sealed class SchemaTable(Session session, DefinitionCache definitions)
{
    public const string Name = "schemas";

    private const string Select = "SELECT id, group_id, name, definition, version, created_at, updated_at, trashed_at FROM schemas";

    // Every item that is read asks for its schema.
    private readonly Dictionary<long, Schema?> seen = [];

    /// <summary>The schema, in the trash or not.</summary>
    public Schema? Find(long id) =>
        seen.TryGetValue(id, out var known) ? known : seen[id] = Query($"{Select} WHERE id = @id", new { id }).FirstOrDefault();

    /// <summary>A collection's schemas that are not in the trash, by name.</summary>
    public List<Schema> Live(long groupId) =>
        [.. Query($"{Select} WHERE group_id = @groupId AND trashed_at IS NULL", new { groupId })
            .OrderBy(schema => schema.Name, NaturalOrder.Comparer)];

    /// <summary>Every schema of every collection, the trash included.</summary>
    public List<Schema> All() => [.. Query(Select)];

    public Schema Insert(Schema schema)
    {
        var id = session.Connection.Insert(
            "INSERT INTO schemas (group_id, name, definition, version, created_at, updated_at, trashed_at) "
                + "VALUES ($1, $2, $3, $4, $5, $6, $7)",
            Columns(schema));
        session.Log.Inserted(Name, id);
        return seen[id] = schema with { Id = id };
    }

    /// <summary>Writes the schema's own row. Items are read under the new definition from here on, so convert them first.</summary>
    public void Update(Schema schema)
    {
        session.Log.Keep(Name, schema.Id);
        session.Connection.Execute(
            "UPDATE schemas SET (group_id, name, definition, version, created_at, updated_at, trashed_at) "
                + "= ($1, $2, $3, $4, $5, $6, $7) WHERE id = $8",
            [.. Columns(schema), schema.Id]);
        seen[schema.Id] = schema;
    }

    public void Forget() => seen.Clear();

    private static object?[] Columns(Schema schema) =>
    [
        schema.GroupId, schema.Name, schema.Definition.Json.GetRawText(), schema.Version,
        Stamps.From(schema.CreatedAt), Stamps.From(schema.UpdatedAt), Stamps.From(schema.TrashedAt),
    ];

    private IEnumerable<Schema> Query(string sql, object? arguments = null) => session.Connection.Sqlite
        .Query<(long Id, long GroupId, string Name, string Definition, long Version, long Created, long Updated, long? Trashed)>(
            sql, arguments)
        .Select(row => new Schema
        {
            Id = row.Id,
            GroupId = row.GroupId,
            Name = row.Name,
            Definition = definitions.Get(row.Id, row.Definition),
            Version = row.Version,
            CreatedAt = Stamps.ToTime(row.Created),
            UpdatedAt = Stamps.ToTime(row.Updated),
            TrashedAt = Stamps.ToTime(row.Trashed),
        });
}
