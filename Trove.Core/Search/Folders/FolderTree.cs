using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Search.Counting;
using Trove.Core.Search.Running;
using Trove.Core.Search.Words;
using Trove.Core.Text;

namespace Trove.Core.Search.Folders;

/// <summary>Works out a view's folders. Each narrows the rows of the one above it.</summary>
internal sealed class FolderTree(SearchScope scope, bool withIds)
{
    public const int MaxFolders = 10_000;
    public const int MaxIds = 10_000_000;

    private int folders;
    private long ids;

    public Folder Resolve(FolderPlan plan) => Resolve(plan, new Place(Query.Everything, Everything, null));

    private List<Slice> Everything => [.. scope.Parts.Select(part => new Slice(part, part.Table.Live))];

    private Folder Resolve(FolderPlan plan, Place above)
    {
        var own = SearchRun.Checked(scope, plan.Conditions);
        var groupings = plan.GroupBy.Select(scope.Fields.FindCountable).ToList();
        var unusable = groupings.IndexOf(null);
        var place = Narrow(above with { Sort = plan.Sort ?? above.Sort }, own.Value ?? Query.Any());
        var children = unusable < 0 ? Group(place, [.. groupings.OfType<Subject>()]) : [];
        children.AddRange(plan.Children.Select(child => Resolve(child, place)));
        return Describe(plan.Name, place, children, listsItems: own.Value != Query.Everything) with
        {
            Problem = own.Problem ?? (unusable < 0 ? null : $"There is no field {Problem.Quote(plan.GroupBy[unusable])} to group by."),
        };
    }

    private List<Folder> Group(Place place, Subject[] subjects)
    {
        if (subjects is not [var subject, .. var deeper])
        {
            return [];
        }

        using var spread = new Spread(scope, subject, place.Slices);
        var listed = spread.Listed.Index().DistinctBy(option => option.Item).ToDictionary(option => option.Item, option => option.Index);
        var buckets = spread.Buckets(MaxFolders + 1).Where(bucket => bucket.Count > 0);
        var ordered = spread.HasNumbers || spread.Kind == IndexKind.Flag
            ? buckets.ToList()
            : [.. buckets.OrderBy(bucket => listed.GetValueOrDefault(bucket.Label, int.MaxValue))
                .ThenBy(bucket => bucket.Label, NaturalOrder.Comparer)];
        var byParent = ordered.ToLookup(bucket => spread.Field?.ParentOption(bucket.Label) is { } parent ? Folding.Fold(parent) : null);
        Folder Open(Bucket bucket)
        {
            var nested = byParent[Folding.Fold(bucket.Label)].Select(Open).ToList();
            var name = spread.Field?.ParentOption(bucket.Label) is { } parent
                ? bucket.Label[parent.Length..].TrimStart(' ', '>')
                : bucket.Label;
            if (!withIds && (nested.Count > 0 || deeper is []))
            {
                return Counted(new Folder(name, Query.All(place.Query, bucket.Condition), bucket.Count, nested) { Sort = place.Sort });
            }

            var inner = Narrow(place, bucket.Condition);
            return Describe(name, inner, nested.Count > 0 ? nested : Group(inner, deeper), listsItems: true);
        }

        Bucket[] none = spread.Missing == 0 ? [] : [new Bucket($"No {subject.Label}", spread.Missing, Query.Except(new HasValue(subject)))];
        return [.. byParent[null].Concat(none).Select(Open)];
    }

    private Place Narrow(Place above, Query own)
    {
        // Only the last word of a whole query may be unfinished, so a folder that adds one changes what those above it mean.
        var query = Query.All(above.Query, own);
        var (asked, slices) = own.Leaves().Any(leaf => leaf.Query is Word) ? (query, Everything) : (own, above.Slices);
        var matcher = new Matcher(scope, query);
        var narrowed = slices.ConvertAll(slice => slice with { Rows = matcher.Match(asked, slice.Part, slice.Rows) });
        return above with { Query = query, Slices = narrowed };
    }

    private Folder Describe(string name, Place place, List<Folder> children, bool listsItems)
    {
        var folder = Counted(new Folder(name, place.Query, place.Slices.Sum(slice => slice.Rows.Count), children) { Sort = place.Sort });
        if (!withIds || !(listsItems || children.Count == 0))
        {
            return folder;
        }

        if ((ids += folder.Count) > MaxIds)
        {
            throw new TroveException(
                Refusal.TooLarge, $"This view's folders list over {MaxIds:N0} items between them. Ask for their counts alone.");
        }

        var words = new QueryWords(place.Query);
        var ordering = Ordering.Choose(place.Sort, scope, words.Wanted.Count > 0).Value ?? Ordering.Newest;
        return folder with { ItemIds = new Pager(scope, place.Slices, ordering, words).Ids(0, int.MaxValue) };
    }

    private Folder Counted(Folder folder) => ++folders <= MaxFolders
        ? folder
        : throw new TroveException(Refusal.TooLarge, $"This view makes over {MaxFolders:N0} folders. Group by fields with fewer values.");

    private sealed record Place(Query Query, List<Slice> Slices, string? Sort);
}
