using Trove.Core.Model;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>
/// Makes a bundle's schemas, or finds them by name in the collection that it goes into, and remembers which became which.
/// </summary>
internal sealed class BundlePlacement
{
    private readonly List<Schema> schemas = [];
    private readonly Dictionary<IncomingSchema, int> places = [];

    public BundlePlacement(Destination destination, IReadOnlyCollection<IncomingSchema> incoming, Dictionary<BundleGroup, Group> groups,
        Schema? chosen, Notes notes)
    {
        // What was here before the import, so that two schemas of one name in the file stay two.
        var present = groups.Values.DistinctBy(group => group.Id).SelectMany(group => destination.Db.Schemas.Live(group.Id)).ToList();
        var chosenTakesAll = chosen is not null && !incoming.Any(each => SameName(chosen, each));
        var earlier = new List<SchemaDefinition?>();
        foreach (var each in incoming)
        {
            var group = groups[each.Group];
            var existing = chosen is not null && (chosenTakesAll || SameName(chosen, each)) ? chosen
                : present.Find(schema =>
                    schema.GroupId == group.Id && SameName(schema, each) && !schemas.Exists(used => used.Id == schema.Id));
            var place = existing is null ? -1 : schemas.FindIndex(schema => schema.Id == existing.Id);
            if (place >= 0)
            {
                schemas[place] = destination.Redefine(schemas[place], each.Joined(schemas[place].Definition));
            }
            else
            {
                place = schemas.Count;
                earlier.Add(existing?.Definition);
                schemas.Add(existing is null
                    ? destination.AddSchema(group, each.Name, each.Joined(null))
                    : destination.Redefine(existing, each.Joined(existing.Definition)));
                Created += existing is null ? 1 : 0;
            }

            places[each] = place;
        }

        // Link fields can name their targets only now that every schema has its id.
        foreach (var (place, schema) in schemas.Index().Where(each => each.Item.Definition.LinkFields.Count > 0).ToList())
        {
            schemas[place] = destination.Redefine(schema, BundleLinks.Repoint(
                schema,
                field => earlier[place]?.ById(field.Id) is null,
                id => incoming.FirstOrDefault(each => each.Id == id) is { } target ? this[target] : null,
                id => groups.FirstOrDefault(group => group.Key.Id == id).Value,
                notes));
        }
    }

    public IReadOnlyList<Schema> Schemas => schemas;

    public int Created { get; }

    public Schema this[IncomingSchema incoming] => schemas[places[incoming]];

    private static bool SameName(Schema schema, IncomingSchema incoming) =>
        schema.Name.Equals(incoming.Name, StringComparison.OrdinalIgnoreCase);
}
