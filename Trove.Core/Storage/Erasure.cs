using Trove.Core.Text;

namespace Trove.Core.Storage;

/// <summary>
/// Erases rows for good, with all that belongs to them and all that the log knows of them. It follows the foreign keys:
/// a row that cannot be without an erased one goes too, and a key that may be null is cleared.
/// </summary>
internal sealed class Erasure
{
    private const string InPlaceOfAName = "(erased)";
    private const string Tables = "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'table'";

    private readonly Session session;

    public Erasure(Session session)
    {
        this.session = session;
        Db.ExecuteOnce("""
            CREATE TEMP TABLE doomed (table_name TEXT, id INTEGER, PRIMARY KEY (table_name, id)) WITHOUT ROWID;
            CREATE TEMP TABLE doomed_copies (entry INTEGER PRIMARY KEY);
            CREATE TEMP TABLE affected_changes (id INTEGER PRIMARY KEY);
            CREATE TEMP TABLE doomed_names (name TEXT);
            """);
    }

    private Connection Db => session.Connection;

    public void Add(string table, long id) => Db.Execute("INSERT OR IGNORE INTO doomed VALUES ($1, $2)", table, id);

    public void AddAllInTheTrash()
    {
        foreach (var table in Texts(Tables).Where(table => HasColumn(table, "trashed_at")))
        {
            Db.ExecuteOnce($"INSERT OR IGNORE INTO doomed SELECT '{table}', id FROM {table} WHERE trashed_at IS NOT NULL");
        }
    }

    public void Run()
    {
        var keys = Db.Rows(
            row => new Key(row.GetString(0), row.GetString(1), row.GetString(2), row.GetBoolean(3)),
            $"""
            SELECT t.name, rule."from", rule."table", info."notnull"
            FROM ({Tables}) t, pragma_foreign_key_list(t.name) rule, pragma_table_info(t.name) info
            WHERE info.name = rule."from"
            """);
        var owned = keys.FindAll(key => key.IsRequired && HasColumn(key.Table, "id"));
        while (owned.Where(HasDoomedParents).Sum(DoomChildren) > 0)
        {
        }

        var tables = Texts("SELECT DISTINCT table_name FROM doomed");
        DoomCopies(owned.Where(HasDoomedParents));
        session.FileNames.Release(table => $"id IN ({Doomed(table)})", "change_rows.rowid IN doomed_copies");
        NoteNames(tables);
        DeleteRows(tables, keys.Except(owned).Where(HasDoomedParents));
        DeleteHistory(tables);
        EraseNamesInSummaries();
        EraseDeliveries();
        session.Log.MarkGap();
        session.Forget();
        Db.ExecuteOnce("DROP TABLE doomed; DROP TABLE doomed_copies; DROP TABLE affected_changes; DROP TABLE doomed_names");
    }

    private static string Doomed(string table) => $"SELECT id FROM doomed WHERE table_name = '{table}'";

    /// <summary>Every stretch of a summary from one quotation mark to another.</summary>
    private static IEnumerable<string> Quotations(string summary)
    {
        var marks = summary.Index().Where(letter => letter.Item == '\'').Select(letter => letter.Index).ToList();
        return from start in marks from end in marks where end > start select summary[start..(end + 1)];
    }

    private List<string> Texts(string sql) => [.. Db.Stream(row => row.GetString(0), sql)];

    private bool HasColumn(string table, string column) => session.Rows.Shape(table).Columns.Contains(column);

    private bool HasDoomedParents(Key key) => Db.Number("SELECT 1 FROM doomed WHERE table_name = $1 LIMIT 1", key.Parent) is not null;

    /// <summary>Rows that an undo took out live on in the log alone, and belong to their parent all the same.</summary>
    private int DoomChildren(Key key) => Db.Execute($"""
        INSERT OR IGNORE INTO doomed
        SELECT '{key.Table}', id FROM {key.Table} WHERE {key.Column} IN ({Doomed(key.Parent)})
        UNION ALL SELECT table_name, row_id FROM change_rows WHERE table_name = '{key.Table}'
        AND NOT EXISTS (SELECT 1 FROM {key.Table} WHERE id = row_id) AND earlier ->> '{key.Column}' IN ({Doomed(key.Parent)})
        """);

    /// <summary>A row that was moved out of an erased parent stays, and its history starts after the move.</summary>
    private void DoomCopies(IEnumerable<Key> owned)
    {
        Db.ExecuteOnce("""
            INSERT INTO doomed_copies SELECT r.rowid FROM doomed d CROSS JOIN change_rows r
            ON r.table_name = d.table_name AND r.row_id = d.id WHERE r.earlier IS NOT NULL
            """);
        foreach (var key in owned)
        {
            Db.ExecuteOnce($"""
                INSERT OR IGNORE INTO doomed_copies SELECT older.rowid FROM change_rows r CROSS JOIN change_rows older
                ON older.table_name = r.table_name AND older.row_id = r.row_id
                AND older.change_id <= r.change_id AND older.earlier IS NOT NULL
                WHERE r.table_name = '{key.Table}' AND r.row_id NOT IN ({Doomed(key.Table)})
                AND r.earlier ->> '{key.Column}' IN ({Doomed(key.Parent)})
                """);
        }
    }

