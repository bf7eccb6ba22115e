using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Transfer.Exporting;

/// <summary>The items of an export, in order, and the snapshot that they are read from. Only their ids are in memory.</summary>
internal sealed class Selection(Session db, Actor actor, IReadOnlyList<long> ids) : IDisposable
{
    private readonly Dictionary<Guid, string> places = [];
    private bool? hasPlaces;

    public Session Db { get; } = db;

    public Actor Actor { get; } = actor;

    public IReadOnlyList<long> Ids { get; } = ids;

    public int Count => Ids.Count;

    /// <summary>Null for an export across collections.</summary>
    public required Group? Group { get; init; }

    /// <summary>The schemas that the items may belong to.</summary>
    public required IReadOnlyList<Schema> Schemas { get; init; }

    public required IReadOnlyList<View> Views { get; init; }

    /// <summary>What each schema is called in a file that has no schemas, by its id.</summary>
    public required IReadOnlyDictionary<long, string> Labels { get; init; }

    public required string Title { get; init; }

    /// <summary>Whether any item of the schemas is in a place that the actor may see.</summary>
    public bool HasPlaces => hasPlaces ??= Db.Places.Counts()
        .Exists(held => Schemas.Any(schema => schema.Id == held.SchemaId) && PlaceOf(held.Container) != "");

    public string PlaceOf(Guid? container) => container is not { } uuid ? ""
        : places.TryGetValue(uuid, out var path) ? path
        : places[uuid] = OwnColumns.PlaceOf(Db, Actor, uuid);

    /// <summary>Some of the items, as the actor may see them.</summary>
    public IEnumerable<Item> Load(IEnumerable<long> some) => Db.Items.FindMany(some).Select(item => Db.AsSeenBy(Actor, item));

    /// <summary>The items of each schema that has any, or else every schema with none, so that a table still has its columns.</summary>
    /// <param name="largeBytes">The stored size from which an item is listed as large.</param>
    public List<SchemaPart> Parts(int largeBytes)
    {
        var parts = Schemas.Select(schema => new SchemaPart(schema, [], [])).ToList();
        var bySchema = parts.ToDictionary(part => part.Schema.Id);
        foreach (var id in Ids)
        {
            var (schemaId, bytes) = Db.Items.Measure(id);
            bySchema[schemaId].Ids.Add(id);
            if (bytes >= largeBytes)
            {
                bySchema[schemaId].LargeIds.Add(id);
            }
        }

        return Count == 0 ? parts : parts.FindAll(part => part.Ids.Count > 0);
    }

    public void Dispose() => Db.Dispose();
}

internal sealed record SchemaPart(Schema Schema, List<long> Ids, List<long> LargeIds);
