using System.Text;
using System.Text.Json;
using Dapper;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Transfer;

namespace Trove.Tests.Support;

/// <summary>Short ways to use a library's history, and to see all that it stores.</summary>
public static class StoredState
{
    public static long NewestChange(this TroveLibrary library) => library.Database.Read(db => db.Log.Newest);

    public static Task<Change> Undo(this TroveLibrary library, long changeId) => library.History.UndoAsync(Actor.Local, changeId);

    /// <summary>Does something, and gives the id of the change that it made.</summary>
    public static async Task<long> Did(this TroveLibrary library, Task write)
    {
        await write;
        return library.NewestChange();
    }

    public static async Task<ImportReport> ImportText(this TroveLibrary library, string text, ImportOptions options)
    {
        using var file = await ImportFile.ReceiveAsync(new MemoryStream(Encoding.UTF8.GetBytes(text)), "list.csv");
        return await library.Imports.RunAsync(Actor.Local, file, options);
    }

    public static Task<Item> AddPicture(this TroveLibrary library, Item item, int width = 8) =>
        library.Images.AddAsync(Actor.Local, item.Uuid, new MemoryStream(TestPictures.Png(width, 8)), $"{width}.png");

    /// <summary>The names of all that a search finds, in order of name, with commas between.</summary>
    public static string Found(this TroveLibrary library, string query = "")
    {
        var found = library.Search.Find(
            Actor.Local, new SearchRequest { Text = query, Sort = "name", CorrectSpelling = false, Limit = 500 });
        Assert.Equal(found.Total, found.Items.Count);
        return string.Join(',', found.Items.Select(item => item.Name));
    }

    public static async Task RequireSound(this TroveLibrary library)
    {
        var report = await library.Checkup.RunAsync(Actor.Local);
        Assert.Empty(report.Problems.Concat(report.Rebuilt));
    }

    /// <summary>Runs SQL behind the library's back.</summary>
    public static Task<int> Sql(this TroveLibrary library, string sql) =>
        library.Database.WriteAsync(db => db.Connection.Sqlite.Execute(sql), CancellationToken.None);

    /// <summary>
    /// A line for each row of every table and each word of the index; not the log, the counters, nor notes on stored files.
    /// </summary>
    public static string Dump(this TroveLibrary library) => library.Database.Read(db =>
    {
        var sqlite = db.Connection.Sqlite;
        var tables = sqlite.Query<string>("""
            SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'table' AND name NOT LIKE 'sqlite%'
            AND name NOT IN ('changes', 'change_rows', 'counters', 'read_files', 'released_files') ORDER BY name
            """).ToList();
        sqlite.Execute("CREATE VIRTUAL TABLE temp.dumped_words USING fts5vocab(main, items_fts, instance)");
        return string.Join('\n',
            from table in tables.Append("dumped_words")
            from IDictionary<string, object> row in sqlite.Query($"SELECT * FROM {table}")
            select $"{table}: {string.Join(" | ", row.Where(column => column.Key is not ("version" or "offset")).Select(Shown))}");
    });

    // The order of the keys in an item's data means nothing.
    private static object Shown(KeyValuePair<string, object> column) => column is { Key: "data", Value: string data }
        ? string.Join(',', JsonElement.Parse(data).EnumerateObject().Select(value => value.ToString()).Order())
        : column.Value;
}
