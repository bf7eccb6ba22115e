using System.Text.RegularExpressions;

namespace Trove.Core.Storage;

/// <summary>Which stored files the database names, in its rows and in the log's copies of them.</summary>
internal sealed partial class FileNames(Connection connection)
{
    /// <summary>Each column that holds a file's hash: bare, or in JSON under the key <c>hash</c>.</summary>
    private static readonly (string Table, string Column)[] Columns =
    [
        (GroupTable.Name, "cover"),
        (ItemTable.Name, "images"),
        (ItemTable.Name, "attachments"),
    ];

    public List<string> Released => connection.Rows(row => row.GetString(0), "SELECT hash FROM released_files");

    public static bool IsHash(string text) => text.Length == 64 && text.All(char.IsAsciiHexDigitLower);

    /// <summary>Each file's hash, with the name of something that has it, for a message.</summary>
    public Dictionary<string, string> All()
    {
        var all = new Dictionary<string, string>();
        foreach (var (hash, owner) in Named(_ => "true", "true"))
        {
            all.TryAdd(hash, owner);
        }

        return all;
    }

    /// <summary>Notes the files that some rows and copies name, before those are erased.</summary>
    /// <param name="rows">Gives a condition on the rows of a table.</param>
    /// <param name="copies">A condition on <c>change_rows</c>.</param>
    public void Release(Func<string, string> rows, string copies)
    {
        foreach (var (hash, _) in Named(rows, copies))
        {
            Release(hash);
        }
    }

    /// <summary>Has a file deleted at the next tidying, unless something names it by then.</summary>
    public void Release(string hash) => connection.Execute("INSERT OR IGNORE INTO released_files VALUES ($1)", hash);

    /// <summary>Notes the files that the copies of changes up to this one name.</summary>
    public void ReleaseUpTo(long changeId) => Release(_ => "false", FormattableString.Invariant($"change_id <= {changeId}"));

    public int Settle(IEnumerable<string> released) =>
        released.Sum(hash => connection.Execute("DELETE FROM released_files WHERE hash = $1", hash));

    [GeneratedRegex("""(?<=^|"hash":")[0-9a-f]{64}(?=$|")""")]
    private static partial Regex Hash();

    private IEnumerable<(string Hash, string Owner)> Named(Func<string, string> rows, string copies) =>
        from each in Columns
        let name = connection.Number("SELECT 1 FROM pragma_table_info($1) WHERE name = 'name'", each.Table) is null ? "''" : "name"
        from row in connection.Stream(
            row => (Text: row.GetString(0), Owner: row.TextOrNull(1) ?? ""),
            $"""
            SELECT {each.Column}, {name} FROM {each.Table} WHERE {each.Column} IS NOT NULL AND {rows(each.Table)}
            UNION ALL SELECT earlier ->> '{each.Column}' AS named, earlier ->> 'name' FROM change_rows
            WHERE table_name = '{each.Table}' AND {copies} AND named IS NOT NULL
            """)
        from match in Hash().Matches(row.Text)
        select (match.Value, row.Owner);
}
