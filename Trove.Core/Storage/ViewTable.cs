using System.Text.Json;
using Dapper;
using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Storage;

internal sealed class ViewTable(Session session)
{
    public const string Name = "views";

    private const string Select = "SELECT id, group_id, name, definition, created_at, updated_at, trashed_at FROM views";

    /// <summary>The view, in the trash or not.</summary>
    public View? Find(long id) => Query($"{Select} WHERE id = @id", new { id }).FirstOrDefault();

    /// <summary>A collection's views by name, the trash included.</summary>
    public List<View> Of(long groupId) =>
        [.. Query($"{Select} WHERE group_id = @groupId", new { groupId }).OrderBy(view => view.Name, NaturalOrder.Comparer)];

    public View Insert(View view)
    {
        var id = session.Connection.Insert(
            "INSERT INTO views (group_id, name, definition, created_at, updated_at, trashed_at) VALUES ($1, $2, $3, $4, $5, $6)",
            Columns(view));
        session.Log.Inserted(Name, id);
        return view with { Id = id };
    }

    public void Update(View view)
    {
        session.Log.Keep(Name, view.Id);
        session.Connection.Execute(
            "UPDATE views SET (group_id, name, definition, created_at, updated_at, trashed_at) = ($1, $2, $3, $4, $5, $6) WHERE id = $7",
            [.. Columns(view), view.Id]);
    }

    private static object?[] Columns(View view) =>
    [
        view.GroupId, view.Name, view.Definition.GetRawText(),
        Stamps.From(view.CreatedAt), Stamps.From(view.UpdatedAt), Stamps.From(view.TrashedAt),
    ];

    private IEnumerable<View> Query(string sql, object arguments) => session.Connection.Sqlite
        .Query<(long Id, long GroupId, string Name, string Definition, long Created, long Updated, long? Trashed)>(sql, arguments)
        .Select(row => new View
        {
            Id = row.Id,
            GroupId = row.GroupId,
            Name = row.Name,
            Definition = JsonElement.Parse(row.Definition),
            CreatedAt = Stamps.ToTime(row.Created),
            UpdatedAt = Stamps.ToTime(row.Updated),
            TrashedAt = Stamps.ToTime(row.Trashed),
        });
}
