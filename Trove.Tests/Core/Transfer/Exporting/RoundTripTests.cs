using System.Text;
using Trove.Core;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Transfer.Exporting;

public sealed class RoundTripTests : IDisposable
{
    private readonly TestLibrary here = new();
    private readonly TestLibrary there = new();

    public static TheoryData<ExportFormat, bool, int> Files => new(
        from kind in new[]
        {
            (ExportFormat.Json, false), (ExportFormat.Json, true), (ExportFormat.Csv, false), (ExportFormat.Csv, true),
            (ExportFormat.Xlsx, false), (ExportFormat.Zip, false),
        }
        from seed in Enumerable.Range(1, 2)
        select (kind.Item1, kind.Item2, seed));

    private TroveLibrary Here => here.Library;

    private TroveLibrary There => there.Library;

    public void Dispose()
    {
        here.Dispose();
        there.Dispose();
    }

    [Fact]
    public async Task The_random_items_have_every_type_and_misfits()
    {
        var items = ItemsOf(Here, await FillAsync(seed: 1));

        var held = items.SelectMany(item => item.Schema.Fields.Select(field => (field.Type, Value: item[field])))
            .Where(each => !each.Value.IsNone);
        Assert.Superset(OpenTroveTypes.Names, held.Where(each => each.Value is not Misfit).Select(each => each.Type.Name).ToHashSet());
        Assert.True(items.Count(item => item.HasMisfits) > 50);
    }

