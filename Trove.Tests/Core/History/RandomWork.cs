using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core;
using Trove.Core.Catalog;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Core.Units;
using Trove.Tests.Support;
using static Trove.Tests.Support.LibraryShortcuts;

namespace Trove.Tests.Core.History;

/// <summary>Does one thing after another that a user could, over few enough names and values that they often collide.</summary>
internal sealed class RandomWork(TroveLibrary library, int seed)
{
    private static readonly Actor Me = Actor.Local;
    private static readonly string[] Words = ["12", "7", "7.50", "a few", "Green", "Black", "2024-03-01", "true", "3 EUR", "2 kg"];
    private static readonly string[] Types =
    [
        "'type':'string'", "'type':'string','unique':true", "'type':'int'", "'type':'float'", "'type':'date'", "'type':'textarea'",
        "'type':'dropdown','options':['Green','Black','12']", "'type':'multiselect','options':['Green'],'allow_custom':true",
        "'type':'unit','unit_category':'mass','default_unit':'g'", "'type':'computed','formula':'n * 2'", "'type':'link'", "'type':'image'",
    ];

    private readonly Random random = new(seed);

    public async Task StartAsync()
    {
        var first = await library.AddSchema(Fields(), "Tea");
        await library.AddSchema(Fields(), "Pots", first.GroupId);
        await library.SetStock(await library.AddSchema(Fields(), "Tins", first.GroupId), "{'field':'n'}");
        await RunAsync(9, AddItem);
    }

    /// <summary>Makes this many changes. What is refused, or changes nothing, does not count.</summary>
    public async Task RunAsync(int count, Func<Task> only = null)
    {
        for (var made = 0; made < count;)
        {
            var before = library.NewestChange();
            try
            {
                await (only ?? Pick(Actions()))();
            }
            catch (TroveException)
            {
                Assert.Equal(before, library.NewestChange());
            }

            made += library.NewestChange() > before ? 1 : 0;
        }
    }

    private static ImportOptions Into(Schema schema) => new() { GroupId = schema.GroupId, SchemaId = schema.Id };

    private Func<Task>[] Actions() =>
    [
        AddItem, AddItem, EditValue, EditValue, EditValue, EditValue, Redefine, Redefine, Redefine, UndoAny, UndoAny, UndoAny,
        () => Edit(new ItemEdit { Name = Pick(Words) }),
        () => Edit(new ItemEdit { AddTags = [Pick(Words)], RemoveTags = [Pick(Words)] }),
        () => Edit(new ItemEdit { SchemaId = AnySchema().Id, ReplacesValues = true }),
        () => Edit(new ItemEdit { Values = Inputs($"{{'twin':{{'uuid':'{AnyItem().Uuid}'}}}}") }),
        () => Edit(new ItemEdit { Values = Inputs($"{{'n':{random.Next(9)},'price':'{random.Next(9)} EUR'}}") }),
        () => library.Items.UpdateManyAsync(Me, [AnyItem().Id, AnyItem().Id], new ItemEdit { Values = Inputs("{'n':3}"), AddTags = ["7"] }),
        () => library.Items.DeleteAsync(Me, AnyItem().Uuid),
        () => library.Items.DuplicateAsync(Me, AnyItem().Uuid),
        () => library.AddPicture(AnyItem(), random.Next(8, 11)),
        () => AnyItem() is var item ? library.Images.RemoveAsync(Me, item.Uuid, Pick(item.Images).Id) : null,
        () => AnyItem() is var item ? library.Images.ReorderAsync(Me, item.Uuid, [Pick(item.Images).Id]) : null,
        () => AnyItem() is var item ? library.SetValues(item, $"{{'{Pick(["a", "b", "c"])}':{Pick(item.Images).Id}}}") : null,
        () => library.History.RestoreAsync(Me, AnyItem().Uuid, random.NextInt64(library.NewestChange())),
        () => AnySchema() is var schema ? library.Schemas.RenameFieldAsync(Me, schema.GroupId, schema.Id, Pick(["n", "a"]), "m") : null,
        () => AnySchema() is var schema && random.Next(3) == 0 ? library.Schemas.DeleteAsync(Me, schema.GroupId, schema.Id) : AddItem(),
        () => random.Next(3) == 0 ? library.Groups.DeleteAsync(Me, AnySchema().GroupId) : AddItem(),
        () => Pick(library.Trash.List(Me).Entries) is var entry ? library.Trash.RestoreAsync(Me, entry.Kind, entry.Id) : null,
        () => library.Groups.UpdateAsync(Me, AnySchema().GroupId, new GroupEdit(Pick(Words))),
        () => library.Views.CreateAsync(Me, AnySchema().GroupId, Pick(Words), Json("{'query':'n>1'}")),
        () => library.Rates.SetAsync(Me, new CurrencyRates(default, new Dictionary<string, decimal> { ["EUR"] = random.Next(1, 5) })),
        () => library.ImportText($"name,a,n\n{Pick(Words)},{Pick(Words)},1\n{Pick(Words)},{Pick(Words)},2\n", Destination()),
        () => library.Put(AnyItem(), random.Next(5) == 0 ? null : AnyItem(), random.Next(3) == 0 ? ["A1"] : []),
        () => library.Divide(AnyItem(), [random.Next(1, 3), 2]),
        () => library.Adjust(AnyItem(), random.Next(-3, 6)),
        () => library.SetBill(AnyItem(), (AnyItem(), random.Next(1, 3))),
        Build,
        () => AnyItem() is var item ? library.Bills.UndoBuildAsync(Me, item.Uuid, Pick(library.Bills.Builds(Me, item.Uuid)).Id) : null,
        () => library.Loans.LendAsync(Me, AnyItem().Uuid, Pick(Words), null),
        () => library.Loans.TakeBackAsync(Me, AnyItem().Uuid),
        () => library.Attach(AnyItem(), [(byte)random.Next(3)], $"{Pick(Words)}.bin"),
        () => AnyItem() is var item ? library.Attachments.RenameAsync(Me, item.Uuid, Pick(item.Attachments).Hash, Pick(Words)) : null,
        () => AnyItem() is var item ? library.Attachments.RemoveAsync(Me, item.Uuid, Pick(item.Attachments).Hash) : null,
        () => library.SetTemplate(AnySchema(), Pick(["", "{{ a }} {{ n }}", "For {{ twin }}"])),
        () => library.SetStock(AnySchema(), Pick(["{}", "{'field':'n'}"])),
        () => library.Items.RenameTagsAsync(Me, AnySchema().GroupId, [Pick(Words)], Pick(Words)),
        () => AnySchema() is var schema
            ? library.Schemas.UpdateAsync(Me, schema.GroupId, schema.Id, new() { RenamedOptions = Swap(Pick(["a", "b", "c"])) })
            : null,
    ];

