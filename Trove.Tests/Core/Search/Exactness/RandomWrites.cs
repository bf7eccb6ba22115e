using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core;
using Trove.Core.Catalog;
using Trove.Core.Changes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Search.Exactness;

/// <summary>Two schemas that share some fields, and every kind of write to them, at random.</summary>
internal sealed class RandomWrites(TroveLibrary library, Random random)
{
    public static readonly string[] Words = ["red", "redwood", "blue", "wool", "lamp", "Łódź", "tin"];
    public static readonly string[] Kinds =
        ["Top", "top", "Shoes", "Éclair", "Bin 2", "Bin 10", "A long kind of thing 9", "A long kind of thing 10"];
    public static readonly string[] Seasons = ["Spring", "Summer", "Fall", "Winter"];
    public static readonly string[] Places = ["Japan", "Japan > Uji", "Japan > Uji > East", "China > Fujian"];
    public static readonly string[] Tags = ["gift", "Gift", "sold", "to mend"];

    private const string Shared = """
        'kind': {'id': 'kind', 'type': 'dropdown'}, 'weight': {'id': 'weight', 'type': 'unit', 'default_unit': 'g'},
        'used': {'id': 'used', 'type': 'boolean'}, 'notes': {'id': 'notes', 'type': 'textarea'}
        """;

    public long GroupId { get; private set; }

    public IReadOnlyList<Schema> Schemas => library.Schemas.List(Actor.Local, GroupId);

    public List<Item> Items =>
        library.Database.Read(db => Schemas.SelectMany(schema => db.Items.Scan(schema.Id, withTrash: false)).ToList());

    public async Task StartAsync(int items)
    {
        GroupId = (await library.AddSchema(Shared + """
            , 'size': {'id': 'size', 'type': 'int'}, 'seasons': {'id': 'seasons', 'type': 'multiselect'},
            'bought': {'id': 'bought', 'type': 'date'},
            'origin': {'id': 'origin', 'type': 'hierarchy', 'max_count': 0}, 'players': {'id': 'players', 'type': 'range'},
            'scores': {'id': 'scores', 'type': 'float', 'max_count': 0}
            """, "A")).GroupId;
        await library.AddSchema(Shared, "B", GroupId);
        await AddAsync(items);
    }

    public async Task WriteAsync(List<Item> items)
    {
        var (item, some) = (Any(items), items.Where(_ => random.Next(20) == 0).Select(each => each.Id).ToList());
        switch (random.Next(10))
        {
            case 0:
                await AddAsync(random.Next(1, 40));
                break;
            case 1 or 2:
                await library.Items.UpdateAsync(Actor.Local, item.Uuid, Edit(item.Schema));
                break;
            case 3:
                await library.Items.UpdateManyAsync(Actor.Local, some, new ItemEdit { AddTags = [Any(Tags)], Name = Name() });
                break;
            case 4:
                await library.Items.DeleteManyAsync(Actor.Local, some);
                break;
            case 5:
                await library.Items.UpdateAsync(Actor.Local, item.Uuid, new ItemEdit { SchemaId = Schemas[0].Id });
                break;
            case 6 or 7:
                await ChangeSchemaAsync();
                break;
            default:
                await UndoAsync();
                break;
        }
    }

    private T Any<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private T[] Some<T>(T[] choices, int most) => random.GetItems(choices, random.Next(most + 1));

    private string Name() => random.Next(30) == 0 ? "" : $"{string.Join(' ', Some(Words, 2))} {random.Next(30)}";

    private ItemEdit Edit(Schema schema) => new()
    {
        Name = Name(),
        Tags = Some(Tags, 2),
        ReplacesValues = true,
        Values = [.. schema.Fields.Where(_ => random.Next(5) > 0).Select(field => FieldInput.Json(field.Name, Value(field)))],
    };

    private JsonElement Value(Field field) => JsonSerializer.SerializeToElement<object>(field.Id switch
    {
        "kind" => Any(Kinds),
        "weight" => random.Next(2) == 0 ? $"{random.Next(40) * 50} g" : $"{random.Next(20)}e-1 kg",
        "used" => random.Next(2) == 0,
        "notes" => string.Join(' ', Some(Words, 3)),
        "size" => field.Type.Name == "float" ? random.Next(-6, 40) / 2m : random.Next(-3, 20),
        "seasons" => Some(Seasons, 3),
        "bought" => new DateOnly(2022, 11, 1).AddDays(random.Next(500)),
        "origin" => Some(Places, 2),
        "players" => random.Next(1, 6) is var min && random.Next(6) == 0 ? new { min } : new { min, max = min + random.Next(4) },
        _ => Some([0.5m, 1, 1.0m, 7.25m, 9, 300], 3),
    });

    private Task<bool> AddAsync(int count)
    {
        var schemas = Schemas;
        return library.Changes.RunAsync(
            Actor.Local,
            change =>
            {
                for (var i = 0; i < count; i++)
                {
                    var schema = schemas[random.Next(4) / 3];
                    var created = random.Next(3) == 0 ? new DateTime(2020, 1, random.Next(1, 20), 0, 0, 0, DateTimeKind.Utc) : default;
                    change.Items.Add(ItemEditor.Create(schema, Edit(schema)) with { CreatedAt = created }, OnMisfit.Refuse);
                }

                change.Describe("items.created", "Added some items", GroupId);
                return true;
            },
            CancellationToken.None);
    }

    private Task<SchemaOutcome> ChangeSchemaAsync()
    {
        var schema = Schemas[0];
        var root = JsonObject.Create(schema.Definition.Json);
        var (fields, size) = (root["sections"]["Details"].AsObject(), schema.Definition.ById("size").Name);
        switch (random.Next(4))
        {
            case 0:
                fields[size]["type"] = Any(["int", "float"]);
                break;
            case 1:
                fields["kind"]["type"] = Any(["dropdown", "multiselect", "string"]);
                break;
            case 2:
                fields["weight"]["default_unit"] = Any(["g", "kg"]);
                break;
            default:
                fields.Remove(size, out var settings);
                fields[size == "size" ? "Shoe size" : "size"] = settings;
                break;
        }

        return library.Schemas.UpdateAsync(
            Actor.Local, GroupId, schema.Id, new SchemaEdit { Definition = JsonSerializer.SerializeToElement(root) });
    }

    private async Task UndoAsync()
    {
        // The first four changes made the collection and filled it.
        if (library.History.List(Actor.Local, new() { Limit = 1 }) is [{ Change.Id: > 4 and var newest }])
        {
            await library.History.UndoAsync(Actor.Local, newest);
        }
    }
}
