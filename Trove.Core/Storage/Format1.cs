namespace Trove.Core.Storage;

/// <summary>
/// The first format of the database. Times are microseconds since 1970, in UTC. No id is used twice, so the log can name rows.
/// </summary>
internal static class Format1
{
    public const string Sql = """
        CREATE TABLE groups (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            name TEXT NOT NULL,
            description TEXT NOT NULL,
            cover TEXT,
            is_public INTEGER NOT NULL,
            created_at INTEGER NOT NULL,
            updated_at INTEGER NOT NULL,
            trashed_at INTEGER
        ) STRICT;

        -- renamed_options is a JSON array of every new name that an option was given, oldest first.
        CREATE TABLE schemas (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            group_id INTEGER NOT NULL REFERENCES groups,
            name TEXT NOT NULL,
            definition TEXT NOT NULL,
            renamed_options TEXT NOT NULL,
            version INTEGER NOT NULL,
            created_at INTEGER NOT NULL,
            updated_at INTEGER NOT NULL,
            trashed_at INTEGER
        ) STRICT;

        -- An item is one row, so that one earlier copy of the row is one earlier version of the item.
        -- data is a JSON object by field id; tags, images and attachments are JSON arrays, or null when empty.
        -- inside is its container's uuid; cells, in that container, and its own grid are JSON.
        CREATE TABLE items (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            uuid TEXT NOT NULL UNIQUE,
            schema_id INTEGER NOT NULL REFERENCES schemas,
            name TEXT NOT NULL,
            data TEXT NOT NULL,
            tags TEXT,
            images TEXT,
            attachments TEXT,
            version INTEGER NOT NULL,
            created_at INTEGER NOT NULL,
            updated_at INTEGER NOT NULL,
            trashed_at INTEGER,
            inside TEXT,
            cells TEXT,
            grid TEXT
        ) STRICT;
        CREATE INDEX items_by_schema ON items (schema_id, trashed_at);
        CREATE INDEX items_by_container ON items (inside, trashed_at, schema_id, updated_at) WHERE inside IS NOT NULL;

        -- Quantities are decimals, as text. A ledger entry's has a sign, and its type is a StockEntryType.
        CREATE TABLE stock_entries (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            item_id INTEGER NOT NULL REFERENCES items,
            type INTEGER NOT NULL,
            quantity TEXT NOT NULL,
            reference TEXT NOT NULL,
            notes TEXT NOT NULL,
            build_id INTEGER REFERENCES builds,
            actor TEXT NOT NULL,
            at INTEGER NOT NULL
        ) STRICT;
        CREATE INDEX stock_entries_by_item ON stock_entries (item_id);
        CREATE INDEX stock_entries_by_build ON stock_entries (build_id) WHERE build_id IS NOT NULL;

        CREATE TABLE bill_lines (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            product_id INTEGER NOT NULL REFERENCES items,
            part_id INTEGER NOT NULL REFERENCES items,
            quantity TEXT NOT NULL,
            UNIQUE (product_id, part_id)
        ) STRICT;
        CREATE INDEX bill_lines_by_part ON bill_lines (part_id);

        CREATE TABLE builds (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            product_id INTEGER NOT NULL REFERENCES items,
            quantity TEXT NOT NULL,
            notes TEXT NOT NULL,
            actor TEXT NOT NULL,
            at INTEGER NOT NULL,
            undone_at INTEGER
        ) STRICT;
        CREATE INDEX builds_by_product ON builds (product_id);

        CREATE TABLE loans (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            item_id INTEGER NOT NULL REFERENCES items,
            borrower TEXT NOT NULL,
            due TEXT,
            notes TEXT NOT NULL,
            lent_at INTEGER NOT NULL,
            returned_at INTEGER
        ) STRICT;
        CREATE INDEX loans_by_item ON loans (item_id);
        CREATE UNIQUE INDEX loans_open ON loans (item_id) WHERE returned_at IS NULL;

        CREATE TABLE views (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            group_id INTEGER NOT NULL REFERENCES groups,
            name TEXT NOT NULL,
            definition TEXT NOT NULL,
            created_at INTEGER NOT NULL,
            updated_at INTEGER NOT NULL,
            trashed_at INTEGER
        ) STRICT;

        CREATE TABLE settings (id INTEGER PRIMARY KEY AUTOINCREMENT, key TEXT NOT NULL UNIQUE, value TEXT NOT NULL) STRICT;

        -- Numbers that only ever rise, and that undo therefore leaves alone.
        CREATE TABLE counters (name TEXT PRIMARY KEY, value INTEGER NOT NULL) STRICT, WITHOUT ROWID;

        -- role is the least that may make the change, and so undo it. undoes is the change that this one reverses.
        CREATE TABLE changes (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            at INTEGER NOT NULL,
            actor TEXT NOT NULL,
            kind TEXT NOT NULL,
            summary TEXT NOT NULL,
            group_id INTEGER,
            role INTEGER NOT NULL DEFAULT 0,
            undoes INTEGER
        ) STRICT;
        CREATE INDEX changes_by_group ON changes (group_id);
        CREATE INDEX changes_by_undone ON changes (undoes) WHERE undoes IS NOT NULL;

        -- The rows that a change touched. earlier holds the row's columns as they were, as a JSON object.
        -- It is null for inserted rows, which share one entry for the run of ids from row_id to last_id.
        CREATE TABLE change_rows (
            change_id INTEGER NOT NULL REFERENCES changes ON DELETE CASCADE,
            table_name TEXT NOT NULL,
            row_id INTEGER NOT NULL,
            last_id INTEGER NOT NULL,
            earlier TEXT
        ) STRICT;
        CREATE INDEX change_rows_by_change ON change_rows (change_id, table_name, row_id);
        CREATE INDEX change_rows_inserted ON change_rows (table_name, last_id, row_id, change_id) WHERE earlier IS NULL;
        CREATE UNIQUE INDEX change_rows_by_row ON change_rows (table_name, row_id, change_id);

        -- Files whose names were erased from the trash or the log. Each is deleted once it is sure that nothing else names it.
        CREATE TABLE released_files (hash TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

        -- These hold secrets, and are never logged.
        CREATE TABLE users (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            name TEXT NOT NULL,
            role TEXT NOT NULL,
            email TEXT,
            password_hash TEXT,
            stamp TEXT NOT NULL,
            subject TEXT
        ) STRICT;

        CREATE TABLE tokens (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            user_id INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
            name TEXT NOT NULL,
            hash TEXT NOT NULL UNIQUE,
            ending TEXT NOT NULL,
            created_at INTEGER NOT NULL
        ) STRICT;

        CREATE TABLE identity_provider (settings TEXT NOT NULL) STRICT;

        -- cursor is the last change for which the hook's deliveries have been queued.
        CREATE TABLE hooks (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            url TEXT NOT NULL,
            filter TEXT NOT NULL,
            secret TEXT NOT NULL,
            cursor INTEGER NOT NULL
        ) STRICT;

        CREATE TABLE deliveries (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            hook_id INTEGER NOT NULL REFERENCES hooks ON DELETE CASCADE,
            event TEXT NOT NULL,
            subject TEXT NOT NULL,
            body TEXT NOT NULL,
            state INTEGER NOT NULL,
            attempts INTEGER NOT NULL,
            queued_at INTEGER NOT NULL,
            due_at INTEGER NOT NULL,
            outcome TEXT NOT NULL
        ) STRICT;
        CREATE INDEX deliveries_by_state ON deliveries (hook_id, state);

        -- Derived from the stored PDFs: the words of each, once however many items have it.
        CREATE TABLE read_files (id INTEGER PRIMARY KEY, hash TEXT NOT NULL UNIQUE) STRICT;
        CREATE VIRTUAL TABLE files_fts USING fts5(body, content = '', contentless_delete = 1, tokenize = "ascii tokenchars '_+#'");

        -- Derived from the items that are not in the trash: their words, and their unique values and links.
        CREATE VIRTUAL TABLE items_fts USING fts5(
            name, body, links, content = '', contentless_delete = 1, tokenize = "ascii tokenchars '_+#'");
        CREATE VIRTUAL TABLE items_vocabulary USING fts5vocab(items_fts, row);
        CREATE TABLE item_keys (key TEXT NOT NULL, item_id INTEGER NOT NULL, PRIMARY KEY (key, item_id)) STRICT, WITHOUT ROWID;
        CREATE INDEX item_keys_by_item ON item_keys (item_id);
        """;
}
