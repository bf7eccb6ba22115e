using System.Collections.Concurrent;
using System.Text;
using Trove.Core.Model;
using Trove.Core.Search.Columns;
using Trove.Core.Text;

namespace Trove.Core.Search.Running;

/// <summary>
/// Answers <c>in:</c> and counts the place facet. The columns hold each item's own container, and each container is read once.
/// A place goes by its uuid, its name, or the end of its path: <c>Shelf 1 > Box 2</c>.
/// </summary>
internal sealed class PlaceSearch(SearchScope scope, Actor actor, ConcurrentDictionary<Guid, Place> known)
{
    private readonly HashSet<Guid> asked = [];

    public RowSet Inside(IReadOnlyList<string> places, Part part, RowSet rows)
    {
        var (wanted, column) = (places.Select(Place.Key).ToArray(), part.Table.Places);
        var passes = new bool?[column.Entries];
        return column.Where(rows, entry => entry < passes.Length
            && (passes[entry] ??= Outwards(column, entry).Any(place => Array.Exists(wanted, place.GoesBy))));
    }

    /// <summary>The places that hold any of these rows, by their paths, each before those in it. Past the limit, the deepest go.</summary>
    public List<FacetOption> Count(IEnumerable<Slice> slices, IReadOnlyList<string> ticked)
    {
        var held = slices.SelectMany(Tally).ToList();
        var paths = held.SelectMany(each => each.Places).Distinct().OrderBy(place => place.Depth).Take(Facet.MaxOptions)
            .Select(place => place.Path).Concat(ticked).DistinctBy(Place.Key).ToList();

        // A count is what ticking finds, which includes any other place whose path ends the same way.
        var (counts, ticks) = (paths.ToDictionary(Place.Key, _ => 0), ticked.Select(Place.Key).ToHashSet());
        var keys = new Dictionary<Place, List<string>>();
        List<string> KeysOf(Place place) =>
            keys.TryGetValue(place, out var found) ? found : keys[place] = [.. place.Keys.Where(counts.ContainsKey)];
        foreach (var (places, count) in held)
        {
            foreach (var key in places.SelectMany(KeysOf).Distinct())
            {
                counts[key] += count;
            }
        }

        return
        [
            .. paths.OrderBy(path => path.Split(Subject.PlaceSeparator), Comparer<string[]>.Create(ByNames))
                .Select(path => new FacetOption(path, counts[Place.Key(path)], ticks.Contains(Place.Key(path)))),
        ];
    }

    private static int ByNames(string[] a, string[] b) =>
        a.Zip(b, NaturalOrder.Comparer.Compare).FirstOrDefault(order => order != 0, a.Length - b.Length);

    private List<(List<Place> Places, int Count)> Tally(Slice slice)
    {
        var column = slice.Part.Table.Places;
        var (tally, codes) = (new int[column.Entries], column.Codes);
        if (tally.Length == 1)
        {
            return [];
        }

        foreach (var batch in slice.Rows.InBatches())
        {
            foreach (var row in batch)
            {
                tally[codes[row]]++;
            }
        }

        return [.. tally.Index().Where(each => each.Item > 0).Select(each => (Outwards(column, each.Index).ToList(), each.Item))];
    }

    private static Guid? ContainerOf(Column column, int entry) =>
        column.Terms[entry] is [var term] ? Guid.Parse(Encoding.UTF8.GetString(column.Spelled[term])) : null;

    private IEnumerable<Place> Outwards(Column column, int entry)
    {
        for (var place = Find(ContainerOf(column, entry)); place is not null; place = place.Outer)
        {
            yield return place;
        }
    }

    /// <summary>Null for a container that the actor may not see, where a path therefore starts.</summary>
    private Place? Find(Guid? container)
    {
        if (container is not { } uuid)
        {
            return null;
        }

        scope.Cancel.ThrowIfCancellationRequested();
        if (!known.ContainsKey(uuid) && asked.Add(uuid) && scope.Db.Places.Find(uuid) is { } step && scope.Db.Places.Shows(actor, step))
        {
            known.TryAdd(uuid, new Place(uuid, Item.TitleOf(step.Name), Find(step.Inside)));
        }

        return known.GetValueOrDefault(uuid);
    }
}
