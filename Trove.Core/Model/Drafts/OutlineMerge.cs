using Trove.Core.Text;

namespace Trove.Core.Model.Drafts;

/// <summary>The part of a <see cref="SchemaMerge"/> that decides where things stand. Where both sides moved a thing, mine stands.</summary>
internal sealed class OutlineMerge(SchemaDraft basis, SchemaDraft mine, SchemaDraft theirs)
{
    private readonly OrderedDictionary<string, DraftSection> old = ByOldName(basis, basis);
    private readonly OrderedDictionary<string, DraftSection> my = ByOldName(mine, basis);
    private readonly OrderedDictionary<string, DraftSection> their = ByOldName(theirs, basis);

    /// <summary>Chooses between two names, which may be a clash.</summary>
    public delegate string Picker(string key, string subject, string? old, string mine, string theirs);

    public List<DraftSection> Arrange(IReadOnlyDictionary<string, DraftField> fields, Picker pick)
    {
        var sections = new List<DraftSection>();
        foreach (var key in Interleave([.. old.Keys], [.. my.Keys], [.. their.Keys]))
        {
            var ids = Interleave(IdsIn(old, key), IdsIn(my, key), IdsIn(their, key))
                .Where(id => fields.ContainsKey(id) && HomeOf(id) == key);
            var members = ids.Select(id => fields[id]).ToList();
            var (before, mySide, theirSide) = (old.GetValueOrDefault(key), my.GetValueOrDefault(key), their.GetValueOrDefault(key));
            var name = mySide is not null && theirSide is not null
                ? pick($"section {key}", $"The name of the section {Problem.Quote(key)}", before?.Name, mySide.Name, theirSide.Name)
                : before is null || members.Count > 0 ? (mySide ?? theirSide)?.Name : null;
            if (name is not null)
            {
                var free = SchemaDraft.FreeName(name, sections.Select(section => section.Name));
                sections.Add(new DraftSection { Name = free, Members = members });
            }
        }

        return sections;
    }

    /// <summary>Sections have no ids: one with a new name is the vanished one whose fields it holds.</summary>
    private static OrderedDictionary<string, DraftSection> ByOldName(SchemaDraft side, SchemaDraft basis)
    {
        var vanished = basis.Sections.Where(before => side.Sections.All(section => section.Name != before.Name)).ToList();
        var sections = new OrderedDictionary<string, DraftSection>();
        foreach (var section in side.Sections)
        {
            var before = basis.Sections.Any(each => each.Name == section.Name)
                ? null
                : vanished.Find(each => each.Fields.IntersectBy(section.Fields.Select(field => field.Id), field => field.Id).Any());
            vanished.RemoveAll(each => each == before);
            sections[SchemaDraft.FreeName(before?.Name ?? section.Name, sections.Keys)] = section;
        }

        return sections;
    }

    /// <summary>The order of the side that reordered, with what only the other has placed after its neighbour.</summary>
    private static List<string> Interleave(List<string> old, List<string> my, List<string> their)
    {
        var (order, other) = my.Intersect(old).SequenceEqual(old.Intersect(my)) ? (their.ToList(), my) : (my.ToList(), their);
        var next = 0;
        foreach (var key in other)
        {
            if (!order.Contains(key))
            {
                order.Insert(next, key);
            }

            next = order.IndexOf(key) + 1;
        }

        return order;
    }

    private static List<string> IdsIn(OrderedDictionary<string, DraftSection> side, string key) =>
        [.. side.GetValueOrDefault(key)?.Fields.Select(field => field.Id) ?? []];

    private static string? HomeIn(OrderedDictionary<string, DraftSection> side, string id) =>
        side.FirstOrDefault(section => section.Value.Fields.Any(field => field.Id == id)).Key;

    private string? HomeOf(string id) =>
        HomeIn(my, id) is { } home && home != HomeIn(old, id) ? home : HomeIn(their, id) ?? HomeIn(my, id);
}
