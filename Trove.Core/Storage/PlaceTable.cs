using Trove.Core.Model;
using Trove.Core.Text;

namespace Trove.Core.Storage;

/// <summary>As much of an item as a path needs.</summary>
internal sealed record PlaceStep(Guid Uuid, string Name, long SchemaId, Guid? Inside, bool IsTrashed);

/// <summary>What is inside what, read from the items' own rows.</summary>
internal sealed class PlaceTable(Session session)
{
    private const string Placed = "FROM items WHERE inside IS NOT NULL AND trashed_at IS NULL";

    private Connection Db => session.Connection;

    /// <summary>Whether anything outside the trash is in a place.</summary>
    public bool Any => Db.Number(
        """
        SELECT 1 FROM items INDEXED BY items_by_container WHERE inside IS NOT NULL AND trashed_at IS NULL AND schema_id IN (
            SELECT s.id FROM schemas s JOIN groups g ON g.id = s.group_id WHERE s.trashed_at IS NULL AND g.trashed_at IS NULL)
        """) is not null;

    /// <summary>The ids of the items that are directly in a container, the trash left out, oldest first.</summary>
    public List<long> Contents(Guid container) =>
        Db.Rows(row => row.GetInt64(0), "SELECT id FROM items WHERE inside = $1 AND trashed_at IS NULL ORDER BY id", container.ToString());

    /// <summary>The first cell of each of a grid's compartments that holds nothing but these items.</summary>
    public List<string> FreeCells(Actor actor, Guid container, PlaceGrid grid, IEnumerable<long> without)
    {
        var taken = session.Items.FindMany(Contents(container).Except(without)).Where(item => session.Shows(actor, item))
            .SelectMany(item => item.Cells).Distinct().Select(GridArea.Read).OfType<GridArea>().ToList();
        return [.. grid.Areas().Where(area => !taken.Exists(area.Overlaps)).Select(area => area.Name)];
    }

    /// <summary>The containers around an item, from the outside in, as far as the actor may see them.</summary>
    public List<PlaceStep> PathTo(Actor actor, Guid? container) => [.. Outwards(container).TakeWhile(step => Shows(actor, step)).Reverse()];

    /// <summary>How many levels of contents a container has, counted up to a limit.</summary>
    public long LevelsIn(Guid container, int limit) => Db.Number(
        """
        WITH RECURSIVE held(uuid, level) AS (
            SELECT $1, 0 UNION ALL SELECT items.uuid, level + 1 FROM held JOIN items ON inside = held.uuid WHERE level < $2)
        SELECT max(level) FROM held
        """,
        container.ToString(), limit) ?? 0;

    /// <summary>For each container and schema, how many items it holds directly.</summary>
    public List<(Guid Container, long SchemaId, int Count)> Counts() => Db.Rows(
        row => (Guid.Parse(row.GetString(0)), row.GetInt64(1), row.GetInt32(2)),
        $"SELECT inside, schema_id, count(*) {Placed} GROUP BY inside, schema_id");

    /// <summary>The containers whose contents were last moved or edited, the latest first.</summary>
    public List<Guid> Recent(int limit) =>
        Db.Rows(
            row => Guid.Parse(row.GetString(0)), $"SELECT inside {Placed} GROUP BY inside ORDER BY max(updated_at) DESC LIMIT $1", limit);

    public PlaceStep? Find(Guid uuid) => Db.Rows(
        row => new PlaceStep(
            uuid, row.GetString(0), row.GetInt64(1), row.IsDBNull(2) ? null : Guid.Parse(row.GetString(2)), !row.IsDBNull(3)),
        "SELECT name, schema_id, inside, trashed_at FROM items WHERE uuid = $1",
        uuid.ToString()).FirstOrDefault();

    /// <summary>A container and those around it, from the inside out, the trash included. It ends even if they form a circle.</summary>
    public IEnumerable<PlaceStep> Outwards(Guid? container)
    {
        var seen = new HashSet<Guid>();
        while (container is { } uuid && seen.Add(uuid) && Find(uuid) is { } step)
        {
            yield return step;
            container = step.Inside;
        }
    }

    /// <summary>Whether a path once led to where an item is, before a container around it was moved, renamed or deleted.</summary>
    public bool OnceLedTo(IReadOnlyList<string> path, Item item)
    {
        // Contents that a deleted container lets go of keep their date.
        var containers = States(item.Uuid).Where(state => state.UpdatedAt == item.UpdatedAt).Select(state => state.Inside).ToHashSet();
        foreach (var name in path.Reverse().Select(Folding.Fold))
        {
            containers = [.. containers.OfType<Guid>().SelectMany(States).Where(state => Folding.Fold(state.Name.Trim()) == name)
                .Select(state => state.Inside)];
        }

        return path.Count > 0 && containers.Contains(null);
    }

    public bool Shows(Actor actor, PlaceStep step) => !step.IsTrashed && Shows(actor, step.SchemaId);

    public bool Shows(Actor actor, long schemaId) =>
        session.Schemas.Find(schemaId) is { } schema && session.Shows(actor, new Item { Schema = schema });

    private List<(string Name, Guid? Inside, DateTime UpdatedAt)> States(Guid uuid) => Db.Rows(
        row => (row.GetString(0), row.IsDBNull(1) ? (Guid?)null : Guid.Parse(row.GetString(1)), Stamps.ToTime(row.GetInt64(2))),
        """
        SELECT name, inside, updated_at FROM items WHERE uuid = $1
        UNION SELECT earlier ->> 'name', earlier ->> 'inside', earlier ->> 'updated_at' FROM change_rows
        WHERE table_name = 'items' AND row_id = (SELECT id FROM items WHERE uuid = $1) AND earlier IS NOT NULL
        """,
        uuid.ToString());
}
