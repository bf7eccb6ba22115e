using System.IO.Compression;
using Trove.Core;
using Trove.Core.Catalog;
using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Search;
using Trove.Core.Transfer;
using Trove.Tests.Support;
using static Trove.Tests.Support.Household;

namespace Trove.Tests.Core.Accounts;

public sealed class PublicCollectionTests : IAsyncLifetime
{
    private readonly TestLibrary test = new();
    private Household home;

    private TroveLibrary Library => test.Library;

    public async ValueTask InitializeAsync() => home = await FillAsync(Library);

    public ValueTask DisposeAsync()
    {
        test.Dispose();
        return default;
    }

    [Fact]
    public async Task A_link_and_the_formulas_that_copy_it_show_a_visitor_only_public_items()
    {
        Assert.Contains(Secret, home.Public.Text("again"));
        Assert.Equal("Kettle", Library.Items.Get(Actor.Visitor, home.Public.Uuid).Text("again"));
        Assert.Empty(Library.Items.LinkingTo(Actor.Visitor, home.Public.Uuid));

        await Library.Publish(home.Private.GroupId);

        Assert.Equal($"{Secret} ring, Kettle", Library.Items.Get(Actor.Visitor, home.Public.Uuid).Text("again"));
    }

    [Theory]
    [InlineData(Secret)]
    [InlineData("zyx")]
    [InlineData("zyxwhispar")]
    [InlineData("sencha ring")]
    [InlineData("from~zyx")]
    [InlineData("copy~zyx")]
    [InlineData("again~zyx")]
    [InlineData("tag~zyx")]
    [InlineData("kind~zyx")]
    public void A_search_that_finds_something_private_finds_a_visitor_nothing(string query)
    {
        var request = new SearchRequest { Text = query, WithFacets = true };

        var found = Library.Search.Find(Actor.Visitor, request);

        Assert.NotEqual(0, Library.Search.Find(Actor.Local, request).Total);
        Assert.Equal((0, null), (found.Total, found.Corrected));
    }

    [Fact]
    public async Task A_name_that_is_made_from_a_private_link_is_neither_shown_nor_found_nor_passed_on()
    {
        var definition = SchemaDefinition.Read("""{"sections": {"A": {"of": {"type": "link"}}}, "name_template": "Box {{ of }}"}""");
        var boxes = await Library.Schemas.CreateAsync(Actor.Local, home.Public.GroupId, "Boxes", definition);
        var box = await Library.AddItem(boxes, "", $"{{'of': '{home.Private.Uuid}'}}");
        var lid = await Library.AddItem(home.Public.Schema, "Lid", $"{{'from': ['{box.Uuid}']}}");
        int Count(Actor actor, string query) => Library.Search.Find(actor, new() { SchemaId = boxes.Id, Text = query }).Total;

        Assert.Equal("Box", Library.Search.Find(Actor.Visitor, new() { SchemaId = boxes.Id, Sort = "name" }).Items.Single().Name);
        Assert.Equal("", Library.Items.Get(Actor.Visitor, lid.Uuid).Text("from"));
        Assert.All(
            [Secret, "zyxwhispar", "name~zyx"], query => Assert.Equal((1, 0), (Count(Actor.Local, query), Count(Actor.Visitor, query))));
    }

    [Theory]
    [InlineData("zyx")]
    [InlineData("from:")]
    [InlineData("kind:")]
    [InlineData("tag:")]
    public void Nothing_private_is_suggested(string typed)
    {
        bool Shows(Actor actor) =>
            Library.Search.Suggest(actor, new() { Text = typed }).Any(suggestion => suggestion.Label.Contains(Secret));

        Assert.Equal((true, false), (Shows(Actor.Local), Shows(Actor.Visitor)));
    }

    [Theory]
    [InlineData(ExportFormat.Json)]
    [InlineData(ExportFormat.Csv)]
    [InlineData(ExportFormat.Xlsx)]
    [InlineData(ExportFormat.Zip)]
    public async Task A_visitors_export_holds_nothing_private(ExportFormat format)
    {
        async Task<string> TextFor(Actor actor)
        {
            using var export = Library.Exports.Open(actor, new ExportOptions(format) { GroupId = home.Public.GroupId });
            using var file = new MemoryStream();
            await export.WriteAsync(file);
            file.Position = 0;
            var parts = format is ExportFormat.Xlsx or ExportFormat.Zip
                ? new ZipArchive(file).Entries.Select(entry => entry.Open())
                : [file];
            return string.Concat(parts.Select(part => new StreamReader(part).ReadToEnd()));
        }

        var (owners, visitors) = (await TextFor(Actor.Local), await TextFor(Actor.Visitor));

        Assert.Contains(Secret, owners);
        Assert.Contains("Sencha", visitors);
        Assert.DoesNotContain(Secret, visitors);
        Assert.Equal((format == ExportFormat.Zip, false), (owners.Contains("Exif"), visitors.Contains("Exif")));
    }

    [Fact]
    public void A_visitor_gets_the_original_picture_without_its_location()
    {
        (string, bool) Fetch(Actor actor)
        {
            var file = Library.Images.Open(actor, home.Public.Uuid, home.Public.Images[0].Id, PictureSize.Original);
            using var content = new BinaryReader(file.Content);
            return (file.MimeType, TestPictures.HasGps(content.ReadBytes((int)file.Content.Length)));
        }

        Assert.Equal((("image/jpeg", true), ("image/jpeg", false)), (Fetch(Actor.Local), Fetch(Actor.Visitor)));
    }

    [Fact]
    public async Task An_editor_cannot_publish_by_an_edit_or_by_an_undo()
    {
        var (editor, id) = (await Library.AddUser("editor", Role.Editor), home.Public.GroupId);
        await Library.Groups.UpdateAsync(editor, id, new GroupEdit("Teas"));
        await Library.Publish(id, isPublic: false);
        var hidden = Library.Database.Read(db => db.Log.Newest);

        await Assert.ThrowsAsync<TroveException>(() => Library.Groups.UpdateAsync(editor, id, new GroupEdit(Public: true)));
        await Assert.ThrowsAsync<TroveException>(() => Library.History.UndoAsync(editor, hidden));
        await Record.ExceptionAsync(() => Library.History.UndoAsync(editor, hidden - 1));

        Assert.Empty(Library.Groups.List(Actor.Visitor));
    }
}
