using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;
using static Trove.Tests.Support.ImportShortcuts;

namespace Trove.Tests.Core.Transfer.Importing;

public class BundleImportTests : ImportTest
{
    [Fact]
    public async Task A_zip_brings_its_collection_schemas_views_pictures_and_links()
    {
        var preview = await Library.Preview(Samples.BundleZip());
        Assert.Equal((3, 2, 0L), (preview.Imported, preview.Pictures, NewestChange));

        var report = await Library.Import(Samples.BundleZip());
        var (group, teas) = (Library.Groups.Get(Actor.Local, report.Groups[0].Id), Library.StoredItems(report.Schemas[0]));
        Assert.Equal(("Drinks", "Tea things", "pot.png", 1L), (group.Name, group.Description, group.Cover.OriginalName, NewestChange));
        Assert.Equal("Full", Assert.Single(Library.Views.List(Actor.Local, group.Id)).Name);
        Assert.Equal([$"Gyokuro #gift | Kyūsu [{Samples.PotUuid}] | {teas[0].Images[1].Id} | 3 | 6", "Rooibos |  |  | !a few | "],
            teas.Select(item => item.Line()));
        Assert.Equal(["pot.png", "my label.png"], teas[0].Images.Select(image => image.Picture.OriginalName));
        Assert.Equal((3, new DateTime(2020, 1, 2, 3, 4, 5)), (teas[0].Version, teas[0].CreatedAt));
        var link = (LinkField)teas[0].Schema.Fields[0];
        Assert.Equal((group.Id, report.Schemas[1].Id), (link.TargetGroupId, link.TargetSchemaId));
    }

    [Fact]
    public async Task A_second_copy_links_to_its_own_items()
    {
        await Library.Import(Samples.BundleZip());
        var report = await Library.Import(Samples.BundleZip());
        var (tea, pot) = (Library.StoredItems(report.Schemas[0])[0], Library.StoredItems(report.Schemas[1])[0]);
        Assert.Equal("Drinks (2)", report.Groups[0].Name);
        Assert.NotEqual(Guid.Parse(Samples.PotUuid), pot.Uuid);
        Assert.Equal((new LinkValue(pot.Uuid, "Kyūsu"), new ImageValue(tea.Images[1].Id)), (tea.Value("Pot"), tea.Value("Label")));
    }

    [Fact]
    public async Task With_a_key_a_bundle_updates_the_schemas_of_its_names()
    {
        var first = await Library.Import(Samples.BundleZip());
        var options = new ImportOptions { GroupId = first.Groups[0].Id, Key = "name" };
        var report = await Library.Import(Samples.BundleZip(Samples.Bundle.Replace("\"tins\": 3", "\"tins\": 4")), options);
        Assert.Equal((0, 0, 3), (report.SchemasCreated, report.Imported, report.Updated));
        var tea = Library.StoredItems(first.Schemas[0])[0];
        Assert.Equal(("8", "Kyūsu", 2), (tea.Text("twice"), ((LinkValue)tea.Value("Pot")).Name, tea.Images.Count));
        Assert.Single(Library.Views.List(Actor.Local, tea.GroupId));
    }

    [Fact]
    public async Task Open_Troves_bundle_has_no_uuids_so_its_links_go_by_name()
    {
        const string Json = $$$"""
            {"items": [{"id": 2, "schema_id": 2, "name": "Gyokuro", "data": {"Pot": {"uuid": "{{{Samples.PotUuid}}}", "name": "Kyūsu"}, "Label": 1}},
                       {"id": 1, "schema_id": 1, "name": "Kyūsu", "data": {}}, {"schema_id": 9, "name": "Stray", "data": {"n": 1}}],
             "schemas": [{"id": 1, "name": "Pot", "definition": {}},
                         {"id": 2, "name": "Tea", "definition": {"sections": {"A": {"Pot": {"type": "link"}, "Label": {"type": "image"} } } } }]}
            """;
        var report = await Library.Import(Json);
        Assert.Equal(Guid.Parse(Samples.PotUuid), Library.StoredItems(report.Schemas[0])[0].Uuid);
        Assert.Equal([$"Gyokuro | Kyūsu [{Samples.PotUuid}] | !1", "Kyūsu", "Stray | 1"], report.Lines());
        report.Warns("schema that is not in the file");
    }

    [Fact]
    public async Task A_newer_bundle_is_refused_by_its_version() =>
        await Library.Import(Samples.Bundle.Replace("\"version\": 1", "\"version\": 2")).Refused(
            Refusal.UnsupportedFile, "version '2'", "Upgrade");

