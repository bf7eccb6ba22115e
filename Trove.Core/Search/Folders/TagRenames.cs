using Trove.Core.Model;

namespace Trove.Core.Search.Folders;

/// <summary>Keeps a saved view finding its items when tags are renamed or merged.</summary>
internal sealed class TagRenames(IReadOnlyList<Schema> schemas, Func<string, string> newName) : ViewRewriter(schemas)
{
    protected override Query Rename(Query leaf) => leaf is Condition { Operator.TestsEquality: true } tags && tags.Subject == Subject.Tag
        ? tags with { Values = [.. tags.Values.Select(newName).Distinct()] }
        : leaf;
}