    private static OptionRename[] Swap(string field) => [new(field, "Green", "Black"), new(field, "Black", "Green")];

    private Task<Build> Build() =>
        library.Bills.BuildAsync(Me, Pick([.. Items().Where(item => library.Bills.Get(Me, item.Uuid).Lines.Count > 0)]).Uuid, 1);

    private ImportOptions Destination() => random.Next(2) == 0
        ? new ImportOptions { Name = Pick(Words) }
        : Into(AnySchema()) with { Key = Pick([null, "name"]) };

    private Task AddItem() => library.AddItem(AnySchema(), Pick(Words), $"{{'n':{random.Next(9)},'a':'{Pick(Words)}'}}");

    private Task<Item> EditValue() => library.SetValues(AnyItem(), $"{{'{Pick(["a", "b", "c"])}':'{Pick([.. Words, ""])}'}}");

    private Task<Item> Edit(ItemEdit edit) => library.Items.UpdateAsync(Me, AnyItem().Uuid, edit);

    private Task<Change> UndoAny() => library.Undo(Math.Max(1, library.NewestChange() - random.Next(8)));

    private Task<SchemaOutcome> Redefine()
    {
        var schema = AnySchema();
        var changed = Pick(["a", "b", "c"]);
        var kept = schema.Fields.Where(field => field.Name != changed)
            .Select(field => $"'{field.Name}':{field.Settings.Json.GetRawText().Replace('"', '\'')}");
        var fields = string.Join(',', random.Next(5) == 0 ? kept : kept.Append($"'{changed}':{{{Pick(Types)}}}"));
        var definition = JsonObject.Create(schema.Definition.Json);
        definition["sections"] = new JsonObject { ["Details"] = JsonObject.Create(Json($"{{{fields}}}")) };
        return library.Schemas.UpdateAsync(
            Me, schema.GroupId, schema.Id, new() { Definition = JsonSerializer.SerializeToElement(definition) });
    }

    private string Fields() => $$"""
        'n':{'type':'int'}, 'price':{'type':'unit','unit_category':'currency','default_unit':'EUR'}, 'twin':{'type':'link'},
        'total':{'type':'computed','formula':'price * n','result_type':'unit','unit_category':'currency','default_unit':'USD'},
        'a':{'type':'string'}, 'b':{{{Pick(Types)}}}
        """;

    private List<Schema> Schemas() => [.. library.Groups.List(Me).SelectMany(group => library.Schemas.List(Me, group.Id))];

    private List<Item> Items() =>
        library.Database.Read(db => Schemas().SelectMany(each => db.Items.Scan(each.Id, withTrash: false)).ToList());

    private Schema AnySchema() => Pick(Schemas());

    private Item AnyItem() => Pick(Items());

    private T Pick<T>(IReadOnlyList<T> choices) =>
        choices.Count > 0 ? choices[random.Next(choices.Count)] : throw TroveException.NotFound("choice");
}
