using System.Globalization;
using Microsoft.Data.Sqlite;
using Trove.Core.Model;
using Trove.Core.Units;

namespace Trove.Core.Storage;

/// <summary>Every item's ledger. Quantities are stored as text, so that they stay exact.</summary>
internal sealed class StockTable(Session session)
{
    public const string Name = "stock_entries";

    private const string Written = "item_id, type, quantity, reference, notes, build_id, actor, at";

    private Connection Db => session.Connection;

    public bool Any => Db.Number($"SELECT 1 FROM {Name}") is not null;

    public static string Text(decimal quantity) => quantity.ToString(CultureInfo.InvariantCulture);

    public static decimal Quantity(SqliteDataReader row, int column) => decimal.Parse(row.GetString(column), CultureInfo.InvariantCulture);

    public decimal Sum(long itemId) => Db.Rows(row => Quantity(row, 0), $"SELECT quantity FROM {Name} WHERE item_id = $1", itemId).Sum();

    /// <summary>An item's entries, oldest first, each with the level after it.</summary>
    public List<StockEntry> Of(long itemId)
    {
        var level = 0m;
        return Db.Rows(Read, $"SELECT id, {Written} FROM {Name} WHERE item_id = $1 ORDER BY id", itemId)
            .ConvertAll(entry => entry with { Level = Decimals.Trim(level += entry.Quantity) });
    }

    public List<StockEntry> OfBuild(long buildId) =>
        Db.Rows(Read, $"SELECT id, {Written} FROM {Name} WHERE build_id = $1 ORDER BY id", buildId);

    public StockEntry Insert(StockEntry entry)
    {
        var id = Db.Insert(
            $"INSERT INTO {Name} ({Written}) VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
            entry.ItemId, (int)entry.Type, Text(entry.Quantity), entry.Reference, entry.Notes, entry.BuildId, entry.Actor,
            Stamps.From(entry.At));
        session.Log.Inserted(Name, id);
        return entry with { Id = id };
    }

    private static StockEntry Read(SqliteDataReader row) => new((StockEntryType)row.GetInt32(2), Quantity(row, 3))
    {
        Reference = row.GetString(4),
        Notes = row.GetString(5),
        Id = row.GetInt64(0),
        ItemId = row.GetInt64(1),
        BuildId = row.NumberOrNull(6),
        Actor = row.GetString(7),
        At = Stamps.ToTime(row.GetInt64(8)),
    };
}