    private void NoteNames(List<string> tables)
    {
        Db.ExecuteOnce("""
            INSERT INTO doomed_names SELECT earlier ->> 'name' AS name FROM change_rows WHERE rowid IN doomed_copies AND name IS NOT NULL
            """);
        foreach (var table in tables.Where(table => HasColumn(table, "name")))
        {
            Db.ExecuteOnce($"INSERT INTO doomed_names SELECT name FROM {table} WHERE id IN ({Doomed(table)}) AND name IS NOT NULL");
        }
    }

    private void DeleteRows(List<string> tables, IEnumerable<Key> otherKeys)
    {
        session.Rows.DeferForeignKeys();
        foreach (var key in otherKeys)
        {
            var statement = key.IsRequired ? $"DELETE FROM {key.Table}" : $"UPDATE {key.Table} SET {key.Column} = NULL";
            Db.ExecuteOnce($"{statement} WHERE {key.Column} IN ({Doomed(key.Parent)})");
        }

        Db.ExecuteOnce($"""
            UPDATE items SET (inside, cells) = (NULL, NULL) WHERE inside IN (SELECT uuid FROM items WHERE id IN ({Doomed(ItemTable.Name)}));
            DELETE FROM items_fts WHERE rowid IN ({Doomed(ItemTable.Name)});
            DELETE FROM item_keys WHERE item_id IN ({Doomed(ItemTable.Name)});
            """);
        tables.ForEach(table => Db.ExecuteOnce($"DELETE FROM {table} WHERE id IN ({Doomed(table)})"));
        IndexCheck.DropDeletedWords(session);
    }

    /// <summary>A change goes when nothing is left of what it touched.</summary>
    private void DeleteHistory(List<string> tables)
    {
        Db.ExecuteOnce($"""
            INSERT OR IGNORE INTO affected_changes SELECT change_id FROM change_rows WHERE rowid IN doomed_copies
            UNION ALL SELECT id FROM changes WHERE group_id IN ({Doomed(GroupTable.Name)});
            DELETE FROM change_rows WHERE rowid IN doomed_copies;
            """);
        foreach (var table in tables)
        {
            var runs = $"table_name = '{table}' AND earlier IS NULL AND EXISTS ({Doomed(table)} AND id BETWEEN run.row_id AND run.last_id)";
            Db.ExecuteOnce($"""
                INSERT OR IGNORE INTO affected_changes SELECT change_id FROM change_rows run WHERE {runs};
                DELETE FROM change_rows AS run WHERE {runs}
                AND NOT EXISTS (SELECT 1 FROM {table} WHERE id BETWEEN run.row_id AND run.last_id)
                AND NOT EXISTS (
                    SELECT 1 FROM change_rows
                    WHERE table_name = '{table}' AND row_id BETWEEN run.row_id AND run.last_id AND earlier IS NOT NULL);
                """);
        }

        Db.ExecuteOnce(
            "DELETE FROM changes WHERE id IN affected_changes AND NOT EXISTS (SELECT 1 FROM change_rows WHERE change_id = changes.id)");
    }

    private void EraseNamesInSummaries()
    {
        var quoting = Db
            .Rows(row => (Id: row.GetInt64(0), Summary: row.GetString(1)), "SELECT id, summary FROM changes WHERE id IN affected_changes")
            .SelectMany(change => Quotations(change.Summary), (change, quotation) => (change.Id, Quotation: quotation))
            .ToLookup(each => each.Quotation, each => each.Id);
        var found = Db.Stream(row => Problem.Quote(row.GetString(0)), "SELECT name FROM doomed_names").Where(quoting.Contains).ToHashSet();
        foreach (var quotation in found.OrderByDescending(each => each.Length))
        {
            foreach (var id in quoting[quotation])
            {
                Db.Execute("UPDATE changes SET summary = replace(summary, $1, $2) WHERE id = $3", quotation, InPlaceOfAName, id);
            }
        }
    }

    /// <summary>A hook's delivery holds an item's values and its change's summary. One that stays gets the summary as it now is.</summary>
    private void EraseDeliveries() => Db.ExecuteOnce($"""
        DELETE FROM deliveries WHERE coalesce(body ->> '$.after.id', body ->> '$.before.id') IN ({Doomed(ItemTable.Name)})
        OR body ->> '$.before.schema_id' IN ({Doomed(SchemaTable.Name)}) OR body ->> '$.after.schema_id' IN ({Doomed(SchemaTable.Name)})
        OR {HookTable.ChangeId} IN (SELECT id FROM affected_changes EXCEPT SELECT id FROM changes);
        UPDATE deliveries SET body = json_set(body, '$.change.summary', summary),
            subject = iif(subject = body ->> '$.change.summary', summary, subject)
        FROM changes WHERE changes.id = {HookTable.ChangeId} AND summary <> body ->> '$.change.summary';
        """);

    /// <summary>A foreign key, from a column to its parent's <c>id</c>.</summary>
    private sealed record Key(string Table, string Column, string Parent, bool IsRequired);
}
