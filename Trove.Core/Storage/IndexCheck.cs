using Microsoft.Data.Sqlite;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>Compares the indexes that are derived from the items with the items, and makes them again.</summary>
internal static class IndexCheck
{
    /// <summary>What SQLite finds wrong with the file and its keys, apart from the full-text index.</summary>
    public static List<string> Damage(Session db) =>
    [
        .. db.Connection.Stream(row => row.GetString(0), "PRAGMA integrity_check(20)").Where(line => line != "ok" && !IsAboutWords(line)),
        .. db.Connection.Stream(
            row => row.GetString(0),
            """
            SELECT format('Row %s of %s names a row of %s that is missing.', rowid, "table", parent)
            FROM pragma_foreign_key_check LIMIT 20
            """),
    ];

    /// <summary>Every item that the indexes cover.</summary>
    public static IEnumerable<Item> Items(Session db) => db.Schemas.All().SelectMany(schema => db.Items.Scan(schema.Id, withTrash: false));

    /// <summary>
    /// Indexes the items afresh in a temporary table and compares. Positions are left out: they depend on the fields' order.
    /// </summary>
    public static bool WordsAgree(Session db, CancellationToken cancel)
    {
        var create = db.Connection.Rows(row => row.GetString(0), "SELECT sql FROM sqlite_schema WHERE name = 'items_fts'")[0];
        db.Connection.ExecuteOnce($"""
            CREATE VIRTUAL TABLE temp.expected_fts {create[create.IndexOf("USING", StringComparison.Ordinal)..]};
            CREATE VIRTUAL TABLE temp.expected_words USING fts5vocab(temp, expected_fts, instance);
            CREATE VIRTUAL TABLE temp.present_words USING fts5vocab(main, items_fts, instance);
            """);
        AddWords(db, "expected_fts", cancel);
        long Fingerprint(string words) => db.Connection
            .Stream(row => HashCode.Combine(row.GetString(0), row.GetInt64(1), row.GetString(2)), $"SELECT term, doc, col FROM {words}")
            .Sum(hash => (long)hash);

        var expected = Fingerprint("expected_words");
        try
        {
            return db.Connection.Stream(row => row.GetString(0), "PRAGMA integrity_check(items_fts)").All(line => line == "ok")
                && Fingerprint("present_words") == expected;
        }
        catch (SqliteException)
        {
            return false;
        }
    }

    public static bool KeysAgree(Session db)
    {
        var (agree, count) = Items(db).Select(db.ItemKeys.Compare)
            .Aggregate((Agree: true, Count: 0L), (all, one) => (all.Agree && one.Agrees, all.Count + one.Count));
        return agree && count == db.Connection.Number("SELECT count(*) FROM item_keys");
    }

    public static void RebuildWords(Session db, CancellationToken cancel)
    {
        db.Connection.ExecuteOnce("INSERT INTO items_fts (items_fts) VALUES ('delete-all')");
        AddWords(db, "items_fts", cancel);
    }

    public static void RebuildKeys(Session db)
    {
        db.Connection.ExecuteOnce("DELETE FROM item_keys");
        foreach (var item in Items(db))
        {
            db.ItemKeys.Add(item);
        }
    }

    /// <summary>The full-text index only marks what is deleted, and keeps the words until it is merged.</summary>
    public static void DropDeletedWords(Session db) => db.Connection.ExecuteOnce("INSERT INTO items_fts (items_fts) VALUES ('optimize')");

    private static bool IsAboutWords(string line) => line.Contains("fts5", StringComparison.OrdinalIgnoreCase);

    private static void AddWords(Session db, string table, CancellationToken cancel)
    {
        foreach (var item in Items(db))
        {
            cancel.ThrowIfCancellationRequested();
            var words = ItemWords.Of(item);
            db.Connection.Execute(
                $"INSERT INTO {table} (rowid, name, body, links) VALUES ($1, $2, $3, $4)", item.Id, words.Name, words.Body, words.Links);
        }
    }
}