    [Theory]
    [MemberData(nameof(Files))]
    public async Task Any_items_come_back_equal_in_another_Trove(ExportFormat format, bool isBare, int seed)
    {
        var options = new ExportOptions(format) { GroupId = await FillAsync(seed), IsBare = isBare };
        var bringsSchemas = format is ExportFormat.Json or ExportFormat.Zip && !isBare;
        var schemasAlone = bringsSchemas ? null : await There.Import(await Here.Export(new ExportOptions(ExportFormat.Json) { Ids = [] }));

        var report = await There.Import(await Here.Export(options), new ImportOptions { GroupId = schemasAlone?.Groups[0].Id });

        var (sent, arrived) = (ItemsOf(Here, options.GroupId.Value), ItemsOf(There, report.Groups[0].Id));
        Assert.Equal(sent.Count, arrived.Count);
        foreach (var (before, after) in sent.Zip(arrived))
        {
            Assert.Equal(Facts(before, format), Facts(after, format));
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public async Task An_export_imported_over_its_own_items_changes_none(ExportFormat format, bool isBare, int seed)
    {
        var groupId = await FillAsync(seed + 10);
        var file = await Here.Export(new ExportOptions(format) { GroupId = groupId, IsBare = isBare });

        var report = await Here.Import(file, new ImportOptions { GroupId = groupId, Key = "uuid" });

        Assert.Equal((0, 0, 0, 200, 200), (report.Imported, report.Skipped, report.SchemasCreated, report.Updated, report.Unchanged));
    }

    [Theory]
    [InlineData(ExportFormat.Csv)]
    [InlineData(ExportFormat.Xlsx)]
    [InlineData(ExportFormat.Json)]
    [InlineData(ExportFormat.Zip)]
    public async Task A_second_import_with_a_key_updates_and_spares_what_was_edited_since(ExportFormat format)
    {
        var teas = await Here.AddSchema("'tins': {'type': 'int'}");
        var sencha = await Here.AddItem(teas, "Sencha", "{'tins': 1}");
        var assam = await Here.AddItem(teas, "Assam", "{'tins': 2}");
        var copy = (await There.Import(await Here.Export(teas, format))).Schemas[0];
        await Here.SetValues(sencha, "{'tins': 10}");
        await There.SetValues(assam, "{'tins': 20}");

        var report = await There.Import(await Here.Export(teas, format), ImportShortcuts.Into(copy, "uuid"));

        Assert.Equal(["Sencha | 10", "Assam | 20"], There.StoredItems(copy).Select(item => item.Line()));
        Assert.Contains("'Assam' was edited", Assert.Single(report.Problems).Message);
    }

    [Theory]
    [InlineData(ExportFormat.Csv)]
    [InlineData(ExportFormat.Xlsx)]
    public async Task A_table_of_several_schemas_makes_each_again_with_its_own_fields(ExportFormat format)
    {
        var teas = await Here.AddSchema("'tins': {'type': 'int'}, 'size': {'type': 'string'}", "Tea");
        var pots = await Here.AddSchema("'size': {'type': 'unit', 'default_unit': 'ml'}", "Pot", teas.GroupId);
        await Here.AddItem(teas, "Sencha", "{'tins': 3, 'size': 'large'}");
        await Here.AddItem(pots, "Kyūsu", "{'size': '350 ml'}");

        var report = await There.Import(await Here.Export(teas, format));

        Assert.Equal(
            ["Tea: tins int, size string", "Pot: size unit"],
            report.Schemas.Select(schema =>
                $"{schema.Name}: {string.Join(", ", schema.Fields.Select(field => $"{field.Name} {field.Type}"))}"));
        Assert.Equal(["Sencha | 3 | large", "Kyūsu | 350 ml"], report.Lines());
    }

    [Fact]
    public async Task Rows_and_columns_added_in_a_spreadsheet_arrive()
    {
        var teas = await Here.AddSchema("'tins': {'type': 'int'}");
        await Here.AddItem(teas, "Sencha", "{'tins': 3}");
        var lines = Encoding.UTF8.GetString(await Here.Export(teas, ExportFormat.Csv)).Split("\r\n");

        await Here.Import(
            $"{lines[0]},shop\n{lines[1]},Corner\n,Assam,,4,,,,,,Market\n", new ImportOptions { GroupId = teas.GroupId, Key = "uuid" });

        Assert.Equal(["Sencha | 3 | Corner", "Assam | 4 | Market"], Here.StoredItems(teas).Select(item => item.Line()));
    }

    private static List<Item> ItemsOf(TroveLibrary library, long groupId) =>
        [.. library.Schemas.List(Actor.Local, groupId).OrderBy(schema => schema.Id).SelectMany(library.StoredItems)];

    /// <summary>All that an item says. Pictures travel only in a zip.</summary>
    private static string[] Facts(Item item, ExportFormat format) =>
    [
        $"{item.Uuid} {item.Schema.Name} {item.Version} {item.CreatedAt:O} {item.UpdatedAt:O}", item.Name, .. item.Tags,
        .. item.Schema.Fields.Where(field => format == ExportFormat.Zip || field is not ImageField).Select(field =>
            $"{field.Name} ({field.Type}): {string.Join(" + ", item[field].Parts.Select(part => Fact(item, field, part)))}"),
        .. format == ExportFormat.Zip ? item.Images.Select(image => $"{image.Picture}") : [],
    ];

    private static string Fact(Item item, Field field, FieldValue value) => value switch
    {
        Misfit misfit => $"misfit {misfit.Text}",
        ImageValue image => item.Images.Single(each => each.Id == image.ImageId).Picture.Hash,
        QuantityValue amount => $"{amount.Quantity.Value} {amount.Quantity.Unit.Symbol} as {field.Format(value)}",
        _ => JsonOutput.Text(value.Write),
    };

    private async Task<long> FillAsync(int seed)
    {
        var all = await Here.AddSchema(RandomItems.EveryType, "Things");
        var twin = await Here.AddSchema(
            "'id': {'type': 'string'}, 'Name': {'type': 'date'}, 'pot': {'type': 'link'}", "Things", all.GroupId);
        var (random, uuids) = (new RandomItems(seed), Enumerable.Range(1, 200).Select(n => new Guid(n, 0, 0, new byte[8])).ToList());
        var items = await Here.Store(uuids.Select((uuid, i) => random.Next(i % 5 == 4 ? twin : all, uuids[..(i + 1)], uuid)));
        await Here.Images.AddAsync(Actor.Local, items[0].Uuid, new MemoryStream(TestPictures.Jpeg()), "front.jpg");
        var pictured = await Here.Images.AddAsync(Actor.Local, items[0].Uuid, new MemoryStream(TestPictures.Png()), "label.png");
        await Here.SetValues(pictured, $"{{'label': {pictured.Images[1].Id}}}");
        return all.GroupId;
    }
}
