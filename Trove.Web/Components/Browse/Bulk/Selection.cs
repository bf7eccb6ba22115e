using Trove.Core.Model;

namespace Trove.Web.Components.Browse.Bulk;

/// <summary>The items chosen for a bulk action, by id. "All matches" is the ids that matched at that moment, never a later match.</summary>
public sealed class Selection
{
    private readonly HashSet<long> ids = [];
    private long? lastToggled;

    public IReadOnlyCollection<long> Ids => ids;

    /// <summary>Whether a click on an item chooses it, and does not open it.</summary>
    public bool IsActive { get; private set; }

    /// <summary>Whether it is still every match, so that the query can stand for it.</summary>
    public bool IsAllMatches { get; private set; }

    public bool Has(Item item) => ids.Contains(item.Id);

    public void Start() => IsActive = true;

    /// <summary>With <paramref name="extend"/>, the items between this one and the last one toggled follow it.</summary>
    public void Toggle(Item item, IReadOnlyList<Item> page, bool extend)
    {
        var order = page.Select(each => each.Id).ToList();
        var here = order.IndexOf(item.Id);
        if (here < 0)
        {
            return;
        }

        var from = extend && lastToggled is { } last && order.Contains(last) ? order.IndexOf(last) : here;
        Set(page.Take(Math.Min(from, here)..(Math.Max(from, here) + 1)), !Has(item));
        lastToggled = item.Id;
    }

    public void Set(IEnumerable<Item> items, bool chosen)
    {
        (IsActive, IsAllMatches) = (true, false);
        if (chosen)
        {
            ids.UnionWith(items.Select(item => item.Id));
        }
        else
        {
            ids.ExceptWith(items.Select(item => item.Id));
        }
    }

    public void SetAllMatches(IEnumerable<long> matches)
    {
        Clear();
        ids.UnionWith(matches);
        (IsActive, IsAllMatches) = (true, true);
    }

    public void Clear()
    {
        ids.Clear();
        ids.TrimExcess();
        (IsActive, IsAllMatches, lastToggled) = (false, false, null);
    }
}
