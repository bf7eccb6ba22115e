namespace Trove.Core.Changes.Undo;

/// <summary>Reverses a change to a list of distinct things, such as tags or pictures, member by member.</summary>
internal static class ListUndo
{
    /// <summary>Null where the change only reordered the list, and it has changed again since.</summary>
    public static IReadOnlyList<T>? Merge<T>(IReadOnlyList<T> before, IReadOnlyList<T> after, IReadOnlyList<T> current)
    {
        if (before.SequenceEqual(after) || before.SequenceEqual(current))
        {
            return current;
        }

        if (after.SequenceEqual(current))
        {
            return before;
        }

        var (added, removed) = (after.Except(before).ToList(), before.Index().Where(each => !after.Contains(each.Item)).ToList());
        var merged = current.Except(added).ToList();
        foreach (var (position, member) in removed.Where(each => !current.Contains(each.Item)))
        {
            merged.Insert(Math.Min(position, merged.Count), member);
        }

        return added.Count + removed.Count == 0 ? null : merged;
    }
}
