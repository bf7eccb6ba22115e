using Trove.Core.Fields;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>Finds items by their links, files and unique values. It is derived from the items outside the trash, and not logged.</summary>
internal sealed class ItemKeyTable(Session session)
{
    /// <summary>Stands before a file's hash.</summary>
    public const string FileKey = "file ";

    public List<long> LinkingTo(Guid uuid) =>
        session.Connection.Rows(row => row.GetInt64(0), "SELECT item_id FROM item_keys WHERE key = $1 ORDER BY item_id", LinkKey(uuid));

    /// <summary>Another item of the same schema that holds this value in this unique field.</summary>
    public long? OtherHolder(Item item, Field field, FieldValue part) =>
        session.Connection.Number("SELECT item_id FROM item_keys WHERE key = $1 AND item_id <> $2", UniqueKey(item, field, part), item.Id);

    public void Add(Item item)
    {
        foreach (var key in KeysOf(item))
        {
            session.Connection.Execute("INSERT OR IGNORE INTO item_keys VALUES ($1, $2)", key, item.Id);
        }
    }

    public void Replace(Item before, Item after)
    {
        if (!KeysOf(before).SequenceEqual(KeysOf(after)))
        {
            session.Connection.Execute("DELETE FROM item_keys WHERE item_id = $1", before.Id);
            Add(after);
        }
    }

    /// <summary>Whether the table holds an item's keys and no others for it, and how many those are.</summary>
    public (bool Agrees, int Count) Compare(Item item)
    {
        var keys = KeysOf(item).ToHashSet();
        return (keys.Count == 0 || keys.SetEquals(
            session.Connection.Rows(row => row.GetString(0), "SELECT key FROM item_keys WHERE item_id = $1", item.Id)), keys.Count);
    }

    private static string LinkKey(Guid uuid) => $"link {uuid}";

    private static string UniqueKey(Item item, Field field, FieldValue part) =>
        $"unique {item.Schema.Id} {field.Id} {field.Identity(part)}";

    private static IEnumerable<string> KeysOf(Item item)
    {
        var definition = item.Schema.Definition;
        if (item.TrashedAt is not null || (definition is { LinkFields: [], UniqueFields: [] } && item.Attachments.Count == 0))
        {
            return [];
        }

        var links = definition.LinkFields.SelectMany(field => item[field].Parts).OfType<LinkValue>().Select(link => LinkKey(link.Uuid));
        return links.Concat(item.Attachments.Select(attachment => FileKey + attachment.Hash)).Concat(
            from field in definition.UniqueFields
            from part in item[field].Parts
            where part is not Misfit
            select UniqueKey(item, field, part));
    }
}
