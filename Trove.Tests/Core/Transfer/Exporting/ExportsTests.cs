using System.Text;
using Trove.Core;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Core.Transfer.Exporting;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Transfer.Exporting;

public sealed class ExportsTests : IDisposable
{
    private readonly TestLibrary test = new();

    private TroveLibrary Library => test.Library;

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task A_schema_a_query_a_view_and_chosen_items_each_narrow_the_export()
    {
        var teas = await Library.AddSchema("'tins': {'type': 'int'}", "Tea");
        var pots = await Library.AddSchema("'maker': {'type': 'string'}", "Pot", teas.GroupId);
        var sencha = await Library.AddItem(teas, "Sencha", "{'tins': 2}", "green");
        var kyusu = await Library.AddItem(pots, "Kyūsu");
        await Library.AddItem(teas, "Matcha", "{'tins': 9}", "green");
        var assam = await Library.AddItem(teas, "Assam", "{'tins': 5}");
        await Library.Items.DeleteAsync(Actor.Local, (await Library.AddItem(teas, "Spilled")).Uuid);
        await Library.AddItem(await Library.AddSchema("", "Books"), "Dune");
        var view = await Library.Views.CreateAsync(
            Actor.Local, teas.GroupId, "Green", LibraryShortcuts.Json("{'query': 'tag:green', 'sort': '-tins'}"));
        var all = new ExportOptions(ExportFormat.Json) { GroupId = teas.GroupId };

        Assert.Equal(["Sencha", "Kyūsu", "Matcha", "Assam", "Dune"], await Library.ExportedNames(all with { GroupId = null }));
        Assert.Equal(["Sencha", "Kyūsu", "Matcha", "Assam"], await Library.ExportedNames(all));
        Assert.Equal(["Kyūsu"], await Library.ExportedNames(all with { GroupId = null, SchemaId = pots.Id }));
        Assert.Equal(["Assam", "Matcha"], await Library.ExportedNames(all with { Query = "tins>2", Sort = "name" }));
        Assert.Equal(["Matcha", "Sencha"], await Library.ExportedNames(all with { ViewId = view.Id }));
        Assert.Equal(["Sencha"], await Library.ExportedNames(all with { GroupId = null, ViewId = view.Id, Query = "assam OR sen" }));
        Assert.Equal(["Assam", "Kyūsu"], await Library.ExportedNames(all with { Ids = [$"{assam.Uuid}", $"{kyusu.Id}", $"{assam.Id}"] }));
        Assert.Equal(["Sencha", "Assam"], await Library.ExportedNames(all with { Ids = [$"{assam.Id}", $"{sencha.Id}"], Sort = "tins" }));
        Assert.Empty(await Library.ExportedNames(all with { Query = "senhca" }));
    }

    [Fact]
    public async Task Three_thousand_items_of_one_colour_go_out_once_each()
    {
        var socks = await AddSocksAsync(3_000);

        var names = await Library.ExportedNames(
            new ExportOptions(ExportFormat.Json) { GroupId = socks.GroupId, Query = "colour:Red", Sort = "colour" });

        Assert.Equal(Enumerable.Range(0, 3_000).Select(n => $"Sock {n}").Order(), names.Order());
    }

