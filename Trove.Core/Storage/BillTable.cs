using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>Bills of materials, and the builds made from them.</summary>
internal sealed class BillTable(Session session)
{
    public const string Name = "bill_lines";

    private const string Builds = "builds";

    private Connection Db => session.Connection;

    public bool Any => Db.Number($"SELECT 1 FROM {Name} UNION ALL SELECT 1 FROM {Builds}") is not null;

    public List<BillRow> Of(long productId) => Db.Rows(
        row => new BillRow(row.GetInt64(0), StockTable.Quantity(row, 1)),
        $"SELECT part_id, quantity FROM {Name} WHERE product_id = $1 ORDER BY id",
        productId);

    public List<(long ProductId, decimal Quantity)> Using(long partId) => Db.Rows(
        row => (row.GetInt64(0), StockTable.Quantity(row, 1)),
        $"SELECT product_id, quantity FROM {Name} WHERE part_id = $1 ORDER BY product_id", partId);

    /// <summary>Whether an item is a product itself, or one of its parts at any depth.</summary>
    public bool Needs(long productId, long itemId) => Db.Number(
        $"""
        WITH RECURSIVE needed(id) AS (SELECT $1 UNION SELECT part_id FROM {Name}, needed WHERE product_id = needed.id)
        SELECT 1 FROM needed WHERE id = $2
        """,
        productId, itemId) is not null;

    public void Replace(long productId, IEnumerable<BillRow> lines)
    {
        Db.Rows(row => row.GetInt64(0), $"SELECT id FROM {Name} WHERE product_id = $1", productId)
            .ForEach(id => session.Rows.Delete(Name, id));
        foreach (var line in lines)
        {
            session.Log.Inserted(Name, Db.Insert(
                $"INSERT INTO {Name} (product_id, part_id, quantity) VALUES ($1, $2, $3)", productId, line.PartId,
                StockTable.Text(line.Quantity)));
        }
    }

    /// <summary>Oldest first.</summary>
    public List<Build> BuildsOf(long productId) => Db.Rows(
        row => new Build(
            row.GetInt64(0), StockTable.Quantity(row, 1), row.GetString(2), row.GetString(3), Stamps.ToTime(row.GetInt64(4)),
            Stamps.ToTime(row.NumberOrNull(5))),
        $"SELECT id, quantity, notes, actor, at, undone_at FROM {Builds} WHERE product_id = $1 ORDER BY id",
        productId);

    public Build Insert(long productId, Build build)
    {
        var id = Db.Insert(
            $"INSERT INTO {Builds} (product_id, quantity, notes, actor, at, undone_at) VALUES ($1, $2, $3, $4, $5, $6)",
            productId, StockTable.Text(build.Quantity), build.Notes, build.Actor, Stamps.From(build.At), Stamps.From(build.UndoneAt));
        session.Log.Inserted(Builds, id);
        return build with { Id = id };
    }

    public void MarkUndone(long buildId, DateTime at)
    {
        session.Log.Keep(Builds, buildId);
        Db.Execute($"UPDATE {Builds} SET undone_at = $1 WHERE id = $2", Stamps.From(at), buildId);
    }
}
