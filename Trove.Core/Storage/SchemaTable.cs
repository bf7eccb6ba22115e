using Microsoft.Data.Sqlite;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Storage;

internal sealed class SchemaTable(Session session, DefinitionCache definitions)
{
    public const string Name = "schemas";
    public const string RenamedOptions = "renamed_options";

    private const string Written = $"group_id, name, definition, version, created_at, updated_at, trashed_at, {RenamedOptions}";
    private const string Select = $"SELECT id, {Written} FROM schemas";

    // Every item that is read asks for its schema.
    private readonly Dictionary<long, Schema?> seen = [];

    public static OptionHistory HistoryOf(StoredRow row) => ReadHistory(row.Text(RenamedOptions));

    public static string? Write(OptionHistory history) => StoredJson.Write(history.All);

    /// <summary>The schema, in the trash or not.</summary>
    public Schema? Find(long id) =>
        seen.TryGetValue(id, out var known) ? known : seen[id] = Query($"{Select} WHERE id = $1", id).FirstOrDefault();

    /// <summary>A collection's schemas that are not in the trash, by name.</summary>
    public List<Schema> Live(long groupId) =>
        [.. Query($"{Select} WHERE group_id = $1 AND trashed_at IS NULL", groupId).OrderBy(schema => schema.Name, NaturalOrder.Comparer)];

    /// <summary>Every schema of every collection, the trash included.</summary>
    public List<Schema> All() => Query(Select);

    public Schema Insert(Schema schema)
    {
        var id = session.Connection.Insert($"INSERT INTO schemas ({Written}) VALUES ($1, $2, $3, $4, $5, $6, $7, $8)", Columns(schema));
        session.Log.Inserted(Name, id);
        return seen[id] = schema with { Id = id };
    }

    /// <summary>Writes the schema's own row. Items are read under the new definition from here on, so convert them first.</summary>
    public void Update(Schema schema)
    {
        session.Log.Keep(Name, schema.Id);
        session.Connection.Execute(
            $"UPDATE schemas SET ({Written}) = ($1, $2, $3, $4, $5, $6, $7, $8) WHERE id = $9", [.. Columns(schema), schema.Id]);
        seen[schema.Id] = schema;
    }

    public void Forget() => seen.Clear();

    private static object?[] Columns(Schema schema) =>
    [
        schema.GroupId, schema.Name, schema.Definition.Json.GetRawText(), schema.Version,
        Stamps.From(schema.CreatedAt), Stamps.From(schema.UpdatedAt), Stamps.From(schema.TrashedAt), Write(schema.OptionHistory),
    ];

    private static OptionHistory ReadHistory(string text) =>
        text == "[]" ? OptionHistory.Empty : new(StoredJson.Read<OptionRenaming[]>(text) ?? []);

    private List<Schema> Query(string sql, params ReadOnlySpan<object?> arguments) => session.Connection.Rows(Read, sql, arguments);

    private Schema Read(SqliteDataReader row) => new()
    {
        Id = row.GetInt64(0),
        GroupId = row.GetInt64(1),
        Name = row.GetString(2),
        Definition = definitions.Get(row.GetInt64(0), row.GetString(3)),
        Version = row.GetInt64(4),
        CreatedAt = Stamps.ToTime(row.GetInt64(5)),
        UpdatedAt = Stamps.ToTime(row.GetInt64(6)),
        TrashedAt = Stamps.ToTime(row.NumberOrNull(7)),
        OptionHistory = ReadHistory(row.GetString(8)),
    };
}
