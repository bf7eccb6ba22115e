using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>Keeps a bundle's links pointing at the bundle's own items and schemas, whatever uuids and ids those get here.</summary>
internal sealed class BundleLinks
{
    private const int Several = -1;

    private readonly Dictionary<Guid, (string Name, long? SchemaId)> wanted = [];
    private readonly Dictionary<int, Guid> targetsByPlace = [];
    private readonly Dictionary<Guid, Guid> newUuids = [];

    public bool Any => wanted.Count > 0;

    public IEnumerable<Guid> Targets => newUuids.Values;

    /// <summary>A definition whose link fields name the schemas and collections that the bundle's became.</summary>
    /// <param name="schema">The schema as it is stored so far.</param>
    /// <param name="isOwn">Whether a field came with the bundle.</param>
    /// <param name="schemas">What the bundle's schema ids stand for.</param>
    /// <param name="groups">What the bundle's group ids stand for.</param>
    /// <param name="notes">Is told of a field whose target did not come along.</param>
    public static SchemaDefinition Repoint(
        Schema schema, Func<Field, bool> isOwn, Func<long, Schema?> schemas, Func<long, Group?> groups, Notes notes)
    {
        var json = Definitions.Editable(schema.Definition);
        foreach (var section in schema.Definition.Sections)
        {
            var own = section.Fields.Where(isOwn).OfType<LinkField>();
            foreach (var field in own.Where(field => (field.TargetSchemaId ?? field.TargetGroupId) is not null))
            {
                var settings = Definitions.Section(json, section.Name)[field.Name]?.AsObject() ?? [];
                var target = field.TargetSchemaId is { } schemaId ? schemas(schemaId) : null;
                var groupId = target?.GroupId ?? (field.TargetGroupId is { } id ? groups(id)?.Id : null);
                Set(settings, "link_schema_id", target?.Id);
                Set(settings, "link_group_id", groupId);
                if (groupId is null)
                {
                    notes.Add($"The field {Problem.Quote(field.Name)} linked to a collection that is not in the file. "
                        + "It may now link to any item.");
                }
            }
        }

        return Definitions.Read(json, schema.Definition);
    }

    /// <summary>Takes note of the items that a value links to.</summary>
    public void Want(LinkField field, JsonElement value)
    {
        foreach (var link in field.Fit(value).Parts.OfType<LinkValue>())
        {
            wanted.TryAdd(link.Uuid, (link.Name, field.TargetSchemaId));
        }
    }

    /// <summary>
    /// Finds the items that links lead to. Open Trove's JSON gives items no uuids, so there a link goes to the one item of its name.
    /// </summary>
    public IEnumerable<(int Place, BundleItem Item)> FindTargets(Func<IEnumerable<BundleItem>> items)
    {
        var byName = wanted.ToLookup(link => link.Value.Name, link => link.Key);
        var (certain, likely) = (new Dictionary<Guid, int>(), new Dictionary<Guid, int>());
        foreach (var (place, item) in items().Index())
        {
            if (item.Uuid is { } uuid && wanted.ContainsKey(uuid))
            {
                certain.TryAdd(uuid, place);
            }

            var namesakes = item.Uuid is null ? byName[item.Name] : [];
            foreach (var link in namesakes.Where(link => (wanted[link].SchemaId ?? item.SchemaId) == item.SchemaId))
            {
                likely[link] = likely.ContainsKey(link) ? Several : place;
            }
        }

        foreach (var (uuid, place) in certain.Concat(likely.Where(link => link.Value != Several && !certain.ContainsKey(link.Key))))
        {
            targetsByPlace.TryAdd(place, uuid);
        }

        return items().Index().Where(each => targetsByPlace.ContainsKey(each.Index));
    }

    /// <summary>The uuid by which links know the item at a place in the bundle, if any do.</summary>
    public Guid? OldUuidAt(int place) => targetsByPlace.TryGetValue(place, out var uuid) ? uuid : null;

    public Guid? NewUuidAt(int place) => OldUuidAt(place) is { } old ? newUuids[old] : null;

    public void Settle(Guid oldUuid, Guid newUuid) => newUuids[oldUuid] = newUuid;

    public LinkValue Repoint(LinkValue link) => newUuids.TryGetValue(link.Uuid, out var uuid) ? link with { Uuid = uuid } : link;

    /// <summary>The names in the links that lead neither into the bundle nor to an item that is here already.</summary>
    public List<string> Dangling(Func<Guid, bool> exists) =>
        [.. wanted.Where(link => !newUuids.ContainsKey(link.Key) && !exists(link.Key)).Select(link => link.Value.Name)];

    private static void Set(JsonObject settings, string key, long? id)
    {
        if (id is null)
        {
            settings.Remove(key);
        }
        else
        {
            settings[key] = id;
        }
    }
}
