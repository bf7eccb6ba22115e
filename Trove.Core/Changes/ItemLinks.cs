using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Changes;

/// <summary>
/// A link stores its target's name, so that it is searched, sorted and exported like any text. This keeps that name current.
/// A link to an item that has gone is kept, with the last name that it had.
/// </summary>
internal sealed class ItemLinks(ChangeScope change)
{
    private const int LongestChain = 100;

    /// <summary>
    /// Whether a link must take its target's name. One that leads round a circle of made names keeps the name that it has,
    /// or they would all grow with every write.
    /// </summary>
    public static bool IsBehind(Session db, Item item, LinkField field, LinkValue link, Item target) =>
        link.Name != target.Name && !(NamingLinks(item).Contains(field) && IsNamedAfter(db, target, item));

    public static bool LeadsToItself(Item item) =>
        item.Schema.Definition.LinkFields.SelectMany(field => item[field].Parts).OfType<LinkValue>().Any(link => link.Uuid == item.Uuid);

    /// <summary>
    /// The item with each link's name filled in. New links that lead nowhere, or to the wrong place, go to the errors if given.
    /// </summary>
    public Item Resolve(Item item, Item? before, FieldErrors? errors)
    {
        foreach (var field in item.Schema.Definition.LinkFields)
        {
            item = Map(item, field, link =>
            {
                var target = link.Uuid == item.Uuid ? item : change.Db.Items.Find(link.Uuid);
                var old = before?[field].Parts.OfType<LinkValue>().FirstOrDefault(each => each.Uuid == link.Uuid);
                if (errors is not null && old is null && Refuse(field, link, target) is { } reason)
                {
                    errors.Add(field.Name, reason);
                }

                return target is null ? link
                    : (before is null ? link : old) is { } held && !IsBehind(change.Db, item, field, held, target) ? held
                    : link with { Name = target.Name };
            });
        }

        return item;
    }

    /// <summary>Gives a renamed item's name to the items that link to it. That is no edit of theirs, so their versions stay.</summary>
    public void FollowName(Item target) => FollowName(target, []);

    private static Item Map(Item item, LinkField field, Func<LinkValue, LinkValue> map) => item[field] switch
    {
        LinkValue link => item.With(field, map(link)),
        ListValue list => item.With(field, new ListValue([.. list.Members.Cast<LinkValue>().Select(map)])),
        _ => item,
    };

    private static IEnumerable<LinkField> NamingLinks(Item item) =>
        item.Schema.Definition is { NameDrawsOnLink: true, Templates.NameFields: var read } definition
            ? definition.LinkFields.Where(field => read.Any(each => each.Id == field.Id || definition.Formulas.DrawsOnLink(each)))
            : [];

    private static bool IsNamedAfter(Session db, Item item, Item source)
    {
        HashSet<Guid> seen = [item.Uuid];
        for (var waiting = new Queue<Item>([item]); !seen.Contains(source.Uuid) && waiting.TryDequeue(out var next);)
        {
            var links = NamingLinks(next).SelectMany(field => next[field].Parts).OfType<LinkValue>().Where(link => seen.Add(link.Uuid));
            links.Select(link => db.Items.Find(link.Uuid)).OfType<Item>().ToList().ForEach(waiting.Enqueue);
        }

        return seen.Contains(source.Uuid);
    }

    /// <summary>A template may make an item's name from a link, and the new name then goes on in turn, but never round a circle.</summary>
    private void FollowName(Item target, HashSet<long> chain)
    {
        if (chain.Count == LongestChain || !chain.Add(target.Id))
        {
            return;
        }

        foreach (var linking in change.Db.Items.FindMany(change.Db.ItemKeys.LinkingTo(target.Uuid).Where(id => id != target.Id)))
        {
            var renamed = linking.Schema.Definition.LinkFields.Aggregate(linking, (item, field) => Map(item, field, link =>
                link.Uuid == target.Uuid && IsBehind(change.Db, item, field, link, target) ? link with { Name = target.Name } : link));
            if (!renamed.SaysTheSameAs(linking))
            {
                change.Db.Items.Update(linking, renamed = linking.Schema.Definition.Compute(renamed, change.Db.Settings.Rates));
            }

            if (renamed.Name != linking.Name)
            {
                FollowName(renamed, chain);
            }
        }

        chain.Remove(target.Id);
    }

    private string? Refuse(LinkField field, LinkValue link, Item? target)
    {
        if (target is null || !change.Db.Shows(change.Actor, target))
        {
            return $"There is no item with the uuid {link.Uuid}.";
        }

        return field.TargetSchemaId is { } schemaId && schemaId != target.Schema.Id && change.Db.Schemas.Find(schemaId) is { } schema
            ? $"{ItemRules.Quoted(target)} is not a {Problem.Quote(schema.Name)} item."
            : field.TargetGroupId is { } groupId && groupId != target.GroupId && change.Db.Groups.Find(groupId) is { } group
            ? $"{ItemRules.Quoted(target)} is not in {Problem.Quote(group.Name)}."
            : null;
    }
}