    [Fact]
    public async Task A_picture_that_is_missing_unreadable_or_outside_the_folder_is_reported()
    {
        var folder = Directory.CreateDirectory(Path.Join(Folder, "bundle", "images")).Parent.FullName;
        File.WriteAllBytes(Path.Join(Folder, "secret.png"), TestPictures.Png());
        File.WriteAllText(Path.Join(folder, "images", "label.png"), "not a picture");
        File.WriteAllText(Path.Join(folder, "bundle.json"), Samples.Bundle.Replace("images/pot.png", "images/../../secret.png"));
        var report = await Library.Imports.RunAsync(Actor.Local, ImportFile.At(folder), new());
        Assert.Equal((3, 0), (report.Imported, report.Pictures));
        report.Warns("secret.png", "did not come");
        report.Warns("label.png", "was not added");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Open_Troves_data_folder_arrives_whole_and_repaired(bool isZipped)
    {
        var folder = Samples.OpenTroveFolder(Folder);
        var files = Directory.GetFiles(folder, "*", SearchOption.AllDirectories);
        var report = isZipped
            ? await Library.Import(Zip([.. files.Select(file => (Path.GetRelativePath(Folder, file), (object)File.ReadAllBytes(file)))]))
            : await Library.Imports.RunAsync(Actor.Local, ImportFile.At(folder), new());

        Assert.Equal(["Pots", "Teas"], report.Groups.Select(group => group.Name));
        Assert.NotNull(report.Groups[0].Cover);
        Assert.Equal("Water:unit tins:int Pot:link Label:image Hue:string bad:int next:computed Removed:float", report.Types());
        var teas = Library.StoredItems(report.Schemas[1]);
        Assert.Equal($"Gyokuro #spring #gift | 140 F | 3 | Kyūsu [{Samples.PotUuid}] | {teas[0].Images[1].Id} | jade | 6 | 7 | 12.5",
            teas[0].Line());
        Assert.Equal(["leaves.png", "label.png"], teas[0].Images.Select(image => image.Picture.OriginalName));
        Assert.Equal(new DateTime(2021, 2, 3, 4, 5, 6, 123, 456), teas[0].CreatedAt);
        Assert.Equal(report.Groups[0].Id, ((LinkField)teas[0].Schema.Fields[2]).TargetGroupId);
        Assert.Equal(("", "a few", true), (teas[1].Name, teas[1].Text("tins"), teas[1].Value("Water") is Misfit));
        Assert.Equal("Kyūsu | {broken", Library.Items.Get(Actor.Local, Guid.Parse(Samples.PotUuid)).Line());
        Assert.Equal("Hot", Assert.Single(Library.Views.List(Actor.Local, report.Groups[1].Id)).Name);
        Assert.All(["now measures temperature", "lost its setting min", "'colour'", "'tins * * 2'", "'Removed'", "'gone'"], words =>
            report.Warns(words));
        Assert.Equal(files, Directory.GetFiles(folder, "*", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Tellico_brings_its_fields_and_pictures(bool isZipped)
    {
        var report = isZipped
            ? await Library.Import(Zip(("tellico.xml", Samples.Tellico.Replace("PICTURE", "")), ("images/c.png", TestPictures.Png())))
            : await Library.Import(Samples.Tellico.Replace("PICTURE", Convert.ToBase64String(TestPictures.Png())));
        Assert.Equal("Artist:string Year:int Speed:float Medium:dropdown Tracks:string Gift:boolean Bought:date "
            + "Cover:image Rating:rating shelf:string", report.Types());
        var item = Assert.Single(Library.StoredItems(report.Schemas[0]));
        Assert.Equal("Blue & Green | \"Hale, Io\", "
            + $"The Larks | 1971 | 33.3 | Vinyl | Dawn — 3:10 | true | 2012-05-04 | {item.Images[0].Id} | 8 | Top", item.Line());
        Assert.Equal(("Records", new DateTime(2013, 1, 2)), (report.Groups[0].Name, item.CreatedAt));
    }

    [Fact]
    public async Task XML_resolves_no_entity()
    {
        var secret = Path.Join(Folder, "secret.txt");
        File.WriteAllText(secret, "hidden");
        var xml = "<!DOCTYPE tellico [<!ENTITY e SYSTEM "
            + $"\"{new Uri(secret)}\">]><tellico><collection><entry><title>&e;</title></entry></collection></tellico>";
        await Library.Import(xml).Refused(Refusal.Unreadable, "entity 'e'");
    }

    [Fact]
    public async Task The_examples_load_once_and_never_again_after_they_are_deleted()
    {
        var seed = Path.Join(Repo.Root, "seed");
        var reports = await Library.Examples.LoadOnFirstStartAsync(seed);
        Assert.Equal(["Board Games", "Kitchen", "Wardrobe", "Workshop"], Library.Groups.List(Actor.Local).Select(group => group.Name));
        Assert.All(reports, report =>
            Assert.True(report is { Imported: >= 15, Pictures: > 0, Warnings: [] }, string.Join(' ', report.Warnings)));

        foreach (var group in Library.Groups.List(Actor.Local))
        {
            await Library.Groups.DeleteAsync(Actor.Local, group.Id);
        }

        Assert.Empty(await Library.Examples.LoadOnFirstStartAsync(seed));
    }

    [Fact]
    public async Task A_folder_that_is_in_use_gets_no_examples()
    {
        await Library.Groups.CreateAsync(Actor.Local, "Mine");
        Assert.Empty(await Library.Examples.LoadOnFirstStartAsync(Path.Join(Repo.Root, "seed")));
    }
}
