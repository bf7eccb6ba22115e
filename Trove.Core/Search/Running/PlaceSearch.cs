using System.Text;
using Trove.Core.Model;
using Trove.Core.Search.Columns;
using Trove.Core.Text;

namespace Trove.Core.Search.Running;

/// <summary>
/// Answers <c>in:</c> and counts the place facet. The columns hold each item's own container, so each container's path is read once.
/// A place goes by its uuid, its name, or the end of its path: <c>Shelf 1 > Box 2</c>.
/// </summary>
internal sealed class PlaceSearch(SearchScope scope, Actor actor)
{
    private static readonly Trail Nowhere = new([], []);

    private readonly Dictionary<Guid, Trail> trails = [];

    public RowSet Inside(IReadOnlyList<string> places, Part part, RowSet rows)
    {
        var (wanted, column) = (places.Select(Key).ToHashSet(), part.Table.Places);
        var passes = new bool?[column.Entries];
        return column.Where(rows, entry => entry < passes.Length && (passes[entry] ??= TrailOf(column, entry).Keys.Overlaps(wanted)));
    }

    /// <summary>The places that hold any of these rows, by their paths, each before those in it. Past the limit, the deepest go.</summary>
    public List<FacetOption> Count(IEnumerable<Slice> slices, IReadOnlyList<string> ticked)
    {
        var (counts, depths) = (new Dictionary<string, int>(), new Dictionary<string, int>());
        foreach (var (column, rows) in slices.Select(slice => (slice.Part.Table.Places, slice.Rows)).Where(each => each.Places.Entries > 1))
        {
            var (tally, codes) = (new int[column.Entries], column.Codes);
            foreach (var batch in rows.InBatches())
            {
                foreach (var row in batch)
                {
                    tally[codes[row]]++;
                }
            }

            foreach (var (entry, count) in tally.Index().Where(each => each.Item > 0))
            {
                var trail = TrailOf(column, entry);
                foreach (var key in trail.Keys)
                {
                    counts[key] = counts.GetValueOrDefault(key) + count;
                }

                foreach (var (depth, path) in trail.Paths.Index())
                {
                    depths[path] = depth;
                }
            }
        }

        var ticks = ticked.Select(Key).ToHashSet();
        return [.. depths.OrderBy(place => place.Value).Take(Facet.MaxOptions).Select(place => place.Key).Concat(ticked).DistinctBy(Key)
            .Order(Comparer<string>.Create(ByPath))
            .Select(path => new FacetOption(path, counts.GetValueOrDefault(Key(path)), ticks.Contains(Key(path))))];
    }

    private static string Key(string place) => Folding.Fold(place).Trim();

    private static int ByPath(string a, string b)
    {
        var (left, right) = (a.Split(Subject.PlaceSeparator), b.Split(Subject.PlaceSeparator));
        return left.Zip(right, NaturalOrder.Comparer.Compare).FirstOrDefault(order => order != 0, left.Length - right.Length);
    }

    private Trail TrailOf(Column column, int entry) =>
        column.Terms[entry] is [var term] ? TrailOf(Guid.Parse(Encoding.UTF8.GetString(column.Spelled[term]))) : Nowhere;

    private Trail TrailOf(Guid container)
    {
        if (trails.TryGetValue(container, out var known))
        {
            return known;
        }

        scope.Cancel.ThrowIfCancellationRequested();
        var places = scope.Db.Places;
        var steps = places.Outwards(container).TakeWhile(step => places.Shows(actor, step)).Reverse().ToList();
        var names = steps.Select(step => Item.TitleOf(step.Name)).ToArray();
        string Path(int first, int last) => string.Join(Subject.PlaceSeparator, names[first..(last + 1)]);
        var ends = Enumerable.Range(0, names.Length).ToList();
        return trails[container] = new Trail(
            ends.ConvertAll(last => Path(0, last)),
            [.. steps.Select(step => step.Uuid.ToString()), .. ends.SelectMany(last => ends.Take(last + 1).Select(first => Key(Path(first, last))))]);
    }

    /// <summary>The path of a container and of each around it, from the outside in; and every way to name any of them.</summary>
    private sealed record Trail(List<string> Paths, HashSet<string> Keys);
}