    [Theory]
    [InlineData(ExportFormat.Csv, "")]
    [InlineData(ExportFormat.Json, "colour:Red")]
    [InlineData(ExportFormat.Xlsx, "")]
    [InlineData(ExportFormat.Zip, "")]
    public async Task The_file_streams_in_blocks_and_shows_no_write_made_meanwhile(ExportFormat format, string query)
    {
        var socks = await AddSocksAsync(5_000);
        using var export = Library.Exports.Open(Actor.Local, new ExportOptions(format) { GroupId = socks.GroupId, Query = query });
        await Library.Groups.DeleteAsync(Actor.Local, socks.GroupId);
        await Library.Changes.RunAsync(
            Actor.Local,
            change =>
            {
                change.Describe("item.updated", "Renamed", null);
                return change.Db.Items.FindMany([1, 5_000]).ToList()
                    .ConvertAll(item => change.Items.Save(item, item with { Name = "Late" }, default));
            },
            CancellationToken.None);
        var file = new Blocks();

        await export.WriteAsync(file);

        Assert.True(file.Sizes.Count > 1 && file.Sizes.Max() < 3 * Spool.BlockSize, string.Join(' ', file.Sizes));
        var names = Library.StoredItems((await Library.Import(file.ToArray())).Schemas[0]).ConvertAll(item => item.Name);
        Assert.Equal(5_000, names.Count(name => name.StartsWith("Sock", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Csv_reads_well_and_has_no_live_cell()
    {
        var things = await Library.AddSchema("""
            "=sum": {"type": "string"}, "n": {"type": "float"}, "mass": {"type": "unit", "default_unit": "g"},
            "kinds": {"type": "multiselect"}
            """);
        await Library.AddItem(
            things, "@home", """{"=sum": "-5 spare", "n": -5, "mass": "1.5 kg", "kinds": ["Floral", "Sweet, malty"]}""", "a", "b");
        await Library.AddItem(things, "'quoted", """{"=sum": "a;=1+1", "mass": {"value": -2, "unit": "g"}}""", "+1");

        var text = Encoding.UTF8.GetString(await Library.Export(new ExportOptions(ExportFormat.Csv) { IsBare = true }));

        Assert.Equal(
            "id,name,tags,'=sum,n,mass,kinds\r\n1,'@home,\"a,b\",'-5 spare,-5,1.5 kg,\"Floral, \"\"Sweet, malty\"\"\"\r\n"
            + "2,'quoted,'+1,\"a;=1+1\",,'-2 g,\r\n",
            text);
        Assert.StartsWith(
            "\uFEFFid,name,tags,'=sum,n,mass,kinds,_schema,_uuid,_version,_created_at,_updated_at\r\n",
            Encoding.UTF8.GetString(await Library.Export(things, ExportFormat.Csv)),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("茶 / \"best\"", "茶 best")]
    [InlineData("../../etc/passwd", "etc passwd")]
    [InlineData("a\r\nb\u202E\u001B", "a b")]
    [InlineData("???", "Trove")]
    [InlineData("NUL", "Trove NUL")]
    [InlineData("-rf.", "rf")]
    public void A_file_name_is_one_that_any_system_takes(string title, string name) => Assert.Equal(name, ExportNames.Safe(title));

    [Fact]
    public async Task A_zip_brings_the_cover_the_views_and_each_picture_once()
    {
        var (teas, photo) = await AddPhotosAsync();
        await Library.Views.CreateAsync(Actor.Local, teas.GroupId, "Gifts", LibraryShortcuts.Json("{'query': 'tag:gift'}"));

        var zip = await Library.Export(teas, ExportFormat.Zip);

        Assert.Equal(photo, Assert.Single(zip.Unzip(), file => file.Key != "bundle.json").Value);
        var copy = (await Library.Import(zip, new ImportOptions { Name = "Copy" })).Groups[0];
        Assert.Equal(Library.Groups.Get(Actor.Local, teas.GroupId).Cover.Hash, copy.Cover.Hash);
        Assert.Equal("Gifts", Assert.Single(Library.Views.List(Actor.Local, copy.Id)).Name);
    }

    [Fact]
    public async Task A_visitor_gets_public_collections_alone_and_no_location()
    {
        var (teas, photo) = await AddPhotosAsync();
        var secret = await Library.AddItem(await Library.AddSchema("", "Diary"), "Secret");
        await Library.Changes.RunAsync(
            Actor.Local,
            change =>
            {
                change.Describe("group.updated", "Published", null);
                return change.Groups.Save(
                    change.Db.Groups.Find(teas.GroupId), change.Db.Groups.Find(teas.GroupId) with { IsPublic = true });
            },
            CancellationToken.None);

        var files = (await Library.Export(new ExportOptions(ExportFormat.Zip), Actor.Visitor)).Unzip();

        Assert.True(TestPictures.HasGps(photo));
        Assert.False(TestPictures.HasGps(Assert.Single(files, file => file.Key.EndsWith(".webp", StringComparison.Ordinal)).Value));
        Assert.Equal(2, files.Count);
        Assert.DoesNotMatch("Secret|Diary", Encoding.UTF8.GetString(files["bundle.json"]));
        await Library.Export(new ExportOptions(ExportFormat.Csv) { GroupId = secret.GroupId }, Actor.Visitor).Refused(Refusal.SignInNeeded);
        await Library.Export(new ExportOptions(ExportFormat.Csv) { Ids = [$"{secret.Id}"] }, Actor.Visitor).Refused(Refusal.SignInNeeded);
    }

    [Fact]
    public async Task A_picture_lost_from_the_data_folder_is_named_and_the_rest_goes_out()
    {
        var (teas, _) = await AddPhotosAsync();
        Directory.Delete(Path.Combine(test.Folder, "files"), recursive: true);

        var files = (await Library.Export(teas, ExportFormat.Zip)).Unzip();

        Assert.Equal(["bundle.json", "missing.txt"], files.Keys);
        Assert.Contains("'garden.jpg' is missing", Encoding.UTF8.GetString(files["missing.txt"]));
    }

    private async Task<Schema> AddSocksAsync(int count)
    {
        var socks = await Library.AddSchema("'colour': {'type': 'dropdown'}");
        await Library.Store(Enumerable.Range(0, count)
            .Select(n => new Item { Schema = socks, Name = $"Sock {n}" }.With(socks.Fields[0], new TextValue("Red"))));
        return socks;
    }

    private async Task<(Schema, byte[])> AddPhotosAsync()
    {
        var (teas, photo) = (await Library.AddSchema(""), TestPictures.WithGps());
        await Library.Images.SetCoverAsync(Actor.Local, teas.GroupId, new MemoryStream(photo), "garden.jpg");
        await Library.Images.AddAsync(Actor.Local, (await Library.AddItem(teas, "Sencha")).Uuid, new MemoryStream(photo), "garden.jpg");
        return (teas, photo);
    }

    private sealed class Blocks : MemoryStream
    {
        public List<int> Sizes { get; } = [];

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            Sizes.Add(buffer.Length);
            return base.WriteAsync(buffer, cancellationToken);
        }
    }
}
