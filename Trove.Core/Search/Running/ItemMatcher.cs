using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Search.Running;

/// <summary>Runs a query over one item that need not be stored, such as an earlier version from the log.</summary>
/// <param name="db">Gives the exchange rates.</param>
/// <param name="schemas">Those whose fields the query may name.</param>
/// <param name="today">What <c>today</c> means in it.</param>
internal sealed class ItemMatcher(Session db, IReadOnlyList<Schema> schemas, DateOnly today)
{
    public Parsed<Query> Parse(string text) => SearchRun.Parse(new SearchScope(db, schemas, null, today), text);

    /// <summary>A query that cannot hold under these schemas matches nothing.</summary>
    public bool Matches(string text, Item item)
    {
        var withItsOwn = schemas.Where(schema => schema.Id != item.Schema.Id).Append(item.Schema).OrderBy(schema => schema.Id);
        var scope = new SearchScope(db, [.. withItsOwn], item, today);
        return SearchRun.Parse(scope, text) is { Ok: true, Value: var query } && scope.Parts[0] is var part
            && new Matcher(scope, query).Match(query, part, part.Table.Live).Count > 0;
    }
}
